#include "storage/recording.h"

#include "base/error.h"
#include "base/path.h"
#include "document/dialogue.h"
#include "formats/elan.h"
#include "formats/melody-tiers.h"
#include "signal/suffixes.h"
#include "storage/changed-sound.h"
#include "storage/draft.h"
#include "storage/file.h"
#include "storage/merge.h"

/* In seconds. Decoders differ by less. */
#define LEAST_REST 0.1

/* Two sounds such as a.wav and a.flac have one name for their documents. */
static gboolean
check_owner (const MgState *document, const char *sound_path, GError **error)
{
  const MgLinks *links = &document->links;
  g_autofree char *owner = g_filename_display_name (links->sound_path);

  if (!g_file_test (links->sound_path, G_FILE_TEST_EXISTS)
      || mg_path_same_file (sound_path, links->sound_path)
      || mg_fingerprint_file (sound_path) == links->sound_fingerprint)
    return TRUE;
  return mg_fail (error, MG_ERROR_CONFLICT, sound_path, 0,
                  _ ("the document of that name belongs to %s. Rename one of the two sounds."),
                  owner);
}

/* Ties the document to the sound at @path, which need not be the one that it names. */
static gboolean
link_sound (MgRecording *recording, const char *path, const MgOpenOptions *options,
            const MgJob *job, GError **error)
{
  MgSource *source = recording->source;
  const MgLinks *links = &source->state->links;
  gboolean same_file = mg_path_same_file (path, links->sound_path);
  MgFingerprint fingerprint = mg_fingerprint_file (path);

  source->sound = mg_sound_open (path, MG_CHANNEL_AUTO, job, error);
  if (source->sound == NULL)
    return FALSE;
  recording->sound_differs = fingerprint != links->sound_fingerprint;
  recording->relinked = recording->sound_differs || !same_file;
  if (options->document_path == NULL && !check_owner (source->state, path, error))
    return FALSE;
  if (recording->sound_differs && !options->any_sound)
    return mg_fail (error, MG_ERROR_OTHER_SOUND, path, 0,
                    _ ("this is not the sound that the document was made from."));

  mg_state_link_sound (source->state, path, fingerprint);
  if (source->state->settings.channel > source->sound->n_channels)
    source->state->settings.channel = MG_CHANNEL_AUTO;
  if (source->state->settings.channel != MG_CHANNEL_AUTO)
    {
      mg_sound_unref (source->sound);
      source->sound = mg_sound_open (path, source->state->settings.channel, job, error);
    }
  if (source->sound != NULL)
    source->state->channel = source->sound->channel;
  return source->sound != NULL;
}

/* Earlier versions did not read every compressed file to its end. The corrections stay. */
static gboolean
analyse_the_rest (MgRecording *recording, const MgJob *job, GError **error)
{
  MgSource *source = recording->source;
  g_autofree char *name = g_filename_display_basename (source->state->links.sound_path);

  if (source->sound == NULL || recording->sound_differs
      || source->sound->duration < source->state->duration + LEAST_REST)
    return TRUE;
  g_free (recording->warning);
  recording->warning = g_strdup_printf (
      _ ("The document of %s had only its first %.2f s. The rest has now been analysed too."), name,
      source->state->duration);
  recording->relinked = true;
  mg_source_take_state (source, mg_state_copy (source->state));
  source->state->duration = source->sound->duration;
  source->state->done = false;
  return mg_source_redo (source, &source->state->settings, MG_STAGE_SOUND, MG_STAGE_TONES, job,
                         error);
}

/* When a sound and its document have been renamed together, the document names the old sound. */
static char *
find_sound (const MgRecording *recording)
{
  const MgLinks *links = &recording->source->state->links;
  g_autofree char *named = links->speaker != NULL
                               ? mg_path_with_suffix (recording->document_path, "")
                               : g_strdup (recording->document_path);

  for (const MgSoundSuffix *known = mg_sound_suffixes;
       known->suffix != NULL && !g_file_test (links->sound_path, G_FILE_TEST_EXISTS); known++)
    {
      g_autofree char *beside = mg_path_find_with_suffix (named, known->suffix);

      if (mg_fingerprint_file (beside) == links->sound_fingerprint)
        return g_steal_pointer (&beside);
    }
  return g_strdup (links->sound_path);
}

static gboolean
open_document (MgRecording *recording, const char *sound_path, const MgOpenOptions *options,
               const MgJob *job, GError **error)
{
  g_autofree char *found = NULL;

  recording->source = mg_source_open (recording->document_path, error);
  if (recording->source == NULL)
    return FALSE;
  if (sound_path != NULL)
    return link_sound (recording, sound_path, options, job, error);
  if (!options->with_sound)
    return TRUE;
  found = find_sound (recording);
  if (!g_file_test (found, G_FILE_TEST_EXISTS))
    return mg_fail (error, MG_ERROR_NO_SOUND, found, 0, _ ("the document’s sound is missing."));
  return link_sound (recording, found, options, job, error);
}

