/* Time is in seconds and pitch in hertz throughout the core. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>

typedef struct
{
  double start;
  double end;
} MgSpan;

#define MG_SPAN_ALL ((MgSpan){ -G_MAXDOUBLE, G_MAXDOUBLE })

static inline double
mg_span_length (MgSpan span)
{
  return span.end - span.start;
}

static inline gboolean
mg_span_is_empty (MgSpan span)
{
  return span.end <= span.start;
}

static inline gboolean
mg_span_contains (MgSpan span, double time)
{
  return time >= span.start && time <= span.end;
}

/* A frame's centre that is meant to lie on a boundary may be stored a little before or after it. */
#define MG_TIME_ROUNDING 1e-9

/* What lies on a boundary belongs to the interval that starts there. */
static inline MgSpan
mg_span_without_end (MgSpan span)
{
  return (MgSpan){ span.start - MG_TIME_ROUNDING, span.end - MG_TIME_ROUNDING };
}

/* The least span that holds both. */
static inline MgSpan
mg_span_union (MgSpan a, MgSpan b)
{
  return (MgSpan){ MIN (a.start, b.start), MAX (a.end, b.end) };
}

/* What they have in common; empty if that is nothing. */
static inline MgSpan
mg_span_intersect (MgSpan a, MgSpan b)
{
  return (MgSpan){ MAX (a.start, b.start), MIN (a.end, b.end) };
}

static inline double
mg_span_middle (MgSpan span)
{
  return (span.start + span.end) / 2;
}

static inline double
mg_clamp (double value, double low, double high)
{
  double raised = value < low ? low : value;

  return raised > high ? high : raised;
}

/* For sorting structs that begin with a double, such as a time. */
static inline int
mg_compare_keys (gconstpointer a, gconstpointer b)
{
  double x = *(const double *) a;
  double y = *(const double *) b;

  return (x > y) - (x < y);
}

/* In an array of structs that each begin with a time, and are sorted by it: the index of the first
 * at or after @time, or @length if there is none. */
static inline guint
mg_search_times (gconstpointer array, guint length, gsize element_size, double time)
{
  guint low = 0;

  while (low < length)
    {
      guint middle = low + (length - low) / 2;

      if (*(const double *) ((const char *) array + middle * element_size) < time)
        low = middle + 1;
      else
        length = middle;
    }
  return low;
}

/* How far @hz lies above @reference. */
static inline double
mg_semitones (double hz, double reference)
{
  return 12 * log2 (hz / reference);
}

static inline double
mg_transpose (double hz, double semitones)
{
  return hz * exp2 (semitones / 12);
}
