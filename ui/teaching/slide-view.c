#include "teaching/slide-view.h"

#include "timeline/readout.h"
#include "widgets/theme.h"

/* In points: the slide is magnified until it is this high, or until a target has only this room. */
#define HEIGHT 320.0
#define ROOM_FOR_TARGET 22.0
#define DOT 6.0

struct _MgSlideView
{
  GtkWidget parent;
  MgSession *session;
  MgSlideFunc describe;
  gpointer owner;
  GskRenderNode *picture;
  MgPitchRange range;
  double zoom;
};

G_DEFINE_FINAL_TYPE (MgSlideView, mg_slide_view, GTK_TYPE_WIDGET)

void
mg_slide_view_repaint (MgSlideView *self)
{
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
paint (MgSlideView *self, MgSlide slide)
{
  GtkWidget *widget = GTK_WIDGET (self);
  int width = gtk_widget_get_width (widget);
  int height = gtk_widget_get_height (widget);
  int scale = gtk_widget_get_scale_factor (widget);
  guint n_targets = mg_targets_search (slide.state->targets, slide.span.end)
                    - mg_targets_search (slide.state->targets, slide.span.start);
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, width * scale, height * scale);
  MgCanvas canvas;
  cairo_t *cr = NULL;

  self->zoom = MAX (1, MIN (height / HEIGHT, width / (ROOM_FOR_TARGET * MAX (n_targets, 20))));
  slide.range = self->range = mg_axis_range_within (slide.state, slide.span);
  cairo_surface_set_device_scale (image, scale * self->zoom, scale * self->zoom);
  canvas = mg_theme_canvas (widget, cairo_create (image), slide.span);
  canvas.width /= self->zoom;
  canvas.height /= self->zoom;
  canvas.pixel /= self->zoom;
  canvas.time = mg_time_axis (slide.span, canvas.width);
  mg_draw_slide (&canvas, &slide);
  cairo_destroy (canvas.cr);

  cairo_surface_set_device_scale (image, scale, scale);
  self->picture = gsk_cairo_node_new (&GRAPHENE_RECT_INIT (0, 0, (float) width, (float) height));
  cr = gsk_cairo_node_get_draw_context (self->picture);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (image);
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  MgSlideView *self = MG_SLIDE_VIEW (widget);
  MgSlide slide = self->describe (self->owner);
  MgPlayer *player = self->session->player;
  MgPoint dot;

  if (slide.state->targets == NULL
      || gtk_widget_get_width (widget) * gtk_widget_get_height (widget) == 0)
    return;
  if (self->picture == NULL)
    paint (self, slide);
  gtk_snapshot_append_node (snapshot, self->picture);
  if (!mg_player_is_in (self->session->player, self->session->sound))
    return;

  slide.range = self->range;
  dot = mg_slide_locate (&slide, gtk_widget_get_width (widget) / self->zoom,
                         gtk_widget_get_height (widget) / self->zoom,
                         mg_player_get_prosody (player), mg_player_get_time (player));
  mg_readout_ring (snapshot, dot.x * self->zoom, dot.y * self->zoom, (DOT + 1.5) * self->zoom,
                   mg_theme_get_palette ()->ink);
  mg_readout_ring (snapshot, dot.x * self->zoom, dot.y * self->zoom, DOT * self->zoom,
                   mg_theme_get_palette ()->highlight);
}

static void
size_allocate (GtkWidget *widget, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
               G_GNUC_UNUSED int baseline)
{
  mg_slide_view_repaint (MG_SLIDE_VIEW (widget));
}

static void
on_press (MgSlideView *self, G_GNUC_UNUSED int n_presses, double x)
{
  MgTimeAxis axis = mg_time_axis (self->describe (self->owner).span,
                                  gtk_widget_get_width (GTK_WIDGET (self)) / self->zoom);

  g_signal_emit_by_name (self, "pointed", mg_x_to_time (&axis, x / self->zoom));
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&MG_SLIDE_VIEW (object)->picture, gsk_render_node_unref);
  G_OBJECT_CLASS (mg_slide_view_parent_class)->finalize (object);
}

static void
mg_slide_view_class_init (MgSlideViewClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  GTK_WIDGET_CLASS (class)->snapshot = snapshot;
  GTK_WIDGET_CLASS (class)->size_allocate = size_allocate;
  mg_signal_new (class, "pointed", G_TYPE_DOUBLE);
}

static void
mg_slide_view_init (MgSlideView *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  self->zoom = 1;
  gtk_widget_set_vexpand (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  mg_listen (click, "pressed", on_press, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
}

MgSlideView *
mg_slide_view_new (MgSession *session, MgSlideFunc describe, gpointer owner)
{
  MgSlideView *self = g_object_new (MG_TYPE_SLIDE_VIEW, NULL);

  self->session = session;
  self->describe = describe;
  self->owner = owner;
  mg_listen (session->player, "notify", gtk_widget_queue_draw, self);
  mg_listen (adw_style_manager_get_default (), "notify::dark", mg_slide_view_repaint, self);
  return self;
}
