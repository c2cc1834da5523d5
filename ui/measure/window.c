#include "measure/window.h"

#include "base/names.h"
#include "files/save.h"
#include "measure/contours-view.h"
#include "measure/exports.h"
#include "measure/table-view.h"
#include "session/manual.h"

#define OPEN_WINDOW "mg-measure-window"
#define CHANGE_DELAY 300 /* in milliseconds */

G_DECLARE_FINAL_TYPE (MgMeasureWindow, mg_measure_window, MG, MEASURE_WINDOW, AdwWindow)

struct _MgMeasureWindow
{
  AdwWindow parent;

  GtkDropDown *per; /* in the order of MgPer */
  GtkCheckButton *whole_corpus;
  GtkEditable *tier;
  GtkEditable *label;
  GtkEditable *tones;
  GtkEditable *with;
  GtkSpinButton *points;
  GtkCheckButton *intensity;
  MgSurveyor *surveyor;
  GtkStack *pages;
  MgTableView *table;
  MgContoursView *contours;
  GtkDropDown *group;
  GtkDropDown *alignment;
  GtkLabel *left_out;

  MgVisitor *visitor;
  MgSession *session;
  char *group_name; /* that the user chose last */
  bool is_stale;    /* a recording or the list has changed since they were measured */
  bool is_filling;  /* the controls are being set, and not by the user */
  guint timer;
};

G_DEFINE_FINAL_TYPE (MgMeasureWindow, mg_measure_window, ADW_TYPE_WINDOW)

static void
measure (MgMeasureWindow *self)
{
  MgCorpus *corpus = mg_visitor_get_corpus (self->visitor);
  g_auto (GStrv) with = g_regex_split_simple (" *, *", gtk_editable_get_text (self->with), 0, 0);
  MgRequest request = { .per = (MgPer) gtk_drop_down_get_selected (self->per),
                        .tier = gtk_editable_get_text (self->tier),
                        .label = gtk_editable_get_text (self->label),
                        .tones = gtk_editable_get_text (self->tones),
                        .with = (const char *const *) with,
                        .n_points = gtk_spin_button_get_value_as_int (self->points),
                        .intensity = gtk_check_button_get_active (self->intensity),
                        .contours = true };

  if (self->is_filling)
    return;
  gtk_widget_set_sensitive (GTK_WIDGET (self->whole_corpus), corpus->paths != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->tier), request.per != MG_PER_RECORDING);
  gtk_widget_set_sensitive (GTK_WIDGET (self->label), request.per != MG_PER_RECORDING);
  gtk_widget_set_sensitive (GTK_WIDGET (self->with), request.per != MG_PER_RECORDING);
  gtk_widget_set_visible (GTK_WIDGET (self->tones), request.per == MG_PER_HIT);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->points)),
                          request.per == MG_PER_INTERVAL);
  self->is_stale = false;
  mg_surveyor_start (self->surveyor, corpus, &request,
                     gtk_check_button_get_active (self->whole_corpus));
}

static void
measure_later (gpointer self)
{
  MG_MEASURE_WINDOW (self)->timer = 0;
  measure (self);
}

/* One recording is measured again at once. A corpus waits until the user comes back to it, so that
 * its rows stay put while they are gone through. */
static void
follow_document (MgMeasureWindow *self)
{
  if (gtk_check_button_get_active (self->whole_corpus))
    self->is_stale |= mg_document_is_modified (self->session->document);
  else
    {
      g_clear_handle_id (&self->timer, g_source_remove);
      self->timer = g_timeout_add_once (CHANGE_DELAY, measure_later, self);
    }
}

static void
follow_list (MgMeasureWindow *self)
{
  self->is_stale |= gtk_check_button_get_active (self->whole_corpus);
}

static void
follow_focus (MgMeasureWindow *self)
{
  if (self->is_stale && gtk_window_is_active (GTK_WINDOW (self)))
    measure (self);
}

static int
get_group_column (MgMeasureWindow *self)
{
  MgRowTable *table = mg_surveyor_get_table (self->surveyor);

  return table != NULL ? mg_row_table_find_column (table, self->group_name) : -1;
}

static MgAlignment
get_alignment (MgMeasureWindow *self)
{
  return (MgAlignment) gtk_drop_down_get_selected (self->alignment);
}

static void
show_contours (MgMeasureWindow *self)
{
  MgRowTable *table = mg_surveyor_get_table (self->surveyor);

  mg_contours_view_show (self->contours,
                         table != NULL && mg_measurer_has_contours (table->measurer) ? table : NULL,
                         get_group_column (self), get_alignment (self));
}

static void
choose_group (MgMeasureWindow *self)
{
  GtkStringObject *name = gtk_drop_down_get_selected_item (self->group);

  if (self->is_filling || name == NULL)
    return;
  g_free (self->group_name);
  self->group_name = g_strdup (gtk_string_object_get_string (name));
  show_contours (self);
}

