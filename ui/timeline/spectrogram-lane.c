/* The spectrogram, with the intensity and the F0 over it if they are wished. */
#include "draw/rulers.h"
#include "draw/spectrogram.h"
#include "timeline/lanes.h"
#include "timeline/tile-cache.h"

struct _MgSpectrogramLane
{
  MgLane parent;

  MgTileCache tiles;
  gconstpointer track; /* that was last seen */
};

G_DEFINE_FINAL_TYPE (MgSpectrogramLane, mg_spectrogram_lane, MG_TYPE_LANE)

static MgPitchAxis
get_pitch_axis (MgLane *lane)
{
  return (MgPitchAxis){ mg_lane_get_session (lane)->view->pitch_range,
                        gtk_widget_get_height (GTK_WIDGET (lane)) };
}

/* Without the pitch lane, the scale in the margin is that of the F0. */
static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  MgSession *session = mg_lane_get_session (lane);
  const MgState *state = mg_session_get_state (session);
  const MgViewOptions *options = &session->view->options;
  MgPitchAxis axis = get_pitch_axis (lane);
  int level = mg_spectrogram_level (canvas);
  g_autoptr (GPtrArray) tiles = mg_tile_cache_fetch (
      &MG_SPECTROGRAM_LANE (lane)->tiles, options->spectrogram, level, canvas->time.span);

  mg_draw_spectrogram (canvas, tiles);
  if (options->melody)
    mg_draw_frequency_scale (canvas, options->spectrogram.top);
  else
    mg_draw_pitch_grid (canvas, &axis);
  if (options->intensity)
    mg_draw_intensity (canvas, tiles, level);
  if (options->f0_on_spectrogram && state->track != NULL)
    mg_draw_f0_over_spectrogram (canvas, state->track, &axis);
}

/* The wheel over that scale zooms it. */
static gboolean
on_scroll (MgLane *lane, G_GNUC_UNUSED double dx, double dy)
{
  MgView *view = mg_lane_get_session (lane)->view;
  MgPitchAxis axis = get_pitch_axis (lane);

  return !view->options.melody
         && mg_lane_zoom_pitch (
             lane, dy,
             mg_y_to_hz (&axis,
                         axis.height
                             * (1 - view->pointed.frequency / view->options.spectrogram.top)));
}

static void
hover (MgLane *lane, const MgPointer *pointer)
{
  MgView *view = mg_lane_get_session (lane)->view;
  double height = MAX (1, gtk_widget_get_height (GTK_WIDGET (lane)));

  if (pointer != NULL)
    mg_view_point (view,
                   (MgPointed){ pointer->time,
                                view->options.spectrogram.top * (1 - pointer->y / height), -1 });
}

static void
follow_document (MgSpectrogramLane *self)
{
  MgSession *session = mg_lane_get_session (MG_LANE (self));

  if (session->view->options.f0_on_spectrogram
      && mg_session_get_state (session)->track != self->track)
    mg_lane_repaint (MG_LANE (self));
  self->track = mg_session_get_state (session)->track;
}

static void
follow_options (GtkWidget *lane, MgView *view)
{
  gtk_widget_set_visible (lane, view->options.spectrogram.band != MG_BAND_NONE);
  gtk_widget_set_vexpand (lane, !view->options.melody);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_tile_cache_attach (&MG_SPECTROGRAM_LANE (lane)->tiles, lane);
  mg_listen (session->document, "changed", follow_document, lane);
  mg_listen (session->view, "options-changed", follow_options, lane);
  follow_options (GTK_WIDGET (lane), session->view);
}

static void
dispose (GObject *object)
{
  mg_tile_cache_clear (&MG_SPECTROGRAM_LANE (object)->tiles);
  G_OBJECT_CLASS (mg_spectrogram_lane_parent_class)->dispose (object);
}

static void
mg_spectrogram_lane_class_init (MgSpectrogramLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  lane->title = N_ ("Spectrogram");
  lane->height = 48;
  lane->usual_height = 130;
  lane->menu = "sound";
  lane->attach = attach;
  lane->paint = paint;
  lane->overlay = mg_lane_show_boundaries;
  lane->hover = hover;
}

static void
mg_spectrogram_lane_init (MgSpectrogramLane *self)
{
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  mg_listen (scroll, "scroll", on_scroll, self);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "crosshair");
}
