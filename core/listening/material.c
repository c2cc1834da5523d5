#include "listening/material.h"

#include "annotate/syllables.h"
#include "base/error.h"
#include "base/path.h"
#include "document/edits.h"
#include "document/variants.h"
#include "listening/trials.h"
#include "playback/recoding.h"
#include "playback/renderer.h"
#include "playback/version.h"
#include "signal/loudness.h"
#include "signal/resample.h"
#include "signal/suffixes.h"
#include "storage/file.h"
#include "storage/recording.h"

#include <string.h>

/* In seconds. */
#define FADE 0.015
#define BEEP 0.15
#define BEEP_EVERY 0.4

#define BEEP_HZ 660
#define BEEP_RATE 16000

/* Twice the cut-off of MUSHRA's low anchor. */
#define LOW_PASS_RATE 7000

struct MgMaterial
{
  const MgDesign *design;
  const MgStimulus *stimulus;
  MgRecording *recording; /* NULL if all the sounds were made elsewhere */
  MgStylised stylised;    /* if a condition needs it */
};

MgMaterial *
mg_material_open (const MgDesign *design, guint stimulus, GError **error)
{
  g_autoptr (MgMaterial) self = g_new0 (MgMaterial, 1);
  const char *path = mg_design_stimulus (design, stimulus)->path;
  const MgCondition *own = NULL;
  gboolean needs_syllables = FALSE;

  self->design = design;
  self->stimulus = mg_design_stimulus (design, stimulus);
  for (guint i = 0; i < design->n_conditions; i++)
    {
      own = design->conditions[i]->version != NULL ? design->conditions[i] : own;
      needs_syllables |= mg_condition_needs_syllables (design->conditions[i]);
    }
  if (own == NULL)
    return g_steal_pointer (&self);
  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    {
      mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                         _ ("this is a folder of sounds, and the version “%s” needs a recording."),
                         own->name);
      return NULL;
    }
  self->recording = mg_recording_open (path, &(MgOpenOptions){ .with_sound = true }, NULL, error);
  if (self->recording == NULL || !mg_source_finish (self->recording->source, NULL, error)
      || (needs_syllables
          && !mg_syllables_run (self->recording->source, &(MgStyliseOptions){ .keep_tunes = true },
                                &self->stylised, NULL, error)))
    return NULL;
  return g_steal_pointer (&self);
}

void
mg_material_free (MgMaterial *material)
{
  g_clear_pointer (&material->recording, mg_recording_free);
  mg_stylised_clear (&material->stylised);
  g_free (material);
}

static MgExcerpt
render_span (const MgMaterial *self, MgSound *sound, const MgProsody *prosody, MgSpan wanted,
             GError **error)
{
  MgSpan span = mg_span_intersect (mg_span_is_empty (wanted) ? MG_SPAN_ALL : wanted,
                                   (MgSpan){ 0, sound->duration });
  double length = mg_span_length (mg_rhythm_map_span (prosody->rhythm, span));
  g_autoptr (MgRenderer) renderer = mg_renderer_new (sound, prosody);

  if (length >= 4 * FADE && length <= MG_MAX_STIMULUS_SECONDS)
    return mg_renderer_render (renderer, span, error);
  mg_set_file_error (
      error, MG_ERROR_LIMIT, sound->path, 0,
      _ ("a stimulus must last from %g to %d s, and “%s” would have %.2f s of this recording’s %.2f s. Choose another span."),
      4 * FADE, MG_MAX_STIMULUS_SECONDS, self->stimulus->name, MAX (0, length), sound->duration);
  return (MgExcerpt){ 0 };
}

