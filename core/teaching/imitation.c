#include "teaching/imitation.h"

#include <gsl/gsl_statistics_double.h>

/* The most by which a range is widened or narrowed. More would make a melody of a monotone. */
#define MOST_SCALING 1.5
/* The intervals stay the model's: they are what is to be learnt. */
static MgProsody *
lend_melody (const MgUtterance *model, const MgUtterance *attempt)
{
  g_autofree double *times = mg_utterance_match (attempt, model);
  g_autoptr (MgTargets) targets = mg_targets_new ();

  for (int i = 0; i < attempt->cepstra->length; i++)
    mg_targets_append (
        targets,
        (MgTarget){ .time = mg_utterance_time (attempt, i),
                    .hz = mg_transpose (attempt->key, mg_utterance_pitch_at (model, times[i])) });
  return mg_prosody_new ((MgProsody){ .measured = attempt->state->track,
                                      .resynthesised = true,
                                      .contour = { .targets = targets, .linear = true } });
}

/* Gives @made the mean and, within limits, the spread of @wanted. Returns their correlation. */
static double
normalise (const double *wanted, double *made, const bool *voiced, int length)
{
  g_autofree double *a = g_new (double, length);
  g_autofree double *b = g_new (double, length);
  gsize count = 0;
  double scale = 1;
  double shift = 0;

  for (int i = 0; i < length; i++)
    if (voiced[i])
      {
        a[count] = wanted[i];
        b[count++] = made[i];
      }
  if (count < 2)
    return 0;
  scale = mg_clamp ((gsl_stats_sd (a, 1, count) + 1e-6) / (gsl_stats_sd (b, 1, count) + 1e-6),
                    1 / MOST_SCALING, MOST_SCALING);
  shift = gsl_stats_mean (a, 1, count) - scale * gsl_stats_mean (b, 1, count);
  for (int i = 0; i < length; i++)
    made[i] = scale * made[i] + shift;
  return fmax (0, gsl_stats_correlation (a, 1, b, 1, count));
}

static void
compare (MgImitation *imitation, const MgUtterance *model, const MgUtterance *attempt)
{
  int length = model->cepstra->length;
  g_autofree double *times = mg_utterance_match (model, attempt);
  g_autofree double *wanted = g_new (double, length);
  g_autofree double *made = g_new (double, length);
  g_autofree bool *voiced = g_new (bool, length);

  for (int i = 0; i < length; i++)
    {
      wanted[i] = mg_utterance_pitch_at (model, mg_utterance_time (model, i));
      made[i] = mg_utterance_pitch_at (attempt, times[i]);
      voiced[i] = mg_track_sample (model->state->track, mg_utterance_time (model, i)) > 0
                  && mg_track_sample (attempt->state->track, times[i]) > 0;
    }
  imitation->similarity = normalise (wanted, made, voiced, length);
  imitation->remarks = mg_remarks_find (
      &(MgMelodyPair){ wanted, made, voiced, model->span.start, MG_SERIES_STEP, length });
  imitation->curve = mg_targets_new ();
  for (int i = 0; i < length; i++)
    mg_targets_append (imitation->curve, (MgTarget){ .time = mg_utterance_time (model, i),
                                                     .hz = mg_transpose (model->key, made[i]) });
}

MgImitation *
mg_imitation_new (const MgSource *model, MgSpan span, const MgSource *attempt, const MgJob *job,
                  GError **error)
{
  g_auto (MgUtterance) given = { 0 };
  g_auto (MgUtterance) said = { 0 };
  MgImitation *imitation = NULL;

  if (!mg_utterance_measure (&given, model, span, job, error)
      || !mg_utterance_measure (&said, attempt, MG_SPAN_ALL, job, error))
    return NULL;
  imitation = g_new (MgImitation, 1);
  *imitation = (MgImitation){ .span = given.span,
                              .sound = mg_sound_ref (attempt->sound),
                              .own_span = said.span,
                              .lent = lend_melody (&given, &said) };
  compare (imitation, &given, &said);
  return imitation;
}

void
mg_imitation_free (MgImitation *imitation)
{
  g_array_unref (imitation->remarks);
  mg_targets_unref (imitation->curve);
  mg_sound_unref (imitation->sound);
  mg_prosody_unref (imitation->lent);
  g_free (imitation);
}
