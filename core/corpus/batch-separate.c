#include "base/error.h"
#include "base/path.h"
#include "corpus/batch.h"
#include "document/dialogue.h"
#include "storage/file.h"
#include "storage/speakers.h"

typedef struct
{
  const MgBatch *batch;
  const GPtrArray *entries;
  const char *source;
  MgJob inner;
  GMutex lock;
  GPtrArray *found;
} Separation;

/* Under another folder, the document there goes on; failing that, the one beside the sound. */
static gboolean
write_speaker (Separation *separation, const MgEntry *whole, const MgSpeaker *speaker,
               char **warning, GError **error)
{
  g_autofree char *beside = mg_speakers_name_document (whole->path, speaker->name);
  g_autofree char *own = mg_speaker_name_path (whole->name, speaker->name);
  g_autofree char *name = mg_path_with_suffix (own, MG_DOCUMENT_SUFFIX);
  g_autoptr (MgEntry) entry = mg_entry_new (beside, name, TRUE);
  g_autofree char *output = mg_entry_output (entry, separation->batch->folder, MG_DOCUMENT_SUFFIX);
  g_autoptr (MgRecording) recording =
      mg_speakers_open (mg_file_peek_speaker (beside) ? beside : whole->path, speaker, output,
                        separation->batch->afresh, &separation->inner, error);

  if (recording == NULL)
    return FALSE;
  if (recording->warning != NULL)
    mg_warn (warning, "%s", recording->warning);
  entry->is_new = recording->relinked || recording->document_fingerprint == MG_NO_FINGERPRINT
                  || separation->batch->afresh;
  if (entry->is_new
      && (!mg_source_finish (recording->source, &separation->inner, error)
          || !mg_recording_save (recording, error)))
    return FALSE;
  g_mutex_lock (&separation->lock);
  g_ptr_array_add (separation->found, g_steal_pointer (&entry));
  g_mutex_unlock (&separation->lock);
  return TRUE;
}

static GPtrArray *
find_speakers (const Separation *separation, const MgEntry *entry, char **warning, GError **error)
{
  const MgJob *job = &separation->inner;
  g_autoptr (MgRecording) whole = mg_recording_open (
      entry->path, &(MgOpenOptions){ .with_sound = true, .any_sound = true }, job, error);

  if (whole == NULL || (whole->changed != 0 && !mg_recording_take_changes (whole, job, error)))
    return NULL;
  if (whole->source->state->links.speaker == NULL)
    return mg_dialogue_find_speakers (whole->source->state, whole->source->sound,
                                      separation->source, warning, job, error);
  mg_set_file_error (error, MG_ERROR_INVALID, entry->path, 0,
                     _ ("this is one speaker’s document already. Give the sound."));
  return NULL;
}

static gboolean
separate (guint index, gpointer data, GError **error)
{
  Separation *separation = data;
  const MgEntry *entry = separation->entries->pdata[index];
  g_autofree char *name = g_filename_display_name (entry->name);
  g_autofree char *doubts = NULL;
  g_autofree char *warning = NULL;
  g_autoptr (GError) fault = NULL;
  g_autoptr (GPtrArray) speakers = find_speakers (separation, entry, &doubts, &fault);

  for (guint i = 0; fault == NULL && i < speakers->len; i++)
    write_speaker (separation, entry, speakers->pdata[i], &doubts, &fault);
  if (g_cancellable_set_error_if_cancelled (separation->inner.cancellable, error))
    return FALSE;
  if (doubts != NULL)
    warning = g_strdup_printf (_ ("%s: %s"), name, doubts);
  g_mutex_lock (&separation->lock);
  separation->batch->report (&(MgOutcome){ entry,
                                           fault != NULL ? MG_OUTCOME_FAILED : MG_OUTCOME_READ,
                                           MG_STATUS_NEW, fault, warning },
                             separation->batch->report_data);
  g_mutex_unlock (&separation->lock);
  return TRUE;
}

GPtrArray *
mg_batch_separate (const MgBatch *batch, const GPtrArray *entries, const char *source,
                   const MgJob *job, GError **error)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_entry_free);
  Separation separation = { batch, entries, source, mg_job_make_quiet (job), .found = found };
  gboolean finished = FALSE;

  if (entries->len == 1 && job != NULL)
    separation.inner = *job;
  separation.inner.n_threads = MAX (1, mg_job_count_threads (job) / MAX (1, entries->len));
  g_mutex_init (&separation.lock);
  finished = mg_job_run_parts (job, entries->len, separate, &separation, error);
  g_mutex_clear (&separation.lock);
  g_ptr_array_sort (found, mg_entry_compare);
  return finished ? g_steal_pointer (&found) : NULL;
}
