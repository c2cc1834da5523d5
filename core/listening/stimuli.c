#include "listening/stimuli.h"

#include "base/data.h"
#include "base/error.h"
#include "base/input.h"
#include "base/lock.h"
#include "base/names.h"
#include "base/path.h"
#include "formats/sheet.h"
#include "listening/material.h"
#include "signal/encoder.h"
#include "signal/loudness.h"

#include <glib/gstdio.h>
#include <string.h>

/* In decibels of full scale: the speech level that is usual in telephony's listening tests, and the
 * highest that a peak may be. */
#define LEVEL (-26.0)
#define CEILING (-0.5)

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
  g_autofree char *text = NULL;

  if (sound.beeps > 0)
    text = g_strdup_printf ("%u beeps %u", design->seed, sound.beeps);
  else
    text = g_strdup_printf ("%u %u %s %u", design->seed, sound.stimulus, sound.condition->name,
                            mg_condition_is_random (sound.condition) ? sound.series : 0);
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

MgTestSound
mg_test_sound_of_trial (const MgTrial *trial, guint index)
{
  return (MgTestSound){ trial->stimulus, trial->sounds[index], trial->series, trial->beeps };
}

GStrv
mg_listening_list_sounds (const MgDesign *design, const char *folder)
{
  GPtrArray *paths = g_ptr_array_new ();

  for (guint stimulus = 0; stimulus < design->stimuli->len; stimulus++)
    {
      g_autoptr (GArray) sounds = list_sounds (design, stimulus);

      for (guint i = 0; i < sounds->len; i++)
        g_ptr_array_add (
            paths, mg_test_sound_path (design, g_array_index (sounds, MgTestSound, i), folder));
    }
  for (guint count = 1; design->catch_trials > 0 && count <= MG_MAX_BEEPS; count++)
    g_ptr_array_add (paths, mg_test_sound_path (design, (MgTestSound){ .beeps = count }, folder));
  g_ptr_array_add (paths, NULL);
  return (GStrv) g_ptr_array_free (paths, FALSE);
}

static gboolean
has_all_sounds (const MgDesign *design, const char *folder)
{
  g_auto (GStrv) paths = mg_listening_list_sounds (design, folder);

  for (char **path = paths; *path != NULL; path++)
    if (!g_file_test (*path, G_FILE_TEST_EXISTS))
      return FALSE;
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

static gboolean
write_sound (const char *path, const MgExcerpt *excerpt, GError **error)
{
  g_autoptr (MgEncoder) encoder =
      mg_encoder_begin (path, excerpt->rate, 16, MG_WRITE_REPLACE, error);

  return encoder != NULL && mg_encoder_append (encoder, excerpt->samples, excerpt->length, error)
         && mg_encoder_commit (encoder, error);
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

/* Each sound is rendered twice, rather than kept: first to find a level at which none of them
 * clips. */
static gboolean
prepare_stimulus (guint index, gpointer data, GError **error)
{
  const Preparation *preparation = data;
  const MgDesign *design = preparation->design;
  g_autoptr (GArray) sounds = list_sounds (design, index);
  g_autoptr (MgMaterial) material = mg_material_open (design, index, error);
  double level = LEVEL;

  if (material == NULL)
    return FALSE;
  for (guint i = 0; i < 2 * sounds->len; i++)
    {
      MgTestSound sound =
          g_array_index (sounds, MgTestSound, i < sounds->len ? i : i - sounds->len);
      g_autofree char *path = mg_test_sound_path (design, sound, preparation->folder);
      MgExcerpt excerpt =
          mg_material_render (material, sound.condition, (guint32) identify (design, sound), error);
      g_autofree float *samples = excerpt.samples;
      MgLoudness loudness;

      if (samples == NULL || is_cancelled (preparation->job, error))
        return FALSE;
      loudness = mg_loudness_measure (&excerpt);
      level = MIN (level, CEILING - (loudness.peak - loudness.level));
      mg_loudness_amplify (&excerpt, level - loudness.level);
      if (i >= sounds->len && !write_sound (path, &excerpt, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
prepare_beeps (const MgDesign *design, const char *folder, GError **error)
{
  for (guint count = 1; design->catch_trials > 0 && count <= MG_MAX_BEEPS; count++)
    {
      g_autofree char *path = mg_test_sound_path (design, (MgTestSound){ .beeps = count }, folder);
      MgExcerpt excerpt = mg_material_render_beeps (count);
      g_autofree float *samples = excerpt.samples;

      g_assert (samples != NULL);
      mg_loudness_amplify (&excerpt, LEVEL - mg_loudness_measure (&excerpt).level);
      if (!write_sound (path, &excerpt, error))
        return FALSE;
    }
  return TRUE;
}

/* The user may have changed it, so one that is there stays. */
static gboolean
write_script (const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename (folder, "analysis.R", NULL);

  return g_file_test (path, G_FILE_TEST_EXISTS)
         || mg_listening_write_script (path, MG_WRITE_NEW, error);
}

gboolean
mg_listening_write_script (const char *path, MgWriteMode mode, GError **error)
{
  return mg_output_write_text (path, mg_data_get ("listening/analysis.R"), mode, error);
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
            text, _ ("The versions “%s” and “%s” are exactly the same sound in these stimuli: %s."),
            list[j]->name, list[i]->name, names->str);
      }
  return g_string_free (text, text->len == 0);
}

char *
mg_listening_find_changed_sources (const MgDesign *design, const char *folder)
{
  g_autofree char *path = g_build_filename (folder, PREPARED, NULL);
  gint64 prepared = mg_path_get_modified (path);

  for (guint i = 0; i < design->stimuli->len; i++)
    if (mg_material_get_modified (design, i) > prepared)
      return g_strdup_printf (
          _ ("“%s” has been changed since the test was prepared. The test still plays the earlier sounds."),
          mg_design_stimulus (design, i)->name);
  return NULL;
}

gboolean
mg_listening_may_prepare (const char *folder, MgWriteMode mode, GError **error)
{
  g_auto (GStrv) answers = mg_listening_list_answers (folder);
  g_autofree char *key = g_build_filename (folder, "key.csv", NULL);
  g_autofree char *prepared = g_build_filename (folder, PREPARED, NULL);
  g_autofree char *lock = g_build_filename (folder, MG_SERVING_LOCK, NULL);

  if (mg_lock_is_held (lock))
    return mg_fail (error, MG_ERROR_CONFLICT, folder, 0,
                    _ ("this test is being served. Stop the server first."));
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
         && prepare_beeps (design, folder, error) && write_script (folder, error)
         && mg_output_write_text (key_path, key, MG_WRITE_REPLACE, error)
         && mg_output_write_text (prepared_path, prepared, MG_WRITE_REPLACE, error);
}
