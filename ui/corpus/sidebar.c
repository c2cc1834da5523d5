#include "corpus/sidebar.h"

G_DECLARE_FINAL_TYPE (MgSidebar, mg_sidebar, MG, SIDEBAR, AdwBin)

struct _MgSidebar
{
  AdwBin parent;

  GtkRevealer *revealer;
  GtkLabel *title;
  GtkLabel *count;
  GtkLabel *passed_over;
  GtkEditable *search;
  GtkListView *list;
  GtkStack *pages;
  GtkStack *footer;
  GtkProgressBar *progress;

  MgCorpus *corpus;
};

G_DEFINE_FINAL_TYPE (MgSidebar, mg_sidebar, ADW_TYPE_BIN)

static void
update_row (GtkWidget *row, G_GNUC_UNUSED GParamSpec *spec, MgCorpusItem *item)
{
  static const char *const icons[] = { NULL, "radio-symbolic", "document-edit-symbolic",
                                       "object-select-symbolic" };
  GtkWidget *icon = gtk_widget_get_first_child (row);
  g_autofree char *description =
      g_strdup_printf (_ ("%s\nSpeaker: %s\n%s"), item->title,
                       item->entry->speaker_name != NULL ? item->entry->speaker_name : "?",
                       item->failure != NULL ? item->failure : mg_status_describe (item->status));

  gtk_image_set_from_icon_name (GTK_IMAGE (icon), item->failure != NULL ? "dialog-error-symbolic"
                                                                        : icons[item->status]);
  gtk_widget_set_css_classes (
      icon,
      (const char *[]){ item->failure != NULL ? "error" : mg_status_names[item->status], NULL });
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (row)), item->title);
  gtk_widget_set_tooltip_text (row, description);
}

static void
set_up_row (G_GNUC_UNUSED MgSidebar *self, GtkListItem *cell)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  gtk_box_append (GTK_BOX (row), gtk_image_new ());
  gtk_box_append (GTK_BOX (row),
                  g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_START,
                                "max-width-chars", 1, "hexpand", TRUE, NULL));
  gtk_list_item_set_child (cell, row);
}

static void
bind_row (G_GNUC_UNUSED MgSidebar *self, GtkListItem *cell)
{
  mg_listen (gtk_list_item_get_item (cell), "notify", update_row, gtk_list_item_get_child (cell));
  update_row (gtk_list_item_get_child (cell), NULL, gtk_list_item_get_item (cell));
}

static void
unbind_row (G_GNUC_UNUSED MgSidebar *self, GtkListItem *cell)
{
  g_signal_handlers_disconnect_by_data (gtk_list_item_get_item (cell),
                                        gtk_list_item_get_child (cell));
}

static void
show_count (MgSidebar *self)
{
  g_autofree char *text =
      g_strdup_printf (_ ("%u of %u done"), self->corpus->n_done,
                       g_list_model_get_n_items (G_LIST_MODEL (self->corpus->items)));

  gtk_label_set_text (self->count, text);
}

/* The first few are named in its tooltip. */
static void
show_passed_over (MgSidebar *self)
{
  const guint most_named = 12;
  const GPtrArray *lines = self->corpus->passed_over;
  g_autofree char *text = g_strdup_printf (_ ("Files passed over: %u"), lines->len);
  g_autoptr (GString) reasons = g_string_new (NULL);

  for (guint i = 0; i < MIN (lines->len, most_named); i++)
    g_string_append_printf (reasons, "%s\n", (const char *) lines->pdata[i]);
  g_string_append (reasons, lines->len > most_named ? "…" : "");
  gtk_label_set_text (self->passed_over, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->passed_over), g_strchomp (reasons->str));
  gtk_widget_set_visible (GTK_WIDGET (self->passed_over), lines->len > 0);
}

static void
show_corpus (MgSidebar *self)
{
  show_passed_over (self);
  show_count (self);
  gtk_editable_set_text (self->search, "");
  gtk_widget_show (GTK_WIDGET (self));
  gtk_revealer_set_reveal_child (self->revealer, TRUE);
}

static void
scroll_to_selected (MgSidebar *self)
{
  guint selected = gtk_single_selection_get_selected (self->corpus->found);

  if (selected != GTK_INVALID_LIST_POSITION)
    gtk_widget_activate_action (GTK_WIDGET (self->list), "list.scroll-to-item", "u", selected);
}

static void
search (MgSidebar *self)
{
  mg_corpus_search (self->corpus, gtk_editable_get_text (self->search));
}

static void
open_first_found (MgSidebar *self)
{
  search (self);
  gtk_single_selection_set_selected (self->corpus->found, 0);
}

static void
end_search (MgSidebar *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-timeline", NULL);
}

static void
show_footer (MgSidebar *self, G_GNUC_UNUSED GParamSpec *spec, MgRunner *runner)
{
  gboolean running = FALSE;

  g_object_get (runner, "running", &running, NULL);
  gtk_stack_set_visible_child_name (self->footer, running ? "running" : "idle");
}

static void
mg_sidebar_class_init (MgSidebarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/melograph/Melograph/sidebar.ui");
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, revealer);
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, title);
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, count);
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, passed_over);
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, search);
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, list);
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, pages);
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, footer);
  gtk_widget_class_bind_template_child (widget_class, MgSidebar, progress);
}

static void
mg_sidebar_init (MgSidebar *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  mg_listen (factory, "setup", set_up_row, self);
  mg_listen (factory, "bind", bind_row, self);
  mg_listen (factory, "unbind", unbind_row, self);
  gtk_list_view_set_factory (self->list, factory);
  mg_listen (self->search, "search-changed", search, self);
  mg_listen (self->search, "activate", open_first_found, self);
  mg_listen (self->search, "stop-search", end_search, self);
}

GtkWidget *
mg_sidebar_new (GActionMap *actions, MgRunner *runner, GtkWidget *search_page)
{
  MgSidebar *self = g_object_new (mg_sidebar_get_type (), NULL);
  g_autoptr (GPropertyAction) toggle =
      g_property_action_new ("sidebar", self->revealer, "reveal-child");

  self->corpus = mg_runner_get_corpus (runner);
  gtk_stack_add_titled (self->pages, search_page, "search", _ ("Search"));
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (self->corpus->found));
  g_action_map_add_action (actions, G_ACTION (toggle));
  mg_listen (self->corpus, "notify::title", show_corpus, self);
  mg_listen (self->corpus, "notify::n-done", show_count, self);
  mg_listen (self->corpus->found, "notify::selected", scroll_to_selected, self);
  mg_listen (runner, "notify::running", show_footer, self);
  g_object_bind_property (self->corpus, "title", self->title, "label", G_BINDING_DEFAULT);
  g_object_bind_property (runner, "progress", self->progress, "fraction", G_BINDING_DEFAULT);
  return GTK_WIDGET (self);
}
