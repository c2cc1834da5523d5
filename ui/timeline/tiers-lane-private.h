/* What tiers-lane.c, which lays the rows out and paints them, shares with tier-gestures.c. */
#pragma once

#include "draw/tiers.h"
#include "timeline/lanes.h"

/* In points. */
#define MG_POINT_REACH 10
#define MG_CIRCLE_RADIUS 5

typedef enum
{
  MG_TIER_GRIP_SCROLL_BAR,
  MG_TIER_GRIP_NAME,
  MG_TIER_GRIP_EDGE,   /* the lower one of a row, among the names */
  MG_TIER_GRIP_CIRCLE, /* at the cursor; it adds a boundary */
  MG_TIER_GRIP_BOUNDARY,
  MG_TIER_GRIP_INTERVAL,
} MgTierGrip;

struct _MgTiersLane
{
  MgLane parent;

  MgTiers *shown;
  double total;    /* of the heights that the rows ask for */
  double scrolled; /* in points */

  /* Of a drag, from as it began. */
  MgTierGrip grip;
  int tier;
  int item;
  double boundary_time;
  double row_height;
  MgSpan span;
  GArray *crossings; /* NULL until they are found */
  MgTask *finding;
};

MgTierRow mg_tiers_lane_get_row (MgTiersLane *self, int tier);

/* The nearest tier to @y that is shown, or -1. */
int mg_tiers_lane_find_tier (MgTiersLane *self, double y);

/* Puts the middle of the scroll bar at @y. */
void mg_tiers_lane_scroll_to (MgTiersLane *self, double y);

/* Whether the row of @tier has a circle at the cursor. */
gboolean mg_tiers_lane_has_circle (MgTiersLane *self, int tier);

void mg_tiers_lane_hover (MgLane *lane, const MgPointer *pointer);
gboolean mg_tiers_lane_point_out (MgLane *lane, const MgPointer *pointer);
gboolean mg_tiers_lane_grab (MgLane *lane, const MgPointer *pointer);
void mg_tiers_lane_drag (MgLane *lane, const MgPointer *from, const MgPointer *to);
void mg_tiers_lane_release (MgLane *lane, const MgPointer *pointer, gboolean moved);
