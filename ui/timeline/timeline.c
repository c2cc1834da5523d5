#include "timeline/timeline.h"

#include "timeline/divider.h"
#include "timeline/fit-bar.h"
#include "timeline/lanes.h"
#include "timeline/prompt.h"

/* For one notch of a wheel, which is worth about NOTCH points of a touchpad. */
#define WHEEL_ZOOM 1.25
#define WHEEL_SCROLL 0.08
#define NOTCH 40.0

struct _MgTimeline
{
  GtkWidget parent;

  MgSession *session;
  GtkWidget *prompt;
  GtkWidget *fit_bar;
  GtkWidget *pitch_lane;
  GtkWidget *tone_lane;
  GtkWidget *tiers_lane;
  double pointer_x;
  double pinch_scale;
  bool following; /* the play cursor was in sight when it last moved */
};

/* Half the width of the prompt, in points. */
#define PROMPT_REACH 150

G_DEFINE_FINAL_TYPE (MgTimeline, mg_timeline, GTK_TYPE_WIDGET)

static MgTimeAxis
get_axis (MgTimeline *self)
{
  const MgView *view = self->session->view;

  return mg_time_axis_from (view->visible, view->margin, gtk_widget_get_width (GTK_WIDGET (self)));
}

static void
zoom_at (MgTimeline *self, double factor, double x)
{
  MgTimeAxis axis = get_axis (self);

  mg_view_zoom (self->session->view, factor,
                mg_clamp (mg_x_to_time (&axis, x), axis.span.start, axis.span.end));
}

static void
on_motion (MgTimeline *self, double x)
{
  self->pointer_x = x;
}

static gboolean
on_scroll (MgTimeline *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  MgView *view = self->session->view;
  double notches =
      (dx + dy)
      / (gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_SURFACE ? NOTCH : 1);

  if (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller))
      & GDK_CONTROL_MASK)
    zoom_at (self, pow (WHEEL_ZOOM, -notches), self->pointer_x);
  else
    mg_view_scroll (view, notches * WHEEL_SCROLL * mg_span_length (view->visible));
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (MgTimeline *self)
{
  self->pinch_scale = 1;
}

static void
on_pinch (MgTimeline *self, double scale, GtkGesture *gesture)
{
  double x = self->pointer_x;
  double y = 0;

  gtk_gesture_get_bounding_box_center (gesture, &x, &y);
  zoom_at (self, scale / self->pinch_scale, x);
  self->pinch_scale = scale;
}

/* Turns the page when a selection longer than the view is played, unless the user has scrolled
 * away to look at something else. */
static void
follow_play_cursor (MgTimeline *self)
{
  MgView *view = self->session->view;
  double time = mg_player_get_time (self->session->player);
  double slack = mg_span_length (view->visible) / 50;
  gboolean in_sight = time >= view->visible.start - slack && time <= view->visible.end + slack;

  if (!mg_player_is_in (self->session->player, self->session->sound)
      || mg_document_in_gesture (view->document))
    self->following = false;
  else if (self->following && !in_sight)
    mg_view_scroll (view, time - slack - view->visible.start);
  else
    self->following = in_sight;
}

static void
stop_following (MgTimeline *self)
{
  self->following = false;
}

/* GTK 4.8 cannot announce, but a screen reader speaks a change in the focused widget's description.
 */
static void
describe_selection (MgTimeline *self)
{
  MgView *view = self->session->view;
  const MgTarget *target = view->focus >= 0 ? &view->targets->at[view->focus] : NULL;
  const MgItem *item = mg_view_get_item (view);
  g_autofree char *text = NULL;

  if (mg_document_in_gesture (view->document))
    return;
  if (target != NULL)
    text = g_strdup_printf (_ ("Target %d of %u, at %.2f seconds, %.0f hertz, tone %s"),
                            view->focus + 1, view->targets->len, target->time, target->hz,
                            mg_tone_name (target->tone));
  else if (item != NULL)
    text = g_strdup_printf (_ ("Tier %s, at %.2f seconds: %s"), mg_view_get_tier (view)->name,
                            item->span.start, item->label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text != NULL ? text : "", -1);
}

static void
follow_options (MgTimeline *self, MgView *view)
{
  gtk_widget_set_visible (self->fit_bar, view->options.melody);
  gtk_widget_set_visible (self->pitch_lane, view->options.melody);
  gtk_widget_set_visible (self->tone_lane, view->options.melody);
}

