#include "listening/stimuli.h"

#include "annotate/syllables.h"
#include "base/error.h"
#include "base/names.h"
#include "base/path.h"
#include "document/edits.h"
#include "formats/sheet.h"
#include "playback/recoding.h"
#include "playback/renderer.h"
#include "playback/version.h"
#include "signal/encoder.h"
#include "signal/loudness.h"
#include "storage/recording.h"

#include <glib/gstdio.h>
#include <string.h>

/* In decibels of full scale: the speech level that is usual in telephony's listening tests, and the
 * highest that a peak may be. */
#define LEVEL (-26.0)
#define CEILING (-0.5)
#define FADE 0.015

#define PREPARED "prepared.json"

char *
mg_listening_folder (const char *design_path)
{
  if (mg_path_has_suffix (design_path, ".json"))
    return mg_path_with_suffix (design_path, "");
  return g_strconcat (design_path, "-test", NULL);
}

GStrv
mg_listening_list_answers (const char *folder)
{
  g_autofree char *path = g_build_filename (folder, "answers", NULL);
  g_autoptr (GDir) answers = g_dir_open (path, 0, NULL);
  GPtrArray *paths = g_ptr_array_new ();

  for (const char *name = NULL; answers != NULL && (name = g_dir_read_name (answers)) != NULL;)
    if (name[0] != '.' && mg_path_has_suffix (name, ".csv"))
      g_ptr_array_add (paths, g_build_filename (path, name, NULL));
  g_ptr_array_sort (paths, mg_names_compare);
  g_ptr_array_add (paths, NULL);
  return (GStrv) g_ptr_array_free (paths, FALSE);
}

/* Gives both its name and its random draw. Prepared tests depend on this, so it cannot change. */
static MgFingerprint
identify (const MgDesign *design, MgTestSound sound)
{
  guint draw = mg_condition_is_random (sound.condition) ? sound.series : 0;
  g_autofree char *text =
      g_strdup_printf ("%u %u %s %u", design->seed, sound.stimulus, sound.condition->name, draw);

  return mg_fingerprint_data (text, strlen (text));
}

char *
mg_test_sound_path (const MgDesign *design, MgTestSound sound, const char *folder)
{
  g_autofree char *name =
      g_strdup_printf ("s%012" G_GINT64_MODIFIER "x.wav", identify (design, sound) >> 16);

  return g_build_filename (folder, "stimuli", name, NULL);
}

/* An array of MgTestSound: one for each file. */
static GArray *
list_sounds (const MgDesign *design, guint stimulus)
{
  GArray *sounds = g_array_new (FALSE, FALSE, sizeof (MgTestSound));

  for (guint i = 0; i < design->n_conditions; i++)
    {
      MgTestSound sound = { stimulus, design->conditions[i] };
      guint n_draws =
          mg_condition_is_random (sound.condition) ? mg_design_count_series (design) : 1;

      for (sound.series = 1; sound.series <= n_draws; sound.series++)
        g_array_append_val (sounds, sound);
    }
  return sounds;
}

static gboolean
has_all_sounds (const MgDesign *design, const char *folder)
{
  for (guint stimulus = 0; stimulus < design->stimuli->len; stimulus++)
    {
      g_autoptr (GArray) sounds = list_sounds (design, stimulus);

      for (guint i = 0; i < sounds->len; i++)
        {
          g_autofree char *path =
              mg_test_sound_path (design, g_array_index (sounds, MgTestSound, i), folder);

          if (!g_file_test (path, G_FILE_TEST_EXISTS))
            return FALSE;
        }
    }
  return TRUE;
}

MgListeningStatus
mg_listening_check (const MgDesign *design, const char *folder)
{
  g_autofree char *path = g_build_filename (folder, PREPARED, NULL);

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return MG_LISTENING_NEW;
  if (mg_design_is_in (design, path) && has_all_sounds (design, folder))
    return MG_LISTENING_READY;
  return MG_LISTENING_OUTDATED;
}

/* What the sounds of one stimulus are made from. */
typedef struct
{
  const MgSource *source;
  MgStylised stylised; /* if a condition needs it */
} Material;

static MgState *
choose_targets (const MgState *state, const MgCondition *condition)
{
  MgState *chosen = NULL;

  if (condition->targets == MG_CONDITION_TARGETS_REFINED)
    return mg_edit_refine (state, NULL);
  chosen = mg_state_copy (state);
  if (condition->targets == MG_CONDITION_TARGETS_AUTOMATIC)
    mg_state_take_targets (chosen, mg_targets_ref (state->automatic));
  return chosen;
}

