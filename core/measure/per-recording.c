/* A row for a speaker in a recording. */
#include "measure/tables.h"

static void
put_f0 (const MgMeasuring *measuring, MgRow *row)
{
  const MgTrack *track = measuring->state->track;
  g_autoptr (GArray) voiced = mg_track_sort_voiced (track);
  gboolean has_voice = voiced->len > 0;

  mg_measuring_put_pitch (measuring, row, mg_track_median (track));
  mg_row_put_number (row, mg_track_summarise (track, MG_SPAN_ALL).mean, MG_HERTZ);
  mg_row_put_number (row, has_voice ? mg_quantile (voiced, 0.05) : NAN, MG_HERTZ);
  mg_row_put_number (row, has_voice ? mg_quantile (voiced, 0.95) : NAN, MG_HERTZ);
  mg_row_put_number (row, mg_statistics_find_spread (voiced), MG_SEMITONES);
  mg_row_put_number (row, measuring->subject->median > 0 ? measuring->subject->median : NAN,
                     MG_HERTZ);
}

static void
put_timing (const MgMeasuring *measuring, MgRow *row)
{
  double n_syllables = mg_statistics_count_spoken (measuring->syllables, MG_SPAN_ALL);
  double n_words = mg_statistics_count_spoken (measuring->words, MG_SPAN_ALL);
  MgOwnTier timed = { 0 };
  MgTiming timing;

  if (n_syllables > 0 || n_words > 0)
    timed = n_words > 0 ? measuring->words : measuring->syllables;
  timing = mg_statistics_find_timing (measuring->state, timed);
  mg_row_put_number (row, timing.speech, MG_SECONDS);
  mg_row_put_number (row, timing.voiced / (timing.speech - timing.pauses), MG_SHARE);
  mg_row_put_number (row, timing.n_pauses, MG_COUNT);
  mg_row_put_number (row, timing.pauses, MG_SECONDS);
  mg_row_put (row, timed.tier != NULL ? timed.tier->name : "voicing");
  mg_row_put_number (row, n_words, MG_COUNT);
  mg_row_put_number (row, n_words / timing.speech, MG_RATE);
  mg_row_put_number (row, n_syllables, MG_COUNT);
  mg_row_put_number (row, n_syllables / timing.speech, MG_RATE);
  mg_row_put_number (row, n_syllables / (timing.speech - timing.pauses), MG_RATE);
}

static void
fill (MgMeasuring *measuring)
{
  const MgState *state = measuring->state;
  MgSpan whole = { 0, state->duration };
  MgRow *row = mg_measuring_begin_row (measuring, whole);
  gboolean has_targets = state->targets->len > 0;

  mg_row_put_number (row, has_targets ? state->voice.key : NAN, MG_HERTZ);
  mg_row_put_number (row, has_targets ? state->voice.range : NAN, 2);
  put_f0 (measuring, row);
  mg_row_put_number (row, state->targets->len, MG_COUNT);
  mg_row_put (row, mg_status_names[mg_state_get_status (state)]);
  mg_row_put_number (row, state->duration, MG_SECONDS);
  put_timing (measuring, row);
  mg_measuring_end_row (measuring, row, whole);
}

const MgTableKind mg_recording_kind = {
  ("key,range,f0_median,st_median,f0_mean,f0_05,f0_95,st_sd,speaker_median,targets,status,duration,"
   "speech_time,voiced,pauses,pause_time,timed_by,words,word_rate,syllables,speech_rate,"
   "articulation_rate"),
  "",
  fill,
};
