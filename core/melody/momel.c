#include "melody/momel.h"

#include "melody/momel-stages.h"

/* The constants of Espesser and Hirst's program and of the Praat plugin. */
#define VOICED_ABOVE 50.0
#define GLITCH_RATIO 1.05
#define PADDING 0.15
#define EDGE_FRAMES 4
#define USUAL_HZ_MIN 60.0
#define USUAL_HZ_MAX 750.0

/* A target may lie this factor beyond the F0 that was measured: the voice need not reach it. */
#define OVERSHOOT 1.25

/* Where a stretch's targets may lie, and where its workings are noted, if anywhere. */
typedef struct
{
  MgSpan span;
  double hz_min;
  double hz_max;
  MgMomelTrace *trace;
} Bounds;

MgMomelOptions
mg_momel_defaults (void)
{
  return (MgMomelOptions){
    .window = 0.3, .delta = 0.04, .reduce_window = 0.2, .pause = MG_USUAL_PAUSE
  };
}

static void
remove_glitches (const MgStretch *stretch)
{
  double *hz = stretch->hz;

  for (int i = 0; i < stretch->length; i++)
    {
      double before = i > 0 ? hz[i - 1] : 0;
      double after = i + 1 < stretch->length ? hz[i + 1] : 0;

      if (hz[i] > GLITCH_RATIO * MAX (before, after))
        hz[i] = 0;
    }
}

/* Hirst (2007), section 3.2. If the voice goes on beyond the outermost target, in @direction,
 * finds the target that would make the spline follow it. */
static gboolean
extrapolate (const MgStretch *stretch, MgMomelPoint from, int direction, MgMomelPoint *edge)
{
  int origin = (int) floor (from.time);
  int outermost = direction > 0 ? stretch->length - 1 : 0;
  double numerator = 0;
  double denominator = 0;

  while (outermost - direction >= 0 && outermost - direction < stretch->length
         && stretch->hz[outermost] == 0)
    outermost -= direction;
  if (direction * (outermost - origin) <= EDGE_FRAMES)
    return FALSE;

  for (int i = outermost; i >= 0 && i < stretch->length && direction * (i - origin) >= 0;
       i -= direction)
    if (stretch->hz[i] > 0)
      {
        double square = (double) (i - origin) * (i - origin);

        numerator += square * (stretch->hz[i] - from.hz);
        denominator += square * square;
      }
  if (denominator == 0)
    return FALSE;
  *edge =
      (MgMomelPoint){ 2 * outermost - from.time,
                      from.hz + 2 * numerator / denominator * pow (outermost - from.time, 2), 0 };
  return TRUE;
}

static void
extrapolate_edges (const MgStretch *stretch, GArray *targets, const Bounds *bounds)
{
  for (int direction = -1; direction <= 1 && targets->len > 0; direction += 2)
    {
      guint outermost = direction < 0 ? 0 : targets->len - 1;
      MgMomelPoint edge;

      if (extrapolate (stretch, g_array_index (targets, MgMomelPoint, outermost), direction, &edge))
        {
          edge.hz = mg_clamp (edge.hz, bounds->hz_min, bounds->hz_max);
          g_array_insert_val (targets, direction < 0 ? 0 : targets->len, edge);
        }
    }
}

static void
note_workings (const MgStretch *stretch, const MgMomelPoint *candidates, const GArray *boundaries)
{
  for (int i = 0; i < stretch->length; i++)
    if (candidates[i].weight > 0)
      mg_targets_append (stretch->trace->candidates,
                         (MgTarget){ .time = stretch->start + candidates[i].time * stretch->step,
                                     .hz = candidates[i].hz });
  for (guint i = 1; i + 1 < boundaries->len; i++)
    g_array_append_vals (
        stretch->trace->boundaries,
        &(double){ stretch->start + g_array_index (boundaries, int, i) * stretch->step }, 1);
}

/* Hirst & Espesser (1993), on one stretch of speech between pauses. */
static GArray *
stylise_stretch (const MgStretch *stretch, const Bounds *bounds)
{
  g_autofree MgMomelPoint *candidates = NULL;
  g_autoptr (GArray) boundaries = NULL;
  GArray *targets = NULL;

  if (!stretch->options->keep_glitches)
    remove_glitches (stretch);
  candidates = mg_momel_find_candidates (stretch);
  boundaries = mg_momel_partition (stretch, candidates);
  targets = mg_momel_reduce (stretch, candidates, boundaries);
  extrapolate_edges (stretch, targets, bounds);
  if (stretch->trace != NULL)
    note_workings (stretch, candidates, boundaries);
  return targets;
}

