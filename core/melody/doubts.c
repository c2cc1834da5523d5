#include "melody/doubts.h"

#include "melody/doubts-f0.h"
#include "melody/momel.h"
#include "pitch/creak.h"

#include <glib/gi18n.h>

/* What is just worth a look. Intervals are in semitones, times in seconds, and an area is their
 * product. An area under the curve counts half, since it may be a consonant's dip. */
#define FAR_CURVE 1.2
#define FAR_CURVE_AREA 0.12
#define VOICE_WITHOUT_TARGET 0.08
#define LONE 0.2
#define POOR_TONE 1.6

/* Less than an octave jump weighs, since that would be the cause. */
#define MOST_FAR_CURVE 3.0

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
          run.weight = MIN (sqrt (run.weight), MOST_FAR_CURVE);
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

/* Stretches of speech between pauses. */
static void
find_voice_without_target (GArray *doubts, const MgTargets *targets, const MgTrack *track)
{
  const double reach = MG_USUAL_PAUSE / 2;
  MgDoubt stretch = { .kind = MG_DOUBT_NO_TARGET };

  for (int i = 0; i < track->length; i++)
    {
      double time = mg_track_time (track, i);

      if (track->hz[i] > 0)
        {
          stretch.span = (MgSpan){ stretch.amount > 0 ? stretch.span.start : time, time };
          stretch.amount += track->step;
        }
      if (stretch.amount == 0
          || (time < stretch.span.end + MG_USUAL_PAUSE && i + 1 < track->length))
        continue;
      stretch.time = (stretch.span.start + stretch.span.end) / 2;
      stretch.weight = MIN (sqrt (stretch.amount / VOICE_WITHOUT_TARGET), 3);
      if (mg_targets_nearest (targets, stretch.time, mg_span_length (stretch.span) / 2 + reach) < 0)
        add (doubts, stretch);
      stretch.amount = 0;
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

static void
find_unsure_intervals (GArray *doubts, const MgTier *tier, MgDoubtKind kind, double weight)
{
  for (guint i = 0; tier != NULL && i < tier->items->len; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);

      if (g_str_has_prefix (item->label, MG_UNSURE))
        add (doubts, (MgDoubt){ mg_span_middle (item->span), item->span, kind, 0, weight });
    }
}

static gboolean
is_among (double time, const GArray *times)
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

/* In creak the F0 drops and jumps, and the curve may well pass it by. */
static gboolean
is_due_to_creak (const MgDoubt *doubt, const GArray *creak)
{
  if (doubt->kind == MG_DOUBT_OCTAVE_JUMP)
    return mg_creak_overlaps (creak, (MgSpan){ doubt->span.start - 0.1, doubt->span.end + 0.1 });
  return doubt->kind <= MG_DOUBT_NO_TARGET && mg_creak_overlaps (creak, around (doubt->time));
}

GArray *
mg_doubts_find (const MgDoubtSource *source)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (MgDoubt));
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (double));
  GArray *doubts = g_array_new (FALSE, FALSE, sizeof (MgDoubt));

  mg_doubts_add_f0 (all, source);
  if (source->curve.targets->len > 0)
    find_far_curve (all, &source->curve, source->track);
  find_voice_without_target (all, source->curve.targets, source->track);
  find_odd_targets (all, source->curve.targets, source->track);
  find_unsure_labels (all, source->tones);
  find_unsure_intervals (all, source->confidence, MG_DOUBT_UNSURE_WORD, 1.2);
  find_unsure_intervals (all, source->mismatches, MG_DOUBT_MISMATCH, 5);

  /* One fault shows in several ways, and the weightiest speaks for the place. But each label needs
   * an answer of its own. */
  g_array_sort (all, compare_weights);
  for (guint i = 0; i < all->len; i++)
    {
      const MgDoubt *doubt = &g_array_index (all, MgDoubt, i);

      if (doubt->weight < 1 || is_due_to_creak (doubt, source->creak))
        continue;
      if (doubt->kind != MG_DOUBT_UNSURE_LABEL)
        {
          if (is_among (doubt->time, taken) || is_among (doubt->time, source->dismissed))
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
      return g_strdup_printf (_ ("The F0 jumps by %.0f semitones, which may be an octave error."),
                              size);
    case MG_DOUBT_OTHER_F0:
      return g_strdup_printf (_ ("Another F0, %.0f semitones away, is nearly as likely."), size);
    case MG_DOUBT_FALSE_VOICE:
      return g_strdup (_ ("This F0 may come from noise or an echo, and not from the voice."));
    case MG_DOUBT_MISSED_VOICE:
      return g_strdup (_ ("There may be a weak voice here, but no F0 was measured."));
    case MG_DOUBT_NO_TARGET:
      return g_strdup_printf (_ ("There are %.0f ms of voice here, but no target."), 1000 * size);
    case MG_DOUBT_RANGE_EDGE:
      return g_strdup_printf (
          _ ("The F0 is at the edge of its range, at %.0f Hz, and may go beyond."), size);
    case MG_DOUBT_UNSURE_LABEL:
      return g_strdup (_ ("The model is unsure of this label. F2 changes it."));
    case MG_DOUBT_UNSURE_WORD:
      return g_strdup (
          _ ("This word may be misplaced. Drag one of its boundaries to put it right."));
    case MG_DOUBT_MISMATCH:
      return g_strdup (_ ("The text and the sound differ here."));
    case MG_DOUBT_LONE_TARGET:
      return g_strdup_printf (_ ("This target is %.0f ms or more from any voiced sound."),
                              1000 * size);
    default:
      return g_strdup_printf (_ ("This tone is %.1f semitones from its target."), size);
    }
}