static void
list_groups (MgMeasureWindow *self, const MgRowTable *table)
{
  g_auto (GStrv) columns = mg_measurer_list_factors (table->measurer);
  g_autoptr (GtkStringList) names = gtk_string_list_new ((const char *const *) columns);
  int chosen = mg_name_find ((const char *const *) columns, self->group_name);

  gtk_string_list_append (names, _ ("Nothing"));
  self->is_filling = true;
  gtk_drop_down_set_model (self->group, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->group, chosen >= 0 ? (guint) chosen : g_strv_length (columns));
  self->is_filling = false;
}

static void
show_table (MgMeasureWindow *self)
{
  MgRowTable *table = mg_surveyor_get_table (self->surveyor);
  gboolean has_rows = table != NULL && table->rows->len > 0;
  GtkWidget *widget = GTK_WIDGET (self);

  mg_table_view_show (self->table, table);
  if (table != NULL)
    list_groups (self, table);
  show_contours (self);
  gtk_widget_action_set_enabled (widget, "table.copy", has_rows);
  gtk_widget_action_set_enabled (widget, "table.export", has_rows);
  gtk_widget_action_set_enabled (widget, "table.export-sounds",
                                 has_rows && mg_measurer_has_contours (table->measurer));
  gtk_widget_action_set_enabled (widget, "table.export-figure",
                                 has_rows && mg_measurer_has_contours (table->measurer));
}

static void
explain_contours (MgMeasureWindow *self)
{
  const MgRowTable *table = mg_surveyor_get_table (self->surveyor);
  const char *text = mg_contours_view_get_warning (self->contours);

  if (table != NULL && !mg_measurer_has_contours (table->measurer))
    text = _ ("Choose a row for each interval, with no points, or for each hit.");
  gtk_label_set_text (self->left_out, text != NULL ? text : _ ("Click a line to open its token."));
}

static void
go_to_row (MgMeasureWindow *self, const MgRow *row)
{
  mg_visitor_go (self->visitor, mg_surveyor_get_table (self->surveyor), row, FALSE);
}

static void
go_to_line (MgMeasureWindow *self, const MgRow *row)
{
  mg_visitor_go (self->visitor, mg_surveyor_get_table (self->surveyor), row, TRUE);
  gtk_window_present (self->session->window);
}

/* The window may have closed, or lost its table, while the user was choosing a file. */
static MgMeasureWindow *
find_window (MgSession *session, const char *path)
{
  MgMeasureWindow *self = g_object_get_data (G_OBJECT (session), OPEN_WINDOW);

  return path != NULL && self != NULL && mg_surveyor_get_table (self->surveyor) != NULL ? self
                                                                                        : NULL;
}

static void
write_table (MgSession *session, const char *path, G_GNUC_UNUSED gpointer data)
{
  MgMeasureWindow *self = find_window (session, path);

  if (self != NULL)
    mg_measure_write_table (self->surveyor, mg_table_view_list_rows (self->table, FALSE), path);
}

static void
write_sounds (MgSession *session, const char *path, G_GNUC_UNUSED gpointer data)
{
  MgMeasureWindow *self = find_window (session, path);

  if (self != NULL)
    mg_measure_write_sounds (self->surveyor, mg_table_view_list_rows (self->table, TRUE), path);
}

static void
write_figure (MgSession *session, const char *path, G_GNUC_UNUSED gpointer data)
{
  MgMeasureWindow *self = find_window (session, path);

  if (self != NULL)
    mg_measure_write_figure (self->surveyor, get_group_column (self), get_alignment (self), path);
}

static void
ask_for_path (MgMeasureWindow *self, MgFileRequest request)
{
  const MgRowTable *table = mg_surveyor_get_table (self->surveyor);
  g_autofree char *root = mg_entry_root (table->entries->pdata[0]);
  g_autofree char *suggestion = g_build_filename (root, request.suggestion, NULL);

  request.suggestion = suggestion;
  request.parent = GTK_WINDOW (self);
  mg_dialog_choose_file (self->session, &request);
}

