#include "prosody/observation.h"

#include "melody/momel.h"
#include "tiers/roles.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

#define MEMORY 1.0

/* In seconds: a pause that ends a phrase, and how near to a boundary a syllable must end. */
#define PHRASE_PAUSE 0.15
#define BOUNDARY_REACH 0.02

/* The F0 is smoothed by the median of this many frames on each side. */
#define SMOOTHING 2

/* Intervals count for less beyond this many semitones, so that an emphatic speaker is no outlier.
 */
#define KNEE 2.0

static double
compress (double semitones)
{
  return asinh (semitones / KNEE);
}

/* The voiced frames of @span, in compressed semitones from @key; never none. */
static GArray *
trace (const MgTrack *track, MgSpan span, double key, double otherwise)
{
  MgFrames frames = mg_track_frames (track, span);
  g_autofree double *raw = g_new (double, frames.end - frames.first);
  GArray *smooth = g_array_new (FALSE, FALSE, sizeof (double));
  int count = 0;

  for (int i = frames.first; i < frames.end; i++)
    if (track->hz[i] > 0)
      raw[count++] = compress (mg_semitones (track->hz[i], key));
  for (int i = 0; i < count; i++)
    {
      int first = MAX (0, i - SMOOTHING);
      gsize length = (gsize) (MIN (count, i + SMOOTHING + 1) - first);
      double window[2 * SMOOTHING + 1];

      memcpy (window, raw + first, sizeof *raw * length);
      g_array_append_vals (smooth, &(double){ gsl_stats_median (window, 1, length) }, 1);
    }
  if (count == 0)
    g_array_append_val (smooth, otherwise);
  return smooth;
}

static void
add_extremes (MgObservation *observation, const MgTrack *track, double key)
{
  g_autoptr (GArray) own = trace (track, observation->span, key, observation->measures[0]);
  const double *heights = (const double *) own->data;
  g_autoptr (GArray) past =
      trace (track, (MgSpan){ observation->span.start - MEMORY, observation->span.start }, key,
             heights[0]);
  const double extremes[] = { heights[0],
                              heights[own->len - 1],
                              gsl_stats_max (heights, 1, own->len),
                              gsl_stats_min (heights, 1, own->len),
                              (double) gsl_stats_min_index (heights, 1, own->len) / own->len,
                              gsl_stats_max ((const double *) past->data, 1, past->len) };

  memcpy (observation->measures + MG_N_MEASURES - G_N_ELEMENTS (extremes), extremes,
          sizeof extremes);
}

/* In IPA, in Praat's symbols, or in SAMPA. */
static gboolean
is_stressed (const MgItem *syllable)
{
  return strstr (syllable->label, "ˈ") != NULL || strpbrk (syllable->label, "'\"") != NULL;
}

static int
starts_word (const MgTier *words, const MgSegment *halves, const MgObservation *before)
{
  if (words == NULL)
    return -1;
  return before == NULL
         || mg_tier_find (words, before->centre, 0) != mg_tier_find (words, halves[0].span.end, 0);
}

GArray *
mg_observe (const GArray *segments, const MgTrack *track, const MgTier *syllables,
            const MgTier *words)
{
  GArray *observations = g_array_new (FALSE, FALSE, sizeof (MgObservation));
  double median = mg_segments_median (segments);
  double key = mg_track_median (track);
  gboolean marks_stress = FALSE;

  for (guint i = 0; i < syllables->items->len; i++)
    marks_stress |= is_stressed (mg_tier_item (syllables, i));
  for (guint i = 0; i < syllables->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (syllables, i)))
      {
        guint index = observations->len;
        const MgSegment *own = &g_array_index (segments, MgSegment, 2 * (gsize) index);
        const MgObservation *before =
            index > 0 ? &g_array_index (observations, MgObservation, index - 1) : NULL;
        gboolean ends =
            2 * index + 2 == segments->len || own[2].span.start - own[1].span.end >= MG_USUAL_PAUSE;
        gboolean begins = before == NULL || before->cues[MG_CUE_BEFORE_PAUSE];
        MgObservation observation = {
          mg_tier_item (syllables, i)->span,
          own[0].span.end,
          { compress (own[0].height - median), compress (own[0].glissando),
            compress (own[1].height - median), compress (own[1].glissando),
            begins ? 0 : compress (own[0].height - own[-1].height),
            ends ? 0 : compress (own[2].height - own[1].height),
            log (own[1].span.end - own[0].span.start) },
          { marks_stress ? is_stressed (mg_tier_item (syllables, i)) : -1,
            starts_word (words, own, before), ends },
        };

        add_extremes (&observation, track, key);
        g_array_append_val (observations, observation);
      }
  return observations;
}

static gboolean
is_at_boundary (const GArray *boundaries, double time)
{
  guint next = 0;

  if (boundaries == NULL)
    return FALSE;
  next =
      mg_search_times (boundaries->data, boundaries->len, sizeof (double), time - BOUNDARY_REACH);
  return next < boundaries->len
         && g_array_index (boundaries, double, next) <= time + BOUNDARY_REACH;
}

void
mg_observations_set_junctures (GArray *observations, const GArray *boundaries)
{
  for (guint i = 0; i < observations->len; i++)
    {
      MgObservation *own = &g_array_index (observations, MgObservation, i);
      gboolean ends = i + 1 == observations->len
                      || own[1].span.start - own->span.end >= PHRASE_PAUSE
                      || is_at_boundary (boundaries, own->span.end);

      own->juncture = ends ? MG_JUNCTURE_END_OF_PHRASE : MG_JUNCTURE_WITHIN_PHRASE;
      own->cues[MG_CUE_BEFORE_PAUSE] = ends;
    }
}
