#include "pitch/track.h"

#include <string.h>

MgTrack *
mg_track_new (double start, double step, int length)
{
  g_return_val_if_fail (length >= 0, NULL);

  MgTrack *track = g_atomic_rc_box_alloc0 (sizeof (MgTrack) + sizeof (float) * (gsize) length);

  track->start = start;
  track->step = step;
  track->length = length;
  return track;
}

MgTrack *
mg_track_new_from (double start, double step, const GArray *values)
{
  MgTrack *track = mg_track_new (start, step, (int) values->len);

  if (values->len > 0)
    memcpy (track->hz, values->data, sizeof (float) * values->len);
  return track;
}

MgTrack *
mg_track_slice (const MgTrack *track, MgFrames frames)
{
  g_return_val_if_fail (mg_frames_lie_within (frames, track->length), NULL);

  MgTrack *slice =
      mg_track_new (mg_track_time (track, frames.first), track->step, frames.end - frames.first);

  memcpy (slice->hz, track->hz + frames.first, sizeof (float) * (gsize) slice->length);
  return slice;
}

MgTrack *
mg_track_copy (const MgTrack *track)
{
  return mg_track_slice (track, (MgFrames){ 0, track->length });
}

MgTrack *
mg_track_ref (MgTrack *track)
{
  return g_atomic_rc_box_acquire (track);
}

void
mg_track_unref (MgTrack *track)
{
  g_atomic_rc_box_release (track);
}

MgFrames
mg_track_frames (const MgTrack *track, MgSpan span)
{
  double first = mg_clamp (ceil ((span.start - track->start) / track->step), 0, track->length);
  double end = mg_clamp (floor ((span.end - track->start) / track->step) + 1, first, track->length);

  return (MgFrames){ (int) first, (int) end };
}

double
mg_track_sample (const MgTrack *track, double time)
{
  double position = mg_clamp ((time - track->start) / track->step, -1, track->length);
  int before = (int) floor (position);
  double fraction = position - before;
  double left = before >= 0 && before < track->length ? track->hz[before] : 0;
  double right = before + 1 < track->length ? track->hz[before + 1] : 0;

  if (left > 0 && right > 0)
    return left + fraction * (right - left);
  return fraction <= 0.5 ? left : right;
}

double
mg_track_sample_near (const MgTrack *track, double time)
{
  double hz = 0;

  for (int n = 0; hz == 0 && n * track->step <= 0.1; n++)
    {
      hz = mg_track_sample (track, time - n * track->step);
      if (hz <= 0)
        hz = mg_track_sample (track, time + n * track->step);
    }
  return hz;
}

GArray *
mg_track_sort_voiced (const MgTrack *track)
{
  GArray *values = g_array_sized_new (FALSE, FALSE, sizeof (float), (guint) track->length);

  for (int i = 0; i < track->length; i++)
    if (track->hz[i] > 0)
      g_array_append_vals (values, &track->hz[i], 1);
  mg_sort_floats (values);
  return values;
}

double
mg_track_median (const MgTrack *track)
{
  g_autoptr (GArray) voiced = mg_track_sort_voiced (track);

  return mg_quantile (voiced, 0.5);
}

gboolean
mg_track_equal (const MgTrack *a, const MgTrack *b)
{
  return a == b
         || (a->start == b->start && a->step == b->step && a->length == b->length
             && memcmp (a->hz, b->hz, sizeof (float) * (gsize) a->length) == 0);
}

/* Cleaning a sound changes the voicing of some frames, but hardly their pitch. Another reading of a
 * sentence, even by the same speaker, is far from either bar. */
gboolean
mg_track_is_same_speech (const MgTrack *a, const MgTrack *b)
{
  const double semitones = 0.5;
  const double least_voiced_in_both = 0.5;
  const double least_agreeing = 0.8;
  MgFrames frames = mg_track_frames (a, (MgSpan){ b->start, mg_track_time (b, b->length) });
  int n_either = 0;
  int n_both = 0;
  int n_agreeing = 0;

  for (int i = frames.first; i < frames.end; i++)
    {
      double other = mg_track_sample (b, mg_track_time (a, i));

      n_either += a->hz[i] > 0 || other > 0;
      if (a->hz[i] > 0 && other > 0)
        {
          n_both++;
          n_agreeing += fabs (mg_semitones (a->hz[i], other)) <= semitones;
        }
    }
  return n_both >= least_voiced_in_both * n_either && n_agreeing >= least_agreeing * n_both;
}

MgTrackSummary
mg_track_summarise (const MgTrack *track, MgSpan span)
{
  MgFrames frames = mg_track_frames (track, span);
  int lowest = -1;
  int highest = -1;
  double sum = 0;
  int count = 0;

  for (int i = frames.first; i < frames.end; i++)
    if (track->hz[i] > 0)
      {
        if (count == 0 || track->hz[i] < track->hz[lowest])
          lowest = i;
        if (count == 0 || track->hz[i] > track->hz[highest])
          highest = i;
        sum += track->hz[i];
        count++;
      }
  if (count == 0)
    return (MgTrackSummary){ NAN, NAN, NAN, NAN, NAN };
  return (MgTrackSummary){ sum / count, track->hz[lowest], track->hz[highest],
                           mg_track_time (track, lowest), mg_track_time (track, highest) };
}

int
mg_track_count_differences (const MgTrack *a, const MgTrack *b)
{
  int count = 0;

  for (int i = 0; a != b && i < MIN (a->length, b->length); i++)
    count += a->hz[i] != b->hz[i];
  return count;
}
