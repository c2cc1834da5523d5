#include "draw/waveform.h"

#define PADDING 4
#define LABEL_HEIGHT 13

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

static Amplitudes
make_axis (const MgCanvas *canvas, MgPeak all)
{
  return (Amplitudes){ (all.low + all.high) / 2,
                       (canvas->height - 2 * PADDING) / MAX (all.high - all.low, 1e-3),
                       canvas->height };
}

static void
label_amplitude (const MgCanvas *canvas, double sample, double y)
{
  g_autofree char *text = g_strdup_printf ("%s%.2g", sample < 0 ? "−" : "", fabs (sample));

  mg_canvas_text (canvas, &(MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false },
                  canvas->time.left - 8, y, text);
}

void
mg_draw_amplitude_scale (const MgCanvas *canvas, const MgPeaks *peaks)
{
  MgPeak all = mg_peaks_get (peaks, MG_SPAN_ALL);
  Amplitudes axis = make_axis (canvas, all);
  double zero = sample_to_y (&axis, 0);

  if (all.low > all.high)
    return;
  mg_canvas_fill (canvas, mg_colour_fade (canvas->palette->faint, 0.6F), canvas->time.left - 4,
                  zero, canvas->time.width + 4, 1);
  if (MIN (zero, canvas->height - zero) > 1.5 * LABEL_HEIGHT)
    label_amplitude (canvas, 0, zero);
  label_amplitude (canvas, all.high, LABEL_HEIGHT / 2.0 + 1);
  label_amplitude (canvas, all.low, canvas->height - LABEL_HEIGHT / 2.0 - 1);
}

void
mg_draw_waveform (const MgCanvas *canvas, const MgPeaks *peaks, const MgExcerpt *detail,
                  MgColour colour)
{
  Amplitudes axis = make_axis (canvas, mg_peaks_get (peaks, MG_SPAN_ALL));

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
