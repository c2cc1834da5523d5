#include "measure/statistics.h"

#define VELOCITY_WINDOW 0.04
#define THRESHOLD_OF_HEARING 2e-5 /* in pascals */
#define BLOCK 4096

MgTrackSummary
mg_statistics_summarise (const MgTrack *track, MgSpan span)
{
  return mg_track_summarise (track, mg_span_without_end (span));
}

double
mg_statistics_share_voiced (const MgTrack *track, MgSpan span)
{
  MgFrames frames = mg_track_frames (track, mg_span_without_end (span));
  int n_voiced = 0;

  for (int i = frames.first; i < frames.end; i++)
    n_voiced += track->hz[i] > 0;
  return frames.end > frames.first ? (double) n_voiced / (frames.end - frames.first) : NAN;
}

static gboolean
has_pause (const MgTrack *track, MgFrames frames)
{
  int n_unvoiced = 0;

  for (int i = frames.first; i < frames.end && n_unvoiced * track->step < MG_SHORTEST_PAUSE; i++)
    n_unvoiced = track->hz[i] > 0 ? 0 : n_unvoiced + 1;
  return n_unvoiced * track->step >= MG_SHORTEST_PAUSE;
}

/* Only over frames that are all voiced. NaN if the F0 never moves in @direction. */
static double
find_peak_velocity (const MgTrack *track, MgFrames frames, double direction)
{
  int reach = MAX (1, (int) lround (VELOCITY_WINDOW / track->step));
  double peak = NAN;
  int n_voiced = 0;

  for (int i = frames.first; i < frames.end; i++)
    {
      n_voiced = track->hz[i] > 0 ? n_voiced + 1 : 0;
      if (n_voiced > reach)
        peak = fmax (peak, direction * mg_semitones (track->hz[i], track->hz[i - reach]));
    }
  return peak > 0 ? direction * peak / (reach * track->step) : NAN;
}

MgMovement
mg_statistics_find_movement (const MgTrack *track, MgSpan span, double from_hz, double to_hz)
{
  MgMovement none = { NAN, NAN, NAN };
  double excursion = mg_semitones (to_hz, from_hz);
  MgFrames frames = { 0 };

  if (!(span.end > span.start))
    return none;
  frames = mg_track_frames (track,
                            (MgSpan){ span.start - MG_TIME_ROUNDING, span.end + MG_TIME_ROUNDING });
  if (has_pause (track, frames))
    return none;
  return (MgMovement){ excursion, excursion / mg_span_length (span),
                       find_peak_velocity (track, frames, excursion < 0 ? -1 : 1) };
}

double
mg_statistics_find_spread (const GArray *voiced)
{
  double sum = 0;
  double squares = 0;

  if (voiced->len < 2)
    return NAN;
  for (guint i = 0; i < voiced->len; i++)
    {
      double pitch =
          mg_semitones (g_array_index (voiced, float, i), g_array_index (voiced, float, 0));

      sum += pitch;
      squares += pitch * pitch;
    }
  return sqrt (MAX (squares - sum * sum / voiced->len, 0) / (voiced->len - 1));
}

static gboolean
is_spoken (MgOwnTier own, guint index)
{
  return mg_own_tier_has (own, index) && mg_item_is_spoken (mg_tier_item (own.tier, index));
}

static GArray *
list_speech (const MgTrack *track, MgOwnTier own)
{
  const double reach = MG_SHORTEST_PAUSE - MG_TIME_ROUNDING;
  GArray *spans = mg_spans_new ();

  for (guint i = 0; own.tier != NULL && i < own.tier->items->len; i++)
    if (is_spoken (own, i))
      mg_spans_add (spans, mg_tier_item (own.tier, i)->span, reach);
  for (int i = 0; own.tier == NULL && i < track->length; i++)
    if (track->hz[i] > 0)
      mg_spans_add (
          spans, (MgSpan){ mg_track_time (track, i - 0.5), mg_track_time (track, i + 0.5) }, reach);
  return spans;
}

/* A silence in which another speaks is no pause. */
MgTiming
mg_statistics_find_timing (const MgState *state, MgOwnTier own)
{
  const MgSpeaker *speaker = state->links.speaker;
  g_autoptr (GArray) speech = list_speech (state->track, own);
  MgTiming timing = { 0 };

  for (guint i = 0; i < speech->len; i++)
    {
      MgSpan span = mg_spans_get (speech, i);
      MgSpan gap = { i > 0 ? mg_spans_get (speech, i - 1).end : span.start, span.start };

      timing.speech += mg_span_length (span);
      timing.voiced +=
          mg_span_length (span) * fmax (mg_statistics_share_voiced (state->track, span), 0);
      if (mg_span_is_empty (gap)
          || (speaker != NULL
              && mg_spans_overlap (speaker->stretches, gap) < mg_span_length (gap) - MG_FRAME_STEP))
        continue;
      timing.pauses += mg_span_length (gap);
      timing.n_pauses++;
    }
  timing.speech += timing.pauses;
  return timing;
}

double
mg_statistics_count_spoken (MgOwnTier own, MgSpan span)
{
  guint count = 0;

  if (own.tier == NULL)
    return NAN;
  for (guint i = MAX (mg_tier_search (own.tier, span.start), 1) - 1;
       i < own.tier->items->len && mg_tier_item (own.tier, i)->span.start < span.end; i++)
    count += mg_span_contains (mg_span_without_end (span),
                               mg_span_middle (mg_tier_item (own.tier, i)->span))
             && is_spoken (own, i);
  return count;
}

gboolean
mg_statistics_find_intensity (const MgSound *sound, const GArray *spans, double *decibels,
                              GError **error)
{
  float samples[BLOCK];
  double squares = 0;
  gint64 count = 0;

  for (guint i = 0; i < spans->len; i++)
    {
      gint64 end = mg_sound_index (sound, mg_spans_get (spans, i).end);

      for (gint64 at = mg_sound_index (sound, mg_spans_get (spans, i).start); at < end; at += BLOCK)
        {
          gint64 length = MIN (BLOCK, end - at);

          if (!mg_sound_read (sound, at, length, samples, error))
            return FALSE;
          for (gint64 j = 0; j < length; j++)
            squares += (double) samples[j] * samples[j];
          count += length;
        }
    }
  *decibels =
      squares > 0 ? 20 * log10 (sqrt (squares / (double) count) / THRESHOLD_OF_HEARING) : NAN;
  return TRUE;
}
