#include "melody/goal.h"

#include "melody/spline.h"

/* A hollow narrower than twice DIP_REACH, and deeper than DIP_DEPTH, is a consonant's. */
#define DIP_REACH 0.03
#define DIP_DEPTH 0.94F

/* A target is off the F0 if its part of the curve is this many semitones away, on average. */
#define DEPARTURE 0.75

/* A shape reaches to the neighbouring targets, but no further than this many seconds. */
#define SHAPE_REACH 0.6

/* By a morphological closing: a frame is in a hollow if every window that holds it holds much
 * higher F0 too. */
void
mg_goal_remove_dips (MgTrack *goal)
{
  int reach = MAX (1, (int) lround (DIP_REACH / goal->step));
  g_autofree float *highest = g_new0 (float, goal->length);

  for (int i = 0; i < goal->length; i++)
    for (int j = MAX (0, i - reach); j <= MIN (goal->length - 1, i + reach); j++)
      highest[i] = MAX (highest[i], goal->hz[j]);
  for (int i = 0; i < goal->length; i++)
    {
      float lid = highest[i];

      for (int j = MAX (0, i - reach); j <= MIN (goal->length - 1, i + reach); j++)
        lid = MIN (lid, highest[j]);
      if (goal->hz[i] < DIP_DEPTH * lid)
        goal->hz[i] = 0;
    }
}

/* From the target before @time to the one after. */
static MgSpan
find_shape (const MgTargets *targets, double time)
{
  guint before = mg_targets_search (targets, time);
  guint after = mg_targets_search (targets, nextafter (time, G_MAXDOUBLE));
  MgSpan shape = { time - SHAPE_REACH, time + SHAPE_REACH };

  if (before > 0)
    shape.start = MAX (shape.start, targets->at[before - 1].time);
  if (after < targets->len)
    shape.end = MIN (shape.end, targets->at[after].time);
  return shape;
}

/* The frames nearest to the target count most. With no F0 there at all, the shape is the user's. */
static gboolean
departs (const MgTrack *track, const MgSpline *curve, const MgTarget *target)
{
  MgSpan shape = find_shape (curve->targets, target->time);
  MgFrames frames = mg_track_frames (track, shape);
  double sum = 0;
  double total = 0;

  for (int i = frames.first; i < frames.end; i++)
    if (track->hz[i] > 0)
      {
        double time = mg_track_time (track, i);
        double edge = time < target->time ? shape.start : shape.end;
        double weight =
            pow (fabs (time - edge) / MAX (fabs (target->time - edge), MG_TARGET_GAP), 3);

        sum += weight * mg_semitones (mg_spline_at (curve, time), track->hz[i]);
        total += weight;
      }
  return fabs (sum) >= DEPARTURE * total;
}

static void
lay_curve (MgTrack *goal, const MgSpline *curve, double time)
{
  MgFrames frames = mg_track_frames (goal, find_shape (curve->targets, time));

  for (int i = frames.first; i < frames.end; i++)
    goal->hz[i] = (float) mg_spline_at (curve, mg_track_time (goal, i));
}

void
mg_goal_keep_shapes (MgTrack *goal, const MgTargets *targets, const MgTargets *deleted)
{
  g_autoptr (MgTrack) measured = mg_track_copy (goal);
  const MgSpline curve = { .targets = targets };

  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    if (target->placed && departs (measured, &curve, target))
      lay_curve (goal, &curve, target->time);
  for (guint i = 0; deleted != NULL && i < deleted->len; i++)
    lay_curve (goal, &curve, deleted->at[i].time);
}
