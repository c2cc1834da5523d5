/* The numbers that the editor shows about a time, a span or two targets. */
#pragma once

#include "document/state.h"

typedef struct
{
  const char *name; /* translated */
  double value;     /* NaN where there is none, as for the F0 of a pause */
  int digits;       /* after the point */
  const char *unit; /* translated */
} MgReading;

/* Each appends to an array of MgReading. */

/* The F0 and the curve. */
void mg_readings_add_at (GArray *readings, const MgState *state, double time);

/* Its duration, and its mean, least and greatest F0. */
void mg_readings_add_span (GArray *readings, const MgState *state, MgSpan span);

/* The time, interval and slope from one target to a later one. */
void mg_readings_add_movement (GArray *readings, const MgTarget *from, const MgTarget *to);
