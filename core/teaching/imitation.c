#include "teaching/imitation.h"

#include "annotate/same-words.h"
#include "teaching/faults.h"

/* The most by which a range is widened or narrowed. More would make a melody of a monotone. */
#define MOST_SCALING 1.5

/* In decibels above the noise: too little to tell the words. */
#define UNCLEAR 24.0

/* The share of its similarity that is left to a melody with the wrong words. */
#define WRONG_WORDS 0.3

/* In seconds: the least that is played for a remark. */
#define LEAST_HEARD 0.6

typedef struct
{
  const MgUtterance *model;
  const MgUtterance *attempt;
  const MgIntonation *own; /* the attempt's */
  const GArray *words;
  const double *times; /* in the attempt, of each of the model's frames */
} Match;

static double
to_attempt (const Match *match, double time)
{
  return match->times[mg_utterance_frame (match->model, time)];
}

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
  return mg_prosody_new ((MgProsody){ .measured = attempt->speech.track,
                                      .resynthesised = true,
                                      .contour = { .targets = targets, .linear = true } });
}

/* Brings the attempt to the model's frames, to its mean and, within limits, to its range. */
static void
warp (MgMelodyPair *pair, const Match *match)
{
  int length = pair->model.length;
  double scale = mg_clamp ((pair->model_range + 1e-6) / (pair->attempt_range + 1e-6),
                           1 / MOST_SCALING, MOST_SCALING);
  double shift = 0;
  int count = 0;

  pair->attempt = (MgIntonation){ length, g_new (double, length), g_new (bool, length) };
  for (int i = 0; i < length; i++)
    {
      int frame = mg_utterance_frame (match->attempt, match->times[i]);

      pair->attempt.pitch[i] = scale * match->own->pitch[frame];
      pair->attempt.voiced[i] = match->own->voiced[frame];
      shift += pair->model.voiced[i] ? pair->model.pitch[i] - pair->attempt.pitch[i] : 0;
      count += pair->model.voiced[i];
    }
  for (int i = 0; i < length; i++)
    pair->attempt.pitch[i] += shift / MAX (count, 1);
}

static void
judge_melody (MgImitation *imitation, const Match *match)
{
  MgMelodyPair pair = { .start = match->model->span.start, .words = match->words };

  mg_intonation_measure (&pair.model, match->model);
  pair.model_ending = mg_intonation_find_ending (&pair.model);
  pair.attempt_ending = mg_intonation_find_ending (match->own);
  pair.model_range = mg_intonation_find_range (&pair.model);
  pair.attempt_range = mg_intonation_find_range (match->own);
  warp (&pair, match);

  imitation->similarity = mg_faults_find (&pair, imitation->remarks);
  for (int i = 0; i < pair.attempt.length; i++)
    if (pair.attempt.voiced[i])
      mg_targets_append (
          imitation->curve,
          (MgTarget){ .time = mg_utterance_time (match->model, i),
                      .hz = mg_transpose (match->model->key, pair.attempt.pitch[i]) });
  mg_intonation_clear (&pair.model);
  mg_intonation_clear (&pair.attempt);
}

/* What keeps the melodies from being compared. Its fault is MG_N_FAULTS if nothing does. */
static MgRemark
find_obstacle (const Match *match, MgWordMatch words)
{
  MgSpan all = match->model->span;
  gboolean other_words = words.mismatch > MG_SAME_WORDS_MISMATCH;

  if (match->attempt->clearness < (other_words ? UNCLEAR : MG_LEAST_CLEARNESS))
    return (MgRemark){ all, MG_FAULT_NOISE };
  if (match->own->clear_share < MG_LEAST_CLEAR_SHARE)
    return (MgRemark){ all, MG_FAULT_CREAK };
  if (other_words)
    return (MgRemark){ all, MG_FAULT_OTHER_WORDS };
  if (mg_span_is_empty (words.missing))
    return (MgRemark){ all, MG_N_FAULTS };
  if (words.missing.start > all.start && words.missing.end < all.end)
    return (MgRemark){ words.missing, MG_FAULT_LEFT_OUT };
  return (MgRemark){ words.missing, MG_FAULT_CUT, words.missing.start > all.start };
}

/* A movement is heard only against what is around it. Where the words are wrong, all is played. */
static void
choose_what_is_heard (MgRemark *remark, const Match *match)
{
  MgSpan all = match->model->span;
  double length = MAX (LEAST_HEARD, mg_span_length (remark->span));
  double end = MIN (all.end, MAX (mg_span_middle (remark->span) + length / 2, all.start + length));
  gboolean whole = !mg_remark_is_of_melody (remark) || remark->fault == MG_FAULT_ACCENT;

  remark->heard = whole ? all : (MgSpan){ MAX (all.start, end - length), end };
  remark->heard_in_attempt = match->attempt->span;
  if (remark->heard.start > all.start)
    remark->heard_in_attempt.start = to_attempt (match, remark->heard.start);
  if (remark->heard.end < all.end)
    remark->heard_in_attempt.end = to_attempt (match, remark->heard.end);
}

/* Remarks on a melody with other words would be about the wrong places, and so would its curve. */
static void
replace_remarks (MgImitation *imitation, MgRemark obstacle)
{
  g_array_remove_range (imitation->remarks, 0, imitation->remarks->len);
  g_array_append_val (imitation->remarks, obstacle);
  imitation->curve->len = 0;
  imitation->similarity *= WRONG_WORDS;
}

static void
judge (MgImitation *imitation, const MgUtterance *model, const GArray *words, MgUtterance *attempt)
{
  MgWordMatch same = mg_same_words_check (model, attempt);
  g_autofree double *times = mg_utterance_match (model, attempt);
  g_auto (MgIntonation) own = { 0 };
  const Match match = { model, attempt, &own, words, times };
  MgRemark obstacle;

  mg_intonation_measure (&own, attempt);
  obstacle = find_obstacle (&match, same);
  imitation->judged = obstacle.fault > MG_FAULT_CREAK;
  if (obstacle.fault == MG_FAULT_CUT || obstacle.fault == MG_FAULT_LEFT_OUT)
    mg_remark_name_words (&obstacle, words);
  if (imitation->judged)
    judge_melody (imitation, &match);
  if (obstacle.fault != MG_N_FAULTS)
    replace_remarks (imitation, obstacle);
  for (guint i = 0; i < imitation->remarks->len; i++)
    choose_what_is_heard (&g_array_index (imitation->remarks, MgRemark, i), &match);
}

MgImitation *
mg_imitation_new (MgAnalysedSound model, MgSpan span, const GArray *words, MgAnalysedSound attempt,
                  const MgJob *job, GError **error)
{
  g_auto (MgUtterance) given = { 0 };
  g_auto (MgUtterance) said = { 0 };
  MgImitation *imitation = NULL;

  if (!mg_utterance_measure (&given, model, span, job, error)
      || !mg_utterance_measure (&said, attempt, MG_SPAN_ALL, job, error))
    return NULL;
  imitation = g_new (MgImitation, 1);
  *imitation = (MgImitation){ .span = given.span,
                              .remarks = mg_remarks_new (),
                              .curve = mg_targets_new (),
                              .sound = mg_sound_ref (attempt.sound),
                              .own_span = said.span };
  judge (imitation, &given, words, &said);
  imitation->lent = lend_melody (&given, &said);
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