void
mg_timeline_prompt (MgTimeline *self, const char *title, const char *text, const char *action)
{
  MgView *view = self->session->view;
  MgTimeAxis axis = get_axis (self);
  MgSpan span = mg_view_get_item (view) != NULL ? mg_view_get_item (view)->span : view->span;
  double x = mg_clamp (mg_time_to_x (&axis, (span.start + span.end) / 2),
                       MIN (PROMPT_REACH, axis.width), axis.left + axis.width);
  int tiers_height =
      gtk_widget_get_visible (self->tiers_lane) ? gtk_widget_get_height (self->tiers_lane) : 0;
  int y = gtk_widget_get_height (GTK_WIDGET (self)) - tiers_height;

  gtk_popover_set_pointing_to (GTK_POPOVER (self->prompt), &(GdkRectangle){ (int) x, y - 1, 1, 1 });
  mg_prompt_ask (MG_PROMPT (self->prompt), title, text, action);
}

static void
dispose (GObject *object)
{
  while (gtk_widget_get_first_child (GTK_WIDGET (object)) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (GTK_WIDGET (object)));
  G_OBJECT_CLASS (mg_timeline_parent_class)->dispose (object);
}

static void
mg_timeline_class_init (MgTimelineClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_layout_manager_type (GTK_WIDGET_CLASS (class), GTK_TYPE_BOX_LAYOUT);
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
mg_timeline_init (MgTimeline *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkGesture *pinch = gtk_gesture_zoom_new ();

  gtk_orientable_set_orientation (GTK_ORIENTABLE (gtk_widget_get_layout_manager (widget)),
                                  GTK_ORIENTATION_VERTICAL);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_hexpand (widget, TRUE);
  gtk_widget_set_size_request (widget, 320, -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Timeline"), -1);

  mg_listen (motion, "motion", on_motion, self);
  mg_listen (scroll, "scroll", on_scroll, self);
  mg_listen (pinch, "begin", on_pinch_begin, self);
  mg_listen (pinch, "scale-changed", on_pinch, self);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, scroll);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (pinch));
}

static GtkWidget *
create_lane (GType type, MgSession *session, MgLoadMenuFunc load_menu)
{
  g_autoptr (MgLaneClass) class = g_type_class_ref (type);
  g_autoptr (GMenuModel) menu = NULL;

  if (class->menu != NULL)
    menu = load_menu (class->menu);
  return mg_lane_new (type, session, menu);
}

GtkWidget *
mg_timeline_new (MgSession *session, MgLoadMenuFunc load_menu)
{
  const GType lanes[] = { mg_overview_lane_get_type (),    mg_waveform_lane_get_type (),
                          mg_spectrogram_lane_get_type (), mg_pitch_lane_get_type (),
                          mg_profile_lane_get_type (),     mg_tone_lane_get_type (),
                          mg_rhythm_lane_get_type (),      mg_syllable_lane_get_type (),
                          mg_tiers_lane_get_type () };
  MgTimeline *self = g_object_new (MG_TYPE_TIMELINE, NULL);

  self->session = session;
  for (gsize i = 0; i < G_N_ELEMENTS (lanes); i++)
    {
      GtkWidget *lane = create_lane (lanes[i], session, load_menu);

      if (MG_IS_PITCH_LANE (lane))
        {
          self->fit_bar = mg_fit_bar_new (session);
          gtk_widget_set_parent (self->fit_bar, GTK_WIDGET (self));
          self->pitch_lane = lane;
        }
      if (MG_IS_TIERS_LANE (lane))
        gtk_widget_set_parent (mg_divider_new (MG_LANE (lane), -1), GTK_WIDGET (self));
      gtk_widget_set_parent (lane, GTK_WIDGET (self));
      if (MG_IS_WAVEFORM_LANE (lane) || MG_IS_SPECTROGRAM_LANE (lane))
        gtk_widget_set_parent (mg_divider_new (MG_LANE (lane), +1), GTK_WIDGET (self));
      self->tone_lane = MG_IS_TONE_LANE (lane) ? lane : self->tone_lane;
      self->tiers_lane = MG_IS_TIERS_LANE (lane) ? lane : self->tiers_lane;
    }
  self->prompt = mg_prompt_new (session);
  gtk_widget_set_parent (self->prompt, GTK_WIDGET (self));
  mg_listen (session->view, "selection-changed", describe_selection, self);
  mg_listen (session->document, "changed", describe_selection, self);
  mg_listen (session->player, "notify::playing", follow_play_cursor, self);
  mg_listen (session->player, "notify::time", follow_play_cursor, self);
  mg_listen (session->view, "options-changed", follow_options, self);
  mg_listen (session->view, "scrolled", stop_following, self);
  return GTK_WIDGET (self);
}

GtkWidget *
mg_timeline_new_ruler (MgSession *session)
{
  return mg_lane_new (mg_ruler_lane_get_type (), session, NULL);
}
