#include "timeline/lane.h"

#include "timeline/picture.h"
#include "widgets/form.h"

/* A press that moves less than this many points is a click. */
#define DRAG_THRESHOLD 3

/* How far a target's mark reaches beyond its time, in points. */
#define MARK_REACH 12

/* More would hide the sound. */
#define MOST_BOUNDARIES 120

typedef struct
{
  MgSession *session;
  MgPicture picture;
  int width;
  int height;
  int wished_height;
  double margin;
  GMenuModel *menu_model;
  GtkWidget *menu; /* made when it is first asked for */
  MgPointer press;
  int top_at_press; /* a press may change the layout, by moving the focus */
  double fixed_end; /* of the span that is being selected */
  bool grabbed;
  bool moved;
} MgLanePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (MgLane, mg_lane, GTK_TYPE_WIDGET)

static MgLanePrivate *
get_private (gpointer self)
{
  return mg_lane_get_instance_private (self);
}

MgSession *
mg_lane_get_session (MgLane *self)
{
  return get_private (self)->session;
}

static MgSpan
get_span (MgLane *self)
{
  MgSession *session = mg_lane_get_session (self);

  if (MG_LANE_GET_CLASS (self)->shows_all)
    return (MgSpan){ 0,
                     MAX (mg_session_get_state (session)->duration, session->view->visible.end) };
  return session->view->visible;
}

MgTimeAxis
mg_lane_get_axis (MgLane *self)
{
  return mg_time_axis_from (get_span (self), mg_lane_get_session (self)->view->margin,
                            gtk_widget_get_width (GTK_WIDGET (self)));
}