/* Stylises @voiced with @padding unvoiced frames on each side, and appends its targets. */
static void
add_stretch (MgTargets *targets, const MgTrack *track, MgFrames voiced, int padding,
             const Bounds *bounds, const MgMomelOptions *options)
{
  int length = voiced.end - voiced.first + 2 * padding;
  g_autofree double *hz = g_new0 (double, length);
  MgStretch stretch = {
    hz, length, track->step, options, mg_track_time (track, voiced.first - padding), bounds->trace
  };
  g_autoptr (GArray) points = NULL;

  for (int i = voiced.first; i < voiced.end; i++)
    hz[i - voiced.first + padding] = track->hz[i] > VOICED_ABOVE ? track->hz[i] : 0;
  points = stylise_stretch (&stretch, bounds);

  for (guint i = 0; i < points->len; i++)
    {
      const MgMomelPoint *point = &g_array_index (points, MgMomelPoint, i);
      double time = mg_clamp (mg_track_time (track, voiced.first - padding + point->time),
                              bounds->span.start, bounds->span.end);

      if (targets->len == 0 || time >= targets->at[targets->len - 1].time + MG_TARGET_GAP)
        mg_targets_append (targets, (MgTarget){ .time = time, .hz = point->hz });
    }
}

static int
next_voiced (const MgTrack *track, int frame)
{
  while (frame < track->length && track->hz[frame] <= VOICED_ABOVE)
    frame++;
  return frame;
}

static void
add_stretches (MgTargets *targets, const MgTrack *track, Bounds bounds,
               const MgMomelOptions *options)
{
  int pause = MAX (1, (int) lround (options->pause / track->step));
  int padding = (int) lround (PADDING / track->step);
  double duration = bounds.span.end;

  for (int first = next_voiced (track, 0), next = 0; first < track->length; first = next)
    {
      int end = first;
      double middle = 0;

      do
        {
          end = next_voiced (track, end) + 1;
          next = next_voiced (track, end);
        }
      while (next < track->length && next - end < pause);

      /* Each stretch keeps to its half of the pause, and the halves do not touch. */
      middle = mg_track_time (track, (end - 1 + next) / 2.0);
      bounds.span.end = next < track->length ? middle - MG_TARGET_GAP : duration;
      add_stretch (targets, track, (MgFrames){ first, end }, padding, &bounds, options);
      bounds.span.start = middle + MG_TARGET_GAP;
    }
}

/* The Hz range that the user gave, or else the speaker's. */
static Bounds
find_bounds (const MgTrack *track, double duration, const MgMomelOptions *options)
{
  double lowest = G_MAXDOUBLE;
  double highest = 0;

  for (int i = 0; i < track->length; i++)
    if (track->hz[i] > VOICED_ABOVE)
      {
        lowest = MIN (lowest, track->hz[i]);
        highest = MAX (highest, track->hz[i]);
      }
  return (Bounds){ { 0, duration },
                   options->hz_min > 0 ? options->hz_min : lowest / sqrt (OVERSHOOT),
                   options->hz_max > 0 ? options->hz_max : highest * OVERSHOOT,
                   NULL };
}

static MgTargets *
stylise (const MgTrack *track, double duration, const MgMomelOptions *options, MgMomelTrace *trace)
{
  Bounds bounds = find_bounds (track, duration, options);
  MgMomelOptions filled = *options;
  MgTargets *targets = mg_targets_new ();

  bounds.trace = trace;
  if (filled.hz_min == 0)
    filled.hz_min = MIN (USUAL_HZ_MIN, bounds.hz_min);
  if (filled.hz_max == 0)
    filled.hz_max = MAX (USUAL_HZ_MAX, bounds.hz_max);

  if (options->pause > 0)
    add_stretches (targets, track, bounds, &filled);
  else
    add_stretch (targets, track, (MgFrames){ 0, track->length }, 0, &bounds, &filled);
  return targets;
}

MgTargets *
mg_momel (const MgTrack *track, double duration, const MgMomelOptions *options)
{
  return stylise (track, duration, options, NULL);
}

MgMomelTrace *
mg_momel_trace (const MgTrack *track, double duration, const MgMomelOptions *options)
{
  MgMomelTrace *trace = g_new (MgMomelTrace, 1);

  *trace = (MgMomelTrace){ mg_targets_new (), g_array_new (FALSE, FALSE, sizeof (double)) };
  mg_targets_unref (stylise (track, duration, options, trace));
  mg_targets_sort (trace->candidates);
  return trace;
}

void
mg_momel_trace_free (MgMomelTrace *trace)
{
  mg_targets_unref (trace->candidates);
  g_array_unref (trace->boundaries);
  g_free (trace);
}
