#include "draw/waveform.h"

#define PADDING 4

/* With fewer samples than this to a pixel, they are joined by a line. */
#define SPARSE 1.5

typedef struct
{
  double middle; /* the sample value at the middle of the lane */
  double gain;
  double height;
} Amplitudes;

static double
sample_to_y (const Amplitudes *axis, double sample)
{
  return axis->height / 2 - axis->gain * (sample - axis->middle);
}

gboolean
mg_waveform_needs_samples (const MgCanvas *canvas)
{
  return mg_width_to_time (&canvas->time, canvas->pixel) < MG_PEAKS_RESOLUTION;
}

static gboolean
holds (const MgExcerpt *detail, MgSpan span)
{
  return detail != NULL && detail->samples != NULL
         && span.start * detail->rate >= (double) detail->start
         && span.end * detail->rate + 2 < (double) (detail->start + detail->length);
}

static MgPeak
find_peak (const MgExcerpt *detail, MgSpan span)
{
  gint64 first = (gint64) (span.start * detail->rate) - detail->start;
  gint64 last = (gint64) (span.end * detail->rate) - detail->start;
  MgPeak peak = { detail->samples[first], detail->samples[first] };

  for (gint64 i = first; i <= last; i++)
    peak = (MgPeak){ MIN (peak.low, detail->samples[i]), MAX (peak.high, detail->samples[i]) };
  return peak;
}

static void
draw_columns (const MgCanvas *canvas, const Amplitudes *axis, const MgPeaks *peaks,
              const MgExcerpt *detail, MgColour colour)
{
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (MgBox));
  double seconds = mg_width_to_time (&canvas->time, canvas->pixel);

  /* Columns are counted from time 0, so that they do not shimmer in scrolling. */
  double first = floor (canvas->time.span.start / seconds);

  for (int column = 0; column < canvas->time.width / canvas->pixel; column++)
    {
      MgSpan span = { (first + column) * seconds, (first + column + 1) * seconds };
      MgPeak peak = holds (detail, span) ? find_peak (detail, span) : mg_peaks_get (peaks, span);

      if (peak.low <= peak.high)
        g_array_append_vals (
            boxes,
            &((MgBox){ canvas->time.left + column * canvas->pixel, sample_to_y (axis, peak.high),
                       canvas->pixel, axis->gain * (peak.high - peak.low) }),
            1);
    }
  mg_canvas_fill_columns (canvas, colour, boxes);
}

static void
draw_line (const MgCanvas *canvas, const Amplitudes *axis, const MgExcerpt *detail, MgColour colour)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgPoint));
  MgSpan span = canvas->time.span;

  for (gint64 i = (gint64) (span.start * detail->rate); (double) i < span.end * detail->rate + 1;
       i++)
    g_array_append_vals (points,
                         &((MgPoint){ mg_time_to_x (&canvas->time, (double) i / detail->rate),
                                      sample_to_y (axis, detail->samples[i - detail->start]) }),
                         1);
  mg_canvas_stroke (canvas, &(MgLineStyle){ colour, 1.25, 0, 0 }, points);
}

void
mg_draw_waveform (const MgCanvas *canvas, const MgPeaks *peaks, const MgExcerpt *detail,
                  MgColour colour)
{
  MgPeak all = mg_peaks_get (peaks, MG_SPAN_ALL);
  Amplitudes axis = { (all.low + all.high) / 2,
                      (canvas->height - 2 * PADDING) / MAX (all.high - all.low, 1e-3),
                      canvas->height };

  if (!mg_waveform_needs_samples (canvas))
    detail = NULL;
  mg_canvas_clip (canvas, 0);

  if (holds (detail, canvas->time.span)
      && mg_width_to_time (&canvas->time, canvas->pixel) * detail->rate < SPARSE)
    draw_line (canvas, &axis, detail, colour);
  else
    draw_columns (canvas, &axis, peaks, detail, colour);
  cairo_restore (canvas->cr);
}
