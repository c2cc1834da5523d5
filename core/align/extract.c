#include "align/extract.h"

#include "base/limits.h"
#include "base/spans.h"

#include <string.h>

/* This share of the frames is taken to show what silence is like. */
#define QUIETEST 0.05

/* Decibels under the loud frames. */
#define SPEECH_DEPTH 30

/* In frames: how far the local mean reaches, and the weight of the whole's mean beside it. */
#define LOCAL_REACH 200
#define WHOLE_WEIGHT 50.0F

MgFrames
mg_extract_frames (const MgExtract *self, MgSpan span)
{
  double start = self->origin * MG_SERIES_STEP;

  return mg_series_frames (self->frames, (MgSpan){ span.start - start, span.end - start });
}

MgFrames
mg_extract_cue (const MgExtract *self, MgSpan cue)
{
  return (MgFrames){ (int) (MIN (cue.start, MG_MAX_SECONDS) / MG_SERIES_STEP) - self->origin,
                     (int) (MIN (cue.end, MG_MAX_SECONDS) / MG_SERIES_STEP) - self->origin };
}

MgSpan
mg_extract_span (const MgExtract *self, MgFrames frames)
{
  return mg_series_span ((MgFrames){ frames.first + self->origin, frames.end + self->origin });
}

/* Moves the frames that are listened to to the start of @bands, and returns where they were. */
static GArray *
keep_wanted (MgSeries *bands, int origin, const GArray *spans, const GArray *stretches)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = 0; i < bands->length; i++)
    {
      double time = (origin + i) * MG_SERIES_STEP;

      if (mg_spans_contain (spans, time)
          && (stretches == NULL || mg_spans_contain (stretches, time)))
        {
          memmove (mg_series_at (bands, (int) places->len), mg_series_at (bands, i),
                   sizeof (float[MG_N_COLUMNS]));
          g_array_append_val (places, i);
        }
    }
  bands->length = MAX (1, (int) places->len);
  return places;
}

/* Silence does not change, so it has no slopes. */
static void
model_silence (const MgSeries *bands, const MgSeries *cepstra, float *mfcc)
{
  double quiet = mg_series_quantile (bands, MG_COLUMN_LEVEL, QUIETEST);
  int count = 0;

  for (int i = 0; i < bands->length; i++)
    if (mg_series_at (bands, i)[MG_COLUMN_LEVEL] <= quiet + 1e-3)
      {
        count++;
        for (int k = 0; k < MG_N_MFCC; k++)
          mfcc[k] += (mg_series_at (cepstra, i)[k] - mfcc[k]) / (float) count;
      }
}

/* Takes the local mean out of the speech, as speakers take turns and move about. */
static void
normalise_locally (const MgSeries *bands, MgSeries *cepstra)
{
  double quiet = mg_series_quantile (bands, MG_COLUMN_LEVEL, 0.95) - SPEECH_DEPTH;
  g_autoptr (MgSeries) sums = mg_series_new (bands->length + 1, MG_N_MFCC + 1);

  for (int i = 0; i < bands->length; i++)
    {
      float is_speech = (float) (mg_series_at (bands, i)[MG_COLUMN_LEVEL] >= quiet);

      for (int k = 0; k <= MG_N_MFCC; k++)
        mg_series_at (sums, i + 1)[k] =
            mg_series_at (sums, i)[k]
            + is_speech * (k < MG_N_MFCC ? mg_series_at (cepstra, i)[k] : 1);
    }
  for (int i = 0; i < bands->length; i++)
    {
      const float *before = mg_series_at (sums, MAX (i - LOCAL_REACH, 0));
      const float *after = mg_series_at (sums, MIN (i + LOCAL_REACH, bands->length));
      float share =
          (float) mg_clamp ((mg_series_at (bands, i)[MG_COLUMN_LEVEL] - quiet) / 10 + 1, 0, 1);

      for (int k = 0; k < MG_N_MFCC; k++)
        mg_series_at (cepstra, i)[k] -=
            share * (after[k] - before[k]) / (after[MG_N_MFCC] - before[MG_N_MFCC] + WHOLE_WEIGHT);
    }
}

static void
fill (MgExtract *self, const MgAcousticModel *model, const MgSeries *bands, const GArray *places)
{
  g_autoptr (MgSeries) wanted = mg_bands_to_mfcc (bands);
  g_autoptr (MgSeries) silence = mg_series_new (1, MG_FRAME_WIDTH);
  float context[MG_CONTEXT_WIDTH];

  normalise_locally (bands, wanted);
  model_silence (bands, wanted, silence->values);
  mg_acoustic_get_context (silence, 0, context);
  mg_acoustic_project (model, context, self->silence);

  for (int i = 0; i < self->cepstra->length; i++)
    memcpy (mg_series_at (self->cepstra, i), silence->values, sizeof self->silence);
  for (guint i = 0; i < places->len; i++)
    memcpy (mg_series_at (self->cepstra, g_array_index (places, int, i)),
            mg_series_at (wanted, (int) i), sizeof self->silence);
  for (int i = 0; i < self->cepstra->length; i++)
    {
      mg_acoustic_get_context (self->cepstra, i, context);
      mg_acoustic_project (model, context, mg_series_at (self->frames, i));
    }
}

MgExtract *
mg_extract_new (const MgAlignTask *task, const GArray *spans, const MgJob *job, GError **error)
{
  g_return_val_if_fail (spans->len > 0, NULL);

  int origin =
      (int) (mg_clamp (mg_spans_get (spans, 0).start, 0, task->sound->duration) / MG_SERIES_STEP);
  MgJob quiet = mg_job_make_quiet (job);
  g_autoptr (MgSeries) bands = mg_bands_measure (
      task->sound, (MgSpan){ origin * MG_SERIES_STEP, mg_spans_get (spans, spans->len - 1).end },
      &quiet, error);
  g_autoptr (GArray) places = NULL;
  MgExtract *self = NULL;

  if (bands == NULL)
    return NULL;
  self = g_new (MgExtract, 1);
  *self = (MgExtract){ origin, mg_series_new (bands->length, MG_FRAME_WIDTH),
                       mg_series_new (bands->length, MG_FRAME_WIDTH) };
  places = keep_wanted (bands, origin, spans, task->script->stretches);
  self->dynamics = mg_series_quantile (bands, MG_COLUMN_VOWEL, 0.99)
                   - mg_series_quantile (bands, MG_COLUMN_VOWEL, 0.02);
  fill (self, task->model, bands, places);
  return self;
}

void
mg_extract_free (MgExtract *self)
{
  g_free (self->cepstra);
  g_free (self->frames);
  g_free (self);
}

MgSeries *
mg_extract_compare (const MgExtract *self, const MgSeries *means)
{
  int n_kinds = means->length;
  MgSeries *distances = mg_series_new (self->frames->length, n_kinds + MG_N_SUMMARIES);

  for (int i = 0; i < distances->length; i++)
    {
      const float *frame = mg_series_at (self->frames, i);
      float *row = mg_series_at (distances, i);
      float *summary = row + n_kinds;

      row[MG_KIND_SILENCE] = mg_acoustic_distance (self->silence, frame);
      summary[MG_NEAREST] = n_kinds > 1 ? INFINITY : 0;
      for (int kind = MG_KIND_SILENCE + 1; kind < n_kinds; kind++)
        {
          row[kind] = mg_acoustic_distance (mg_series_at (means, kind), frame);
          summary[MG_NEAREST] = MIN (summary[MG_NEAREST], row[kind]);
          summary[MG_AVERAGE] += row[kind] / (float) (n_kinds - 1);
        }
    }
  return distances;
}
