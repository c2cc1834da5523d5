/* A line between two lanes, which drags. What one lane gains, the pitch lane gives. */
#pragma once

#include "timeline/lane.h"

/* @lane grows with a drag downwards if @direction is +1, and upwards if it is -1. The divider shows
 * when that lane does. */
GtkWidget *mg_divider_new (MgLane *lane, int direction);
