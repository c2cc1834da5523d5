#include "listening/results-view.h"

#include "base/path.h"
#include "draw/plot.h"
#include "listening/results.h"
#include "listening/stimuli.h"
#include "session/dialogs.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

struct _MgResultsView
{
  AdwBin parent;

  MgSession *session;
  MgNotices *notices;
  MgTask *loading;
  char *path;
  GPtrArray *report;
};

G_DEFINE_FINAL_TYPE (MgResultsView, mg_results_view, ADW_TYPE_BIN)

typedef struct
{
  char *path;
  char *output; /* NULL: it is only read */
  GPtrArray *report;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  g_free (request->path);
  g_free (request->output);
  g_clear_pointer (&request->report, g_ptr_array_unref);
  g_free (request);
}

static GStrv
list_files (const char *path)
{
  if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return g_strdupv ((char *[]){ (char *) path, NULL });
  return mg_listening_list_answers (path);
}

static gboolean
load (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Request *request = data;
  g_auto (GStrv) paths = list_files (request->path);
  g_autoptr (MgAnswers) answers = mg_answers_read ((const char *const *) paths, error);

  if (answers != NULL && paths[0] != NULL)
    request->report = mg_results_report (answers);
  return answers != NULL;
}

static gboolean
write_output (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Request *request = data;
  g_auto (GStrv) paths = list_files (request->path);
  g_autofree char *text = NULL;

  if (request->report != NULL)
    return mg_plots_write (request->report, request->output, MG_WRITE_REPLACE, error);
  text = mg_answers_join ((const char *const *) paths, error);
  return text != NULL && mg_output_write_text (request->output, text, MG_WRITE_REPLACE, error);
}

static void
announce (gpointer owner, G_GNUC_UNUSED gpointer data, const GError *error)
{
  MgResultsView *self = owner;

  if (error != NULL)
    mg_notices_show (self->notices, "results", MG_NOTICE_ERROR, error->message, NULL);
  else
    mg_notices_toast (self, _ ("Exported"));
}

static void
queue_output (MgResultsView *self, const char *output, GPtrArray *report)
{
  static const MgTaskKind kind = { write_output, announce, free_request };
  Request *request = NULL;

  if (output == NULL)
    return;
  request = g_new0 (Request, 1);
  request->path = g_strdup (self->path);
  request->output = g_strdup (output);
  if (report != NULL)
    request->report = g_ptr_array_ref (report);
  mg_task_queue (&kind, self, request);
}

static void
take_plots_path (G_GNUC_UNUSED MgSession *session, const char *path, gpointer self)
{
  queue_output (self, path, MG_RESULTS_VIEW (self)->report);
}

static void
take_table_path (G_GNUC_UNUSED MgSession *session, const char *path, gpointer self)
{
  queue_output (self, path, NULL);
}

static void
ask_for_path (MgResultsView *self, const char *title, const char *ending, MgPathFunc chosen)
{
  g_autofree char *suggestion = mg_path_with_suffix (self->path, ending);

  mg_dialog_choose_file (self->session,
                         &(MgFileRequest){ title, GTK_FILE_CHOOSER_ACTION_SAVE, suggestion, NULL,
                                           chosen, self,
                                           GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))) });
}

static void
export_plots (MgResultsView *self)
{
  ask_for_path (self, _ ("Export Plots as PDF, SVG or PNG"), "-plots.pdf", take_plots_path);
}

static void
export_table (MgResultsView *self)
{
  ask_for_path (self, _ ("Export All Answers"), "-answers.csv", take_table_path);
}

static void
draw_plot (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
           gpointer plot)
{
  MgCanvas canvas = mg_theme_canvas (GTK_WIDGET (area), cr, MG_SPAN_ALL);

  mg_draw_plot (&canvas, plot);
}

static GtkWidget *
new_label (const char *text, const char *style, gboolean wrap)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", wrap,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  gtk_widget_add_css_class (label, style);
  return label;
}

