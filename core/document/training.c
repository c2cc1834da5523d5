#include "document/training.h"

#include "base/error.h"
#include "document/accents.h"
#include "document/recording.h"
#include "document/syllables.h"
#include "formats/accent-model.h"
#include "formats/tune-model.h"
#include "prosody/decoder-training.h"

static const char *
get_path (const MgTraining *training, guint index)
{
  return ((const MgEntry *) training->entries->pdata[index])->path;
}

static MgSource *
open_labelled (const MgTraining *training, guint index, const MgJob *job, GError **error)
{
  g_autoptr (MgRecording) recording = mg_recording_open (
      get_path (training, index), &(MgOpenOptions){ .with_sound = true }, job, error);

  return recording != NULL && mg_source_finish (recording->source, job, error)
             ? mg_source_copy (recording->source)
             : NULL;
}

static const MgTier *
need_tier (const MgSource *source, const char *name, bool points, GError **error)
{
  const MgTier *tier = mg_tiers_find (mg_state_get_tiers (source->state), name);

  if (tier != NULL && tier->points == points)
    return tier;
  mg_set_file_error (
      error, MG_ERROR_INVALID, source->sound->path, 0,
      points ? _ ("there is no point tier “%s” in its document or in a TextGrid beside it.")
             : _ ("there is no interval tier “%s” in its document or in a TextGrid beside it."),
      name);
  return NULL;
}

/* What is kept of each recording, so that they can be read in parallel and learnt from in order. */
typedef struct
{
  const MgTraining *training;
  MgJob job; /* for one recording */
  GPtrArray *observations;
  GPtrArray *tiers;
} TuneStudy;

static gboolean
study_tunes (guint index, gpointer data, GError **error)
{
  TuneStudy *study = data;
  g_autoptr (MgSource) source = open_labelled (study->training, index, &study->job, error);
  g_auto (MgStylised) found = { 0 };

  if (source == NULL || need_tier (source, "tunes", false, error) == NULL)
    return FALSE;
  found.tiers = mg_syllables_complete (source, &(MgTranscript){ NULL, study->training->language },
                                       NULL, &study->job, error);
  found.comb = found.tiers != NULL
                   ? mg_comb_listen (source->sound, source->sound->duration, &study->job, error)
                   : NULL;
  if (found.comb == NULL)
    return FALSE;
  study->observations->pdata[index] =
      mg_syllables_observe (found.tiers, found.comb, source->state->track);
  study->tiers->pdata[index] = mg_tier_ref (mg_tiers_find (found.tiers, "tunes"));
  return TRUE;
}

static void
free_array (gpointer array)
{
  g_clear_pointer (&array, g_array_unref);
}

static void
free_tier (gpointer tier)
{
  g_clear_pointer (&tier, mg_tier_unref);
}

static GPtrArray *
make_slots (const MgTraining *training, GDestroyNotify free_slot)
{
  GPtrArray *slots = g_ptr_array_new_with_free_func (free_slot);

  g_ptr_array_set_size (slots, (int) training->entries->len);
  return slots;
}

static MgJob
make_inner_job (const MgJob *job)
{
  return (MgJob){ .cancellable = job != NULL ? job->cancellable : NULL, .n_threads = 1 };
}

char *
mg_train_tunes (const MgTraining *training, const MgJob *job, GError **error)
{
  g_autoptr (GPtrArray) observations = make_slots (training, free_array);
  g_autoptr (GPtrArray) tiers = make_slots (training, free_tier);
  g_autoptr (MgTuneTrainer) trainer = mg_tune_trainer_new ();
  g_autoptr (MgTuneModel) model = NULL;

  if (!mg_job_run_parts (job, tiers->len, study_tunes,
                         &(TuneStudy){ training, make_inner_job (job), observations, tiers },
                         error))
    return NULL;
  for (guint i = 0; i < tiers->len; i++)
    if (!mg_tune_trainer_add (trainer, observations->pdata[i], tiers->pdata[i],
                              get_path (training, i), error))
      return NULL;
  model = mg_tune_trainer_finish (trainer, training->report, error);
  return model != NULL
             ? mg_tune_model_format (model, training->language != NULL ? training->language : "")
             : NULL;
}

typedef struct
{
  const MgTraining *training;
  MgJob job;
  GPtrArray *labelled;
} AccentStudy;

static gboolean
study_accents (guint index, gpointer data, GError **error)
{
  AccentStudy *study = data;
  g_autoptr (MgSource) source = open_labelled (study->training, index, &study->job, error);
  const MgTier *words = source != NULL ? need_tier (source, "words", false, error) : NULL;
  const MgTier *tones = words != NULL ? need_tier (source, "tones", true, error) : NULL;

  if (tones != NULL)
    study->labelled->pdata[index] = mg_accents_study (source, words, tones, &study->job, error);
  return study->labelled->pdata[index] != NULL;
}

static void
free_labelled (gpointer labelled)
{
  g_clear_pointer (&labelled, mg_labelled_free);
}

char *
mg_train_accents (const MgTraining *training, const MgJob *job, GError **error)
{
  g_autoptr (GPtrArray) labelled = make_slots (training, free_labelled);
  g_autoptr (MgAccentModel) model = NULL;

  if (mg_job_run_parts (job, labelled->len, study_accents,
                        &(AccentStudy){ training, make_inner_job (job), labelled }, error))
    model = mg_accents_train (labelled, training->report, training->cautions, job, error);
  return model != NULL
             ? mg_accent_model_format (model, training->language != NULL ? training->language : "")
             : NULL;
}
