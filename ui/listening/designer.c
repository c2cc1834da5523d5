#include "listening/designer.h"

#include "base/error.h"
#include "base/path.h"
#include "corpus/corpus.h"
#include "corpus/folder.h"
#include "document/variants.h"
#include "listening/design-form.h"
#include "listening/material.h"
#include "storage/file.h"
#include "tiers/symbols.h"

#define VERSION_COLUMNS 3

struct _MgDesigner
{
  AdwBin parent;

  GtkListBox *stimuli;
  GtkGrid *versions;
  AdwPreferencesPage *page;
  MgDesignForm *form;
  GPtrArray *offered; /* of MgCondition: ours, and then the designer's own */
  GPtrArray *checks;  /* one for each of those */
  MgTask *listing;

  MgSession *session;
  GListModel *listed;
  MgDesign *design; /* its stimuli follow the form at once, and the rest when it is read */
};

G_DEFINE_FINAL_TYPE (MgDesigner, mg_designer, ADW_TYPE_BIN)

static guint
find_index (GtkWidget *widget)
{
  return (guint) gtk_list_box_row_get_index (
      GTK_LIST_BOX_ROW (gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_BOX_ROW)));
}

static void
take_text (MgDesigner *self, GtkWidget *entry)
{
  MgStimulus *stimulus = &g_array_index (self->design->stimuli, MgStimulus, find_index (entry));

  g_free (stimulus->text);
  stimulus->text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry)));
}

static void
remove_stimulus (MgDesigner *self, GtkWidget *button)
{
  g_array_remove_index (self->design->stimuli, find_index (button));
  gtk_list_box_remove (self->stimuli, gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW));
  gtk_widget_set_visible (GTK_WIDGET (self->stimuli), self->design->stimuli->len > 0);
}

static char *
describe_span (MgSpan span)
{
  if (mg_span_is_empty (span))
    return g_strdup (_ ("whole"));
  return g_strdup_printf (_ ("%.2f – %.2f s"), span.start, span.end);
}

static void
add_row (MgDesigner *self, const MgStimulus *stimulus)
{
  g_autofree char *span = describe_span (stimulus->span);
  g_autofree char *title = g_markup_escape_text (stimulus->name, -1);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", span, NULL);
  GtkWidget *text =
      g_object_new (GTK_TYPE_ENTRY, "text", stimulus->text, "placeholder-text",
                    _ ("Its text, for ratings"), "tooltip-text", _ ("Its text, for ratings"),
                    "width-chars", 32, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "has-frame", FALSE,
                    "tooltip-text", _ ("Remove from the test"), "valign", GTK_ALIGN_CENTER, NULL);

  adw_action_row_add_suffix (ADW_ACTION_ROW (row), text);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);
  mg_listen (text, "changed", take_text, self);
  mg_listen (button, "clicked", remove_stimulus, self);
  gtk_list_box_append (self->stimuli, row);
  gtk_widget_show (GTK_WIDGET (self->stimuli));
}

static void
add_stimulus (MgDesigner *self, const char *path, MgSpan span, const char *text)
{
  if (self->design->stimuli->len == MG_MAX_STIMULI)
    return;
  mg_design_add (self->design, &(MgStimulus){ (char *) "", (char *) path, span, (char *) text });
  add_row (self, mg_design_stimulus (self->design, self->design->stimuli->len - 1));
}

/* Returns its check button. */
static GtkCheckButton *
offer (MgDesigner *self, const MgCondition *condition)
{
  guint n_rows = (mg_n_conditions + VERSION_COLUMNS - 1) / VERSION_COLUMNS;
  guint index = self->offered->len;
  guint own = index - mg_n_conditions;
  guint found = 0;
  GtkWidget *check = NULL;

  if (g_ptr_array_find (self->offered, condition, &found))
    return self->checks->pdata[found];
  check = gtk_check_button_new_with_label (mg_condition_title (condition));
  if (index < mg_n_conditions)
    gtk_grid_attach (self->versions, check, (int) (index / n_rows), (int) (index % n_rows), 1, 1);
  else
    gtk_grid_attach (self->versions, check, (int) (own % VERSION_COLUMNS),
                     (int) (n_rows + own / VERSION_COLUMNS), 1, 1);
  g_ptr_array_add (self->offered, (gpointer) condition);
  g_ptr_array_add (self->checks, check);
  return GTK_CHECK_BUTTON (check);
}

