#include "melody/spline.h"

/* @next is the index of the first target at or after @time. */
static double
evaluate (const MgSpline *spline, guint next, double time)
{
  const MgTargets *targets = spline->targets;
  double progress = 0;
  double from = 0;

  if (next == 0 || next == targets->len)
    return mg_spline_knot (spline, next == 0 ? 0 : next - 1);

  from = mg_spline_knot (spline, next - 1);
  progress =
      (time - targets->at[next - 1].time) / (targets->at[next].time - targets->at[next - 1].time);
  if (!spline->linear)
    progress = progress < 0.5 ? 2 * progress * progress : 1 - 2 * (1 - progress) * (1 - progress);
  return from + progress * (mg_spline_knot (spline, next) - from);
}

double
mg_spline_at (const MgSpline *spline, double time)
{
  if (spline->targets->len == 0)
    return 0;
  return evaluate (spline, mg_targets_search (spline->targets, time), time);
}

double
mg_spline_walk (const MgSpline *spline, guint *next, double time)
{
  while (*next < spline->targets->len && spline->targets->at[*next].time < time)
    (*next)++;
  return spline->targets->len > 0 ? evaluate (spline, *next, time) : 0;
}

double
mg_spline_distance (const MgSpline *spline, const MgTrack *track, MgSpan span)
{
  const MgTargets *targets = spline->targets;
  MgFrames frames = mg_track_frames (track, span);
  guint next = mg_targets_search (targets, span.start);
  double sum = 0;
  int count = 0;

  for (int i = frames.first; i < frames.end && targets->len > 0; i++)
    if (track->hz[i] > 0)
      {
        sum += fabs (
            mg_semitones (mg_spline_walk (spline, &next, mg_track_time (track, i)), track->hz[i]));
        count++;
      }
  return count > 0 ? sum / count : NAN;
}
