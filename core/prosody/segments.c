#include "prosody/segments.h"

#include "base/number.h"
#include "tiers/roles.h"

#include <gsl/gsl_statistics_double.h>

/* In semitones: a frame this far from the bulk of its segment is an error. */
#define STRAY 5.0

/* The tracking looks this many segments to each side. For a semitone of mean height it will pay
 * this share of a semitone of jumps, and it raises nothing to more than this above the speaker's
 * median. */
#define REACH 3
#define WORTH_OF_HEIGHT 0.5
#define HIGHEST_RAISED 7.0

static double
get_weight (const MgSeries *comb, int frame)
{
  return mg_series_at (comb, frame)[MG_COMB_WEIGHT];
}

static double
get_height (const MgSeries *comb, int frame)
{
  return mg_semitones (mg_series_at (comb, frame)[MG_COMB_HZ], MG_SEGMENT_REFERENCE);
}

static double
find_centre (const MgSeries *comb, MgSpan span)
{
  MgFrames frames = mg_series_frames (comb, span);
  double margin = MIN (MG_SERIES_STEP, mg_span_length (span) / 2);
  double mass = 0;
  double moment = 0;
  double centre = (span.start + span.end) / 2;

  for (int i = frames.first; i < frames.end; i++)
    {
      mass += get_weight (comb, i);
      moment += get_weight (comb, i) * i * MG_SERIES_STEP;
    }
  if (mass > 0)
    centre = moment / mass;
  return mg_clamp (centre, span.start + margin, span.end - margin);
}

/* The height, to a semitone, that has the most weight near it. */
static double
find_bulk (const MgSeries *comb, MgFrames frames)
{
  enum
  {
    LOWEST = -15,
    N_BINS = 60
  };
  double weights[N_BINS] = { 0 };

  for (int i = frames.first; i < frames.end; i++)
    for (int k = -2; k <= 2; k++)
      weights[CLAMP (lround (get_height (comb, i)) - LOWEST + k, 0, N_BINS - 1)] +=
          get_weight (comb, i) * (3 - abs (k));
  return (double) gsl_stats_max_index (weights, 1, N_BINS) + LOWEST;
}

/* A weighted regression. Its voice is as wide as an even weight of the same spread would be.
 *
 * Not gsl_fit_wlinear(), which takes a frame for an instant: here it lasts a step, which adds to
 * the spread. On a line of slope 20, GSL gives NaN for one frame and 20 for more; this gives 0 for
 * one, 15 for two and 19.8 for ten, so that a short segment gets no wild glissando. */
static MgSegment
fit (const MgSeries *comb, MgSpan span, double least_weight)
{
  MgFrames frames = mg_series_frames (comb, span);
  double bulk = find_bulk (comb, frames);
  double mass = 0;
  double time = 0;
  double height = 0;
  double spread = 0;
  double slope = 0;
  double heaviest = 0;
  MgSpan voice;

  for (int i = frames.first; i < frames.end; i++)
    {
      double weight = fabs (get_height (comb, i) - bulk) < STRAY ? get_weight (comb, i) : 0;
      double later = i * MG_SERIES_STEP - time;

      if (weight == 0)
        continue;
      heaviest = MAX (heaviest, weight);
      mass += weight;
      time += later * weight / mass;
      height += (get_height (comb, i) - height) * weight / mass;
      spread += weight * later * (i * MG_SERIES_STEP - time);
      slope += weight * later * (get_height (comb, i) - height);
    }
  if (heaviest <= least_weight)
    return (MgSegment){ span, { span.start, span.start }, 0, 0 };

  spread += mass * pow (MG_SERIES_STEP, 2) / 12;
  slope /= spread;
  voice = (MgSpan){ MAX (span.start, time - sqrt (3 * spread / mass)),
                    MIN (span.end, time + sqrt (3 * spread / mass)) };
  return (MgSegment){ span, voice, height + slope * ((voice.start + voice.end) / 2 - time),
                      slope * mg_span_length (voice) };
}

static gboolean
has_voice (const MgSegment *segment)
{
  return !mg_span_is_empty (segment->voice);
}

double
mg_segments_median (const GArray *segments)
{
  g_autofree double *heights = g_new (double, segments->len);
  gsize count = 0;

  for (guint i = 0; i < segments->len; i++)
    if (has_voice (&g_array_index (segments, MgSegment, i)))
      heights[count++] = g_array_index (segments, MgSegment, i).height;
  return count > 0 ? gsl_stats_median (heights, 1, count) : 0;
}

