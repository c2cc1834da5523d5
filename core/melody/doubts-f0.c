#include "melody/doubts-f0.h"

#include "pitch/range.h"

#include <stdlib.h>

/* What is just worth a look. Intervals are in semitones, and times in seconds. */
#define JUMP 7.0
#define JUMP_WITHIN 0.08
#define EDGE 0.7
#define EDGE_TIME 0.04

/* By the tracker's own odds: a frame is unsure if it is this likely to be wrong, and a run of such
 * is worth a look if so many of its frames can be expected to be. A gap harms the curve less than a
 * wrong F0. */
#define UNSURE 0.3
#define EXPECTED_WRONG 0.9
#define EXPECTED_MISSED 1.3

/* A candidate this many semitones from the F0 is another path. */
#define OTHER_PATH 3.0

static void
add (GArray *doubts, const MgTrack *track, MgFrames frames, MgDoubt doubt)
{
  doubt.span = (MgSpan){ mg_track_time (track, frames.first - 0.5),
                         mg_track_time (track, frames.end - 0.5) };
  doubt.time = (doubt.span.start + doubt.span.end) / 2;
  g_array_append_val (doubts, doubt);
}

static gboolean
is_corrected (const MgDoubtSource *source, int frame)
{
  return source->measured != NULL && source->measured->hz[frame] != source->track->hz[frame];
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
find_jumps (GArray *doubts, const MgDoubtSource *source)
{
  const MgTrack *track = source->track;
  int last = -1;

  for (int i = 0; i < track->length; i++)
    {
      double jump = 0;

      if (track->hz[i] > 0 && last >= 0 && (i - last) * track->step <= JUMP_WITHIN)
        jump = mg_semitones (track->hz[i], track->hz[last]);

      if (fabs (jump) >= JUMP && !is_corrected (source, last) && !is_corrected (source, i))
        {
          MgFrames before = { follow (track, last, -1, 1), last + 1 };
          MgFrames after = { i, follow (track, i, +1, 1) + 1 };
          gboolean after_is_odd = after.end - after.first <= before.end - before.first;

          add (doubts, track, after_is_odd ? after : before,
               (MgDoubt){ .kind = MG_DOUBT_OCTAVE_JUMP,
                          .amount = after_is_odd ? jump : -jump,
                          .weight = 3.5 - MIN (2, fabs (fabs (jump) - 12) / 2) });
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
        if (i > first)
          add (doubts, track, (MgFrames){ first, i },
               (MgDoubt){ .kind = MG_DOUBT_RANGE_EDGE,
                          .amount = track->hz[first],
                          .weight = MIN (2, (i - first) * track->step / EDGE_TIME) });
        first = i + 1;
      }
}

static double
to_probability (int odds)
{
  return 1 / (1 + expf ((float) -odds / MG_COST_UNIT));
}

/* The likeliest candidate that is far from @hz, against the likeliest that is near. One that would
 * jump away from the speaker's @centre is no use to the melody. */
static MgDoubt
weigh_other_path (const MgLatticeFrame *frame, double hz, int centre)
{
  MgDoubt doubt = { .kind = MG_DOUBT_OTHER_F0 };
  int pitch = mg_pitch_from_hz ((float) hz);
  int near = G_MAXUINT16;
  int far = G_MAXUINT16;

  for (int k = 0; k < MG_N_CANDIDATES; k++)
    {
      double interval = 12.0 * (frame->pitch[k] - pitch) / MG_PITCH_OCTAVE;

      if (fabs (interval) < OTHER_PATH)
        near = MIN (near, frame->cost[k]);
      else if (frame->pitch[k] > 0 && frame->cost[k] < far
               && abs (frame->pitch[k] - centre) - abs (pitch - centre)
                      < JUMP / 12 * MG_PITCH_OCTAVE)
        {
          far = frame->cost[k];
          doubt.amount = interval;
        }
    }
  doubt.weight = far < G_MAXUINT16 ? to_probability (near - far) : 0;
  return doubt;
}

/* Its weight is the probability that the frame is wrong in that way. */
static MgDoubt
weigh_frame (const MgDoubtSource *source, const guint16 *centres, int index, MgDoubtKind kind)
{
  const MgLatticeFrame *frame = &source->lattice->frames[index];
  double hz = source->track->hz[index];

  if (is_corrected (source, index) || (hz == 0) != (kind == MG_DOUBT_MISSED_VOICE))
    return (MgDoubt){ .kind = kind };
  if (kind == MG_DOUBT_OTHER_F0)
    return weigh_other_path (frame, hz, centres[index]);
  return (MgDoubt){ .kind = kind,
                    .weight = to_probability (hz == 0 ? frame->voicing : -frame->voicing) };
}

static void
find_unsure_runs (GArray *doubts, const MgDoubtSource *source, const guint16 *centres,
                  MgDoubtKind kind)
{
  MgDoubt run = { .kind = kind };
  double expected = kind == MG_DOUBT_MISSED_VOICE ? EXPECTED_MISSED : EXPECTED_WRONG;

  for (int i = 0, first = 0; i <= source->track->length; i++)
    {
      MgDoubt frame =
          i < source->track->length ? weigh_frame (source, centres, i, kind) : (MgDoubt){ 0 };

      if (frame.weight >= UNSURE)
        {
          run.weight += frame.weight;
          run.amount = frame.amount;
          continue;
        }
      run.weight = MIN (sqrt (run.weight / expected), 2);
      if (i > first)
        add (doubts, source->track, (MgFrames){ first, i }, run);
      run = (MgDoubt){ .kind = kind };
      first = i + 1;
    }
}

void
mg_doubts_add_f0 (GArray *doubts, const MgDoubtSource *source)
{
  g_autofree guint16 *centres =
      source->lattice != NULL ? mg_range_find_centres (source->track) : NULL;

  find_jumps (doubts, source);
  find_range_edges (doubts, source->track, source->range);
  for (MgDoubtKind kind = MG_DOUBT_OTHER_F0; centres != NULL && kind <= MG_DOUBT_MISSED_VOICE;
       kind++)
    find_unsure_runs (doubts, source, centres, kind);
}
