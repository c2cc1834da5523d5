#include "pitch/path.h"

#include <stdlib.h>

#define UNVOICED MG_N_CANDIDATES
#define N_STATES (MG_N_CANDIDATES + 1)
#define FORBIDDEN (G_MAXINT / 8)

/* Costs in nats. */
#define VOICING_CHANGE 0.5
#define OCTAVE_JUMP 4.0
#define OCTAVE_ASTRAY 6.0 /* for each octave beyond the usual reach */
#define MOST_ASTRAY 4.0

/* How far a voice commonly goes from its centre, in octaves. */
#define REACH_DOWN 0.5
#define REACH_UP 0.7

/* When the range leaves out the likeliest candidate, the others are not to blame: this share of
 * the cheapest one's cost is forgiven. */
#define FORGIVEN 0.75

static int
straying_cost (int pitch, int centre)
{
  double octaves = (double) (pitch - centre) / MG_PITCH_OCTAVE;
  double excess = MAX (-octaves - REACH_DOWN, octaves - REACH_UP);

  return (int) (MG_COST_UNIT * mg_clamp (OCTAVE_ASTRAY * excess, 0, MOST_ASTRAY));
}

static void
find_local_costs (const MgLatticeFrame *frame, int floor, int ceiling, int centre, int *costs)
{
  int cheapest = FORBIDDEN;

  for (int i = 0; i < MG_N_CANDIDATES; i++)
    {
      gboolean allowed =
          frame->pitch[i] > 0 && frame->pitch[i] >= floor && frame->pitch[i] <= ceiling;

      costs[i] = allowed ? frame->cost[i] : FORBIDDEN;
      cheapest = MIN (cheapest, costs[i]);
    }
  for (int i = 0; i < MG_N_CANDIDATES; i++)
    if (costs[i] != FORBIDDEN)
      costs[i] +=
          (centre > 0 ? straying_cost (frame->pitch[i], centre) : 0) - (int) (FORGIVEN * cheapest);
  costs[UNVOICED] = frame->voicing;
}

static int
transition_cost (const MgLatticeFrame *before, int from, const MgLatticeFrame *frame, int to)
{
  if (from == UNVOICED || to == UNVOICED)
    return from == to ? 0 : (int) (VOICING_CHANGE * MG_COST_UNIT);
  return abs (frame->pitch[to] - before->pitch[from]) * (int) (OCTAVE_JUMP * MG_COST_UNIT)
         / MG_PITCH_OCTAVE;
}

/* Adds to each of @costs the cheapest way to reach it, notes that way, and returns the cheapest
 * state. Costs are kept relative to that state's, so that they cannot overflow. */
static int
advance (const MgLatticeFrame *before, const int *totals, const MgLatticeFrame *frame, int *costs,
         guint8 *came_from)
{
  int best = UNVOICED;

  for (int to = 0; to < N_STATES; to++)
    {
      int cheapest = G_MAXINT;
      int source = 0;

      for (int from = 0; from < N_STATES; from++)
        {
          int total = totals[from] + transition_cost (before, from, frame, to);

          if (total < cheapest)
            source = from;
          cheapest = MIN (cheapest, total);
        }
      came_from[to] = (guint8) source;
      costs[to] += cheapest;
    }
  for (int state = 0; state < N_STATES; state++)
    if (costs[state] < costs[best])
      best = state;
  return best;
}

/* Each frame's period is measured apart, so its neighbours can take a little of the noise out. */
static void
steady (MgTrack *track)
{
  float before = 0;

  for (int i = 0; i + 1 < track->length; i++)
    {
      float hz = track->hz[i];
      float bend = before + track->hz[i + 1] - 2 * hz;

      if (fabsf (bend) < 0.2F * hz && MIN (before, track->hz[i + 1]) > 0)
        track->hz[i] += 0.15F * bend;
      before = hz;
    }
}

MgTrack *
mg_path_find (const MgLattice *lattice, MgFrames frames, MgPitchRange range, const guint16 *centres)
{
  g_return_val_if_fail (mg_frames_lie_within (frames, lattice->length), NULL);

  MgTrack *track =
      mg_track_new (frames.first * MG_FRAME_STEP, MG_FRAME_STEP, frames.end - frames.first);
  const MgLatticeFrame *frame = lattice->frames + frames.first;
  g_autofree guint8 *came_from = g_new0 (guint8, (gsize) track->length * N_STATES);
  int floor = mg_pitch_from_hz ((float) range.floor);
  int ceiling = mg_pitch_from_hz ((float) range.ceiling);
  int totals[N_STATES] = { 0 };
  int state = UNVOICED;

  for (gssize i = 0; i < track->length; i++)
    {
      int costs[N_STATES];

      find_local_costs (&frame[i], floor, ceiling, centres != NULL ? centres[i] : 0, costs);
      state = advance (&frame[MAX (i - 1, 0)], totals, &frame[i], costs, came_from + i * N_STATES);
      for (int j = 0; j < N_STATES; j++)
        totals[j] = costs[j] - costs[state];
    }
  for (gssize i = track->length - 1; i >= 0; i--)
    {
      track->hz[i] = state == UNVOICED ? 0 : mg_pitch_to_hz (frame[i].pitch[state]);
      state = came_from[i * N_STATES + state];
    }
  steady (track);
  return track;
}
