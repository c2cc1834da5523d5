#include "timeline/divider.h"

G_DECLARE_FINAL_TYPE (MgDivider, mg_divider, MG, DIVIDER, GtkWidget)

struct _MgDivider
{
  GtkWidget parent;

  MgLane *lane;
  int direction;

  /* As the drag began. */
  MgLane *giver;
  double y; /* in the timeline */
  int height;
  int giver_height;
};

G_DEFINE_FINAL_TYPE (MgDivider, mg_divider, GTK_TYPE_WIDGET)

/* The divider moves under the pointer, so its own coordinates will not do. */
static double
find_in_timeline (MgDivider *self, double y)
{
  graphene_point_t point = { 0 };

  if (!gtk_widget_compute_point (GTK_WIDGET (self), gtk_widget_get_parent (GTK_WIDGET (self)),
                                 &GRAPHENE_POINT_INIT (0, (float) y), &point))
    return self->y;
  return point.y;
}

/* Every lane asks for what it has, so that only two of them change. */
static void
begin (MgDivider *self, G_GNUC_UNUSED double x, double y)
{
  for (GtkWidget *lane = gtk_widget_get_first_child (gtk_widget_get_parent (GTK_WIDGET (self)));
       lane != NULL; lane = gtk_widget_get_next_sibling (lane))
    if (MG_IS_LANE (lane) && gtk_widget_get_visible (lane))
      {
        mg_lane_wish_height (MG_LANE (lane), gtk_widget_get_height (lane));
        if (gtk_widget_get_vexpand (lane))
          self->giver = MG_LANE (lane);
      }
  self->y = find_in_timeline (self, y);
  self->height = gtk_widget_get_height (GTK_WIDGET (self->lane));
  self->giver_height = gtk_widget_get_height (GTK_WIDGET (self->giver));
}

static void
update (MgDivider *self, G_GNUC_UNUSED double dx, double dy, GtkGestureDrag *gesture)
{
  double start = 0;
  int gain = 0;

  gtk_gesture_drag_get_start_point (gesture, NULL, &start);
  gain = (int) mg_clamp (self->direction * (find_in_timeline (self, start + dy) - self->y),
                         MG_LANE_GET_CLASS (self->lane)->height - self->height,
                         self->giver_height - MG_LANE_GET_CLASS (self->giver)->height);
  mg_lane_wish_height (self->lane, self->height + gain);
  mg_lane_wish_height (self->giver, self->giver_height - gain);
}

static void
mg_divider_class_init (MgDividerClass *class)
{
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_SEPARATOR);
}

static void
mg_divider_init (MgDivider *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();

  mg_listen (drag, "drag-begin", begin, self);
  mg_listen (drag, "drag-update", update, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_css_class (GTK_WIDGET (self), "divider");
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "row-resize");
}

/* The lane that takes the spare room has no height of its own to drag. */
static void
follow_lane (MgDivider *self)
{
  GtkWidget *lane = GTK_WIDGET (self->lane);

  gtk_widget_set_visible (GTK_WIDGET (self),
                          gtk_widget_get_visible (lane) && !gtk_widget_get_vexpand (lane));
}

GtkWidget *
mg_divider_new (MgLane *lane, int direction)
{
  MgDivider *self = g_object_new (mg_divider_get_type (), NULL);

  self->lane = lane;
  self->direction = direction;
  mg_listen (lane, "notify::visible", follow_lane, self);
  mg_listen (lane, "notify::vexpand", follow_lane, self);
  follow_lane (self);
  return GTK_WIDGET (self);
}
