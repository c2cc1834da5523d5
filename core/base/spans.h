/* Stretches of time: an array of MgSpan, in order, of which no two touch. */
#pragma once

#include "base/units.h"

GArray *mg_spans_new (void);

/* @span must not start before the last one does. It is joined to that one if the gap between them
 * is at most @reach seconds. */
void mg_spans_add (GArray *spans, MgSpan span, double reach);

static inline MgSpan
mg_spans_get (const GArray *spans, guint index)
{
  return g_array_index (spans, MgSpan, index);
}

/* The index of the first that ends after @time; the length if there is none. */
guint mg_spans_search (const GArray *spans, double time);

gboolean mg_spans_contain (const GArray *spans, double time);

/* How many seconds of @span they cover. */
double mg_spans_overlap (const GArray *spans, MgSpan span);

gboolean mg_spans_equal (const GArray *a, const GArray *b);

/* What is left of @spans outside @others. Unref the result. */
GArray *mg_spans_subtract (const GArray *spans, const GArray *others);
