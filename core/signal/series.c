#include "signal/series.h"

#include "base/quantile.h"

#include <string.h>

MgSeries *
mg_series_new (int length, int width)
{
  g_return_val_if_fail (length >= 0 && width > 0, NULL);

  MgSeries *series =
      g_malloc0 (sizeof (MgSeries) + sizeof (float) * (gsize) length * (gsize) width);

  series->length = length;
  series->width = width;
  return series;
}

MgFrames
mg_series_frames (const MgSeries *series, MgSpan span)
{
  double first = mg_clamp (ceil (span.start / MG_SERIES_STEP - 1e-6), 0, series->length);

  return (MgFrames){ (int) first, (int) mg_clamp (ceil (span.end / MG_SERIES_STEP - 1e-6), first,
                                                  series->length) };
}

MgSpan
mg_series_span (MgFrames frames)
{
  const double rate = 1 / MG_SERIES_STEP; /* dividing gives the times that print shortest */
  return (MgSpan){ MAX (0, frames.first - 0.5) / rate, MAX (0, frames.end - 0.5) / rate };
}

double
mg_series_quantile (const MgSeries *series, int column, double share)
{
  g_autoptr (GArray) values =
      g_array_sized_new (FALSE, FALSE, sizeof (float), (guint) series->length);

  g_return_val_if_fail (column >= 0 && column < series->width, 0);

  for (int i = 0; i < series->length; i++)
    g_array_append_val (values, mg_series_at (series, i)[column]);
  mg_sort_floats (values);
  return mg_quantile (values, share);
}

MgSeries *
mg_series_slice (const MgSeries *series, MgFrames frames)
{
  g_return_val_if_fail (mg_frames_lie_within (frames, series->length), NULL);

  MgSeries *slice = mg_series_new (frames.end - frames.first, series->width);

  memcpy (slice->values, mg_series_at (series, frames.first),
          sizeof (float) * (gsize) slice->length * (gsize) slice->width);
  return slice;
}