static void
untick_all (MgDesigner *self)
{
  for (guint i = 0; i < self->checks->len; i++)
    gtk_check_button_set_active (self->checks->pdata[i], FALSE);
}

static void
add_typed (MgDesigner *self, GtkEditable *entry)
{
  g_autofree char *id = g_strstrip (g_strdup (gtk_editable_get_text (entry)));
  const MgCondition *condition = mg_condition_parse (id);

  if (condition == NULL)
    {
      mg_notices_toast (self, _ ("Start with “variant:” or “sound:”, and then give the name."));
      return;
    }
  gtk_check_button_set_active (offer (self, condition), TRUE);
  gtk_editable_set_text (entry, "");
}

static char *
spell_words (const MgTier *words, MgSpan span)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; words != NULL && i < words->items->len; i++)
    {
      const MgItem *item = mg_tier_item (words, i);

      if (mg_item_is_spoken (item) && mg_span_contains (span, mg_span_middle (item->span)))
        g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", item->label);
    }
  return mg_symbols_to_letters (text->str);
}

static void
add_open (MgDesigner *self)
{
  const MgState *state = mg_session_get_state (self->session);
  MgSpan span = self->session->view->span;
  gboolean whole = mg_span_is_empty (span);
  g_autofree char *text = spell_words (mg_view_find_role (self->session->view, MG_ROLE_WORDS),
                                       whole ? MG_SPAN_ALL : span);
  const char *path = state->links.sound_path;
  g_autofree char *usual = NULL;

  if (self->session->sound == NULL)
    {
      mg_notices_toast (self, _ ("No recording is open in the editor."));
      return;
    }

  /* A document that was saved under another name would not be found from its sound. */
  usual = mg_path_with_suffix (path, MG_DOCUMENT_SUFFIX);
  if (!g_str_equal (usual, mg_document_file_get_path (self->session->file)))
    path = mg_document_file_get_path (self->session->file);
  add_stimulus (self, path, whole ? (MgSpan){ 0 } : span, text);
  for (guint i = 0; i < mg_variants_count (state); i++)
    {
      g_autofree char *id = g_strconcat (MG_VARIANT_PREFIX, mg_variants_get (state, i)->name, NULL);

      if (mg_condition_parse (id) != NULL)
        offer (self, mg_condition_parse (id));
    }
}

static void
add_corpus (MgDesigner *self)
{
  g_autoptr (GPtrArray) entries = mg_corpus_copy_entries (self->listed, NULL);

  for (guint i = 0; i < entries->len; i++)
    add_stimulus (self, ((MgEntry *) entries->pdata[i])->path, (MgSpan){ 0 }, "");
  if (entries->len == 0)
    mg_notices_toast (self, _ ("Open a folder in the editor first."));
  else if (self->design->stimuli->len == MG_MAX_STIMULI)
    mg_notices_toast (self, _ ("A test can have 500 recordings, and no more were added."));
}

static void
take_file (G_GNUC_UNUSED MgSession *session, const char *path, gpointer self)
{
  if (path != NULL)
    add_stimulus (self, path, (MgSpan){ 0 }, "");
}

static void
ask_for_file (MgDesigner *self)
{
  g_autoptr (GtkFileFilter) filter = mg_dialog_filter_recordings ();

  mg_dialog_choose_file (self->session,
                         &(MgFileRequest){ _ ("Add a Recording"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                           mg_document_file_get_path (self->session->file), filter,
                                           take_file, self,
                                           GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))) });
}

typedef struct
{
  char *folder;
  GStrv ids;
} Listing;

static void
free_listing (gpointer data)
{
  g_free (((Listing *) data)->folder);
  g_strfreev (((Listing *) data)->ids);
  g_free (data);
}

static gboolean
list_sounds (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Listing *listing = data;
  guint count = 0;

  listing->ids = mg_material_list_folder (listing->folder);
  count = g_strv_length (listing->ids);
  return (count > 0 && count <= MG_MAX_CONDITIONS)
         || mg_fail (error, MG_ERROR_INVALID, listing->folder, 0,
                     _ ("it must have from 1 to %d sounds."), MG_MAX_CONDITIONS);
}

/* The first folder says what the versions are. */
static void
take_sounds (gpointer owner, gpointer data, const GError *error)
{
  MgDesigner *self = owner;
  const Listing *listing = data;
  gboolean is_first = self->design->stimuli->len == 0;

  if (error != NULL)
    {
      mg_notices_toast (self, error->message);
      return;
    }
  if (is_first)
    untick_all (self);
  for (char **id = listing->ids; *id != NULL; id++)
    {
      GtkCheckButton *check = offer (self, mg_condition_parse (*id));

      if (is_first)
        gtk_check_button_set_active (check, TRUE);
    }
  add_stimulus (self, listing->folder, (MgSpan){ 0 }, "");
}

