#include "corpus/survey.h"

#include "base/error.h"
#include "base/path.h"
#include "corpus/excerpts.h"
#include "corpus/medians.h"
#include "document/dialogue.h"
#include "storage/file.h"
#include "storage/speakers.h"

#include <string.h>

#define LOT 128

/* With this many that have no document, it is worth saying that they slow the table down. */
#define MANY_UNANALYSED 20

typedef struct
{
  GPtrArray *rows;
  char *warning;
  GError *error;
  bool has_document;
  MgSpeaker *speaker; /* in a dialogue */
} Result;

typedef struct
{
  const MgSurvey *survey;
  MgJob inner;
  GHashTable *speakers; /* from the speaker of each measured entry to a number, from 1 */
  GPtrArray *pooled;    /* the entries of those who have several */
  MgMedians *medians;
  guint n_unanalysed;

  /* The last speaker of a dialogue that was handed in. */
  const MgEntry *last_entry;
  MgSpeaker *last_speaker;

  /* The lot in hand. */
  guint first;
  Result results[LOT];
} Run;

/* A document can stand for a sound that it names, and that has not been written since. */
static MgRecording *
open_document_alone (const MgEntry *entry, const MgJob *job)
{
  g_autofree char *path = mg_entry_output (entry, NULL, MG_DOCUMENT_SUFFIX);
  g_autofree char *sound = mg_path_absolute (entry->path);
  g_autoptr (MgRecording) recording = NULL;

  if (mg_path_get_modified (path) >= mg_path_get_modified (sound))
    recording = mg_recording_open (path, &(MgOpenOptions){ 0 }, job, NULL);
  if (recording == NULL || !g_str_equal (recording->source->state->links.sound_path, sound))
    return NULL;
  return g_steal_pointer (&recording);
}

MgRecording *
mg_survey_open (const MgEntry *entry, gboolean with_sound, const MgJob *job, GError **error)
{
  g_autoptr (MgRecording) recording = NULL;

  if (!with_sound && !mg_path_has_suffix (entry->path, MG_DOCUMENT_SUFFIX))
    recording = open_document_alone (entry, job);
  if (recording == NULL)
    recording =
        mg_recording_open (entry->path, &(MgOpenOptions){ .with_sound = with_sound }, job, error);
  if (recording == NULL
      || !mg_source_complete (recording->source, NULL, MG_STAGE_TONES, job, error))
    return NULL;
  return g_steal_pointer (&recording);
}

/* A recording that fails here fails again when it is measured, and is reported then. */
static gboolean
pool (guint index, gpointer data, G_GNUC_UNUSED GError **error)
{
  Run *run = data;
  const MgEntry *entry = run->pooled->pdata[run->first + index];
  g_autofree char *path = mg_entry_output (entry, NULL, MG_DOCUMENT_SUFFIX);
  g_autoptr (MgState) state = entry == run->survey->open_entry
                                  ? mg_state_ref (run->survey->open_state)
                                  : mg_file_read (path, NULL);
  g_autoptr (MgRecording) recording =
      state == NULL ? mg_survey_open (entry, FALSE, &run->inner, NULL) : NULL;

  if (state != NULL || recording != NULL)
    mg_medians_add (run->medians, entry, (state != NULL ? state : recording->source->state)->track);
  return TRUE;
}

/* That of its sound, also where the entry is a document. */
static char *
name_file (const MgEntry *entry, const MgState *state)
{
  const char *suffix = strrchr (state->links.sound_path, '.');
  g_autofree char *stem = mg_path_with_suffix (entry->name, "");
  g_autofree char *name = NULL;

  if (suffix != NULL && mg_path_has_suffix (entry->name, MG_DOCUMENT_SUFFIX))
    name = mg_path_with_suffix (entry->in_dialogue ? stem : entry->name, suffix);
  return g_filename_display_name (name != NULL ? name : entry->name);
}