/* The sounds' TextGrids are made from what is saved. */
static void
pass_on (GtkWidget *widget, const char *name, G_GNUC_UNUSED GVariant *parameter)
{
  MgMeasureWindow *self = MG_MEASURE_WINDOW (widget);

  if (g_str_equal (name, "table.copy"))
    mg_measure_copy (self->surveyor, mg_table_view_list_rows (self->table, TRUE));
  else if (g_str_equal (name, "table.export"))
    ask_for_path (self, (MgFileRequest){ _ ("Export Table"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                         "measurements.csv", NULL, write_table });
  else if (g_str_equal (name, "table.export-figure"))
    ask_for_path (self, (MgFileRequest){ _ ("Export Figure"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                         "contours.pdf", NULL, write_figure });
  else
    {
      mg_save_then (self->session, (MgCallback){ 0 });
      ask_for_path (self,
                    (MgFileRequest){ _ ("Export Sounds"), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                     "sounds", NULL, write_sounds });
    }
}

static void
dispose (GObject *object)
{
  MgMeasureWindow *self = MG_MEASURE_WINDOW (object);

  if (self->session != NULL)
    g_object_set_data (G_OBJECT (self->session), OPEN_WINDOW, NULL);
  g_clear_object (&self->session);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->group_name, g_free);
  self->is_filling = true;
  self->is_stale = false;
  G_OBJECT_CLASS (mg_measure_window_parent_class)->dispose (object);
}

static void
mg_measure_window_class_init (MgMeasureWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  g_type_ensure (MG_TYPE_SURVEYOR);
  g_type_ensure (MG_TYPE_TABLE_VIEW);
  g_type_ensure (MG_TYPE_CONTOURS_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/melograph/Melograph/measure.ui");
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, per);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, whole_corpus);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, tier);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, label);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, tones);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, with);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, points);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, intensity);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, surveyor);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, table);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, contours);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, group);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, alignment);
  gtk_widget_class_bind_template_child (widget_class, MgMeasureWindow, left_out);
  gtk_widget_class_install_action (widget_class, "table.copy", NULL, pass_on);
  gtk_widget_class_install_action (widget_class, "table.export", NULL, pass_on);
  gtk_widget_class_install_action (widget_class, "table.export-sounds", NULL, pass_on);
  gtk_widget_class_install_action (widget_class, "table.export-figure", NULL, pass_on);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "table.export",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                       NULL);
}

static void
mg_measure_window_init (MgMeasureWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->group_name = g_strdup ("label");
  mg_listen (self->per, "notify::selected", measure, self);
  mg_listen (self->whole_corpus, "toggled", measure, self);
  mg_listen (self->intensity, "toggled", measure, self);
  mg_listen (self->points, "value-changed", measure, self);
  mg_listen (self->tier, "activate", measure, self);
  mg_listen (self->label, "activate", measure, self);
  mg_listen (self->tones, "activate", measure, self);
  mg_listen (self->with, "activate", measure, self);
  mg_listen (self->surveyor, "changed", show_table, self);
  mg_listen (self->group, "notify::selected", choose_group, self);
  mg_listen (self->alignment, "notify::selected", show_contours, self);
  mg_listen (self->table, "row-chosen", go_to_row, self);
  mg_listen (self->contours, "row-chosen", go_to_line, self);
  mg_listen (self->contours, "drawn", explain_contours, self);
  g_signal_connect (self, "notify::is-active", G_CALLBACK (follow_focus), NULL);
  show_table (self);
}

/* It is not transient, so that the editor can come in front of it. */
static MgMeasureWindow *
create (MgVisitor *visitor)
{
  MgCorpus *corpus = mg_visitor_get_corpus (visitor);
  MgSession *session = corpus->parent.session;
  MgMeasureWindow *self = g_object_new (mg_measure_window_get_type (), NULL);
  gboolean has_words = mg_view_find_role (session->view, MG_ROLE_WORDS) != NULL;

  self->visitor = visitor;
  self->session = g_object_ref (session);
  mg_manual_bind (GTK_WINDOW (self), session, "measuring");
  self->is_filling = true;
  gtk_drop_down_set_selected (self->per, has_words ? MG_PER_INTERVAL : MG_PER_TARGET);
  g_object_set_data (G_OBJECT (session), OPEN_WINDOW, self);
  mg_listen (session->document, "changed", follow_document, self);
  mg_listen (corpus->found, "items-changed", follow_list, self);
  mg_listen (corpus, "notify::title", measure, self);
  mg_listen (session->window, "unrealize", gtk_window_destroy, self);
  return self;
}

void
mg_measure_window_open (MgVisitor *visitor, const MgRequest *search)
{
  MgSession *session = mg_visitor_get_corpus (visitor)->parent.session;
  MgMeasureWindow *self = g_object_get_data (G_OBJECT (session), OPEN_WINDOW);

  if (self == NULL)
    self = create (visitor);
  if (search != NULL)
    {
      self->is_filling = true;
      gtk_drop_down_set_selected (self->per, search->per);
      gtk_check_button_set_active (self->whole_corpus, TRUE);
      gtk_editable_set_text (self->tier, search->tier);
      gtk_editable_set_text (self->label, search->label);
      gtk_editable_set_text (self->tones, search->tones);
      gtk_stack_set_visible_child_name (self->pages, "contours");
    }
  self->is_filling = false;
  measure (self);
  gtk_window_present (GTK_WINDOW (self));
}

static void
open_window (MG_ACTION_PARAMETERS_OF (visitor))
{
  mg_measure_window_open (visitor, NULL);
}

static void
enable (MgSession *session)
{
  mg_session_enable_action (session, "measure", session->sound != NULL);
}

void
mg_measure_window_add (MgVisitor *visitor)
{
  MgSession *session = mg_visitor_get_corpus (visitor)->parent.session;

  mg_session_add_actions (session, &(GActionEntry){ .name = "measure", .activate = open_window }, 1,
                          visitor);
  mg_listen (session, "opened", enable, session);
  enable (session);
}