/* The Praat files count as seen, so that they are not taken in later either. */
static gboolean
start_afresh (MgRecording *recording, const char *path, GError **error)
{
  g_autoptr (GError) fault = NULL;
  g_autoptr (MgState) old = recording->document_fingerprint != MG_NO_FINGERPRINT
                                ? mg_file_read (recording->document_path, &fault)
                                : NULL;
  gboolean is_document = mg_path_has_suffix (path, MG_DOCUMENT_SUFFIX);

  if (g_error_matches (fault, MG_ERROR, MG_ERROR_NEWER) || (is_document && old == NULL))
    return mg_hand_over (&fault, error)
           && mg_fail (error, MG_ERROR_UNREADABLE, path, 0, _ ("there is no such document."));
  if (old != NULL && !is_document && !check_owner (old, path, error))
    return FALSE;
  recording->source = mg_source_open (is_document ? old->links.sound_path : path, error);
  if (recording->source != NULL && old != NULL)
    mg_state_link_textgrid (recording->source->state, old->links.textgrid_path);
  if (recording->source != NULL && old != NULL && old->links.speaker != NULL
      && !mg_source_set_speaker (recording->source, old->links.speaker, error))
    return FALSE;
  for (int i = 0; i < MG_N_COMPANIONS && recording->source != NULL; i++)
    mg_import_note (recording->source->state, (MgCompanion) i);
  return recording->source != NULL;
}

static gboolean
open_sound (MgRecording *recording, const char *path, const MgJob *job, GError **error)
{
  MgSource *source = recording->source = g_new0 (MgSource, 1);

  source->path = g_strdup (path);
  source->sound = mg_sound_open (path, MG_CHANNEL_AUTO, job, error);
  if (source->sound != NULL)
    source->state = mg_state_new_for_sound (source->sound);
  return source->sound != NULL;
}

static gboolean
take_companions (MgRecording *recording, MgCompanionSet files, const MgJob *job, GError **error)
{
  MgState *state = NULL;

  recording->import = (MgImport){ .files = files };
  state = mg_import (recording->source->state, &recording->import, recording->source->sound, job,
                     error);
  if (state != NULL)
    mg_source_take_state (recording->source, state);
  return state != NULL;
}

/* ELAN's file stands in for a TextGrid, if there are no tiers from elsewhere. One that we exported
 * from a document without tiers has nothing to add to it. */
static void
link_elan_file (MgState *state, gboolean has_document)
{
  g_autofree char *path = mg_path_find_with_suffix (state->links.sound_path, MG_ELAN_SUFFIX);
  g_autofree char *textgrid = mg_companion_locate (&state->links, MG_COMPANION_TEXTGRID);
  g_autoptr (MgTiers) all = NULL;
  g_autoptr (MgTiers) users = NULL;

  if (state->links.textgrid_path != NULL || mg_tiers_count (state->tiers) > 0
      || !g_file_test (path, G_FILE_TEST_EXISTS) || g_file_test (textgrid, G_FILE_TEST_EXISTS))
    return;
  all = has_document ? mg_elan_read (path, NULL, 0, NULL) : NULL;
  users = all != NULL ? mg_melody_tiers_remove (all) : NULL;
  if (!has_document || mg_tiers_count (users) > 0)
    mg_state_link_textgrid (state, path);
}

static gboolean
read_neighbours (MgRecording *recording, gboolean all, const MgOpenOptions *options,
                 const MgJob *job, GError **error)
{
  const char *textgrid = recording->source->state->links.textgrid_path;
  g_autoptr (GError) fault = NULL;

  if (textgrid != NULL && !g_file_test (textgrid, G_FILE_TEST_EXISTS))
    {
      g_autofree char *name = g_filename_display_name (textgrid);

      recording->warning = g_strdup_printf (
          _ ("The TextGrid of this recording, %s, has been moved or deleted. Open it again from its new place."),
          name);
    }
  link_elan_file (recording->source->state, !all);
  if (all ? take_companions (recording, MG_ALL_COMPANIONS, job, &fault)
          : mg_import_tiers (recording->source->state, &fault))
    {
      recording->changed = all ? 0 : mg_companions_find_changed (&recording->source->state->links);
      return TRUE;
    }
  if (!options->lenient || fault->domain != MG_ERROR)
    return mg_hand_over (&fault, error);
  g_free (recording->warning);
  recording->warning =
      g_strdup_printf (_ ("%s The recording was opened without Praat’s files."), fault->message);
  if (all)
    mg_import_tiers (recording->source->state, NULL);
  return TRUE;
}

