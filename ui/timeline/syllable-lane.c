/* The syllables' segments. It is there while the recording has a tier of tunes, and its menu
 * relabels the one under the pointer. */
#include "draw/segments.h"
#include "timeline/lanes.h"

struct _MgSyllableLane
{
  MgLane parent;
};

G_DEFINE_FINAL_TYPE (MgSyllableLane, mg_syllable_lane, MG_TYPE_LANE)

static const MgTier *
find_tunes (MgLane *lane)
{
  return mg_view_find_role (mg_lane_get_session (lane)->view, MG_ROLE_TUNES);
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  MgSession *session = mg_lane_get_session (lane);
  MgStylisation stylisation = mg_melodies_get_stylisation (session->melodies);

  mg_canvas_fill (canvas, canvas->palette->grid, 0, 0, canvas->width, 1);
  if (stylisation.bottom_up != NULL)
    mg_draw_segments (canvas, session->view->pitch_range, stylisation.bottom_up,
                      stylisation.top_down, find_tunes (lane));
}

static gboolean
point_out (MgLane *lane, const MgPointer *pointer)
{
  return mg_view_choose_in (mg_lane_get_session (lane)->view, find_tunes (lane), pointer->time);
}

static void
follow (MgLane *lane, MgMelodies *melodies)
{
  gtk_widget_set_visible (GTK_WIDGET (lane), mg_melodies_get_source (melodies).syllables != NULL);
  mg_lane_repaint (lane);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_listen (session->melodies, "changed", follow, lane);
  follow (lane, session->melodies);
}

static void
mg_syllable_lane_class_init (MgSyllableLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  lane->title = N_ ("Syllables");
  lane->height = 70;
  lane->menu = "tunes";
  lane->attach = attach;
  lane->paint = paint;
  lane->point_out = point_out;
}

static void
mg_syllable_lane_init (MgSyllableLane *self)
{
  gtk_widget_set_vexpand (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
