#include "melody/refine.h"

#include "base/simd.h"
#include "melody/goal.h"

/* The loss is like a square within SOFTNESS semitones, then like the distance itself, and
 * levels off towards OUTLIER, so that a stretch of wrong F0 has little say. */
#define SOFTNESS 0.2F
#define OUTLIER 8.0F

/* What it costs to move a target by a semitone and by 100 ms, squared, in frames off by a semitone.
 */
#define PITCH_PULL 0.02
#define TIME_PULL 0.1

/* A target stays this far from its neighbours, and within this many semitones of the F0 around it.
 */
#define LEAST_GAP 0.05
#define OVERSHOOT 2.0

/* In seconds: the steps by which times are tried, in sweep after sweep. */
static const double strides[] = { 0.02,  0.04,  0.04,  0.03,  0.02,  0.02,
                                  0.012, 0.012, 0.007, 0.007, 0.004, 0.002 };

#define SEMITONES_PER_NAT 17.31234F

typedef struct
{
  MgTargets *targets;
  const MgTrack *track;
  double duration;
} Problem;

/* One target between its two neighbours, which are the only parts of the curve that it moves. */
typedef struct
{
  const float *hz;
  int n_frames;
  double start; /* the time of hz[0] */
  double step;
  const MgTarget *before; /* NULL at an end of the list */
  const MgTarget *after;
  const MgTarget *home; /* where it started */
  double lowest;
  double highest;
} Neighbourhood;

/* The loss with the target at @time and @hz. @better_hz receives the height after one step of
 * iteratively reweighted least squares. */
MG_VECTORISED static double
evaluate (const Neighbourhood *place, double time, double hz, double *better_hz)
{
  float centre = (float) ((time - place->start) / place->step);
  float per_frame_before =
      place->before != NULL ? (float) (place->step / (time - place->before->time)) : 0;
  float per_frame_after =
      place->after != NULL ? (float) (place->step / (place->after->time - time)) : 0;
  float hz_before = place->before != NULL ? (float) place->before->hz : 0;
  float hz_after = place->after != NULL ? (float) place->after->hz : 0;
  float height = (float) hz;
  double moved = mg_semitones (hz, place->home->hz);
  float loss = 0;
  float slope = 0;
  float curvature = 0;

#pragma omp simd reduction(+ : loss, slope, curvature)
  for (int i = 0; i < place->n_frames; i++)
    {
      float offset = (float) i - centre;
      float away = offset < 0 ? -offset * per_frame_before : offset * per_frame_after;
      float share = away < 0.5F ? 1 - 2 * away * away : 2 * (1 - away) * (1 - away);
      float curve = share * height + (1 - share) * (offset < 0 ? hz_before : hz_after);
      float voiced = place->hz[i] > 0 ? 1 : 0;
      float error = 2 * SEMITONES_PER_NAT * (curve - place->hz[i]) / (curve + place->hz[i]);
      float size = sqrtf (error * error + SOFTNESS * SOFTNESS);
      float damping = OUTLIER / (OUTLIER + size);
      float weight = voiced * damping * damping / size;
      float leverage = share * height / curve;

      loss += voiced * size * damping;
      slope += weight * leverage * error;
      curvature += weight * leverage * leverage;
    }
  *better_hz =
      mg_clamp (mg_transpose (hz, -(slope + 2 * PITCH_PULL * moved) / (curvature + 2 * PITCH_PULL)),
                place->lowest, place->highest);
  return loss + PITCH_PULL * moved * moved + TIME_PULL * pow ((time - place->home->time) / 0.1, 2);
}

static Neighbourhood
find_neighbourhood (const Problem *problem, guint index, const MgTarget *home)
{
  const MgTargets *targets = problem->targets;
  Neighbourhood place = { .step = problem->track->step,
                          .before = index > 0 ? &targets->at[index - 1] : NULL,
                          .after = index + 1 < targets->len ? &targets->at[index + 1] : NULL,
                          .home = home,
                          .lowest = home->hz,
                          .highest = home->hz };
  double start = place.before != NULL ? place.before->time : 0;
  double end = place.after != NULL ? place.after->time : problem->duration;
  MgFrames frames = mg_track_frames (problem->track, (MgSpan){ start, end });
  double margin = exp2 (OVERSHOOT / 12);

  place.hz = problem->track->hz + frames.first;
  place.n_frames = frames.end - frames.first;
  place.start = mg_track_time (problem->track, frames.first);
  for (int i = 0; i < place.n_frames; i++)
    if (place.hz[i] > 0)
      {
        place.lowest = MIN (place.lowest, place.hz[i] / margin);
        place.highest = MAX (place.highest, place.hz[i] * margin);
      }
  return place;
}

/* Tries a few times around the target's own, each with the height that suits it. */
static void
improve (const Problem *problem, guint index, const MgTarget *home, double stride)
{
  Neighbourhood place = find_neighbourhood (problem, index, home);
  MgTarget *target = &problem->targets->at[index];
  MgTarget start = *target;
  double after_previous = place.before != NULL ? place.before->time + LEAST_GAP : 0;
  double before_next = place.after != NULL ? place.after->time - LEAST_GAP : problem->duration;
  double earliest = MIN (start.time, after_previous);
  double latest = MAX (start.time, before_next);
  double hz = 0;
  double least = evaluate (&place, start.time, start.hz, &hz);

  for (int n = -3; n <= 3; n++)
    {
      double time = mg_clamp (start.time + n * (abs (n) + 1) / 2.0 * stride, earliest, latest);
      double unused = 0;
      double loss = 0;

      hz = start.hz;
      for (int round = 0; round < 3; round++)
        evaluate (&place, time, hz, &hz);
      loss = evaluate (&place, time, hz, &unused);
      if (loss < least - 1e-4)
        {
          least = loss;
          target->time = time;
          target->hz = hz;
        }
    }
}

void
mg_refine_towards (MgTargets *targets, const bool *chosen, const MgTrack *goal, double duration)
{
  g_autoptr (MgTargets) homes = mg_targets_copy (targets);
  Problem problem = { targets, goal, duration };

  /* A target touches only its neighbours' frames, so each can be improved in turn. */
  for (gsize sweep = 0; sweep < G_N_ELEMENTS (strides); sweep++)
    for (guint n = 0; n < targets->len; n++)
      {
        guint i = sweep % 2 == 0 ? n : targets->len - 1 - n;

        if (!targets->at[i].placed && (chosen == NULL || chosen[i]))
          improve (&problem, i, &homes->at[i], strides[sweep]);
      }
}

void
mg_refine (MgTargets *targets, const bool *chosen, const MgTrack *track, double duration)
{
  g_autoptr (MgTargets) homes = mg_targets_copy (targets);
  g_autoptr (MgTrack) goal = mg_track_copy (track);

  mg_goal_remove_dips (goal);
  mg_goal_keep_shapes (goal, targets, NULL);
  mg_refine_towards (targets, chosen, goal, duration);
  for (guint i = 0; i < targets->len; i++)
    if (!targets->at[i].refined && !mg_target_equal (&targets->at[i], &homes->at[i]))
      {
        targets->at[i].refined = true;
        targets->at[i].origin = homes->at[i].time;
      }
}
