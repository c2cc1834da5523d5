#include "teaching/faults.h"

#include <stdlib.h>

/* In semitones: a movement that a listener would miss; the least accent; a difference at the end
 * that is worth a word. */
#define SALIENT 4.0
#define ACCENT 5.0
#define FAR_AT_END 4.0

/* Endings whose leans differ by this much are different tunes. */
#define OTHER_LEAN 0.6

/* In frames: how far from the model's a movement or an accent is sought, and may start; the
 * shortest stretch to remark on. */
#define REACH 25
#define TOLERANCE 12
#define SHORTEST 15

/* Shares of the model's movement: the least that counts as one; that by which it has started. */
#define TRACE 0.3
#define ONSET 0.25

/* A range is wrong beyond this factor, if that is also SALIENT. */
#define RANGE_FACTOR 1.9

/* Of the two parts of the distance between melodies. */
#define LEAN_WEIGHT 3.0
#define DISTANCE_WEIGHT 0.4

/* Where melodies are less close than this, a smaller difference in semitones is worth a word. */
#define CLOSE 0.5
#define AUDIBLE 2.5

static MgSpan
to_span (const MgMelodyPair *pair, MgFrames frames)
{
  return (MgSpan){ pair->start + frames.first * MG_SERIES_STEP,
                   pair->start + frames.end * MG_SERIES_STEP };
}

static gboolean
is_voiced (const MgMelodyPair *pair, int frame)
{
  return pair->model.voiced[frame] && pair->attempt.voiced[frame];
}

static int
count_voiced (const MgMelodyPair *pair, MgFrames frames)
{
  int count = 0;

  for (int i = frames.first; i < frames.end; i++)
    count += is_voiced (pair, i);
  return count;
}

/* Unless there are enough, or one is about that place already. The range is about no place. */
static void
add (const MgMelodyPair *pair, GArray *remarks, MgSpan span, MgFault fault, bool up)
{
  MgRemark remark = { span, fault, up };
  gboolean wanted = remarks->len < MG_MAX_REMARKS;

  if (fault != MG_FAULT_RANGE)
    mg_remark_name_words (&remark, pair->words);
  for (guint i = 0; i < remarks->len && fault != MG_FAULT_RANGE; i++)
    {
      const MgRemark *other = &g_array_index (remarks, MgRemark, i);

      wanted &= other->fault == MG_FAULT_RANGE
                || mg_span_length (mg_span_intersect (other->span, remark.span)) < MG_SERIES_STEP;
    }
  if (wanted)
    g_array_append_val (remarks, remark);
  else
    g_free (remark.words);
}

/* What is said of an ending that leans the other way, by the model's direction and the attempt's.
 */
static MgRemark
name_other_ending (const MgEnding *wanted, const MgEnding *made)
{
  MgDirection needed = wanted->lean > made->lean ? MG_DIRECTION_RISE : MG_DIRECTION_FALL;
  bool up = needed == MG_DIRECTION_RISE;

  if (wanted->direction == needed && made->creaky && up)
    return (MgRemark){ .fault = MG_FAULT_END_CREAKY };
  if (wanted->direction == needed && made->direction == -needed)
    return (MgRemark){ .fault = MG_FAULT_END_REVERSED, .up = up };
  if (wanted->direction == needed && made->direction == MG_DIRECTION_LEVEL)
    return (MgRemark){ .fault = MG_FAULT_END_MISSING, .up = up };
  if (wanted->direction == MG_DIRECTION_LEVEL && made->direction == -needed)
    return (MgRemark){ .fault = MG_FAULT_END_MOVES, .up = !up };
  return (MgRemark){ .fault = MG_FAULT_END_HEIGHT, .up = !up };
}

/* Two endings on either side of a limit are no fault: they must lean differently. */
static void
judge_ending (const MgMelodyPair *pair, GArray *remarks)
{
  const MgEnding *wanted = &pair->model_ending;
  const MgEnding *made = &pair->attempt_ending;
  double higher = made->height - wanted->height;
  MgRemark other = name_other_ending (wanted, made);
  MgSpan span = pair->words->len > 0
                    ? g_array_index (pair->words, MgItem, pair->words->len - 1).span
                    : to_span (pair, wanted->frames);

  if (fabs (made->lean - wanted->lean) > OTHER_LEAN && made->direction != wanted->direction)
    add (pair, remarks, span, other.fault, other.up);
  else if (!made->creaky && !wanted->creaky
           && fabs (higher) > FAR_AT_END + fabs (wanted->height) / 2)
    add (pair, remarks, span, MG_FAULT_END_HEIGHT, higher > 0);
}

