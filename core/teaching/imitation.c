#include "teaching/imitation.h"

#include "base/error.h"
#include "playback/version.h"
#include "signal/bands.h"
#include "signal/dtw.h"

#include <gsl/gsl_statistics_double.h>

/* In seconds: what is kept around the voice, for the consonants; the least voice that will do. */
#define MARGIN 0.15
#define LEAST_VOICE 0.1
/* The most by which a range is widened or narrowed. More would make a melody of a monotone. */
#define MOST_SCALING 1.5
/* The warp is smoothed over this many frames on each side, since its steps would be heard. */
#define SMOOTHING 3

/* One speaker's utterance, frame by frame. */
typedef struct
{
  const MgState *state;
  MgSpan span;
  double key;
  MgSeries *cepstra;
} Utterance;

static void
clear_utterance (Utterance *utterance)
{
  g_free (utterance->cepstra);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Utterance, clear_utterance)

static gboolean
measure_utterance (Utterance *utterance, const MgSource *source, MgSpan span, const MgJob *job,
                   GError **error)
{
  const MgTrack *track = source->state->track;
  MgFrames frames = mg_track_frames (track, span);
  g_autoptr (MgTrack) slice = mg_track_slice (track, frames);
  g_autoptr (GArray) voiced = mg_track_sort_voiced (slice);
  g_autoptr (MgSeries) bands = NULL;

  if (voiced->len * track->step < LEAST_VOICE || source->state->targets->len == 0)
    return mg_fail (error, MG_ERROR_INVALID, source->sound->path, 0,
                    _ ("there is too little voice to compare melodies."));
  while (track->hz[frames.first] == 0)
    frames.first++;
  while (track->hz[frames.end - 1] == 0)
    frames.end--;
  span = (MgSpan){ MAX (MAX (span.start, 0), mg_track_time (track, frames.first) - MARGIN),
                   MIN (MIN (span.end, source->sound->duration),
                        mg_track_time (track, frames.end) + MARGIN) };
  if (mg_span_length (span) > MG_MAX_IMITATION_SECONDS)
    return mg_fail (
        error, MG_ERROR_LIMIT, source->sound->path, 0,
        _ ("an imitation can last %d s, and this has %.0f s. Choose a sentence or two."),
        MG_MAX_IMITATION_SECONDS, mg_span_length (span));

  bands = mg_bands_measure (source->sound, span, job, error);
  if (bands != NULL)
    *utterance =
        (Utterance){ source->state, span, mg_track_median (slice), mg_bands_to_mfcc (bands) };
  return bands != NULL;
}

static double
time_of (const Utterance *utterance, double frame)
{
  return utterance->span.start + frame * MG_SERIES_STEP;
}

/* In semitones above the speaker's key. */
static double
pitch_at (const Utterance *utterance, double time)
{
  MgSpline curve = mg_version_spline (utterance->state, &mg_version_momel);

  return mg_semitones (mg_spline_at (&curve, time), utterance->key);
}

/* For each frame of @from, the time in @to. */
static double *
match_times (const Utterance *from, const Utterance *to)
{
  g_autofree double *frames = mg_dtw (from->cepstra, to->cepstra);
  int length = from->cepstra->length;
  double *times = g_new (double, length);

  for (int i = 0; i < length; i++)
    {
      int reach = MIN (SMOOTHING, MIN (i, length - 1 - i));

      times[i] = time_of (to, gsl_stats_mean (frames + i - reach, 1, 2 * (gsize) reach + 1));
    }
  return times;
}

/* The intervals stay the model's: they are what is to be learnt. */
static MgProsody *
lend_melody (const Utterance *model, const Utterance *attempt)
{
  g_autofree double *times = match_times (attempt, model);
  g_autoptr (MgTargets) targets = mg_targets_new ();

  for (int i = 0; i < attempt->cepstra->length; i++)
    mg_targets_append (targets,
                       (MgTarget){ .time = time_of (attempt, i),
                                   .hz = mg_transpose (attempt->key, pitch_at (model, times[i])) });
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
compare (MgImitation *imitation, const Utterance *model, const Utterance *attempt)
{
  int length = model->cepstra->length;
  g_autofree double *times = match_times (model, attempt);
  g_autofree double *wanted = g_new (double, length);
  g_autofree double *made = g_new (double, length);
  g_autofree bool *voiced = g_new (bool, length);

  for (int i = 0; i < length; i++)
    {
      wanted[i] = pitch_at (model, time_of (model, i));
      made[i] = pitch_at (attempt, times[i]);
      voiced[i] = mg_track_sample (model->state->track, time_of (model, i)) > 0
                  && mg_track_sample (attempt->state->track, times[i]) > 0;
    }
  imitation->similarity = normalise (wanted, made, voiced, length);
  imitation->remarks = mg_remarks_find (
      &(MgMelodyPair){ wanted, made, voiced, model->span.start, MG_SERIES_STEP, length });
  imitation->curve = mg_targets_new ();
  for (int i = 0; i < length; i++)
    mg_targets_append (imitation->curve, (MgTarget){ .time = time_of (model, i),
                                                     .hz = mg_transpose (model->key, made[i]) });
}

MgImitation *
mg_imitation_new (const MgSource *model, MgSpan span, const MgSource *attempt, const MgJob *job,
                  GError **error)
{
  g_auto (Utterance) given = { 0 };
  g_auto (Utterance) said = { 0 };
  MgImitation *imitation = NULL;

  if (!measure_utterance (&given, model, span, job, error)
      || !measure_utterance (&said, attempt, MG_SPAN_ALL, job, error))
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
