/* The microprosodic profile: what the Momel curve leaves out. */
#include "draw/contours.h"
#include "timeline/lanes.h"

struct _MgProfileLane
{
  MgLane parent;
};

G_DEFINE_FINAL_TYPE (MgProfileLane, mg_profile_lane, MG_TYPE_LANE)

static void
paint (MgLane *lane, const MgCanvas *canvas)
{
  const MgState *state = mg_session_get_state (mg_lane_get_session (lane));

  mg_canvas_fill (canvas, canvas->palette->grid, 0, 0, canvas->width, 1);
  if (state->targets != NULL)
    mg_draw_microprosody (canvas, state);
}

static void
follow_options (GtkWidget *lane, MgView *view)
{
  gtk_widget_set_visible (lane, view->options.microprosody);
}

static void
follow_document (MgLane *lane, const MgSpan *changed)
{
  mg_lane_repaint_span (lane, *changed);
}

static void
attach (MgLane *lane, MgSession *session)
{
  mg_listen (session->document, "changed", follow_document, lane);
  mg_listen (session->view, "options-changed", follow_options, lane);
  follow_options (GTK_WIDGET (lane), session->view);
}

static void
mg_profile_lane_class_init (MgProfileLaneClass *class)
{
  MgLaneClass *lane = MG_LANE_CLASS (class);

  lane->title = N_ ("Microprosody");
  lane->height = 68;
  lane->attach = attach;
  lane->paint = paint;
}

static void
mg_profile_lane_init (MgProfileLane *self)
{
  gtk_widget_set_tooltip_text (GTK_WIDGET (self),
                               _ ("Microprosody: F0 divided by the Momel curve"));
}