/* Fills the samples of @excerpt. */
static gboolean
render (const MgDesign *design, MgTestSound sound, const Material *material, MgExcerpt *excerpt,
        GError **error)
{
  const MgCondition *condition = sound.condition;
  const MgRecoding recoding = { condition->coding, (guint32) identify (design, sound) };
  g_autoptr (MgState) state = choose_targets (material->source->state, condition);
  g_autoptr (MgState) coded = mg_recoding_apply (&recoding, state, NULL);
  g_autoptr (MgTargets) syllables = NULL;
  g_autoptr (MgProsody) prosody = NULL;
  g_autoptr (MgRenderer) renderer = NULL;
  MgVersionSource source = { .state = coded };

  if (design->microprosody)
    source.microprosody = material->source->state->targets;
  if (mg_condition_needs_syllables (condition))
    syllables = mg_stylised_to_targets (&material->stylised,
                                        condition->targets == MG_CONDITION_TARGETS_TOP_DOWN);
  source.syllables = syllables;
  prosody = mg_version_make (mg_version_find (condition->version), &source);
  renderer = mg_renderer_new (material->source->sound, prosody);
  if (!mg_renderer_read (renderer, excerpt->start, excerpt->length, excerpt->samples, error))
    return FALSE;
  mg_loudness_fade (excerpt, FADE);
  return TRUE;
}

static gboolean
write_sound (const char *path, const MgExcerpt *excerpt, GError **error)
{
  g_autoptr (MgEncoder) encoder =
      mg_encoder_begin (path, excerpt->rate, 16, MG_WRITE_REPLACE, error);

  return encoder != NULL && mg_encoder_append (encoder, excerpt->samples, excerpt->length, error)
         && mg_encoder_commit (encoder, error);
}

static MgRecording *
open_stimulus (const MgStimulus *stimulus, MgExcerpt *excerpt, GError **error)
{
  g_autoptr (MgRecording) recording =
      mg_recording_open (stimulus->path, &(MgOpenOptions){ .with_sound = true }, NULL, error);
  MgSpan span = mg_span_is_empty (stimulus->span) ? MG_SPAN_ALL : stimulus->span;
  const MgSound *sound = NULL;

  if (recording == NULL)
    return NULL;
  sound = recording->source->sound;
  span = (MgSpan){ MAX (span.start, 0), MIN (span.end, sound->duration) };
  if (mg_span_length (span) < 4 * FADE || mg_span_length (span) > MG_MAX_STIMULUS_SECONDS)
    {
      mg_set_file_error (
          error, MG_ERROR_LIMIT, stimulus->path, 0,
          _ ("a stimulus must last from %g to %d s, and “%s” would have %.2f s of this recording’s %.2f s. Choose another span."),
          4 * FADE, MG_MAX_STIMULUS_SECONDS, stimulus->name, MAX (0, mg_span_length (span)),
          sound->duration);
      return NULL;
    }
  *excerpt = (MgExcerpt){ NULL, mg_sound_index (sound, span.start),
                          (int) (mg_span_length (span) * sound->rate), sound->rate };
  return mg_source_finish (recording->source, NULL, error) ? g_steal_pointer (&recording) : NULL;
}

typedef struct
{
  const MgDesign *design;
  const char *folder;
  const MgJob *job;
} Preparation;

static gboolean
is_cancelled (const MgJob *job, GError **error)
{
  return job != NULL && g_cancellable_set_error_if_cancelled (job->cancellable, error);
}

static gboolean
needs_syllables (const MgDesign *design)
{
  for (guint i = 0; i < design->n_conditions; i++)
    if (mg_condition_needs_syllables (design->conditions[i]))
      return TRUE;
  return FALSE;
}

/* Each sound is rendered twice, rather than kept: first to find a level at which none of them
 * clips. */
static gboolean
prepare_stimulus (guint index, gpointer data, GError **error)
{
  const Preparation *preparation = data;
  const MgDesign *design = preparation->design;
  g_autoptr (GArray) sounds = list_sounds (design, index);
  MgExcerpt excerpt = { 0 };
  g_autoptr (MgRecording) recording =
      open_stimulus (mg_design_stimulus (design, index), &excerpt, error);
  g_autofree float *samples = g_new (float, excerpt.length);
  g_auto (MgStylised) stylised = { 0 };
  Material material;
  double level = LEVEL;

  if (recording == NULL
      || (needs_syllables (design)
          && !mg_syllables_run (recording->source, &(MgStyliseOptions){ .keep_tunes = true },
                                &stylised, NULL, error)))
    return FALSE;
  material = (Material){ recording->source, stylised };
  excerpt.samples = samples;
  for (guint i = 0; i < sounds->len; i++)
    {
      MgLoudness loudness;

      if (is_cancelled (preparation->job, error)
          || !render (design, g_array_index (sounds, MgTestSound, i), &material, &excerpt, error))
        return FALSE;
      loudness = mg_loudness_measure (&excerpt);
      level = MIN (level, CEILING - (loudness.peak - loudness.level));
    }

  for (guint i = 0; i < sounds->len; i++)
    {
      MgTestSound sound = g_array_index (sounds, MgTestSound, i);
      g_autofree char *path = mg_test_sound_path (design, sound, preparation->folder);

      if (is_cancelled (preparation->job, error)
          || !render (design, sound, &material, &excerpt, error))
        return FALSE;
      mg_loudness_amplify (&excerpt, level - mg_loudness_measure (&excerpt).level);
      if (!write_sound (path, &excerpt, error))
        return FALSE;
    }
  return TRUE;
}

