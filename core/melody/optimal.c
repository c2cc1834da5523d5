#include "melody/optimal.h"

#include "melody/goal.h"
#include "melody/optimal-search.h"
#include "melody/refine.h"
#include "melody/spline.h"

/* A target's price at the usual closeness, in squared semitones of a frame; and how many steps of
 * closeness halve it. */
#define USUAL_PRICE 8.0
#define STEPS_PER_HALVING 1.5

/* In frames. Stretches between pauses are searched apart, each with room for targets beyond its
 * voice. One with too little voice gets none. */
#define PAUSE 50
#define PADDING 12
#define LEAST_VOICED 4

/* The F0 is followed this many seconds beyond the span. */
#define CONTEXT 1.5

/* Heights are tried around the median of the frames this near. */
#define MEDIAN_REACH 4

/* A frame that is this factor from the median of a wider reach is the tracker's error. */
#define OUTLIER 1.6F
#define OUTLIER_REACH 7

/* Frames that are far from the curve count for less in the next round: half at this many semitones.
 */
#define N_ROUNDS 2
#define FAR 5.5

/* After a voiceless consonant the F0 starts high. */
static const float onset_weights[] = { 0.2F, 0.5F };

/* At the step of our own tracks. */
static MgTrack *
resample (const MgTrack *track, MgSpan span)
{
  g_autoptr (MgTrack) part = mg_track_slice (track, mg_track_frames (track, span));
  MgTrack *resampled = NULL;

  if (fabs (part->step - MG_FRAME_STEP) < 1e-9)
    return g_steal_pointer (&part);
  resampled =
      mg_track_new (part->start, MG_FRAME_STEP, (int) (part->length * part->step / MG_FRAME_STEP));
  for (int i = 0; i < resampled->length; i++)
    resampled->hz[i] = (float) mg_track_sample (part, mg_track_time (resampled, i));
  return resampled;
}

static float
find_median (const float *hz, int length, int frame, int reach)
{
  float sorted[2 * OUTLIER_REACH + 1];
  int count = 0;

  for (int i = MAX (0, frame - reach); i <= MIN (length - 1, frame + reach); i++)
    if (hz[i] > 0)
      {
        int place = count++;

        for (; place > 0 && sorted[place - 1] > hz[i]; place--)
          sorted[place] = sorted[place - 1];
        sorted[place] = hz[i];
      }
  return count > 0 ? sorted[count / 2] : 0;
}

static void
remove_outliers (MgTrack *goal)
{
  g_autoptr (MgTrack) measured = mg_track_copy (goal);

  for (int i = 0; i < goal->length; i++)
    if (goal->hz[i] > 0)
      {
        float ratio = goal->hz[i] / find_median (measured->hz, goal->length, i, OUTLIER_REACH);

        if (MAX (ratio, 1 / ratio) > OUTLIER)
          goal->hz[i] = 0;
      }
}

/* The median-filtered F0, joined across its gaps. Some frame must be voiced. */
static float *
find_centres (const float *hz, int length)
{
  float *centres = g_new0 (float, length);
  int last = -1;

  for (int i = 0; i < length; i++)
    if (hz[i] > 0)
      {
        centres[i] = find_median (hz, length, i, MEDIAN_REACH);
        for (int j = last + 1; j < i; j++)
          centres[j] = last < 0 ? centres[i]
                                : centres[last]
                                      + (centres[i] - centres[last]) * (float) (j - last)
                                            / (float) (i - last);
        last = i;
      }
  for (int j = last + 1; last >= 0 && j < length; j++)
    centres[j] = centres[last];
  return centres;
}

/* @expected is the curve so far, at each frame. */
static void
weigh (const float *voiced, const float *expected, int length, float *weights)
{
  for (int i = 0; i < length; i++)
    {
      double off = voiced[i] > 0 ? mg_semitones (voiced[i], expected[i]) : 0;

      weights[i] = voiced[i] > 0 ? (float) (1 / (1 + pow (off / FAR, 4))) : 0;
      for (int back = G_N_ELEMENTS (onset_weights); back > 0 && off > 0; back--)
        if (i >= back && voiced[i - back] == 0)
          weights[i] = MIN (weights[i], onset_weights[back - 1]);
    }
}

/* Iteratively reweighted, so that wrong F0 has little say. */
static MgTargets *
search_robustly (MgSearch search, const float *voiced)
{
  g_autofree float *centres = find_centres (voiced, search.length);
  g_autofree float *expected = g_memdup2 (centres, sizeof (float) * (gsize) search.length);
  g_autofree float *hz = g_new0 (float, search.length);
  g_autofree float *weights = g_new0 (float, search.length);
  MgTargets *targets = NULL;

  search.hz = hz;
  search.weights = weights;
  search.centres = centres;
  for (int i = 0; i < search.length; i++)
    hz[i] = voiced[i] > 0 ? voiced[i] : centres[i];
  for (int round = 0; round < N_ROUNDS; round++)
    {
      guint next = 0;

      for (int i = 0; targets != NULL && targets->len > 0 && i < search.length; i++)
        expected[i] = (float) mg_spline_walk (&(MgSpline){ .targets = targets }, &next,
                                              search.start + i * MG_FRAME_STEP);
      weigh (voiced, expected, search.length, weights);
      g_clear_pointer (&targets, mg_targets_unref);
      targets = mg_optimal_search (&search);
    }
  return targets;
}

/* The part of the problem between two neighbouring fixed targets. Either may be NULL. */
typedef struct
{
  const MgTrack *goal;
  const MgTarget *before;
  const MgTarget *after;
  MgSpan free;
  double price;
} Gap;