void
mg_lane_repaint (MgLane *self)
{
  mg_picture_clear (&get_private (self)->picture);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
mg_lane_repaint_span (MgLane *self, MgSpan span)
{
  MgTimeAxis axis = mg_lane_get_axis (self);

  mg_picture_spoil (&get_private (self)->picture,
                    mg_time_to_x (&axis, MAX (span.start, -1e6)) - MARK_REACH,
                    mg_time_to_x (&axis, MIN (span.end, 1e6)) + MARK_REACH);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
paint (gpointer self, const MgCanvas *canvas)
{
  MgCanvas own = *canvas;

  own.time = mg_lane_get_axis (self);
  MG_LANE_GET_CLASS (self)->paint (self, &own);
}

void
mg_lane_shade (MgLane *self, GtkSnapshot *snapshot, MgSpan span, MgColour colour)
{
  MgTimeAxis axis = mg_lane_get_axis (self);
  double left = round (mg_time_to_x (&axis, MAX (span.start, axis.span.start)));
  double right = round (mg_time_to_x (&axis, MIN (span.end, axis.span.end)));
  GdkRGBA rgba = mg_theme_rgba (colour);

  if (span.end >= axis.span.start && span.start <= axis.span.end)
    gtk_snapshot_append_color (
        snapshot, &rgba,
        &GRAPHENE_RECT_INIT ((float) left, 0, (float) MAX (1, right - left),
                             (float) gtk_widget_get_height (GTK_WIDGET (self))));
}

static void
show_boundaries_of (MgLane *self, GtkSnapshot *snapshot, const MgTier *tier, MgColour colour)
{
  MgSpan visible = mg_lane_get_session (self)->view->visible;
  guint first = mg_tier_search (tier, visible.start);
  guint end = mg_tier_search (tier, visible.end);

  for (guint i = first; i < end && end - first <= MOST_BOUNDARIES; i++)
    mg_lane_shade (
        self, snapshot,
        (MgSpan){ mg_tier_item (tier, i)->span.start, mg_tier_item (tier, i)->span.start }, colour);
}

void
mg_lane_show_boundaries (MgLane *self, GtkSnapshot *snapshot)
{
  MgView *view = mg_lane_get_session (self)->view;
  const MgPalette *palette = mg_theme_get_palette ();
  const MgTier *words = NULL;

  if (!view->on_tier)
    return;
  if (mg_view_get_tier (view)->points)
    words = mg_roles_find_shown_words (&view->roles, view->tiers);
  if (words != NULL)
    show_boundaries_of (self, snapshot, words, mg_colour_fade (palette->faint, 0.6F));
  show_boundaries_of (self, snapshot, mg_view_get_tier (view),
                      mg_colour_fade (mg_palette_get_version (palette, &mg_version_momel), 0.7F));
}

static void
follow_boundaries (MgLane *self)
{
  if (mg_lane_get_session (self)->view->on_tier)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
draw_cursors (MgLane *self, GtkSnapshot *snapshot)
{
  MgSession *session = mg_lane_get_session (self);
  const MgPalette *palette = mg_theme_get_palette ();
  MgTimeAxis axis = mg_lane_get_axis (self);

  if (!mg_span_is_empty (session->view->span))
    mg_lane_shade (self, snapshot, session->view->span, palette->selection);
  else if (session->view->focus < 0 && session->view->span.start > 0)
    mg_lane_shade (self, snapshot, session->view->span, mg_colour_fade (palette->ink, 0.5F));
  if (mg_player_is_in (session->player, session->sound))
    mg_lane_shade (self, snapshot,
                   (MgSpan){ mg_player_get_time (session->player),
                             mg_player_get_time (session->player) + mg_width_to_time (&axis, 2) },
                   mg_palette_get_version (palette, mg_player_get_version (session->player)));
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  MgLane *self = MG_LANE (widget);
  MgLanePrivate *priv = get_private (self);

  if (priv->session->sound == NULL)
    return;
  mg_picture_show (&priv->picture, snapshot, widget, get_span (self), paint);
  draw_cursors (self, snapshot);
  if (MG_LANE_GET_CLASS (self)->overlay != NULL)
    MG_LANE_GET_CLASS (self)->overlay (self, snapshot);
}

static MgPointer
locate (MgLane *self, gpointer controller, double x, double y)
{
  MgTimeAxis axis = mg_lane_get_axis (self);

  return (MgPointer){ x, y, mg_x_to_time (&axis, x),
                      gtk_event_controller_get_current_event_state (controller),
                      get_private (self)->press.n_presses };
}

static int
get_top (MgLane *self)
{
  GtkAllocation allocation;

  gtk_widget_get_allocation (GTK_WIDGET (self), &allocation);
  return allocation.y;
}

static void
on_press (MgLane *self, int n_presses)
{
  get_private (self)->press.n_presses = n_presses;
}

static void
on_drag_begin (MgLane *self, double x, double y, GtkGesture *gesture)
{
  MgLanePrivate *priv = get_private (self);
  MgSpan span = priv->session->view->span;

  if (MG_LANE_GET_CLASS (self)->is_melody)
    mg_view_focus_tier (priv->session->view, FALSE);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-timeline", NULL);
  priv->press = locate (self, gesture, x, y);
  priv->top_at_press = get_top (self);
  priv->moved = false;
  priv->grabbed =
      MG_LANE_GET_CLASS (self)->grab != NULL && MG_LANE_GET_CLASS (self)->grab (self, &priv->press);

  /* With Shift, the nearer end of the selection moves. */
  priv->fixed_end = priv->press.time;
  if (priv->press.modifiers & GDK_SHIFT_MASK)
    priv->fixed_end = priv->press.time > (span.start + span.end) / 2 ? span.start : span.end;
}

static void
on_drag_update (MgLane *self, double dx, double dy, GtkGesture *gesture)
{
  MgLanePrivate *priv = get_private (self);
  double down = dy + get_top (self) - priv->top_at_press;
  MgPointer pointer = locate (self, gesture, priv->press.x + dx, priv->press.y + down);

  priv->moved |= hypot (dx, priv->grabbed ? down : 0) >= DRAG_THRESHOLD;
  if (priv->moved && !priv->grabbed)
    mg_view_mark (priv->session->view, priv->fixed_end, pointer.time);
  else if (priv->moved && MG_LANE_GET_CLASS (self)->drag != NULL)
    MG_LANE_GET_CLASS (self)->drag (self, &priv->press, &pointer);
}

static void
on_drag_end (MgLane *self, double dx, double dy, GtkGesture *gesture)
{
  MgLanePrivate *priv = get_private (self);
  MgPointer pointer = locate (self, gesture, priv->press.x + dx, priv->press.y + dy);

  if (!priv->grabbed && !priv->moved)
    {
      mg_view_choose (priv->session->view, -1, -1);
      mg_view_mark (priv->session->view, priv->fixed_end, priv->press.time);
    }
  else if (priv->grabbed && MG_LANE_GET_CLASS (self)->release != NULL)
    MG_LANE_GET_CLASS (self)->release (self, &pointer, priv->moved);
  priv->grabbed = false;
}

static void
on_motion (MgLane *self, double x, double y, GtkEventController *controller)
{
  MgPointer pointer = locate (self, controller, x, y);

  mg_view_point (mg_lane_get_session (self)->view, (MgPointed){ pointer.time, 0, -1 });
  if (!get_private (self)->grabbed && MG_LANE_GET_CLASS (self)->hover != NULL)
    MG_LANE_GET_CLASS (self)->hover (self, &pointer);
}

static void
on_leave (MgLane *self)
{
  mg_view_point (mg_lane_get_session (self)->view, MG_POINTED_NOWHERE);
  if (!get_private (self)->grabbed && MG_LANE_GET_CLASS (self)->hover != NULL)
    MG_LANE_GET_CLASS (self)->hover (self, NULL);
}

static void
on_secondary_press (MgLane *self, G_GNUC_UNUSED int n_presses, double x, double y,
                    GtkGesture *gesture)
{
  MgLaneClass *class = MG_LANE_GET_CLASS (self);
  MgLanePrivate *priv = get_private (self);
  MgView *view = priv->session->view;
  MgPointer pointer = locate (self, gesture, x, y);

  if (priv->menu_model == NULL || !mg_session_can_edit (priv->session))
    return;
  if (!(class->point_out != NULL && class->point_out (self, &pointer))
      && !mg_span_contains (view->span, pointer.time))
    {
      mg_view_choose (view, -1, -1);
      mg_view_mark (view, pointer.time, pointer.time);
    }
  if (priv->menu == NULL)
    {
      priv->menu = gtk_popover_menu_new_from_model_full (priv->menu_model, GTK_POPOVER_MENU_NESTED);
      g_object_set (priv->menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
      gtk_widget_set_parent (priv->menu, GTK_WIDGET (self));
      mg_listen (priv->menu, "closed", mg_form_return_focus, self);
    }
  gtk_popover_set_pointing_to (GTK_POPOVER (priv->menu), &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (priv->menu));
}

gboolean
mg_lane_zoom_pitch (MgLane *self, double notches, double hz)
{
  const double zoom = 1.2;
  MgSession *session = mg_lane_get_session (self);

  if (!(session->view->pointed.time < session->view->visible.start)
      || !mg_session_can_edit (session))
    return GDK_EVENT_PROPAGATE;
  mg_view_zoom_pitch (session->view, pow (zoom, -mg_clamp (notches, -1, 1)), hz);
  return GDK_EVENT_STOP;
}

void
mg_lane_wish_height (MgLane *self, int height)
{
  if (height != get_private (self)->wished_height)
    gtk_widget_queue_resize (GTK_WIDGET (self));
  get_private (self)->wished_height = height;
}

static void
measure (GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED int for_size, int *least,
         int *natural, G_GNUC_UNUSED int *least_baseline, G_GNUC_UNUSED int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    return;
  *least = MG_LANE_GET_CLASS (widget)->height;
  *natural = MAX (*least, get_private (widget)->wished_height);
}

/* A lane that shows all is not repainted for scrolling, but only for another margin. */
static void
follow_scrolling (MgLane *self, MgView *view)
{
  if (!MG_LANE_GET_CLASS (self)->shows_all || view->margin != get_private (self)->margin)
    mg_lane_repaint (self);
  get_private (self)->margin = view->margin;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
size_allocate (GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline)
{
  MgLanePrivate *priv = get_private (widget);

  /* A popover that moves asks for this too, at the same size. */
  if (width != priv->width || height != priv->height)
    mg_lane_repaint (MG_LANE (widget));
  priv->width = width;
  priv->height = height;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_POPOVER (child))
      gtk_popover_present (GTK_POPOVER (child));
}

static void
dispose (GObject *object)
{
  MgLanePrivate *priv = get_private (object);

  while (gtk_widget_get_first_child (GTK_WIDGET (object)) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (GTK_WIDGET (object)));
  mg_picture_clear (&priv->picture);
  g_clear_object (&priv->menu_model);

  G_OBJECT_CLASS (mg_lane_parent_class)->dispose (object);
}

static void
mg_lane_class_init (MgLaneClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  GTK_WIDGET_CLASS (class)->snapshot = snapshot;
  GTK_WIDGET_CLASS (class)->measure = measure;
  GTK_WIDGET_CLASS (class)->size_allocate = size_allocate;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
mg_lane_init (MgLane *self)
{
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *secondary =
      g_object_new (GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();

  /* The presses are counted first, so that a drag knows whether it began with a double click. */
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (click), GTK_PHASE_CAPTURE);
  mg_listen (click, "pressed", on_press, self);
  mg_listen (drag, "drag-begin", on_drag_begin, self);
  mg_listen (drag, "drag-update", on_drag_update, self);
  mg_listen (drag, "drag-end", on_drag_end, self);
  mg_listen (motion, "motion", on_motion, self);
  mg_listen (motion, "leave", on_leave, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  mg_listen (secondary, "pressed", on_secondary_press, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (secondary));
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
}

GtkWidget *
mg_lane_new (GType type, MgSession *session, GMenuModel *menu)
{
  MgLane *self = g_object_new (type, NULL);
  MgLaneClass *class = MG_LANE_GET_CLASS (self);

  get_private (self)->session = session;
  g_set_object (&get_private (self)->menu_model, menu);
  mg_lane_wish_height (self, class->usual_height);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (class->title), -1);

  mg_listen (session, "opened", mg_lane_repaint, self);
  mg_listen (session->view, "scrolled", follow_scrolling, self);
  mg_listen (session->view, "options-changed", mg_lane_repaint, self);
  mg_listen (session->view, "span-changed", gtk_widget_queue_draw, self);
  mg_listen (session->view, "selection-changed", gtk_widget_queue_draw, self);
  mg_listen (session->document, "changed", follow_boundaries, self);
  mg_listen (session->player, "notify", gtk_widget_queue_draw, self);
  mg_listen (adw_style_manager_get_default (), "notify::dark", mg_lane_repaint, self);
  mg_listen (self, "notify::scale-factor", mg_lane_repaint, self);
  if (class->attach != NULL)
    class->attach (self, session);
  return GTK_WIDGET (self);
}