/* Tries each way to raise some of the window. Its highest stays, or all would go up together. */
static gboolean
is_halved (const double *window, int length, int index, double ceiling)
{
  guint fixed = 1U << gsl_stats_max_index (window, 1, (gsize) length);
  double least = G_MAXDOUBLE;
  guint best = 0;

  for (int i = 0; i < length; i++)
    fixed |= (guint) (window[i] + 12 > ceiling) << i;
  for (guint raised = 0; raised < 1U << length && !(fixed >> index & 1); raised++)
    {
      double cost = 0;

      for (int i = 0; i < length; i++)
        {
          double jump = 0;

          if (i > 0)
            jump = window[i] - window[i - 1] + 12.0 * (raised >> i & 1)
                   - 12.0 * (raised >> (i - 1) & 1);
          cost += fabs (jump) - WORTH_OF_HEIGHT * 12 * (raised >> i & 1) / (2 * REACH + 1);
        }
      if (!(raised & fixed) && cost < least)
        {
          least = cost;
          best = raised;
        }
    }
  return (best >> index & 1) != 0;
}

void
mg_segments_track (GArray *segments)
{
  g_autoptr (GPtrArray) voiced = g_ptr_array_new ();
  g_autofree double *heights = g_new0 (double, segments->len);
  double ceiling = mg_segments_median (segments) + HIGHEST_RAISED;

  for (guint i = 0; i < segments->len; i++)
    if (has_voice (&g_array_index (segments, MgSegment, i)))
      {
        heights[voiced->len] = g_array_index (segments, MgSegment, i).height;
        g_ptr_array_add (voiced, &g_array_index (segments, MgSegment, i));
      }
  for (int i = 0; i < (int) voiced->len; i++)
    {
      int first = MAX (0, i - REACH);

      if (is_halved (heights + first, MIN (i + REACH + 1, (int) voiced->len) - first, i - first,
                     ceiling))
        ((MgSegment *) voiced->pdata[i])->height = heights[i] += 12;
    }
}

/* A segment without a voice holds the pitch that the one before ended on. */
static void
fill_silences (GArray *segments)
{
  double held = mg_segments_median (segments);

  for (guint i = 0; i < segments->len; i++)
    {
      MgSegment *segment = &g_array_index (segments, MgSegment, i);

      if (!has_voice (segment))
        segment->height = held;
      held = segment->height + segment->glissando / 2;
    }
}

GArray *
mg_segments_find (const MgSeries *comb, const MgTier *syllables)
{
  GArray *segments = g_array_new (FALSE, FALSE, sizeof (MgSegment));
  double least_weight = mg_comb_threshold (comb) / 2;

  for (guint i = 0; i < syllables->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (syllables, i)))
      {
        MgSpan span = mg_tier_item (syllables, i)->span;
        double centre = find_centre (comb, span);
        const MgSegment halves[] = { fit (comb, (MgSpan){ span.start, centre }, least_weight),
                                     fit (comb, (MgSpan){ centre, span.end }, least_weight) };

        g_array_append_vals (segments, halves, 2);
      }
  mg_segments_track (segments);
  fill_silences (segments);
  return segments;
}

MgTargets *
mg_segments_to_targets (const GArray *segments)
{
  MgTargets *targets = mg_targets_new ();

  for (guint i = 0; i < segments->len; i++)
    {
      const MgSegment *segment = &g_array_index (segments, MgSegment, i);
      double inset = MIN (MG_TARGET_GAP, mg_span_length (segment->voice) / 4);

      if (!has_voice (segment))
        continue;
      mg_targets_append (
          targets, (MgTarget){ .time = segment->voice.start + inset,
                               .hz = mg_transpose (MG_SEGMENT_REFERENCE,
                                                   segment->height - segment->glissando / 2) });
      mg_targets_append (
          targets, (MgTarget){ .time = segment->voice.end - inset,
                               .hz = mg_transpose (MG_SEGMENT_REFERENCE,
                                                   segment->height + segment->glissando / 2) });
    }
  mg_targets_put_in_order (targets);
  return targets;
}

MgTier *
mg_segments_to_tier (const GArray *segments, MgSpan domain)
{
  MgTier *tier = mg_tier_new ("segments", false, domain);

  for (guint i = 0; i < segments->len; i++)
    {
      const MgSegment *segment = &g_array_index (segments, MgSegment, i);
      g_autofree char *label = g_strconcat (
          mg_number_fixed (mg_transpose (MG_SEGMENT_REFERENCE, segment->height), 0).text, " ",
          mg_number_fixed (segment->glissando, 1).text, NULL);

      mg_tier_extend (tier, segment->span, has_voice (segment) ? label : "");
    }
  mg_tier_close (tier);
  return tier;
}
