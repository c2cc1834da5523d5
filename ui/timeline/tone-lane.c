/* The tones. A click on one offers the others. */
#include "draw/marks.h"
#include "timeline/lanes.h"
#include "timeline/readout.h"
#include "timeline/tone-chooser.h"

/* How near the pointer must be to a tone, in points. */
#define REACH 12

struct _MgToneLane
{
  MgLane parent;

  GtkWidget *chooser;
  int hovered;
};

G_DEFINE_FINAL_TYPE (MgToneLane, mg_tone_lane, MG_TYPE_LANE)

static const MgTargets *
get_targets (MgLane *lane)
{
  return mg_melodies_get_state (mg_lane_get_session (lane)->melodies)->targets;
}

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  mg_canvas_fill (canvas, canvas->palette->grid, 0, 0, canvas->width, 1);
  if (get_targets (lane) != NULL)
    mg_draw_tones (canvas, get_targets (lane),
                   mg_view_get_choice (mg_lane_get_session (lane)->view));
}

static double
get_hovered_x (MgLane *lane)
{
  MgTimeAxis axis = mg_lane_get_axis (lane);

  return mg_time_to_x (&axis, get_targets (lane)->at[MG_TONE_LANE (lane)->hovered].time);
}

static void
overlay (MgLane *lane, GtkSnapshot *snapshot)
{
  if (MG_TONE_LANE (lane)->hovered >= 0)
    mg_readout_ring (
        snapshot, get_hovered_x (lane), gtk_widget_get_height (GTK_WIDGET (lane)) / 2.0, REACH + 1,
        mg_colour_fade (mg_palette_get_version (mg_theme_get_palette (), &mg_version_intsint),
                        0.18F));
}

static void
hover (MgLane *lane, const MgPointer *pointer)
{
  const MgTargets *targets = get_targets (lane);
  MgTimeAxis axis = mg_lane_get_axis (lane);
  int hovered = -1;

  if (pointer != NULL && targets != NULL && mg_marks_have_room (&axis, targets))
    hovered = mg_targets_nearest (targets, pointer->time, mg_width_to_time (&axis, REACH));
  if (hovered != MG_TONE_LANE (lane)->hovered)
    {
      MG_TONE_LANE (lane)->hovered = hovered;
      gtk_widget_set_cursor_from_name (GTK_WIDGET (lane), hovered >= 0 ? "pointer" : NULL);
      gtk_widget_queue_draw (GTK_WIDGET (lane));
    }
}

static gboolean
grab (MgLane *lane, const MgPointer *pointer)
{
  hover (lane, pointer);
  return MG_TONE_LANE (lane)->hovered >= 0;
}

static void
release (MgLane *lane, const MgPointer *pointer, G_GNUC_UNUSED gboolean moved)
{
  MgToneLane *self = MG_TONE_LANE (lane);
  MgView *view = mg_lane_get_session (lane)->view;

  if (self->hovered < 0)
    return;
  if ((pointer->modifiers & GDK_SHIFT_MASK) && view->anchor >= 0)
    {
      mg_view_choose (view, view->anchor, self->hovered);
      return;
    }
  if (!mg_choice_has (mg_view_get_choice (view), (guint) self->hovered))
    mg_view_choose (view, self->hovered, self->hovered);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->chooser),
                               &(GdkRectangle){ (int) get_hovered_x (lane), 4, 1,
                                                gtk_widget_get_height (GTK_WIDGET (lane)) - 8 });
  gtk_popover_popup (GTK_POPOVER (self->chooser));
}

static void
follow_change (MgLane *lane)
{
  hover (lane, NULL);
  mg_lane_repaint (lane);
}

static void
attach (MgLane *lane, MgSession *session)
{
  MgToneLane *self = MG_TONE_LANE (lane);

  self->chooser = mg_tone_chooser_new (session);
  gtk_popover_set_position (GTK_POPOVER (self->chooser), GTK_POS_TOP);
  gtk_widget_set_parent (self->chooser, GTK_WIDGET (lane));

  mg_listen (session->document, "changed", follow_change, lane);
  mg_listen (session->view, "selection-changed", mg_lane_repaint, lane);
  mg_listen (session->melodies, "changed", mg_lane_repaint, lane);
}

static void
mg_tone_lane_class_init (MgToneLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  lane->title = N_ ("Tones");
  lane->height = 36;
  lane->is_melody = TRUE;
  lane->attach = attach;
  lane->paint = paint;
  lane->overlay = overlay;
  lane->hover = hover;
  lane->grab = grab;
  lane->release = release;
}

static void
mg_tone_lane_init (MgToneLane *self)
{
  self->hovered = -1;
}