static void
take_folder (G_GNUC_UNUSED MgSession *session, const char *path, gpointer self)
{
  static const MgTaskKind kind = { list_sounds, take_sounds, free_listing };

  if (path != NULL)
    mg_task_start (&MG_DESIGNER (self)->listing, &kind, self,
                   g_memdup2 (&(Listing){ g_strdup (path), NULL }, sizeof (Listing)));
}

static void
ask_for_folder (MgDesigner *self)
{
  mg_dialog_choose_file (
      self->session,
      &(MgFileRequest){ _ ("Add a Folder of Sounds"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                        mg_document_file_get_path (self->session->file), NULL, take_folder, self,
                        GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))) });
}

/* The designer's own versions are offered anew, since their order is that of the design. */
static void
show_procedure (MgDesigner *self)
{
  for (guint i = mg_n_conditions; i < self->checks->len; i++)
    gtk_grid_remove (self->versions, self->checks->pdata[i]);
  g_ptr_array_set_size (self->checks, (int) mg_n_conditions);
  g_ptr_array_set_size (self->offered, (int) mg_n_conditions);
  untick_all (self);
  for (guint i = 0; i < self->design->n_conditions; i++)
    gtk_check_button_set_active (offer (self, self->design->conditions[i]), TRUE);
  mg_design_form_show (self->form, self->design);
}

static void
follow_1991 (MgDesigner *self)
{
  mg_design_follow_1991 (self->design);
  show_procedure (self);
}

void
mg_designer_show (MgDesigner *self, MgDesign *design)
{
  while (gtk_list_box_get_row_at_index (self->stimuli, 0) != NULL)
    gtk_list_box_remove (self->stimuli,
                         GTK_WIDGET (gtk_list_box_get_row_at_index (self->stimuli, 0)));
  gtk_widget_hide (GTK_WIDGET (self->stimuli));
  g_clear_pointer (&self->design, mg_design_free);
  self->design = design;
  for (guint i = 0; i < design->stimuli->len; i++)
    add_row (self, mg_design_stimulus (design, i));
  show_procedure (self);
}

const MgDesign *
mg_designer_read (MgDesigner *self)
{
  g_autofree const char **ids = g_new0 (const char *, self->offered->len + 1);
  guint n_ids = 0;

  for (guint i = 0; i < self->offered->len; i++)
    if (gtk_check_button_get_active (self->checks->pdata[i]))
      ids[n_ids++] = mg_condition_get_id (self->offered->pdata[i]);
  mg_design_set_conditions (self->design, ids);
  mg_design_form_read (self->form, self->design);
  return self->design;
}

static void
finalize (GObject *object)
{
  MgDesigner *self = MG_DESIGNER (object);

  mg_task_cancel (&self->listing);
  mg_design_free (self->design);
  g_object_unref (self->form);
  g_ptr_array_unref (self->offered);
  g_ptr_array_unref (self->checks);
  G_OBJECT_CLASS (mg_designer_parent_class)->finalize (object);
}

static void
mg_designer_class_init (MgDesignerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/designer.ui");
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, stimuli);
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, versions);
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, page);
  gtk_widget_class_bind_template_callback (widget_class, add_typed);
  gtk_widget_class_bind_template_callback (widget_class, ask_for_folder);
  gtk_widget_class_bind_template_callback (widget_class, add_open);
  gtk_widget_class_bind_template_callback (widget_class, add_corpus);
  gtk_widget_class_bind_template_callback (widget_class, ask_for_file);
  gtk_widget_class_bind_template_callback (widget_class, follow_1991);
}

static void
mg_designer_init (MgDesigner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->form = mg_design_form_new (self->page);
  self->offered = g_ptr_array_new ();
  self->checks = g_ptr_array_new ();
  for (guint i = 0; i < mg_n_conditions; i++)
    offer (self, &mg_conditions[i]);
  mg_designer_show (self, mg_design_new ());
}

MgDesigner *
mg_designer_new (MgSession *session, GListModel *listed)
{
  MgDesigner *self = g_object_new (MG_TYPE_DESIGNER, NULL);

  self->session = session;
  self->listed = listed;
  return self;
}
