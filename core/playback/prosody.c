#include "playback/prosody.h"

#define SLOW_FACTOR 1.5

/* The pitch changes too slowly to be worth finding for each sample. */
#define PITCH_STRIDE 16

MgProsody *
mg_prosody_new (MgProsody value)
{
  if (value.measured != NULL)
    mg_track_ref ((MgTrack *) value.measured);
  if (value.contour.targets != NULL)
    mg_targets_ref ((MgTargets *) value.contour.targets);
  if (value.microprosody.targets != NULL)
    mg_targets_ref ((MgTargets *) value.microprosody.targets);
  if (value.mix != NULL)
    mg_mix_ref (value.mix);
  mg_rhythm_ref (value.rhythm);
  return g_atomic_rc_box_dup (sizeof value, &value);
}

MgProsody *
mg_prosody_ref (const MgProsody *prosody)
{
  return g_atomic_rc_box_acquire ((MgProsody *) prosody);
}

static void
clear (gpointer data)
{
  MgProsody *prosody = data;

  g_clear_pointer ((MgRhythm **) &prosody->rhythm, mg_rhythm_unref);
  g_clear_pointer ((MgMix **) &prosody->mix, mg_mix_unref);
  g_clear_pointer ((MgTrack **) &prosody->measured, mg_track_unref);
  g_clear_pointer ((MgTargets **) &prosody->contour.targets, mg_targets_unref);
  g_clear_pointer ((MgTargets **) &prosody->microprosody.targets, mg_targets_unref);
}

void
mg_prosody_unref (MgProsody *prosody)
{
  g_atomic_rc_box_release_full (prosody, clear);
}

static gboolean
is_same_spline (const MgSpline *a, const MgSpline *b)
{
  return a->targets == b->targets && a->estimated == b->estimated && a->linear == b->linear;
}

gboolean
mg_prosody_has_same_melody (const MgProsody *a, const MgProsody *b)
{
  return a->measured == b->measured && a->resynthesised == b->resynthesised && a->mix == b->mix
         && is_same_spline (&a->contour, &b->contour)
         && is_same_spline (&a->microprosody, &b->microprosody);
}

/* The ratio of the measured F0 to its own curve. */
static double
get_microprosody (const MgProsody *prosody, double time)
{
  const MgSpline *curve = &prosody->microprosody;
  double measured = 0;

  if (curve->targets == NULL || curve->targets->len == 0)
    return 1;
  measured = mg_track_sample (prosody->measured, time);
  return measured > 0 ? measured / mg_spline_at (curve, time) : 1;
}

double
mg_prosody_get_pitch (const MgProsody *prosody, double time)
{
  if (prosody->measured == NULL)
    return 0;
  if (prosody->contour.targets == NULL)
    return mg_track_sample (prosody->measured, time);
  return mg_spline_at (&prosody->contour, time) * get_microprosody (prosody, time);
}

void
mg_prosody_describe (const MgProsody *prosody, double start, int rate, MgStretchInput input,
                     int length)
{
  for (int i = 0; i < length; i++)
    {
      double time = start + (double) i / rate;

      input.factors[i] =
          (float) (mg_rhythm_factor_at (prosody->rhythm, time) * (prosody->slow ? SLOW_FACTOR : 1));
      if (i % PITCH_STRIDE != 0)
        input.hz[i] = input.hz[i - 1];
      else if (prosody->measured == NULL || mg_track_sample (prosody->measured, time) == 0)
        input.hz[i] = 0;
      else
        input.hz[i] = (float) mg_prosody_get_pitch (prosody, time);
    }
}
