#include "annotate/utterance.h"

#include "base/error.h"
#include "signal/bands.h"
#include "signal/dtw.h"

/* In seconds: how far from the voice speech is sought, since a last word can be all creak or
 * whisper; the longest silence in that, as of a stop; the least voice that will do. */
#define REACH 0.6
#define CLOSURE 0.15
#define LEAST_VOICE 0.1

/* In decibels: speech lies within DEPTH of the loud frames, and above the noise by HEADROOM. */
#define DEPTH 30.0
#define HEADROOM 5.0

/* The warp is smoothed over this many frames on each side, since its steps would be heard. */
#define SMOOTHING 3

void
mg_utterance_clear (MgUtterance *utterance)
{
  g_free (utterance->bands);
  g_free (utterance->cepstra);
}

static MgSpan
find_voice (const MgTrack *track)
{
  MgFrames frames = { 0, track->length };

  while (track->hz[frames.first] == 0)
    frames.first++;
  while (track->hz[frames.end - 1] == 0)
    frames.end--;
  return (MgSpan){ mg_track_time (track, frames.first), mg_track_time (track, frames.end - 1) };
}

/* The level of the quiet frames among the unvoiced; 0 if there are none. */
static double
find_noise (const MgUtterance *utterance, int column)
{
  g_autoptr (GArray) levels = g_array_new (FALSE, FALSE, sizeof (float));

  for (int i = 0; i < utterance->bands->length; i++)
    if (mg_track_sample (utterance->speech.track, mg_utterance_time (utterance, i)) == 0)
      g_array_append_val (levels, mg_series_at (utterance->bands, i)[column]);
  mg_sort_floats (levels);
  return mg_quantile (levels, 0.1);
}

/* The farthest frame of speech that is reached from @frame, in @direction, with no pause. */
static int
follow_speech (const MgUtterance *utterance, int frame, int direction)
{
  for (int i = frame; i >= 0 && i < utterance->bands->length
                      && (i - frame) * direction * MG_SERIES_STEP <= CLOSURE;
       i += direction)
    if (mg_series_at (utterance->bands, i)[MG_COLUMN_LEVEL] >= utterance->speech_level)
      frame = i;
  return frame;
}

static void
cut_to_speech (MgUtterance *utterance, MgSpan voice)
{
  g_autoptr (MgSeries) bands = utterance->bands;
  double loud = mg_series_quantile (bands, MG_COLUMN_LEVEL, 0.95);
  MgFrames frames;

  utterance->clearness =
      mg_series_quantile (bands, MG_COLUMN_VOWEL, 0.95) - find_noise (utterance, MG_COLUMN_VOWEL);
  utterance->speech_level =
      mg_clamp (find_noise (utterance, MG_COLUMN_LEVEL) + HEADROOM, loud - DEPTH, loud - HEADROOM);
  frames =
      (MgFrames){ follow_speech (utterance, mg_utterance_frame (utterance, voice.start), -1),
                  follow_speech (utterance, mg_utterance_frame (utterance, voice.end), +1) + 1 };
  utterance->span =
      (MgSpan){ mg_utterance_time (utterance, frames.first),
                MIN (utterance->span.end, mg_utterance_time (utterance, frames.end)) };
  utterance->bands = mg_series_slice (bands, frames);
}

gboolean
mg_utterance_measure (MgUtterance *utterance, MgAnalysedSound speech, MgSpan span, const MgJob *job,
                      GError **error)
{
  g_autoptr (MgTrack) slice = mg_track_slice (speech.track, mg_track_frames (speech.track, span));
  g_autoptr (GArray) voiced = mg_track_sort_voiced (slice);
  MgSpan voice;

  if (voiced->len * slice->step < LEAST_VOICE)
    return mg_fail (error, MG_ERROR_INVALID, speech.sound->path, 0,
                    _ ("there is too little voice to compare melodies."));
  voice = find_voice (slice);
  if (mg_span_length (voice) > MG_MAX_UTTERANCE_SECONDS)
    return mg_fail (
        error, MG_ERROR_LIMIT, speech.sound->path, 0,
        _ ("speech of up to %d s can be matched with another reading, and this has %.0f s. Choose a sentence or two."),
        MG_MAX_UTTERANCE_SECONDS, mg_span_length (voice));

  span = mg_span_intersect (span, (MgSpan){ MAX (0, voice.start - REACH),
                                            MIN (speech.sound->duration, voice.end + REACH) });
  *utterance = (MgUtterance){ speech, span, mg_track_median (slice),
                              .bands = mg_bands_measure (speech.sound, span, job, error) };
  if (utterance->bands == NULL)
    return FALSE;
  cut_to_speech (utterance, voice);
  utterance->cepstra = mg_bands_to_mfcc (utterance->bands);
  return TRUE;
}

double
mg_utterance_time (const MgUtterance *utterance, double frame)
{
  return utterance->span.start + frame * MG_SERIES_STEP;
}

int
mg_utterance_frame (const MgUtterance *utterance, double time)
{
  return (int) mg_clamp (round ((time - utterance->span.start) / MG_SERIES_STEP), 0,
                         utterance->bands->length - 1);
}

double
mg_utterance_pitch_at (const MgUtterance *utterance, double time)
{
  double hz = mg_spline_at (&utterance->speech.curve, time);

  return hz > 0 ? mg_semitones (hz, utterance->key) : 0;
}

double *
mg_utterance_match (const MgUtterance *from, const MgUtterance *to)
{
  g_autofree double *frames = mg_dtw (from->cepstra, to->cepstra);
  int length = from->cepstra->length;
  double *times = g_new (double, length);

  for (int i = 0; i < length; i++)
    {
      int reach = MIN (SMOOTHING, MIN (i, length - 1 - i));
      double sum = 0;

      for (int k = i - reach; k <= i + reach; k++)
        sum += frames[k];
      times[i] = mg_utterance_time (to, sum / (2 * reach + 1));
    }
  return times;
}
