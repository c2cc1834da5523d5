#include "base/spans.h"

#include <string.h>

GArray *
mg_spans_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (MgSpan));
}

void
mg_spans_add (GArray *spans, MgSpan span, double reach)
{
  MgSpan *last = spans->len > 0 ? &g_array_index (spans, MgSpan, spans->len - 1) : NULL;

  if (last != NULL && span.start <= last->end + reach)
    last->end = MAX (last->end, span.end);
  else if (!mg_span_is_empty (span))
    g_array_append_val (spans, span);
}

guint
mg_spans_search (const GArray *spans, double time)
{
  guint index = mg_search_times (spans->data, spans->len, sizeof (MgSpan), time);

  return index > 0 && mg_spans_get (spans, index - 1).end > time ? index - 1 : index;
}

gboolean
mg_spans_contain (const GArray *spans, double time)
{
  guint index = mg_spans_search (spans, time);

  return index < spans->len && mg_spans_get (spans, index).start <= time;
}

double
mg_spans_overlap (const GArray *spans, MgSpan span)
{
  double seconds = 0;

  for (guint i = mg_spans_search (spans, span.start);
       i < spans->len && mg_spans_get (spans, i).start < span.end; i++)
    seconds += mg_span_length (mg_span_intersect (mg_spans_get (spans, i), span));
  return seconds;
}

gboolean
mg_spans_equal (const GArray *a, const GArray *b)
{
  return a->len == b->len
         && (a->len == 0 || memcmp (a->data, b->data, sizeof (MgSpan) * a->len) == 0);
}

GArray *
mg_spans_subtract (const GArray *spans, const GArray *others)
{
  GArray *rest = mg_spans_new ();

  for (guint i = 0; i < spans->len; i++)
    {
      MgSpan span = mg_spans_get (spans, i);

      for (guint j = mg_spans_search (others, span.start);
           j < others->len && mg_spans_get (others, j).start < span.end; j++)
        {
          mg_spans_add (rest, (MgSpan){ span.start, mg_spans_get (others, j).start }, 0);
          span.start = mg_spans_get (others, j).end;
        }
      mg_spans_add (rest, span, 0);
    }
  return rest;
}
