#include "synth/psola.h"

#include "synth/hum.h"
#include "synth/overlap-add.h"

#include <string.h>

/* An unbroken tone is cut at multiples of this many frames, to bound the wait for any part. */
#define LONGEST_RUN 2000

/* The voice starts before a tracker can be sure of it, and rings on after: a run takes in this
 * much of the unvoiced sound on each side, or its half of a shorter gap. */
#define FRINGE 0.015

struct MgPsola
{
  const MgSound *sound;
  const MgTrack *track;
  MgContour contour;

  gboolean hums;

  MgFrames run; /* the one in @samples */
  gint64 start;
  float *samples;
};

MgPsola *
mg_psola_new (const MgSound *sound, const MgTrack *track, MgContour contour)
{
  g_return_val_if_fail (sound != NULL && track != NULL, NULL);

  MgPsola *psola = g_new (MgPsola, 1);

  *psola = (MgPsola){ .sound = sound, .track = track, .contour = contour };
  return psola;
}

void
mg_psola_free (MgPsola *psola)
{
  g_free (psola->samples);
  g_free (psola);
}

void
mg_psola_hum (MgPsola *psola)
{
  psola->hums = TRUE;
}

static MgFrames
find_run (const MgTrack *track, int frame)
{
  MgFrames run = { frame, frame + 1 };

  while (run.first % LONGEST_RUN != 0 && track->hz[run.first - 1] > 0)
    run.first--;
  while (run.end < track->length && run.end % LONGEST_RUN != 0 && track->hz[run.end] > 0)
    run.end++;
  return run;
}

/* A run reaches halfway to its neighbouring frames. */
static MgSpan
find_span (const MgTrack *track, MgFrames run)
{
  return (MgSpan){ mg_track_time (track, run.first - 0.5), mg_track_time (track, run.end - 0.5) };
}

static double
measure_fringe (const MgTrack *track, int outside, int direction)
{
  double gap = 0;

  for (int i = outside; gap < 2 * FRINGE && (i < 0 || i >= track->length || track->hz[i] == 0);
       i += direction)
    gap += track->step;
  return MIN (FRINGE, gap / 2);
}

static MgSpan
add_fringes (const MgTrack *track, MgFrames run)
{
  MgSpan span = find_span (track, run);

  return (MgSpan){ span.start - measure_fringe (track, run.first - 1, -1),
                   span.end + measure_fringe (track, run.end, +1) };
}

static double
remove_mean (float *samples, int length)
{
  double sum = 0;

  for (int i = 0; i < length; i++)
    sum += samples[i];
  for (int i = 0; i < length; i++)
    samples[i] -= (float) (sum / length);
  return sum / length;
}

static gboolean
render_run (MgPsola *psola, MgFrames run, GError **error)
{
  int rate = psola->sound->rate;
  MgSpan span = add_fringes (psola->track, run);
  int margin = (int) (4 * MG_LONGEST_PERIOD * rate);
  MgExcerpt excerpt = { NULL, (gint64) (span.start * rate) - margin,
                        (int) (mg_span_length (span) * rate) + 2 * margin, rate };
  g_autofree float *input = g_new (float, excerpt.length);
  g_autoptr (GArray) pulses = NULL;
  double offset = 0;

  if (!mg_sound_read (psola->sound, excerpt.start, excerpt.length, input, error))
    return FALSE;

  /* Windowing a DC offset would turn it into a buzz. */
  offset = remove_mean (input, excerpt.length);
  excerpt.samples = input;
  g_free (psola->samples);
  if (psola->hums)
    {
      psola->samples = mg_hum (&excerpt, find_span (psola->track, run), span, psola->contour);
      offset = 0;
    }
  else
    {
      pulses = mg_pulses_find (&excerpt, psola->track, find_span (psola->track, run), span);
      psola->samples = mg_overlap_add (&excerpt, pulses, span, psola->contour);
    }
  psola->start = excerpt.start;
  psola->run = run;
  for (int i = 0; i < excerpt.length; i++)
    psola->samples[i] += (float) offset;
  return TRUE;
}

gboolean
mg_psola_read (MgPsola *psola, gint64 start, gint64 length, float *samples, GError **error)
{
  const MgTrack *track = psola->track;
  double rate = psola->sound->rate;
  double reach = track->step + FRINGE;
  MgFrames frames = mg_track_frames (
      track, (MgSpan){ (double) start / rate - reach, (double) (start + length) / rate + reach });

  g_return_val_if_fail (length >= 0, FALSE);

  if (psola->hums)
    memset (samples, 0, sizeof *samples * (gsize) length);
  else if (!mg_sound_read (psola->sound, start, length, samples, error))
    return FALSE;

  for (int frame = frames.first; frame < frames.end; frame++)
    if (track->hz[frame] > 0)
      {
        MgFrames run = find_run (track, frame);
        MgSpan span = add_fringes (track, run);
        gint64 first = MAX (MAX (start, 0), (gint64) ceil (span.start * rate));
        gint64 end =
            MIN (MIN (start + length, psola->sound->length), (gint64) ceil (span.end * rate));

        frame = run.end - 1;
        if (first >= end)
          continue;
        if ((run.first != psola->run.first || run.end != psola->run.end)
            && !render_run (psola, run, error))
          return FALSE;
        memcpy (samples + (first - start), psola->samples + (first - psola->start),
                sizeof *samples * (gsize) (end - first));
      }
  return TRUE;
}
