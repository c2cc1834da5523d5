#include "measure/search-page.h"

#include "measure/surveyor.h"
#include "measure/window.h"

G_DECLARE_FINAL_TYPE (MgSearchPage, mg_search_page, MG, SEARCH_PAGE, GtkBox)

struct _MgSearchPage
{
  GtkBox parent;

  GtkEditable *tones;
  GtkEditable *label;
  GtkEditable *tier;
  MgSurveyor *surveyor;
  GtkListView *list;
  GtkSingleSelection *hits;

  MgVisitor *visitor;
};

G_DEFINE_FINAL_TYPE (MgSearchPage, mg_search_page, GTK_TYPE_BOX)

static MgCorpus *
get_corpus (MgSearchPage *self)
{
  return mg_visitor_get_corpus (self->visitor);
}

static MgRequest
get_request (MgSearchPage *self)
{
  return (MgRequest){ .per = MG_PER_HIT,
                      .tier = gtk_editable_get_text (self->tier),
                      .label = gtk_editable_get_text (self->label),
                      .tones = gtk_editable_get_text (self->tones) };
}

static void
search (MgSearchPage *self)
{
  MgRequest request = get_request (self);

  mg_surveyor_start (self->surveyor, get_corpus (self), &request, TRUE);
}

static void
show_hits (MgSearchPage *self)
{
  gtk_single_selection_set_model (self->hits,
                                  G_LIST_MODEL (mg_surveyor_get_table (self->surveyor)));
}

static void
visit (MgSearchPage *self, guint position)
{
  g_autoptr (MgRowItem) hit = g_list_model_get_item (G_LIST_MODEL (self->hits), position);

  if (hit == NULL)
    return;
  gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", position);
  mg_visitor_go (self->visitor, hit->table, hit->row, TRUE);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-timeline", NULL);
}

static void
visit_selected (MgSearchPage *self)
{
  visit (self, gtk_single_selection_get_selected (self->hits));
}

static void
set_up_row (G_GNUC_UNUSED MgSearchPage *self, GtkListItem *cell)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                 "margin-top", 4, "margin-bottom", 4, NULL);

  for (int line = 0; line < 2; line++)
    gtk_box_append (GTK_BOX (row),
                    g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                  PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, NULL));
  gtk_widget_set_css_classes (gtk_widget_get_last_child (row),
                              (const char *[]){ "caption", "dim-label", NULL });
  gtk_list_item_set_child (cell, row);
}

static const char *
get_cell (const MgRowItem *hit, const char *column)
{
  return mg_row_table_get_cell (hit->table, hit->row, column);
}

static void
bind_row (G_GNUC_UNUSED MgSearchPage *self, GtkListItem *cell)
{
  const MgRowItem *hit = gtk_list_item_get_item (cell);
  GtkWidget *row = gtk_list_item_get_child (cell);
  gboolean has_label = *get_cell (hit, "label") != '\0';
  g_autofree char *title = mg_entry_title (mg_row_table_get_entry (hit->table, hit->row));
  g_autofree char *name = g_filename_display_name (title);
  g_autofree char *context = g_markup_printf_escaped ("%s <b>%s</b> %s", get_cell (hit, "before"),
                                                      get_cell (hit, has_label ? "label" : "tones"),
                                                      get_cell (hit, "after"));
  g_autofree char *place = g_strdup_printf (_ ("%s, %.2f s   %s"), name, hit->row->span.start,
                                            has_label ? get_cell (hit, "tones") : "");

  gtk_label_set_markup (GTK_LABEL (gtk_widget_get_first_child (row)), g_strstrip (context));
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (row)), place);
  gtk_widget_set_tooltip_markup (row, context);
}

static void
step (MG_ACTION_PARAMETERS_OF (data))
{
  MgSearchPage *self = data;
  guint selected = gtk_single_selection_get_selected (self->hits);
  int direction = g_variant_get_int32 (parameter) < 0 ? -1 : 1;
  gint64 position = selected == GTK_INVALID_LIST_POSITION ? 0 : (gint64) selected + direction;

  if (position >= 0 && position < g_list_model_get_n_items (G_LIST_MODEL (self->hits)))
    gtk_single_selection_set_selected (self->hits, (guint) position);
  else
    mg_notices_toast (self, _ ("There are no more hits."));
}

/* With no folder open, the recording's own becomes the corpus. */
static void
reveal (MG_ACTION_PARAMETERS_OF (data))
{
  MgSearchPage *self = data;
  MgSession *session = get_corpus (self)->parent.session;
  g_autofree char *folder = NULL;

  if (get_corpus (self)->paths == NULL && session->sound == NULL)
    return;
  if (get_corpus (self)->paths == NULL)
    {
      folder = mg_corpus_find_speaker (session->sound->path);
      mg_corpus_open (get_corpus (self), (const char *[]){ folder, NULL }, 0);
    }
  g_action_group_change_action_state (G_ACTION_GROUP (session->window), "sidebar",
                                      g_variant_new_boolean (TRUE));
  gtk_stack_set_visible_child (GTK_STACK (gtk_widget_get_parent (data)), data);
  gtk_widget_grab_focus (GTK_WIDGET (self->tones));
}

static void
compare (GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  MgRequest request = get_request (MG_SEARCH_PAGE (widget));

  mg_measure_window_open (MG_SEARCH_PAGE (widget)->visitor, &request);
}

static void
mg_search_page_class_init (MgSearchPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (MG_TYPE_SURVEYOR);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/search-page.ui");
  gtk_widget_class_bind_template_child (widget_class, MgSearchPage, tones);
  gtk_widget_class_bind_template_child (widget_class, MgSearchPage, label);
  gtk_widget_class_bind_template_child (widget_class, MgSearchPage, tier);
  gtk_widget_class_bind_template_child (widget_class, MgSearchPage, surveyor);
  gtk_widget_class_bind_template_child (widget_class, MgSearchPage, list);
  gtk_widget_class_bind_template_child (widget_class, MgSearchPage, hits);
  gtk_widget_class_install_action (widget_class, "search.compare", NULL, compare);
}

static void
mg_search_page_init (MgSearchPage *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  mg_listen (factory, "setup", set_up_row, self);
  mg_listen (factory, "bind", bind_row, self);
  gtk_list_view_set_factory (self->list, factory);
  mg_listen (self->tones, "activate", search, self);
  mg_listen (self->label, "activate", search, self);
  mg_listen (self->tier, "activate", search, self);
  mg_listen (self->surveyor, "changed", show_hits, self);
  mg_listen (self->hits, "notify::selected", visit_selected, self);
  mg_listen (self->list, "activate", visit, self);
}

GtkWidget *
mg_search_page_new (MgVisitor *visitor)
{
  static const GActionEntry entries[] = {
    { .name = "search-corpus", .activate = reveal },
    { .name = "step-hit", .activate = step, .parameter_type = "i" },
  };
  MgSearchPage *self = g_object_new (mg_search_page_get_type (), NULL);

  self->visitor = visitor;
  mg_session_add_actions (get_corpus (self)->parent.session, entries, G_N_ELEMENTS (entries), self);
  return GTK_WIDGET (self);
}
