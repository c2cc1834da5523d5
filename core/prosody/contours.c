#include "prosody/contours.h"

static void
normalise (MgSeries *contours, const MgSeries *bands, MgSpan span, gboolean is_phrase)
{
  MgFrames frames = mg_series_frames (contours, span);
  g_autoptr (MgSeries) own = mg_series_slice (bands, frames);
  float loud = (float) mg_series_quantile (own, MG_COLUMN_LEVEL, 0.98);
  MgSummary pitch = mg_contour_summarise (contours, MG_CONTOUR_NORMALISED_F0, span);

  for (int i = frames.first; i < frames.end; i++)
    {
      float *row = mg_series_at (contours, i);
      double height = row[MG_CONTOUR_NORMALISED_F0] - pitch.mean;

      if (is_phrase)
        row[MG_CONTOUR_F0] = (float) (12 * height / G_LN2);
      row[MG_CONTOUR_NORMALISED_F0] = (float) (height / (pitch.deviation + 1e-6));
      row[MG_CONTOUR_INTENSITY] -= loud;
      row[MG_CONTOUR_BARK] -= loud;
    }
}

static float
measure_slope (const MgSeries *contours, int frame, int kind)
{
  if (frame == 0 || frame + 1 == contours->length)
    return NAN;
  return (mg_series_at (contours, frame + 1)[kind] - mg_series_at (contours, frame - 1)[kind])
         / (float) (2 * MG_SERIES_STEP);
}

MgSeries *
mg_contours_measure (const MgSeries *bands, const MgTrack *track, const GArray *phrases)
{
  MgSeries *contours = mg_series_new (bands->length, MG_N_CONTOURS);

  for (int i = 0; i < bands->length; i++)
    {
      const float *levels = mg_series_at (bands, i);
      float hz = (float) mg_track_sample (track, i * MG_SERIES_STEP);
      float *row = mg_series_at (contours, i);

      row[MG_CONTOUR_F0] = hz > 0 ? hz : NAN;
      row[MG_CONTOUR_NORMALISED_F0] = logf (row[MG_CONTOUR_F0]);
      row[MG_CONTOUR_INTENSITY] = levels[MG_COLUMN_LEVEL];
      row[MG_CONTOUR_BARK] = levels[MG_COLUMN_BARK];
      row[MG_CONTOUR_BARK_SHARE] =
          powf (10, (levels[MG_COLUMN_BARK] - levels[MG_COLUMN_LEVEL]) / 10);
    }
  if (phrases == NULL)
    normalise (contours, bands, MG_SPAN_ALL, FALSE);
  for (guint i = 0; phrases != NULL && i < phrases->len; i++)
    normalise (contours, bands, g_array_index (phrases, MgSpan, i), TRUE);
  for (int i = 0; i < bands->length; i++)
    for (int kind = 0; kind < MG_CONTOUR_SLOPES; kind++)
      mg_series_at (contours, i)[MG_CONTOUR_SLOPES + kind] = measure_slope (contours, i, kind);
  return contours;
}

MgSummary
mg_contour_summarise (const MgSeries *contours, MgContourKind kind, MgSpan span)
{
  MgFrames frames = mg_series_frames (contours, span);
  MgSummary summary = { 0, NAN, NAN, 0, 0 };
  int count = 0;

  for (int i = frames.first; i < frames.end; i++)
    {
      double value = mg_series_at (contours, i)[kind];
      double change = value - summary.mean;

      if (isnan (value))
        continue;
      summary.mean += change / ++count;
      summary.deviation += change * (value - summary.mean);
      summary.least = fmin (summary.least, value);
      summary.most = fmax (summary.most, value);
    }
  if (count == 0)
    return (MgSummary){ NAN, NAN, NAN, NAN, NAN };
  summary.deviation = sqrt (summary.deviation / count);
  summary.z_of_most = (summary.most - summary.mean) / (summary.deviation + 1e-6);
  return summary;
}