static MgFrames
around (const MgMelodyPair *pair, int frame, int reach)
{
  return (MgFrames){ MAX (0, frame - reach), MIN (pair->model.length, frame + reach + 1) };
}

/* Neither may have more than a trace of an accent where the other has its main one. */
static void
judge_accent (const MgMelodyPair *pair, GArray *remarks)
{
  MgFrames all = { 0, pair->model.length };
  MgAccent wanted = mg_intonation_find_accent (&pair->model, all);
  MgAccent made = mg_intonation_find_accent (&pair->attempt, all);
  MgAccent echo = mg_intonation_find_accent (&pair->attempt, around (pair, wanted.frame, SHORTEST));
  MgAccent excuse = mg_intonation_find_accent (&pair->model, around (pair, made.frame, SHORTEST));

  if (wanted.size >= ACCENT && made.size >= ACCENT && echo.size < made.size / 2
      && excuse.size < wanted.size / 2)
    add (pair, remarks, to_span (pair, around (pair, wanted.frame, SHORTEST / 2)), MG_FAULT_ACCENT,
         wanted.frame > made.frame);
}

static void
judge_range (const MgMelodyPair *pair, GArray *remarks)
{
  double wider = MAX (pair->model_range, pair->attempt_range);
  double narrower = MIN (pair->model_range, pair->attempt_range);

  if (wider > RANGE_FACTOR * narrower && wider - narrower > SALIENT)
    add (pair, remarks, to_span (pair, (MgFrames){ 0, pair->model.length }), MG_FAULT_RANGE,
         pair->attempt_range > pair->model_range);
}

/* The frame at which that share of a movement is done. */
static int
find_share (const MgIntonation *melody, const MgMovement *movement, double share)
{
  int i = movement->first;

  while (i < movement->last
         && (melody->pitch[i] - melody->pitch[movement->first]) / movement->size < share)
    i++;
  return i;
}

/* The attempt's movement in the same direction whose middle is nearest, or NULL. */
static const MgMovement *
find_match (const MgMelodyPair *pair, const MgMovement *wanted, const GArray *made)
{
  const MgMovement *match = NULL;
  int middle = find_share (&pair->model, wanted, 0.5);
  int nearest = REACH + (wanted->last - wanted->first) / 4;

  for (guint i = 0; i < made->len; i++)
    {
      const MgMovement *movement = &g_array_index (made, MgMovement, i);
      int distance = abs (find_share (&pair->attempt, movement, 0.5) - middle);

      if (movement->size / wanted->size > TRACE && distance < nearest)
        {
          match = movement;
          nearest = distance;
        }
    }
  return match;
}

/* MG_N_FAULTS if there is none. A movement is early or late only if its middle is too. */
static MgFault
find_fault (const MgMelodyPair *pair, const MgMovement *wanted, const GArray *made)
{
  const MgMovement *match = find_match (pair, wanted, made);
  double share =
      (pair->attempt.pitch[wanted->last] - pair->attempt.pitch[wanted->first]) / wanted->size;
  int at_onset = 0;
  int at_middle = 0;

  if (match == NULL && share < TRACE)
    return share < -TRACE ? MG_FAULT_REVERSED : MG_FAULT_MISSING;
  if (match == NULL)
    return MG_N_FAULTS;
  at_onset = find_share (&pair->attempt, match, ONSET) - find_share (&pair->model, wanted, ONSET);
  at_middle = find_share (&pair->attempt, match, 0.5) - find_share (&pair->model, wanted, 0.5);
  if (MIN (at_onset, at_middle) > TOLERANCE)
    return MG_FAULT_LATE;
  return MAX (at_onset, at_middle) < -TOLERANCE ? MG_FAULT_EARLY : MG_N_FAULTS;
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return mg_compare_keys (&(double){ fabs (((const MgMovement *) b)->size) },
                          &(double){ fabs (((const MgMovement *) a)->size) });
}

