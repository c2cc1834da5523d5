#include "corpus/training.h"

#include "annotate/accents.h"
#include "annotate/syllables.h"
#include "base/error.h"
#include "formats/accent-model.h"
#include "formats/tune-model.h"
#include "prosody/decoder-training.h"
#include "storage/recording.h"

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
need_tier (const MgTraining *training, const MgSource *source, MgRole role, GError **error)
{
  const MgState *state = source->state;
  MgRoles roles = mg_speaker_choose_roles (state->links.speaker, state->tiers, training->roles);
  const MgTier *tier = mg_roles_find (&roles, state->tiers, role);

  if (tier != NULL)
    return tier;
  mg_set_file_error (
      error, MG_ERROR_INVALID, source->sound->path, 0,
      role == MG_ROLE_TONES
          ? _ ("there is no point tier “%s” in its document or in a TextGrid beside it.")
          : _ ("there is no interval tier “%s” in its document or in a TextGrid beside it."),
      mg_role_names[role]);
  return NULL;
}

static gboolean
read_tunes (MgTuneTrainer *trainer, const MgTraining *training, guint index, const MgJob *job,
            GError **error)
{
  g_autoptr (MgSource) source = open_labelled (training, index, job, error);
  g_auto (MgStylised) found = { 0 };
  g_autoptr (GArray) observations = NULL;

  if (source == NULL || need_tier (training, source, MG_ROLE_TUNES, error) == NULL)
    return FALSE;
  if (mg_syllables_complete (&found.annotation, source,
                             &(MgTranscript){ NULL, training->language, training->roles }, job,
                             error))
    found.comb = mg_comb_filter (source->sound, source->sound->duration, job, error);
  if (found.comb == NULL)
    return FALSE;
  observations = mg_syllables_observe (&found.annotation, found.comb, source->state->track);
  return mg_tune_trainer_add (trainer, observations,
                              need_tier (training, source, MG_ROLE_TUNES, NULL),
                              get_path (training, index), error);
}

char *
mg_train_tunes (const MgTraining *training, const MgJob *job, GError **error)
{
  g_autoptr (MgTuneTrainer) trainer = mg_tune_trainer_new ();
  g_autoptr (MgTuneModel) model = NULL;
  MgJob inner = mg_job_make_quiet (job);
  guint count = training->entries->len;

  /* In order, so that the same files give the same model. */
  for (guint i = 0; i < count; i++)
    if (!read_tunes (trainer, training, i, &inner, error)
        || !mg_job_advance (job, (i + 1.0) / count, error))
      return NULL;
  model = mg_tune_trainer_finish (trainer, training->report, error);
  if (model == NULL)
    return NULL;
  return mg_tune_model_format (model, training->language != NULL ? training->language : "");
}

typedef struct
{
  const MgTraining *training;
  MgJob job;
  GPtrArray *labelled;
} AccentReading;

static gboolean
read_accents (guint index, gpointer data, GError **error)
{
  AccentReading *reading = data;
  g_autoptr (MgSource) source = open_labelled (reading->training, index, &reading->job, error);
  const MgTier *words =
      source != NULL ? need_tier (reading->training, source, MG_ROLE_WORDS, error) : NULL;
  const MgTier *tones =
      words != NULL ? need_tier (reading->training, source, MG_ROLE_TONES, error) : NULL;

  if (tones != NULL)
    reading->labelled->pdata[index] =
        mg_accents_read_labelled (source, words, tones, &reading->job, error);
  return reading->labelled->pdata[index] != NULL;
}

static void
free_labelled (gpointer labelled)
{
  g_clear_pointer (&labelled, mg_labelled_free);
}

char *
mg_train_accents (const MgTraining *training, const MgJob *job, GError **error)
{
  g_autoptr (GPtrArray) labelled = g_ptr_array_new_with_free_func (free_labelled);
  g_autoptr (MgAccentModel) model = NULL;
  AccentReading reading = { training, mg_job_make_quiet (job), labelled };

  reading.job.n_threads = 1; /* the recordings are read side by side */
  g_ptr_array_set_size (labelled, (int) training->entries->len);
  if (mg_job_run_parts (job, labelled->len, read_accents, &reading, error))
    model = mg_accents_train (labelled, training->report, training->cautions, job, error);
  if (model == NULL)
    return NULL;
  return mg_accent_model_format (model, training->language != NULL ? training->language : "");
}