/* FOLDER/VERSION.wav; for a recording, VERSION/NAME.wav beside it. Any sound's suffix will do. */
static char *
locate_sound (const MgStimulus *stimulus, const MgCondition *condition, GError **error)
{
  const char *path = stimulus->path;
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *base = g_path_get_basename (path);
  g_autofree char *name = g_file_test (path, G_FILE_TEST_IS_DIR)
                              ? g_strconcat (condition->name, ".wav", NULL)
                              : mg_path_with_suffix (base, ".wav");
  g_autofree char *usual = g_file_test (path, G_FILE_TEST_IS_DIR)
                               ? g_build_filename (path, name, NULL)
                               : g_build_filename (folder, condition->name, name, NULL);

  for (const MgSoundSuffix *known = mg_sound_suffixes; known->suffix != NULL; known++)
    {
      g_autofree char *found = mg_path_find_with_suffix (usual, known->suffix);

      if (g_file_test (found, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&found);
    }
  mg_set_file_error (error, MG_ERROR_NO_SOUND, usual, 0,
                     _ ("there is no such sound, which the version “%s” needs."), condition->name);
  return NULL;
}

gint64
mg_material_get_modified (const MgDesign *design, guint index)
{
  const MgStimulus *stimulus = mg_design_stimulus (design, index);
  g_autofree char *document = mg_path_find_with_suffix (stimulus->path, MG_DOCUMENT_SUFFIX);
  gint64 latest = 0;

  for (guint i = 0; i < design->n_conditions; i++)
    {
      gboolean is_rendered = design->conditions[i]->version != NULL;
      g_autofree char *sound = is_rendered ? g_strdup (stimulus->path)
                                           : locate_sound (stimulus, design->conditions[i], NULL);
      gint64 of_sound = sound != NULL ? mg_path_get_modified (sound) : 0;
      gint64 of_document = is_rendered ? mg_path_get_modified (document) : 0;

      latest = MAX (latest, MAX (of_sound, of_document));
    }
  return latest;
}

/* It has times of its own, so it is played whole. */
static MgExcerpt
read_sound (const MgMaterial *self, const MgCondition *condition, GError **error)
{
  g_autofree char *path = locate_sound (self->stimulus, condition, error);
  g_autoptr (MgSound) sound =
      path != NULL ? mg_sound_open (path, MG_CHANNEL_AUTO, NULL, error) : NULL;
  g_autoptr (MgProsody) untouched = mg_prosody_new ((MgProsody){ 0 });

  return sound != NULL ? render_span (self, sound, untouched, MG_SPAN_ALL, error)
                       : (MgExcerpt){ 0 };
}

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

static MgTargets *
make_monotone (const MgState *state)
{
  MgTargets *targets = mg_targets_new ();

  mg_targets_append (targets, (MgTarget){ .hz = mg_track_median (state->track) });
  return targets;
}

static MgExcerpt
resynthesise (const MgMaterial *self, const MgCondition *condition, guint32 seed, GError **error)
{
  const MgSource *recorded = self->recording->source;
  g_autoptr (MgState) state = choose_targets (recorded->state, condition);
  g_autoptr (MgState) coded =
      mg_recoding_apply (&(MgRecoding){ condition->coding, seed }, state, NULL);
  MgVersionSource source = { coded, self->design->microprosody ? recorded->state->targets : NULL };
  g_autoptr (MgTargets) targets = NULL;
  g_autoptr (MgProsody) prosody = NULL;

  if (condition->targets == MG_CONDITION_TARGETS_VARIANT)
    {
      const MgVariant *variant = mg_variants_require (state, condition->name, error);

      if (variant == NULL)
        return (MgExcerpt){ 0 };
      targets = mg_variants_apply (state, variant);
      source.tune_rhythm = variant->rhythm;
    }
  else if (condition->targets == MG_CONDITION_TARGETS_FLAT)
    targets = make_monotone (state);
  else if (mg_condition_needs_syllables (condition))
    targets = mg_stylised_to_targets (&self->stylised,
                                      condition->targets == MG_CONDITION_TARGETS_TOP_DOWN);
  source.syllables = source.tune = targets;
  prosody = mg_version_make (mg_version_find (condition->version), &source);
  return render_span (self, recorded->sound, prosody, self->stimulus->span, error);
}

/* By way of a lower rate. */
static gboolean
low_pass (MgExcerpt *excerpt, GError **error)
{
  gint64 length = (gint64) excerpt->length * LOW_PASS_RATE / excerpt->rate + 1;
  g_autofree float *samples = g_new (float, length);
  g_autoptr (MgSound) whole = mg_sound_new ("", excerpt->samples, excerpt->length, excerpt->rate);
  g_autoptr (MgSound) narrow = NULL;

  if (!mg_resample_read (whole, LOW_PASS_RATE, 0, length, samples, error))
    return FALSE;
  narrow = mg_sound_new ("", samples, length, LOW_PASS_RATE);
  return mg_resample_read (narrow, excerpt->rate, 0, excerpt->length, excerpt->samples, error);
}

MgExcerpt
mg_material_render (const MgMaterial *material, const MgCondition *condition, guint32 seed,
                    GError **error)
{
  MgExcerpt excerpt = condition->version != NULL ? resynthesise (material, condition, seed, error)
                                                 : read_sound (material, condition, error);

  if (excerpt.samples != NULL && condition->low_pass && !low_pass (&excerpt, error))
    g_clear_pointer (&excerpt.samples, g_free);
  if (excerpt.samples != NULL)
    mg_loudness_fade (&excerpt, FADE);
  return excerpt;
}

MgExcerpt
mg_material_render_beeps (guint count)
{
  const int stride = (int) (BEEP_EVERY * BEEP_RATE);
  float *samples = g_new0 (float, (gsize) MG_MAX_BEEPS *stride);

  for (guint i = 0; i < count; i++)
    {
      MgExcerpt beep = { samples + (gsize) i * stride, 0, (int) (BEEP * BEEP_RATE), BEEP_RATE };

      for (int k = 0; k < beep.length; k++)
        beep.samples[k] = (float) (0.1 * sin (2 * G_PI * BEEP_HZ * k / BEEP_RATE));
      mg_loudness_fade (&beep, FADE);
    }
  return (MgExcerpt){ samples, 0, MG_MAX_BEEPS * stride, BEEP_RATE };
}

/* As a file manager sorts them: 2 before 10. */
static int
compare_ids (gconstpointer a, gconstpointer b)
{
  g_autofree char *first = g_utf8_collate_key_for_filename (*(char *const *) a, -1);
  g_autofree char *second = g_utf8_collate_key_for_filename (*(char *const *) b, -1);

  return strcmp (first, second);
}

GStrv
mg_material_list_folder (const char *folder)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  GPtrArray *ids = g_ptr_array_new ();

  for (const char *name = NULL; listing != NULL && (name = g_dir_read_name (listing)) != NULL;)
    if (name[0] != '.' && mg_media_of (name) != MG_MEDIA_NONE && g_utf8_validate (name, -1, NULL))
      {
        g_autofree char *stem = mg_path_with_suffix (name, "");

        g_ptr_array_add (ids, g_strconcat (MG_SOUND_PREFIX, stem, NULL));
      }
  g_ptr_array_sort (ids, compare_ids);
  g_ptr_array_add (ids, NULL);
  return (GStrv) g_ptr_array_free (ids, FALSE);
}
