/* The whole recording, with a window on the part that the other lanes show. */
#include "draw/waveform.h"
#include "timeline/lanes.h"

struct _MgOverviewLane
{
  MgLane parent;

  double grip; /* from the start of the visible span to where it is held */
};

G_DEFINE_FINAL_TYPE (MgOverviewLane, mg_overview_lane, MG_TYPE_LANE)

/* Only the first few, or an hour would be one stripe. */
#define MOST_DOUBTS 40

static void
mark_doubts (const MgCanvas *canvas, const GArray *doubts)
{
  for (guint i = 0; doubts != NULL && i < MIN (doubts->len, MOST_DOUBTS); i++)
    {
      const MgDoubt *doubt = &g_array_index (doubts, MgDoubt, i);

      mg_canvas_fill (canvas, canvas->palette->marked,
                      mg_time_to_x (&canvas->time, doubt->time) - 1.5, 0, 3,
                      mg_clamp (4 * doubt->weight, 4, 12));
    }
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  mg_draw_waveform (
      canvas, mg_waveform_get_peaks (mg_lane_get_session (lane)->waveform), NULL,
      mg_colour_fade (mg_palette_get_version (canvas->palette, &mg_version_recording), 0.55F));
  mark_doubts (canvas, mg_statistics_get (mg_lane_get_session (lane)->statistics)->doubts);
  mg_canvas_fill (canvas, canvas->palette->grid, 0, canvas->height - 1, canvas->width, 1);
}

static void
overlay (MgLane *lane, GtkSnapshot *snapshot)
{
  MgSpan visible = mg_lane_get_session (lane)->view->visible;
  MgColour ink = mg_theme_get_palette ()->ink;

  mg_lane_shade (lane, snapshot, visible, mg_colour_fade (ink, 0.08F));
  mg_lane_shade (lane, snapshot, (MgSpan){ visible.start, visible.start },
                 mg_colour_fade (ink, 0.6F));
  mg_lane_shade (lane, snapshot, (MgSpan){ visible.end, visible.end }, mg_colour_fade (ink, 0.6F));
}

static void
drag (MgLane *lane, G_GNUC_UNUSED const MgPointer *from, const MgPointer *to)
{
  MgView *view = mg_lane_get_session (lane)->view;

  mg_view_scroll (view, to->time - MG_OVERVIEW_LANE (lane)->grip - view->visible.start);
}

static gboolean
grab (MgLane *lane, const MgPointer *pointer)
{
  MgSpan visible = mg_lane_get_session (lane)->view->visible;

  MG_OVERVIEW_LANE (lane)->grip = mg_span_contains (visible, pointer->time)
                                      ? pointer->time - visible.start
                                      : mg_span_length (visible) / 2;
  drag (lane, pointer, pointer);
  return TRUE;
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_listen (session->waveform, "grew", mg_lane_repaint, lane);
  mg_listen (session->statistics, "changed", mg_lane_repaint, lane);
}

static void
mg_overview_lane_class_init (MgOverviewLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  lane->title = N_ ("Overview");
  lane->height = 34;
  lane->shows_all = TRUE;
  lane->attach = attach;
  lane->paint = paint;
  lane->overlay = overlay;
  lane->grab = grab;
  lane->drag = drag;
}

static void
mg_overview_lane_init (MgOverviewLane *self)
{
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "ew-resize");
}
