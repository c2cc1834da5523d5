#include "measure/contours-view.h"

#include "base/signals.h"
#include "base/task.h"
#include "draw/comparison.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

#define REACH 8 /* in points */

/* Thousands of lines take a while, so they are drawn on another thread. */
typedef struct
{
  MgRowTable *table;
  int column;
  MgAlignment alignment;
  MgCanvas page;
  int scale;

  MgComparison *comparison;
  cairo_surface_t *image;
} Picture;

struct _MgContoursView
{
  GtkDrawingArea parent;

  Picture wanted;
  Picture shown;
  const MgLine *pointed;
  MgTask *drawing;
};

G_DEFINE_FINAL_TYPE (MgContoursView, mg_contours_view, GTK_TYPE_DRAWING_AREA)

static void
clear_picture (Picture *picture)
{
  g_clear_pointer (&picture->comparison, mg_comparison_free);
  g_clear_pointer (&picture->image, cairo_surface_destroy);
  g_clear_object (&picture->table);
}

static void
free_picture (gpointer picture)
{
  clear_picture (picture);
  g_free (picture);
}

static gboolean
draw (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Picture *picture = data;

  picture->comparison =
      mg_comparison_new (picture->table->rows, picture->column, picture->alignment);
  picture->image = mg_comparison_render (picture->comparison, picture->page, picture->scale);
  return TRUE;
}

static void
take_picture (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgContoursView *self = owner;

  clear_picture (&self->shown);
  self->shown = *(Picture *) data;
  *(Picture *) data = (Picture){ 0 };
  self->pointed = NULL;
  gtk_widget_queue_draw (owner);
  g_signal_emit_by_name (self, "drawn");
}

static void
redraw (MgContoursView *self)
{
  static const MgTaskKind kind = { draw, take_picture, free_picture };
  GtkWidget *widget = GTK_WIDGET (self);
  Picture picture = self->wanted;

  mg_task_cancel (&self->drawing);
  if (picture.table == NULL)
    take_picture (self, &picture, NULL);
  if (picture.table == NULL || gtk_widget_get_width (widget) == 0)
    return;
  g_object_ref (picture.table);
  picture.page = (MgCanvas){ .palette = mg_theme_get_palette (),
                             .width = gtk_widget_get_width (widget),
                             .height = gtk_widget_get_height (widget) };
  picture.scale = gtk_widget_get_scale_factor (widget);
  mg_task_start (&self->drawing, &kind, self, g_memdup2 (&picture, sizeof picture));
}

void
mg_contours_view_show (MgContoursView *self, MgRowTable *table, int column, MgAlignment alignment)
{
  g_set_object (&self->wanted.table, table);
  self->wanted.column = column;
  self->wanted.alignment = alignment;
  redraw (self);
}

const char *
mg_contours_view_get_warning (MgContoursView *self)
{
  return self->shown.comparison != NULL ? self->shown.comparison->warning : NULL;
}

static void
paint (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
       G_GNUC_UNUSED gpointer data)
{
  const MgContoursView *self = MG_CONTOURS_VIEW (area);
  MgCanvas canvas = self->shown.page;

  if (self->shown.image == NULL)
    return;
  cairo_set_source_surface (cr, self->shown.image, 0, 0);
  cairo_paint (cr);
  canvas.cr = cr;
  if (self->pointed != NULL)
    mg_draw_comparison_line (&canvas, self->shown.comparison, self->pointed);
}

static void
point (MgContoursView *self, double x, double y)
{
  const Picture *shown = &self->shown;
  const MgLine *line = NULL;
  g_autofree char *text = NULL;

  if (shown->comparison != NULL)
    line = mg_comparison_find_line (shown->comparison, shown->page.width, shown->page.height,
                                    (MgPoint){ x, y }, REACH);
  if (line == self->pointed)
    return;
  self->pointed = line;
  if (line != NULL)
    text = g_strdup_printf (
        _ ("%s, %.2f s   %s"), mg_row_table_get_cell (shown->table, line->row, "file"),
        line->row->span.start, mg_row_table_get_cell (shown->table, line->row, "label"));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), text);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), line != NULL ? "pointer" : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* A picture of a table that has since been replaced leads nowhere. */
static void
click (MgContoursView *self, G_GNUC_UNUSED int n_presses, double x, double y)
{
  point (self, x, y);
  if (self->pointed != NULL && self->shown.table == self->wanted.table)
    g_signal_emit_by_name (self, "row-chosen", self->pointed->row);
}

static void
dispose (GObject *object)
{
  MgContoursView *self = MG_CONTOURS_VIEW (object);

  mg_task_cancel (&self->drawing);
  clear_picture (&self->wanted);
  clear_picture (&self->shown);
  G_OBJECT_CLASS (mg_contours_view_parent_class)->dispose (object);
}

static void
mg_contours_view_class_init (MgContoursViewClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  mg_signal_new (class, "row-chosen", G_TYPE_POINTER);
  mg_signal_new (class, "drawn", G_TYPE_NONE);
}

static void
mg_contours_view_init (MgContoursView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *gesture = gtk_gesture_click_new ();

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), paint, NULL, NULL);
  mg_listen (motion, "motion", point, self);
  mg_listen (gesture, "released", click, self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (gesture));
  g_signal_connect (self, "resize", G_CALLBACK (redraw), NULL);
  mg_listen (adw_style_manager_get_default (), "notify::dark", redraw, self);
}