static void
fit_stretch (const Gap *gap, MgFrames voiced, MgTargets *found)
{
  const MgTrack *goal = gap->goal;
  MgSpan voice = { mg_track_time (goal, voiced.first), mg_track_time (goal, voiced.end - 1) };
  MgSpan span = { voice.start - PADDING * MG_FRAME_STEP, voice.end + PADDING * MG_FRAME_STEP };
  MgSearch search = { .free = gap->free, .price = gap->price };
  g_autoptr (MgTargets) targets = NULL;
  g_autofree float *hz = NULL;
  int first = 0;

  if (gap->before != NULL && gap->before->time > voice.start - PAUSE * MG_FRAME_STEP / 2)
    {
      span.start = gap->before->time;
      search.first_hz = gap->before->hz;
    }
  if (gap->after != NULL && gap->after->time < voice.end + PAUSE * MG_FRAME_STEP / 2)
    {
      span.end = gap->after->time;
      search.last_hz = gap->after->hz;
    }
  first = (int) lround ((span.start - goal->start) / MG_FRAME_STEP);
  search.start = mg_track_time (goal, first);
  search.length =
      1
      + MG_SEARCH_STRIDE
            * (int) ((span.end - search.start) / MG_FRAME_STEP / MG_SEARCH_STRIDE + 0.5);
  if (search.length <= voiced.end - voiced.first - MG_SEARCH_STRIDE)
    return;
  hz = g_new0 (float, search.length);
  for (int i = MAX (voiced.first, first); i < MIN (voiced.end, first + search.length); i++)
    hz[i - first] = goal->hz[i];

  targets = search_robustly (search, hz);
  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    if ((search.first_hz == 0 || target->time > search.start)
        && (search.last_hz == 0
            || target->time < search.start + (search.length - 1.5) * MG_FRAME_STEP))
      mg_targets_append (found, *target);
}

static void
fit_gap (const Gap *gap, MgTargets *found)
{
  MgFrames frames =
      mg_track_frames (gap->goal, (MgSpan){ gap->before != NULL ? gap->before->time : -G_MAXDOUBLE,
                                            gap->after != NULL ? gap->after->time : G_MAXDOUBLE });
  MgFrames voiced = { 0 };
  int n_voiced = 0;

  for (int i = frames.first; i < frames.end; i++)
    {
      if (gap->goal->hz[i] > 0)
        voiced = (MgFrames){ n_voiced++ > 0 ? voiced.first : i, i + 1 };
      if (i + 1 - voiced.end < PAUSE && i + 1 < frames.end)
        continue;
      if (n_voiced >= LEAST_VOICED)
        fit_stretch (gap, voiced, found);
      n_voiced = 0;
    }
}

/* Those that are done by hand in the span, and the nearest on each side of it. */
static MgTargets *
find_fixed (const MgOptimalProblem *problem)
{
  MgTargets *fixed = mg_targets_new ();
  const MgTargets *targets = problem->targets;
  guint first = targets != NULL ? mg_targets_search (targets, problem->span.start) : 0;
  guint end = targets != NULL ? mg_targets_search (targets, problem->span.end) : 0;

  for (guint i = MAX (first, 1) - 1; targets != NULL && i < MIN (end + 1, targets->len); i++)
    if (i < first || i >= end || mg_target_is_by_hand (&targets->at[i]))
      mg_targets_append (
          fixed,
          (MgTarget){ .time = targets->at[i].time, .hz = targets->at[i].hz, .placed = true });
  return fixed;
}

/* The search's times and heights are on a grid; refinement takes them off it, but not out of @free.
 */
static MgTargets *
polish (const MgTargets *found, const MgTargets *fixed, const MgTrack *goal, MgSpan free,
        double duration)
{
  g_autoptr (MgTargets) all = mg_targets_copy (found);
  MgTargets *polished = mg_targets_new ();

  mg_targets_splice (all, 0, 0, fixed->at, fixed->len);
  mg_targets_sort (all);
  mg_refine_towards (all, NULL, goal, duration);
  for (const MgTarget *target = all->at; target < all->at + all->len; target++)
    if (!target->placed)
      mg_targets_append (
          polished,
          (MgTarget){ .time = mg_clamp (target->time, free.start, free.end), .hz = target->hz });
  return polished;
}

MgTargets *
mg_optimal_find (const MgOptimalProblem *problem)
{
  MgSpan free = { MAX (problem->span.start, 0),
                  MIN (problem->span.end - MG_TARGET_GAP, problem->duration) };
  g_autoptr (MgTrack) goal =
      resample (problem->track, (MgSpan){ free.start - CONTEXT, free.end + CONTEXT });
  g_autoptr (MgTargets) fixed = find_fixed (problem);
  g_autoptr (MgTargets) found = mg_targets_new ();
  Gap gap = { goal, .free = free,
              .price = USUAL_PRICE
                       * exp2 ((MG_USUAL_CLOSENESS - problem->closeness) / STEPS_PER_HALVING) };

  remove_outliers (goal);
  mg_goal_remove_dips (goal);
  if (problem->targets != NULL)
    mg_goal_keep_shapes (goal, problem->targets, problem->deleted);
  for (guint i = 0; i <= fixed->len; i++)
    {
      gap.after = i < fixed->len ? &fixed->at[i] : NULL;
      fit_gap (&gap, found);
      gap.before = gap.after;
    }
  return polish (found, fixed, goal, free, problem->duration);
}
