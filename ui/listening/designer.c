#include "listening/designer.h"

#include "base/path.h"
#include "corpus/corpus.h"
#include "corpus/folder.h"
#include "listening/tasks.h"
#include "storage/file.h"
#include "tiers/symbols.h"

#define VERSION_COLUMNS 3

struct _MgDesigner
{
  AdwBin parent;

  GtkListBox *stimuli;
  GtkGrid *versions;
  GtkCheckButton *microprosody;
  AdwComboRow *task;
  GtkSpinButton *practice;
  GtkSpinButton *repeats;
  GtkSpinButton *replays;
  GtkTextView *instructions;
  GtkCheckButton **conditions; /* one for each row of mg_conditions */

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

static char *
spell_words (const MgTier *words, MgSpan span)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; words != NULL && i < words->items->len; i++)
    {
      const MgItem *item = mg_tier_item (words, i);

      if (*item->label != '\0' && mg_span_contains (span, (item->span.start + item->span.end) / 2))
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

static void
show_procedure (MgDesigner *self)
{
  const MgDesign *design = self->design;

  for (guint i = 0; i < mg_n_conditions; i++)
    gtk_check_button_set_active (self->conditions[i],
                                 mg_design_has_condition (design, &mg_conditions[i]));
  gtk_check_button_set_active (self->microprosody, design->microprosody);
  for (guint i = 0; mg_listening_tasks[i] != NULL; i++)
    if (mg_listening_tasks[i] == design->task)
      adw_combo_row_set_selected (self->task, i);
  gtk_spin_button_set_value (self->practice, design->practice);
  gtk_spin_button_set_value (self->repeats, design->repeats);
  gtk_spin_button_set_value (self->replays, design->replays);
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (self->instructions), design->instructions,
                            -1);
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

static guint
read_count (GtkSpinButton *spin)
{
  gtk_spin_button_update (spin);
  return (guint) gtk_spin_button_get_value_as_int (spin);
}

const MgDesign *
mg_designer_read (MgDesigner *self)
{
  MgDesign *design = self->design;
  g_autofree const char **names = g_new0 (const char *, mg_n_conditions + 1);
  guint n_names = 0;

  for (guint i = 0; i < mg_n_conditions; i++)
    if (gtk_check_button_get_active (self->conditions[i]))
      names[n_names++] = mg_conditions[i].name;
  mg_design_set_conditions (design, names);
  design->microprosody = gtk_check_button_get_active (self->microprosody);
  design->task = mg_listening_tasks[adw_combo_row_get_selected (self->task)];
  design->practice = read_count (self->practice);
  design->repeats = read_count (self->repeats);
  design->replays = read_count (self->replays);
  g_free (design->instructions);
  g_object_get (gtk_text_view_get_buffer (self->instructions), "text", &design->instructions, NULL);
  return design;
}

static void
finalize (GObject *object)
{
  mg_design_free (MG_DESIGNER (object)->design);
  g_free (MG_DESIGNER (object)->conditions);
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
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, microprosody);
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, task);
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, practice);
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, repeats);
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, replays);
  gtk_widget_class_bind_template_child (widget_class, MgDesigner, instructions);
  gtk_widget_class_bind_template_callback (widget_class, add_open);
  gtk_widget_class_bind_template_callback (widget_class, add_corpus);
  gtk_widget_class_bind_template_callback (widget_class, ask_for_file);
  gtk_widget_class_bind_template_callback (widget_class, follow_1991);
}

static void
mg_designer_init (MgDesigner *self)
{
  const guint n_rows = (mg_n_conditions + VERSION_COLUMNS - 1) / VERSION_COLUMNS;

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint i = 0; mg_listening_tasks[i] != NULL; i++)
    gtk_string_list_append (GTK_STRING_LIST (adw_combo_row_get_model (self->task)),
                            _ (mg_listening_tasks[i]->title));
  self->conditions = g_new (GtkCheckButton *, mg_n_conditions);
  for (guint i = 0; i < mg_n_conditions; i++)
    {
      GtkWidget *check = gtk_check_button_new_with_label (mg_condition_title (&mg_conditions[i]));

      self->conditions[i] = GTK_CHECK_BUTTON (check);
      gtk_grid_attach (self->versions, check, (int) (i / n_rows), (int) (i % n_rows), 1, 1);
    }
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
