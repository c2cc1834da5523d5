#include "pitch/live.h"

#include "pitch/tracker.h"

/* A frame cannot be analysed without this much sound after its centre. */
#define LOOK_AHEAD 0.02

struct MgLive
{
  int rate;
  GArray *samples;
  int n_dropped; /* whole seconds, so that frames keep their times */
};

MgLive *
mg_live_new (int rate)
{
  g_return_val_if_fail (rate > 0, NULL);

  return g_memdup2 (&(MgLive){ rate, g_array_new (FALSE, FALSE, sizeof (float)), 0 },
                    sizeof (MgLive));
}

void
mg_live_free (MgLive *live)
{
  g_array_unref (live->samples);
  g_free (live);
}

void
mg_live_append (MgLive *live, const float *samples, int length)
{
  g_return_if_fail (length >= 0);

  g_array_append_vals (live->samples, samples, (guint) length);
  for (; live->samples->len > (MG_LIVE_SECONDS + 1) * (guint) live->rate; live->n_dropped++)
    g_array_remove_range (live->samples, 0, (guint) live->rate);
}

MgTrack *
mg_live_track (const MgLive *live)
{
  g_autoptr (MgSound) sound =
      mg_sound_new ("", (const float *) live->samples->data, live->samples->len, live->rate);
  g_autoptr (MgLattice) lattice = NULL;
  MgTrack *track = NULL;
  MgPitchRange range;

  if (sound->duration > LOOK_AHEAD + MG_FRAME_STEP)
    lattice = mg_tracker_find_candidates (sound, sound->duration - LOOK_AHEAD, FALSE, NULL,
                                          &(MgJob){ .n_threads = 1 }, NULL);
  if (lattice == NULL)
    return mg_track_new (0, MG_FRAME_STEP, 0);
  track = mg_tracker_choose (lattice, &(MgPitchOptions){ 0 }, &range);
  track->start = live->n_dropped;
  return track;
}
