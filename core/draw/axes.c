#include "draw/axes.h"

/* In semitones: how far the axis follows F0 beyond the targets, and the room beyond that. */
#define STRAY_F0 6
#define HEADROOM 2.5

double
mg_hz_to_y (const MgPitchAxis *axis, double hz)
{
  return axis->height * log (axis->range.ceiling / hz)
         / log (axis->range.ceiling / axis->range.floor);
}

double
mg_y_to_hz (const MgPitchAxis *axis, double y)
{
  return axis->range.ceiling * pow (axis->range.floor / axis->range.ceiling, y / axis->height);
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