static GtkWidget *
new_table (const GPtrArray *rows)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 22, "row-spacing", 4, NULL);

  for (int row = 0; row < (int) rows->len; row++)
    for (int column = 0; ((GStrv) rows->pdata[row])[column] != NULL; column++)
      {
        GtkWidget *cell = new_label (((GStrv) rows->pdata[row])[column],
                                     row == 0 ? "dim-label" : "numeric", FALSE);

        gtk_label_set_xalign (GTK_LABEL (cell), column > 0 ? 1 : 0);
        gtk_grid_attach (grid, cell, column, row, 1, 1);
      }
  return GTK_WIDGET (grid);
}

static GtkWidget *
new_section (MgSection *section)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8));

  gtk_box_append (box, new_label (section->title, "heading", TRUE));
  if (section->plot.axis != NULL)
    {
      GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", MG_PLOT_HEIGHT,
                                      "content-width", 300, NULL);

      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_plot, &section->plot, NULL);
      gtk_box_append (box, area);
    }
  if (section->rows->len > 0)
    gtk_box_append (box, new_table (section->rows));
  gtk_box_append (box, new_label (section->note->str, "dim-label", TRUE));
  return GTK_WIDGET (box);
}

static void
copy_text (MgResultsView *self)
{
  g_autofree char *text = mg_report_format (self->report);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
  mg_notices_toast (self, _ ("Copied"));
}

static void
add_button (MgResultsView *self, GtkWidget *row, const char *label,
            void (*clicked) (MgResultsView *self))
{
  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  mg_listen (button, "clicked", clicked, self);
  gtk_box_append (GTK_BOX (row), button);
}

static GtkWidget *
new_page (MgResultsView *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 22);
  GtkWidget *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  add_button (self, buttons, _ ("Export _Plots…"), export_plots);
  add_button (self, buttons, _ ("_Export All Answers…"), export_table);
  add_button (self, buttons, _ ("Copy as _Text"), copy_text);
  gtk_box_append (GTK_BOX (box), buttons);
  for (guint i = 0; i < self->report->len; i++)
    gtk_box_append (GTK_BOX (box), new_section (self->report->pdata[i]));
  gtk_widget_add_css_class (box, "results");
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", box, NULL);
}

/* The old report goes only after the plots that point into it. */
static void
show (gpointer owner, gpointer data, const GError *error)
{
  MgResultsView *self = owner;
  Request *request = data;
  GPtrArray *old = g_steal_pointer (&self->report);

  if (request != NULL)
    self->report = g_steal_pointer (&request->report);
  if (self->report != NULL)
    adw_bin_set_child (ADW_BIN (self), new_page (self));
  else
    adw_bin_set_child (ADW_BIN (self),
                       g_object_new (ADW_TYPE_STATUS_PAGE, "title", _ ("No Results Yet"),
                                     "description", _ ("Press Run to give the test to a listener."),
                                     NULL));
  g_clear_pointer (&old, g_ptr_array_unref);
  if (error != NULL)
    mg_notices_show (self->notices, "results", MG_NOTICE_ERROR, error->message, NULL);
}

void
mg_results_view_load (MgResultsView *self, const char *path)
{
  static const MgTaskKind kind = { load, show, free_request };

  g_free (self->path);
  self->path = g_strdup (path);
  mg_task_cancel (&self->loading);
  mg_notices_withdraw (self->notices, "results");
  if (path == NULL)
    show (self, NULL, NULL);
  else
    mg_task_start_after_writes (
        &self->loading, &kind, self,
        g_memdup2 (&(Request){ .path = g_strdup (path) }, sizeof (Request)));
}

static void
finalize (GObject *object)
{
  MgResultsView *self = MG_RESULTS_VIEW (object);

  mg_task_cancel (&self->loading);
  g_clear_pointer (&self->report, g_ptr_array_unref);
  g_object_unref (self->notices);
  g_free (self->path);
  G_OBJECT_CLASS (mg_results_view_parent_class)->finalize (object);
}

static void
mg_results_view_class_init (MgResultsViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_results_view_init (G_GNUC_UNUSED MgResultsView *self)
{
}

MgResultsView *
mg_results_view_new (MgSession *session, MgNotices *notices)
{
  MgResultsView *self = g_object_new (MG_TYPE_RESULTS_VIEW, NULL);

  self->session = session;
  self->notices = g_object_ref (notices);
  return self;
}
