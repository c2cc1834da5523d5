#include "pitch/creak.h"

#include "pitch/range.h"

/* No F0 above HIGHEST is creak, and any under LOWEST is, unless the speaker's median is near it. */
#define HIGHEST 135.0
#define LOWEST 68.0

/* Against the speaker's median: F0 that may be part of a creak; and F0 that is so, after a drop of
 * an octave within DROP_TIME seconds. */
#define LOW 0.85
#define VERY_LOW 0.72
#define DROP 0.54
#define DROP_TIME 0.3

/* In seconds. */
#define SHORTEST_LOW 0.03
#define SHORTEST_UNEVEN 0.09
#define LONGEST_GAP 0.06

/* In nats: a frame is plainly unvoiced beyond these odds, and a candidate this costly is no rival.
 */
#define PLAINLY_UNVOICED 4
#define NO_RIVAL 2

/* Of the frames of an uneven stretch, the share whose likeliest candidate is very low. */
#define SHARE_LOW 0.6

typedef struct
{
  const MgTrack *track;
  const MgLattice *lattice;
  const guint16 *centres;
} Voice;

static double
get_median (const Voice *voice, int frame)
{
  return mg_pitch_to_hz (voice->centres[frame]);
}

static double
find_highest_around (const MgTrack *track, MgFrames run)
{
  int reach = (int) (DROP_TIME / track->step);
  double highest = 0;

  for (int i = MAX (run.first - reach, 0); i < MIN (run.end + reach, track->length); i++)
    highest = MAX (highest, track->hz[i]);
  return highest;
}

static gboolean
is_octave_above (const MgTrack *track, int frame, double hz)
{
  return frame >= 0 && frame < track->length && fabs (track->hz[frame] / hz - 2) < 0.12;
}

/* A jump of just an octave is the tracker's error, unless the tracker had no choice. */
static gboolean
may_be_halved (const Voice *voice, MgFrames run)
{
  const MgTrack *track = voice->track;
  int n_rivals = 0;

  for (int i = run.first; i < run.end && voice->lattice != NULL; i++)
    for (int k = 0; k < MG_N_CANDIDATES; k++)
      n_rivals +=
          voice->lattice->frames[i].cost[k] < NO_RIVAL * MG_COST_UNIT
          && fabsf (mg_pitch_to_hz (voice->lattice->frames[i].pitch[k]) / track->hz[i] - 2) < 0.12F;
  if (voice->lattice != NULL)
    return 2 * n_rivals > run.end - run.first;
  return is_octave_above (track, run.first - 1, track->hz[run.first])
         || is_octave_above (track, run.end, track->hz[run.end - 1]);
}

static gboolean
is_low (const Voice *voice, int frame)
{
  double hz = voice->track->hz[frame];

  return hz > 0 && hz < HIGHEST && hz < LOW * get_median (voice, frame);
}

/* A low voice that stands alone is rather another speaker's. */
static gboolean
is_low_creak (const Voice *voice, MgFrames run)
{
  double lowest = HIGHEST;

  for (int i = run.first; i < run.end; i++)
    lowest = MIN (lowest, voice->track->hz[i]);
  if ((run.end - run.first + 0.5) * voice->track->step < SHORTEST_LOW || may_be_halved (voice, run))
    return FALSE;
  return lowest < LOWEST
         || (lowest < VERY_LOW * get_median (voice, run.first)
             && lowest < DROP * find_highest_around (voice->track, run));
}

static gboolean
is_uneven (const Voice *voice, int frame)
{
  return voice->track->hz[frame] == 0
         && voice->lattice->frames[frame].voicing > -PLAINLY_UNVOICED * MG_COST_UNIT;
}

/* An echo or a weak voice would keep the pitch of the voice beside it. */
static gboolean
is_uneven_creak (const Voice *voice, MgFrames run)
{
  const float *hz = voice->track->hz;
  double beside =
      MAX (run.first > 0 ? hz[run.first - 1] : 0, run.end < voice->track->length ? hz[run.end] : 0);
  int n_low = 0;

  for (int i = run.first; i < run.end; i++)
    {
      double likeliest =
          mg_pitch_to_hz (mg_lattice_frame_find_likeliest (&voice->lattice->frames[i]));

      n_low += likeliest > 0 && likeliest < MIN (HIGHEST, VERY_LOW * beside);
    }
  return (run.end - run.first + 0.5) * voice->track->step >= SHORTEST_UNEVEN
         && n_low >= SHARE_LOW * (run.end - run.first);
}

/* The path drops into creak, and leaves it, by way of some unvoiced frames. */
static gboolean
is_edge (const Voice *voice, int frame)
{
  double likeliest = 0;

  if (voice->lattice == NULL || frame < 0 || frame >= voice->track->length
      || !is_uneven (voice, frame))
    return FALSE;
  likeliest = mg_pitch_to_hz (mg_lattice_frame_find_likeliest (&voice->lattice->frames[frame]));
  return likeliest > 0 && likeliest < MIN (HIGHEST, VERY_LOW * get_median (voice, frame));
}

static MgSpan
widen (const Voice *voice, MgFrames run)
{
  while (is_edge (voice, run.first - 1))
    run.first--;
  while (is_edge (voice, run.end))
    run.end++;
  return (MgSpan){ mg_track_time (voice->track, run.first - 0.5),
                   mg_track_time (voice->track, run.end - 0.5) };
}

static void
add_runs (GArray *creak, const Voice *voice, gboolean (*belongs) (const Voice *, int),
          gboolean (*is_creak) (const Voice *, MgFrames))
{
  for (int first = 0, end = 0; first < voice->track->length; first = ++end)
    {
      while (end < voice->track->length && belongs (voice, end))
        end++;
      if (end > first && is_creak (voice, (MgFrames){ first, end }))
        {
          MgSpan span = widen (voice, (MgFrames){ first, end });

          g_array_append_val (creak, span);
        }
    }
}

GArray *
mg_creak_find (const MgTrack *track, const MgLattice *lattice)
{
  g_autofree guint16 *centres = mg_range_find_centres (track);
  g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (MgSpan));
  GArray *creak = g_array_new (FALSE, FALSE, sizeof (MgSpan));
  const Voice voice = { track, lattice, centres };

  if (centres != NULL)
    add_runs (runs, &voice, is_low, is_low_creak);
  if (centres != NULL && lattice != NULL)
    add_runs (runs, &voice, is_uneven, is_uneven_creak);
  g_array_sort (runs, mg_compare_keys);
  for (guint i = 0; i < runs->len; i++)
    {
      MgSpan run = g_array_index (runs, MgSpan, i);

      if (creak->len > 0
          && run.start - g_array_index (creak, MgSpan, creak->len - 1).end < LONGEST_GAP)
        g_array_index (creak, MgSpan, creak->len - 1).end =
            MAX (g_array_index (creak, MgSpan, creak->len - 1).end, run.end);
      else
        g_array_append_val (creak, run);
    }
  return creak;
}

gboolean
mg_creak_overlaps (const GArray *creak, MgSpan span)
{
  guint next =
      creak != NULL ? mg_search_times (creak->data, creak->len, sizeof (MgSpan), span.end) : 0;

  return next > 0 && g_array_index (creak, MgSpan, next - 1).end > span.start;
}