static void
measure_source (Run *run, const MgEntry *entry, const MgSource *source, Result *result)
{
  g_autofree char *file = name_file (entry, source->state);
  double median = mg_medians_get (run->medians, entry);
  MgSubject subject = { source->state,
                        source->sound,
                        file,
                        entry->speaker_name,
                        median > 0 ? median : mg_track_median (source->state->track),
                        (const char *const *) entry->details };

  if (source->state->links.speaker != NULL)
    result->speaker = mg_speaker_ref (source->state->links.speaker);
  if (mg_dialogue_turns_have_changed (source->state))
    mg_warn (&result->warning,
             _ ("The turns have changed since this speaker was analysed. Analyse it again."));
  result->rows = mg_measurer_run (run->survey->measurer, &subject, &result->error);
}

static void
measure_open_entry (Run *run, const MgEntry *entry, Result *result)
{
  g_autoptr (MgSource) source =
      mg_source_copy (&(MgSource){ entry->path, (MgState *) run->survey->open_state, NULL });

  result->has_document = true;
  if (!run->survey->measurer->intensity || mg_source_need_sound (source, &result->error))
    measure_source (run, entry, source, result);
}

static void
measure_stored_entry (Run *run, const MgEntry *entry, Result *result)
{
  g_autoptr (MgRecording) recording =
      mg_survey_open (entry, run->survey->measurer->intensity, &run->inner, &result->error);
  g_autofree char *names = NULL;

  if (recording == NULL)
    return;
  result->has_document = recording->document_fingerprint != MG_NO_FINGERPRINT;
  result->warning = g_steal_pointer (&recording->warning);
  names = mg_companions_describe (&recording->source->state->links, recording->changed);
  if (recording->changed != 0)
    mg_warn (&result->warning, _ ("The document was measured as it is, without the changes in %s."),
             names);
  measure_source (run, entry, recording->source, result);
}

static gboolean
measure (guint index, gpointer data, GError **error)
{
  Run *run = data;
  const MgEntry *entry = run->survey->entries->pdata[run->first + index];
  Result *result = &run->results[index];

  (entry == run->survey->open_entry ? measure_open_entry : measure_stored_entry) (run, entry,
                                                                                  result);
  if (g_error_matches (result->error, MG_ERROR, MG_ERROR_PATTERN))
    return mg_hand_over (&result->error, error);
  return !g_cancellable_set_error_if_cancelled (run->inner.cancellable, error);
}

/* Documents stay when a recording is separated anew, and would count its speech twice. */
static void
warn_of_two_separations (Run *run, const MgEntry *entry, Result *result)
{
  const MgSpeaker *last = run->last_speaker;
  g_autofree char *sibling =
      last != NULL ? mg_speakers_name_other_document (entry->path, last->name) : NULL;

  if (sibling != NULL && g_str_equal (sibling, run->last_entry->path)
      && !mg_speaker_same_dialogue (last, result->speaker))
    mg_warn (
        &result->warning,
        _ ("Speakers %s and %s were separated in different ways, so some speech may count twice. Move the outdated document away."),
        last->name, result->speaker->name);
  g_clear_pointer (&run->last_speaker, mg_speaker_unref);
  run->last_speaker = g_steal_pointer (&result->speaker);
  run->last_entry = entry;
}

static gboolean
hand_in (Run *run, guint index, Result *result, GError **error)
{
  const MgSurvey *survey = run->survey;
  const MgEntry *entry = survey->entries->pdata[index];

  if (result->speaker != NULL)
    warn_of_two_separations (run, entry, result);
  survey->report (&(MgOutcome){ entry, result->error != NULL ? MG_OUTCOME_FAILED : MG_OUTCOME_READ,
                                MG_STATUS_NEW, result->error, result->warning },
                  survey->data);
  if (result->error != NULL)
    return TRUE;
  run->n_unanalysed += !result->has_document;
  for (guint i = 0; i < result->rows->len; i++)
    {
      MgRow *row = result->rows->pdata[i];

      row->recording = index;
      row->speaker = GPOINTER_TO_UINT (g_hash_table_lookup (run->speakers, entry->speaker));
    }
  return survey->take (entry, result->rows, survey->data, error);
}