/* Nobody hears a movement that is made in a pause or in a consonant. */
static void
judge_movements (const MgMelodyPair *pair, GArray *remarks, MgFault fault)
{
  g_autoptr (GArray) wanted = mg_intonation_list_movements (&pair->model);
  g_autoptr (GArray) made = mg_intonation_list_movements (&pair->attempt);

  g_array_sort (wanted, compare_sizes);
  for (guint i = 0; i < wanted->len; i++)
    {
      const MgMovement *movement = &g_array_index (wanted, MgMovement, i);
      MgFrames frames = { find_share (&pair->model, movement, 0.05),
                          find_share (&pair->model, movement, 0.95) + 1 };
      int length = frames.end - frames.first;

      if (fabs (movement->size) >= SALIENT
          && count_voiced (pair, frames) >= MAX (2 * SHORTEST / 3, length / 2)
          && find_fault (pair, movement, made) == fault)
        add (pair, remarks,
             to_span (pair, around (pair, frames.first + length / 2, MAX (length, SHORTEST) / 2)),
             fault, movement->size > 0);
    }
}

/* Of the stretches that are long enough, the one in which the melodies lie farthest apart. */
static void
judge_level (const MgMelodyPair *pair, GArray *remarks, double least)
{
  MgFrames farthest = { 0 };
  double distance = 0;

  for (int i = 0; i < pair->model.length; i++)
    {
      MgFrames frames = around (pair, i, SHORTEST / 2);
      double sum = 0;

      for (int k = frames.first; k < frames.end; k++)
        sum += is_voiced (pair, k) ? pair->attempt.pitch[k] - pair->model.pitch[k] : 0;
      if (fabs (sum / SHORTEST) >= fabs (distance))
        {
          distance = sum / SHORTEST;
          farthest = frames;
        }
    }
  if (fabs (distance) >= least)
    add (pair, remarks, to_span (pair, farthest), MG_FAULT_LEVEL, distance > 0);
}

/* The distance between the melodies, as a share of how much they move. */
static double
measure_distance (const MgMelodyPair *pair)
{
  double differences = 0;
  double movements = pair->model.length; /* as if by a semitone, so that monotones are alike */

  for (int i = 0; i < pair->model.length; i++)
    {
      differences += pow (pair->attempt.pitch[i] - pair->model.pitch[i], 2);
      movements += pow (pair->attempt.pitch[i], 2) + pow (pair->model.pitch[i], 2);
    }
  return sqrt (differences / movements);
}

/* From 0 to 1: by the melodies, and by their endings. */
static double
measure_closeness (const MgMelodyPair *pair)
{
  double distance = LEAN_WEIGHT * fabs (pair->attempt_ending.lean - pair->model_ending.lean)
                    + DISTANCE_WEIGHT * measure_distance (pair);

  return 1 / (1 + distance);
}

/* The worst fault sets the highest similarity that is left. */
static double
score (const GArray *remarks, double closeness)
{
  MgFault worst = remarks->len > 0 ? g_array_index (remarks, MgRemark, 0).fault : MG_N_FAULTS;

  if (worst == MG_N_FAULTS)
    return MG_GOOD_SIMILARITY + (1 - MG_GOOD_SIMILARITY) * MAX (0, closeness - CLOSE) / (1 - CLOSE);
  return closeness * (worst <= MG_FAULT_END_CREAKY ? 0.5 : MG_GOOD_SIMILARITY - 0.01);
}

double
mg_faults_find (const MgMelodyPair *pair, GArray *remarks)
{
  double closeness = measure_closeness (pair);

  judge_ending (pair, remarks);
  judge_accent (pair, remarks);
  judge_range (pair, remarks);
  for (MgFault fault = MG_FAULT_REVERSED; fault <= MG_FAULT_EARLY; fault++)
    judge_movements (pair, remarks, fault);
  if (remarks->len == 0)
    judge_level (pair, remarks, closeness < CLOSE ? AUDIBLE : SALIENT);
  return score (remarks, closeness);
}
