#include "document/readings.h"

#include "melody/spline.h"

#include <glib/gi18n.h>

static void
add (GArray *readings, MgReading reading)
{
  g_array_append_val (readings, reading);
}

static void
add_hertz (GArray *readings, const char *name, double hz)
{
  add (readings, (MgReading){ name, hz > 0 ? hz : NAN, 1, _ ("Hz") });
}

void
mg_readings_add_at (GArray *readings, const MgState *state, double time)
{
  if (state->track != NULL)
    add_hertz (readings, _ ("F0"), mg_track_sample (state->track, time));
  if (state->targets != NULL && state->targets->len > 0)
    add_hertz (
        readings, _ ("Curve"),
        mg_spline_at (&(MgSpline){ .targets = state->targets, .linear = state->linear }, time));
}

void
mg_readings_add_span (GArray *readings, const MgState *state, MgSpan span)
{
  MgTrackSummary summary = state->track != NULL
                               ? mg_track_summarise (state->track, mg_span_without_end (span))
                               : (MgTrackSummary){ NAN, NAN, NAN };

  add (readings, (MgReading){ _ ("Duration"), mg_span_length (span), 3, _ ("s") });
  add_hertz (readings, _ ("Mean F0"), summary.mean);
  add_hertz (readings, _ ("Least"), summary.least);
  add_hertz (readings, _ ("Greatest"), summary.greatest);
}

void
mg_readings_add_movement (GArray *readings, const MgTarget *from, const MgTarget *to)
{
  double semitones = mg_semitones (to->hz, from->hz);

  add (readings, (MgReading){ _ ("Between targets"), to->time - from->time, 3, _ ("s") });
  add (readings, (MgReading){ _ ("Interval"), semitones, 2, _ ("st") });
  add (readings, (MgReading){ _ ("Slope"), semitones / (to->time - from->time), 1, _ ("st/s") });
}
