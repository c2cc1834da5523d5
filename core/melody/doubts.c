#include "melody/doubts.h"

#include <glib/gi18n.h>

/* What is just worth a look. Intervals are in semitones, times in seconds, and an area is their
 * product. An area under the curve counts half, since it may be a consonant's dip. */
#define FAR_CURVE 1.5
#define FAR_CURVE_AREA 0.2
#define JUMP 7.0
#define JUMP_WITHIN 0.08
#define EDGE 0.7
#define EDGE_TIME 0.04
#define LONE 0.2
#define POOR_TONE 1.6

static void
add (GArray *doubts, MgDoubt doubt)
{
  if (doubt.weight >= 1)
    g_array_append_val (doubts, doubt);
}

static MgSpan
around (double time)
{
  return (MgSpan){ time - 0.05, time + 0.05 };
}

/* Runs of frames on one side of the curve. */
static void
find_far_curve (GArray *doubts, const MgSpline *curve, const MgTrack *track)
{
  MgDoubt run = { .kind = MG_DOUBT_FAR_CURVE };
  guint next = 0;

  for (int i = 0; i <= track->length; i++)
    {
      double time = mg_track_time (track, i);
      double above = 0;

      if (i < track->length && track->hz[i] > 0)
        above = mg_semitones (track->hz[i], mg_spline_walk (curve, &next, time));

      if (fabs (above) <= FAR_CURVE || above * run.amount < 0)
        {
          run.weight = sqrt (run.weight);
          add (doubts, run);
          run = (MgDoubt){ .kind = MG_DOUBT_FAR_CURVE };
        }
      if (fabs (above) <= FAR_CURVE)
        continue;
      if (run.weight == 0)
        run.span.start = time - track->step / 2;
      run.span.end = time + track->step / 2;
      run.time = (run.span.start + run.span.end) / 2;
      if (fabs (above) > fabs (run.amount))
        run.amount = above;
      run.weight += fabs (above) * track->step / FAR_CURVE_AREA * (above > 0 ? 1 : 0.5);
    }
}

/* The frames that go on smoothly from @frame in @direction, as far as @most seconds. */
static int
follow (const MgTrack *track, int frame, int direction, double most)
{
  int from = frame;

  while (abs (frame - from) * track->step < most && frame + direction >= 0
         && frame + direction < track->length && track->hz[frame + direction] > 0
         && fabs (mg_semitones (track->hz[frame + direction], track->hz[frame])) < JUMP)
    frame += direction;
  return frame;
}

/* Of the two sides of a jump, the shorter is the likelier to be wrong. */
static void
find_jumps (GArray *doubts, const MgTrack *track)
{
  int last = -1;

  for (int i = 0; i < track->length; i++)
    {
      double jump = 0;

      if (track->hz[i] > 0 && last >= 0 && (i - last) * track->step <= JUMP_WITHIN)
        jump = mg_semitones (track->hz[i], track->hz[last]);

      if (fabs (jump) >= JUMP)
        {
          MgFrames before = { follow (track, last, -1, 1), last + 1 };
          MgFrames after = { i, follow (track, i, +1, 1) + 1 };
          MgFrames odd = after.end - after.first <= before.end - before.first ? after : before;
          MgSpan span = { mg_track_time (track, odd.first - 0.5),
                          mg_track_time (track, odd.end - 0.5) };

          add (doubts, (MgDoubt){ (span.start + span.end) / 2, span, MG_DOUBT_OCTAVE_JUMP, jump,
                                  3.5 - MIN (2, fabs (fabs (jump) - 12) / 2) });
        }
      if (track->hz[i] > 0)
        last = i;
    }
}

static void
find_range_edges (GArray *doubts, const MgTrack *track, MgPitchRange range)
{
  double low = mg_transpose (range.floor, EDGE);
  double high = mg_transpose (range.ceiling, -EDGE);

  for (int i = 0, first = 0; i <= track->length && range.ceiling > 0; i++)
    if (i == track->length || track->hz[i] == 0 || (track->hz[i] > low && track->hz[i] < high))
      {
        MgSpan span = { mg_track_time (track, first - 0.5), mg_track_time (track, i - 0.5) };

        if (i > first)
          add (doubts, (MgDoubt){ (span.start + span.end) / 2, span, MG_DOUBT_RANGE_EDGE,
                                  track->hz[first], MIN (2, mg_span_length (span) / EDGE_TIME) });
        first = i + 1;
      }
}

static double
measure_loneliness (const MgTrack *track, double time)
{
  double distance = 0;

  while (distance < 1 && mg_track_sample (track, time - distance) == 0
         && mg_track_sample (track, time + distance) == 0)
    distance += track->step;
  return distance;
}