char *
mg_recording_find (const char *path)
{
  for (const MgSoundSuffix *known = mg_sound_suffixes;
       known->suffix != NULL && !mg_source_is_recording (path); known++)
    {
      g_autofree char *beside = mg_path_find_with_suffix (path, known->suffix);

      if (g_file_test (beside, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&beside);
    }
  return g_strdup (path);
}

MgRecording *
mg_recording_open (const char *path, const MgOpenOptions *options, const MgJob *job, GError **error)
{
  g_autoptr (MgRecording) recording = g_new0 (MgRecording, 1);
  gboolean is_document = mg_path_has_suffix (path, MG_DOCUMENT_SUFFIX);
  gboolean has_document = FALSE;
  gboolean opened = FALSE;

  recording->displaced = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_state_unref);
  if (!mg_source_is_recording (path))
    {
      mg_set_file_error (
          error, MG_ERROR_INVALID, path, 0,
          _ ("this is one of Praat’s files. Open the recording beside it, which imports this file too."));
      return NULL;
    }
  if (is_document || options->document_path != NULL)
    recording->document_path = g_strdup (is_document ? path : options->document_path);
  else
    recording->document_path = mg_path_find_with_suffix (path, MG_DOCUMENT_SUFFIX);
  has_document = is_document || g_file_test (recording->document_path, G_FILE_TEST_EXISTS);
  recording->document_fingerprint =
      has_document ? mg_fingerprint_file (recording->document_path) : MG_NO_FINGERPRINT;

  if (options->afresh)
    opened = start_afresh (recording, path, error);
  else if (has_document)
    opened = open_document (recording, is_document ? NULL : path, options, job, error);
  else
    opened = open_sound (recording, path, job, error);
  if (!opened
      || !read_neighbours (recording, !has_document && !options->afresh, options, job, error)
      || (recording->sound_differs
          && !mg_follow_changed_sound (recording->source, recording->displaced, job, error))
      || (recording->sound_differs && !mg_recording_find_speaker_again (recording, job, error))
      || (has_document && !analyse_the_rest (recording, job, error)))
    return NULL;
  return g_steal_pointer (&recording);
}

void
mg_recording_free (MgRecording *recording)
{
  g_clear_pointer (&recording->source, mg_source_free);
  g_ptr_array_unref (recording->displaced);
  g_free (recording->document_path);
  g_free (recording->warning);
  g_free (recording);
}

gboolean
mg_recording_set_speaker (MgRecording *recording, const MgSpeaker *speaker, const MgJob *job,
                          GError **error)
{
  MgSource *source = recording->source;
  g_autoptr (MgState) before = mg_state_ref (source->state);

  if (before->links.speaker != NULL && mg_speaker_equal (before->links.speaker, speaker))
    return TRUE;
  if (before->links.speaker != NULL && before->done)
    {
      mg_warn (&recording->warning,
               _ ("Speaker %s is marked as done, and keeps the same stretches."), speaker->name);
      return TRUE;
    }
  recording->relinked = true;
  if (!mg_source_set_speaker (source, speaker, error)
      || !mg_source_redo (source, &source->state->settings, MG_STAGE_SOUND, MG_STAGE_TONES, job,
                          error))
    return FALSE;
  return before->links.speaker == NULL || before->targets == NULL
         || mg_merge_includes (source->state, before)
         || mg_drafts_keep_copy (before, recording->document_path, NULL, error);
}

static void
warn_of_new_speakers (MgRecording *recording, const MgSpeaker *old, const MgSpeaker *now)
{
  for (char **name = now->everyone; *name != NULL; name++)
    if (!g_strv_contains ((const char *const *) old->everyone, *name))
      mg_warn (&recording->warning,
               _ ("Speaker %s is new. To make their document, separate the speakers again."),
               *name);
}

gboolean
mg_recording_find_speaker_again (MgRecording *recording, const MgJob *job, GError **error)
{
  MgSource *source = recording->source;
  const MgSpeaker *old = source->state->links.speaker;
  g_autoptr (GPtrArray) speakers = NULL;

  if (old == NULL)
    return TRUE;
  speakers = mg_dialogue_find_speakers (source->state, source->sound, old->source, NULL, job, NULL);
  if (speakers != NULL)
    warn_of_new_speakers (recording, old, speakers->pdata[0]);
  for (guint i = 0; speakers != NULL && i < speakers->len; i++)
    if (g_str_equal (((const MgSpeaker *) speakers->pdata[i])->name, old->name))
      return mg_recording_set_speaker (recording, speakers->pdata[i], job, error);
  mg_warn (&recording->warning,
           _ ("Speaker %s can no longer be found by “%s”, and keeps the same stretches."),
           old->name, old->source);
  return mg_job_advance (job, 1, error);
}

gboolean
mg_recording_take_changes (MgRecording *recording, const MgJob *job, GError **error)
{
  g_autoptr (MgState) before = mg_state_ref (recording->source->state);

  if (!take_companions (recording, recording->changed, job, error))
    return FALSE;
  if (recording->import.n_replaced > 0
      && !mg_drafts_keep_copy (before, recording->document_path, NULL, error))
    return FALSE;
  recording->changed = 0;
  return TRUE;
}

gboolean
mg_recording_save (MgRecording *recording, GError **error)
{
  return mg_file_replace (recording->source->state, recording->document_path,
                          &recording->document_fingerprint, error);
}