static char *
format_key (const MgDesign *design)
{
  g_autoptr (MgSheet) key = mg_sheet_new ("", "file,stimulus,version,series");

  for (guint stimulus = 0; stimulus < design->stimuli->len; stimulus++)
    {
      g_autoptr (GArray) sounds = list_sounds (design, stimulus);

      for (guint i = 0; i < sounds->len; i++)
        {
          MgTestSound sound = g_array_index (sounds, MgTestSound, i);
          g_autofree char *path = mg_test_sound_path (design, sound, "");
          g_autofree char *name = g_path_get_basename (path);

          mg_sheet_add_row (key);
          mg_sheet_put (key, "file", name);
          mg_sheet_put (key, "stimulus", mg_design_stimulus (design, stimulus)->name);
          mg_sheet_put (key, "version", sound.condition->name);
          if (mg_condition_is_random (sound.condition))
            mg_sheet_put_count (key, "series", sound.series);
        }
    }
  return mg_sheet_format (key);
}

static GString *
list_twins (const MgDesign *design, const char *folder, const MgCondition *a, const MgCondition *b)
{
  GString *names = g_string_new (NULL);

  for (guint stimulus = 0; stimulus < design->stimuli->len; stimulus++)
    {
      g_autofree char *first = mg_test_sound_path (design, (MgTestSound){ stimulus, a, 1 }, folder);
      g_autofree char *second =
          mg_test_sound_path (design, (MgTestSound){ stimulus, b, 1 }, folder);

      if (mg_fingerprint_file (first) == mg_fingerprint_file (second))
        g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "",
                                mg_design_stimulus (design, stimulus)->name);
    }
  return names;
}

char *
mg_listening_find_twins (const MgDesign *design, const char *folder)
{
  const MgCondition *const *list = design->conditions;
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < design->n_conditions; i++)
    for (guint j = 0; j < i; j++)
      {
        g_autoptr (GString) names = list_twins (design, folder, list[j], list[i]);

        if (names->len == 0)
          continue;
        if (text->len > 0)
          g_string_append_c (text, '\n');
        g_string_append_printf (
            text,
            _ ("The versions “%s” and “%s” are the very same sound, which no listener can tell apart, in: %s."),
            list[j]->name, list[i]->name, names->str);
      }
  return g_string_free (text, text->len == 0);
}

gboolean
mg_listening_may_prepare (const char *folder, MgWriteMode mode, GError **error)
{
  g_auto (GStrv) answers = mg_listening_list_answers (folder);
  g_autofree char *key = g_build_filename (folder, "key.csv", NULL);
  g_autofree char *prepared = g_build_filename (folder, PREPARED, NULL);

  if (answers[0] != NULL)
    return mg_fail (
        error, MG_ERROR_CONFLICT, folder, 0,
        _ ("listeners have answered this test, so its design and sounds cannot change. Save the design under another name."));
  return mg_output_check (key, mode, error) && mg_output_check (prepared, mode, error);
}

gboolean
mg_listening_prepare (const MgDesign *design, const char *folder, MgWriteMode mode,
                      const MgJob *job, GError **error)
{
  g_autofree char *key_path = g_build_filename (folder, "key.csv", NULL);
  g_autofree char *key = format_key (design);
  g_autofree char *prepared_path = g_build_filename (folder, PREPARED, NULL);
  g_autofree char *prepared = mg_design_format (design, prepared_path);

  if (!mg_listening_may_prepare (folder, mode, error))
    return FALSE;

  /* These go first and come back last, so that a folder that is half done is not ready. */
  (void) g_remove (key_path);
  (void) g_remove (prepared_path);
  return mg_job_run_parts (job, design->stimuli->len, prepare_stimulus,
                           &(Preparation){ design, folder, job }, error)
         && mg_output_write_text (key_path, key, MG_WRITE_REPLACE, error)
         && mg_output_write_text (prepared_path, prepared, MG_WRITE_REPLACE, error);
}