static void
find_odd_targets (GArray *doubts, const MgTargets *targets, const MgTrack *track)
{
  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    {
      double distance = target->placed ? 0 : measure_loneliness (track, target->time);
      double error = target->pinned ? 0 : mg_semitones (target->estimate, target->hz);

      add (doubts, (MgDoubt){ target->time, around (target->time), MG_DOUBT_LONE_TARGET, distance,
                              sqrt (distance / LONE) });
      add (doubts, (MgDoubt){ target->time, around (target->time), MG_DOUBT_POOR_TONE, error,
                              sqrt (fabs (error) / POOR_TONE) });
    }
}

static void
find_unsure_labels (GArray *doubts, const MgTier *tones)
{
  for (guint i = 0; tones != NULL && i < tones->items->len; i++)
    {
      double time = mg_tier_item (tones, i)->span.start;

      if (g_str_has_prefix (mg_tier_item (tones, i)->label, MG_UNSURE))
        add (doubts, (MgDoubt){ time, around (time), MG_DOUBT_UNSURE_LABEL, 0, 1.1 });
    }
}

gboolean
mg_doubt_is_among (double time, const GArray *times)
{
  guint next = 0;

  if (times == NULL)
    return FALSE;
  next = mg_search_times (times->data, times->len, sizeof (double), time - MG_DOUBT_REACH);
  return next < times->len && g_array_index (times, double, next) <= time + MG_DOUBT_REACH;
}

gboolean
mg_doubt_is_same_place (const MgDoubt *a, const MgDoubt *b)
{
  if (a->kind == MG_DOUBT_UNSURE_LABEL || b->kind == MG_DOUBT_UNSURE_LABEL)
    return a->kind == b->kind && a->time == b->time;
  return fabs (a->time - b->time) <= MG_DOUBT_REACH;
}

static int
compare_weights (gconstpointer a, gconstpointer b)
{
  double x = ((const MgDoubt *) a)->weight;
  double y = ((const MgDoubt *) b)->weight;

  return (x < y) - (x > y);
}

GArray *
mg_doubts_find (const MgSpline *curve, const MgTrack *track, MgPitchRange range,
                const MgTier *tones, const GArray *dismissed)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (MgDoubt));
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (double));
  GArray *doubts = g_array_new (FALSE, FALSE, sizeof (MgDoubt));

  if (curve->targets->len > 0)
    find_far_curve (all, curve, track);
  find_jumps (all, track);
  find_range_edges (all, track, range);
  find_odd_targets (all, curve->targets, track);
  find_unsure_labels (all, tones);

  /* One fault shows in several ways, and the weightiest speaks for the place. But each label needs
   * an answer of its own. */
  g_array_sort (all, compare_weights);
  for (guint i = 0; i < all->len; i++)
    {
      const MgDoubt *doubt = &g_array_index (all, MgDoubt, i);

      if (doubt->kind != MG_DOUBT_UNSURE_LABEL)
        {
          if (mg_doubt_is_among (doubt->time, taken) || mg_doubt_is_among (doubt->time, dismissed))
            continue;
          g_array_insert_vals (
              taken, mg_search_times (taken->data, taken->len, sizeof (double), doubt->time),
              &doubt->time, 1);
        }
      g_array_append_vals (doubts, doubt, 1);
    }
  return doubts;
}

char *
mg_doubt_explain (const MgDoubt *doubt)
{
  double size = fabs (doubt->amount);

  switch (doubt->kind)
    {
    case MG_DOUBT_FAR_CURVE:
      if (doubt->amount > 0)
        return g_strdup_printf (_ ("The F0 is up to %.1f semitones above the curve."), size);
      return g_strdup_printf (_ ("The F0 is up to %.1f semitones below the curve."), size);
    case MG_DOUBT_OCTAVE_JUMP:
      return g_strdup_printf (_ ("The F0 jumps by %.0f semitones: an octave error, or creak."),
                              size);
    case MG_DOUBT_RANGE_EDGE:
      return g_strdup_printf (
          _ ("The F0 is at the edge of its range, at %.0f Hz, and may go beyond."), size);
    case MG_DOUBT_UNSURE_LABEL:
      return g_strdup (_ ("The model is unsure of this label. F2 changes it."));
    case MG_DOUBT_LONE_TARGET:
      return g_strdup_printf (_ ("This target is %.0f ms or more from any voiced sound."),
                              1000 * size);
    default:
      return g_strdup_printf (_ ("This tone is %.1f semitones from its target."), size);
    }
}
