/* From seconds and hertz to points on a canvas, and back. */
#pragma once

#include "document/state.h"

/* Room beside every lane, for the labels of its axes. */
#define MG_LEFT_MARGIN 48
#define MG_RIGHT_MARGIN 24

typedef struct
{
  MgSpan span;
  double left;
  double width;
} MgTimeAxis;

static inline MgTimeAxis
mg_time_axis_from (MgSpan span, double left, double lane_width)
{
  return (MgTimeAxis){ span, left, MAX (1, lane_width - left - MG_RIGHT_MARGIN) };
}

static inline MgTimeAxis
mg_time_axis (MgSpan span, double lane_width)
{
  return mg_time_axis_from (span, MG_LEFT_MARGIN, lane_width);
}

static inline double
mg_time_to_x (const MgTimeAxis *axis, double time)
{
  return axis->left + axis->width * (time - axis->span.start) / mg_span_length (axis->span);
}

static inline double
mg_x_to_time (const MgTimeAxis *axis, double x)
{
  return axis->span.start + mg_span_length (axis->span) * (x - axis->left) / axis->width;
}

/* The time that a stretch of the axis, @width points long, stands for. */
static inline double
mg_width_to_time (const MgTimeAxis *axis, double width)
{
  return mg_span_length (axis->span) * width / axis->width;
}

typedef enum
{
  MG_UNIT_HZ,
  MG_UNIT_SEMITONES, /* above 100 Hz, as in Praat */
  MG_UNIT_ERB,       /* the ERB-rate of Glasberg & Moore (1990) */
  MG_UNIT_OCTAVES,   /* above the speaker's median */
} MgUnit;

/* As in flags and actions; ends with NULL. */
extern const char *const mg_unit_names[];

/* Logarithmic, so that an interval looks the same at any height; in ERB, even in those. */
typedef struct
{
  MgPitchRange range;
  double height;
  MgUnit unit;
  double median; /* in hertz; needed only for octaves */
} MgPitchAxis;

double mg_hz_to_unit (const MgPitchAxis *axis, double hz);
double mg_unit_to_hz (const MgPitchAxis *axis, double value);

/* @y is in points, from the top. */
double mg_hz_to_y (const MgPitchAxis *axis, double hz);
double mg_y_to_hz (const MgPitchAxis *axis, double y);

/* What must be in sight: the targets, and the T and B lines. */
MgPitchRange mg_axis_needed_range (const MgState *state);

/* That, with the F0 around it and room to drag. */
MgPitchRange mg_axis_comfortable_range (const MgState *state);

/* The same for what lies in @span. */
MgPitchRange mg_axis_range_within (const MgState *state, MgSpan span);

/* Just the F0 and the targets in @span, with a little room; all zeros if there are none. */
MgPitchRange mg_axis_close_range (const MgState *state, MgSpan span);

/* The least of 1, 2 or 5 times a power of ten that is at least @step. */
double mg_axis_round_step (double step);
