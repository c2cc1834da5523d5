/* A strip of the timeline. A lane paints through draw/ and handles its own gestures; this base
 * keeps the painting between frames, draws the cursors over it, and selects a span with any drag
 * that the lane does not take. */
#pragma once

#include "session/session.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

typedef struct
{
  double x;
  double y;
  double time;
  GdkModifierType modifiers;
  int n_presses; /* 2 in a double click */
} MgPointer;

#define MG_TYPE_LANE (mg_lane_get_type ())
G_DECLARE_DERIVABLE_TYPE (MgLane, mg_lane, MG, LANE, GtkWidget)

/* All but paint() may be NULL. */
struct _MgLaneClass
{
  GtkWidgetClass parent;

  const char *title;  /* marked for translation */
  int height;         /* the least */
  int usual_height;   /* where there is room; 0: the least */
  gboolean is_melody; /* a press in it moves the focus to the melody */
  const char *menu;   /* the id of its context menu in commands/table.c, or NULL */
  gboolean shows_all; /* its time axis is the whole recording */

  /* Connects whatever calls for a repaint, other than scrolling, to mg_lane_repaint(). */
  void (*attach) (MgLane *lane, MgSession *session);
  void (*paint) (MgLane *lane, const MgCanvas *canvas);

  /* What changes too often to be painted: a few cheap nodes. */
  void (*overlay) (MgLane *lane, GtkSnapshot *snapshot);

  /* @pointer is NULL when it leaves. */
  void (*hover) (MgLane *lane, const MgPointer *pointer);

  /* Before the context menu opens: selects what is under the pointer, if anything is. */
  gboolean (*point_out) (MgLane *lane, const MgPointer *pointer);

  /* If grab() returns TRUE, the lane gets drag() as the pointer moves, and then release(). */
  gboolean (*grab) (MgLane *lane, const MgPointer *pointer);
  void (*drag) (MgLane *lane, const MgPointer *from, const MgPointer *to);
  void (*release) (MgLane *lane, const MgPointer *pointer, gboolean moved);
};

/* @menu is its context menu, or NULL. */
GtkWidget *mg_lane_new (GType type, MgSession *session, GMenuModel *menu);
MgSession *mg_lane_get_session (MgLane *self);
MgTimeAxis mg_lane_get_axis (MgLane *self);
void mg_lane_repaint (MgLane *self);

/* For the wheel, which zooms the pitch axis about @hz if the pointer is in the left margin. */
gboolean mg_lane_zoom_pitch (MgLane *self, double notches, double hz);

/* It gets this where there is room. */
void mg_lane_wish_height (MgLane *self, int height);

/* For a drag, which changes little and often. */
void mg_lane_repaint_span (MgLane *self, MgSpan span);

/* An overlay for the lanes of sound: the boundaries of the tier that has the focus; with points,
 * also those of the words. */
void mg_lane_show_boundaries (MgLane *self, GtkSnapshot *snapshot);

/* For overlays: a band of the lane's whole height, at least one point wide. */
void mg_lane_shade (MgLane *self, GtkSnapshot *snapshot, MgSpan span, MgColour colour);