static void
clear_results (Run *run)
{
  for (Result *result = run->results; result < run->results + LOT; result++)
    {
      g_clear_pointer (&result->rows, g_ptr_array_unref);
      g_clear_pointer (&result->warning, g_free);
      g_clear_pointer (&result->speaker, mg_speaker_unref);
      g_clear_error (&result->error);
    }
}

static void
clear_run (Run *run)
{
  clear_results (run);
  g_clear_pointer (&run->last_speaker, mg_speaker_unref);
  g_hash_table_unref (run->speakers);
  g_ptr_array_unref (run->pooled);
  mg_medians_free (run->medians);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Run, clear_run)

static void
list_speakers (Run *run)
{
  const MgSurvey *survey = run->survey;
  g_autoptr (GPtrArray) groups = mg_corpus_group (survey->entries, TRUE);

  for (guint i = survey->first; i < survey->end; i++)
    {
      char *speaker = ((const MgEntry *) survey->entries->pdata[i])->speaker;

      if (!g_hash_table_contains (run->speakers, speaker))
        g_hash_table_insert (run->speakers, speaker,
                             GUINT_TO_POINTER (g_hash_table_size (run->speakers) + 1));
    }
  for (guint i = 0; i < groups->len; i++)
    {
      GPtrArray *group = groups->pdata[i];

      if (group->len > 1
          && g_hash_table_contains (run->speakers, ((const MgEntry *) group->pdata[0])->speaker))
        g_ptr_array_extend (run->pooled, group, NULL, NULL);
    }
}

/* Tells the job of the progress of a lot as a part of the whole. */
typedef struct
{
  const MgJob *job;
  double done;
  double lot;
  double total;
} Progress;

static void
report_progress (double fraction, gpointer data)
{
  const Progress *progress = data;

  mg_job_advance (progress->job, (progress->done + fraction * progress->lot) / progress->total,
                  NULL);
}

static gboolean
run_lot (Run *run, guint count, MgPartFunc part, Progress *progress, GError **error)
{
  MgJob outer = mg_job_make_quiet (progress->job);
  gboolean finished = FALSE;

  run->inner = outer;
  run->inner.n_threads = MAX (1, outer.n_threads / count);
  outer.report = report_progress;
  outer.report_data = progress;
  progress->lot = count;
  finished = mg_job_run_parts (&outer, count, part, run, error);
  progress->done += count;
  return finished;
}

gboolean
mg_survey_run (const MgSurvey *survey, char **warning, const MgJob *job, GError **error)
{
  g_auto (Run) run = { survey, .speakers = g_hash_table_new (g_str_hash, g_str_equal),
                       .pooled = g_ptr_array_new (), .medians = mg_medians_new () };
  Progress progress = { job };

  list_speakers (&run);
  progress.total = run.pooled->len + survey->end - survey->first;
  for (run.first = 0; run.first < run.pooled->len; run.first += LOT)
    if (!run_lot (&run, MIN (LOT, run.pooled->len - run.first), pool, &progress, error))
      return FALSE;
  for (run.first = survey->first; run.first < survey->end; run.first += LOT)
    {
      guint count = MIN (LOT, survey->end - run.first);

      if (!run_lot (&run, count, measure, &progress, error))
        return FALSE;
      for (guint i = 0; i < count; i++)
        if (!hand_in (&run, run.first + i, &run.results[i], error))
          return FALSE;
      clear_results (&run);
    }
  mg_excerpts_warn_of_repeats (survey->entries, warning);
  mg_medians_warn_of_mixed_voices (run.medians, warning);
  if (run.n_unanalysed >= MANY_UNANALYSED)
    mg_warn (
        warning,
        _ ("Recordings that had to be analysed first: %u. Analyse them once, and this is much faster."),
        run.n_unanalysed);
  return TRUE;
}
