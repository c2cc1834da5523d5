#include "draw/axes.h"

/* In semitones: how far the axis follows F0 beyond the targets, and the room beyond that. */
#define STRAY_F0 6
#define HEADROOM 2.5

#define ERB_CORNER (1000 / 4.37)
#define ERB_SCALE 21.4

const char *const mg_unit_names[] = { "hz", "semitones", "erb", "octaves", NULL };

static double
get_reference (const MgPitchAxis *axis)
{
  return axis->unit == MG_UNIT_OCTAVES && axis->median > 0 ? axis->median : 100;
}

double
mg_hz_to_unit (const MgPitchAxis *axis, double hz)
{
  if (axis->unit == MG_UNIT_HZ)
    return hz;
  if (axis->unit == MG_UNIT_ERB)
    return ERB_SCALE * log10 (1 + hz / ERB_CORNER);
  return (axis->unit == MG_UNIT_SEMITONES ? 12 : 1) * log2 (hz / get_reference (axis));
}

double
mg_unit_to_hz (const MgPitchAxis *axis, double value)
{
  if (axis->unit == MG_UNIT_HZ)
    return value;
  if (axis->unit == MG_UNIT_ERB)
    return ERB_CORNER * (pow (10, value / ERB_SCALE) - 1);
  return get_reference (axis) * exp2 (value / (axis->unit == MG_UNIT_SEMITONES ? 12 : 1));
}

/* The ERB-rate is the logarithm of frequency plus a constant. */
static double
get_offset (const MgPitchAxis *axis)
{
  return axis->unit == MG_UNIT_ERB ? ERB_CORNER : 0;
}

double
mg_hz_to_y (const MgPitchAxis *axis, double hz)
{
  double top = axis->range.ceiling + get_offset (axis);

  return axis->height * log2f ((float) (top / (hz + get_offset (axis))))
         / log2f ((float) (top / (axis->range.floor + get_offset (axis))));
}

double
mg_y_to_hz (const MgPitchAxis *axis, double y)
{
  double top = axis->range.ceiling + get_offset (axis);

  return MAX (1, top * pow ((axis->range.floor + get_offset (axis)) / top, y / axis->height)
                     - get_offset (axis));
}

MgPitchRange
mg_axis_needed_range (const MgState *state)
{
  MgPitchRange range = { 100, 250 };

  if (state->targets == NULL || state->voice.key == 0)
    return range;
  range.floor = mg_tone_estimate (MG_TONE_BOTTOM, 0, state->voice);
  range.ceiling = mg_tone_estimate (MG_TONE_TOP, 0, state->voice);
  for (guint i = 0; i < state->targets->len; i++)
    {
      range.floor = MIN (range.floor, state->targets->at[i].hz);
      range.ceiling = MAX (range.ceiling, state->targets->at[i].hz);
    }
  return range;
}

MgPitchRange
mg_axis_comfortable_range (const MgState *state)
{
  MgPitchRange needed = mg_axis_needed_range (state);
  MgPitchRange range = needed;

  for (int i = 0; state->track != NULL && i < state->track->length; i++)
    if (state->track->hz[i] > 0)
      {
        range.floor = MIN (range.floor, state->track->hz[i]);
        range.ceiling = MAX (range.ceiling, state->track->hz[i]);
      }
  range.floor = mg_transpose (MAX (range.floor, mg_transpose (needed.floor, -STRAY_F0)), -HEADROOM);
  range.ceiling =
      mg_transpose (MIN (range.ceiling, mg_transpose (needed.ceiling, STRAY_F0)), HEADROOM);
  return range;
}

MgPitchRange
mg_axis_range_within (const MgState *state, MgSpan span)
{
  const double reach = 0.3; /* of a target that bends the curve from outside */
  g_autoptr (MgState) shown = mg_state_copy (state);

  mg_state_take_targets (
      shown, mg_targets_slice (shown->targets, (MgSpan){ span.start - reach, span.end + reach }));
  mg_state_take_track (shown, mg_track_slice (shown->track, mg_track_frames (shown->track, span)));
  return mg_axis_comfortable_range (shown);
}

MgPitchRange
mg_axis_close_range (const MgState *state, MgSpan span)
{
  const double headroom = 1.5;
  MgTrackSummary f0 = mg_track_summarise (state->track, span);
  MgPitchRange range = { f0.least, f0.greatest };

  for (guint i = mg_targets_search (state->targets, span.start);
       i < state->targets->len && state->targets->at[i].time <= span.end; i++)
    range = (MgPitchRange){ fmin (range.floor, state->targets->at[i].hz),
                            fmax (range.ceiling, state->targets->at[i].hz) };
  if (isnan (range.floor))
    return (MgPitchRange){ 0 };
  return (MgPitchRange){ mg_transpose (range.floor, -headroom),
                         mg_transpose (range.ceiling, headroom) };
}

double
mg_axis_round_step (double step)
{
  double decade = pow (10, floor (log10 (step)));

  if (step <= decade)
    return decade;
  if (step <= 2 * decade)
    return 2 * decade;
  return step <= 5 * decade ? 5 * decade : 10 * decade;
}
