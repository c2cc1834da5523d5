#include "base/error.h"
#include "base/path.h"
#include "corpus/batch-run.h"
#include "document/analysis.h"
#include "document/dialogue.h"
#include "melody/intsint.h"
#include "storage/file.h"

/* Under another folder, the document there goes on; failing that, the one beside the sound. */
static MgRecording *
open_entry (const MgBatchRun *run, const MgEntry *entry, GError **error)
{
  g_autofree char *output = mg_entry_output (entry, run->batch->folder, MG_DOCUMENT_SUFFIX);
  gboolean continues = run->batch->folder != NULL && g_file_test (output, G_FILE_TEST_EXISTS);
  gboolean is_document = mg_path_has_suffix (entry->path, MG_DOCUMENT_SUFFIX);
  MgOpenOptions options = { .document_path = continues ? output : NULL,
                            .afresh = run->batch->afresh,
                            .with_sound = true,
                            .any_sound = true };
  MgRecording *recording = mg_recording_open (continues && is_document ? output : entry->path,
                                              &options, &run->inner, error);

  if (recording != NULL && run->batch->folder != NULL && !continues)
    {
      g_free (recording->document_path);
      recording->document_path = g_steal_pointer (&output);
      recording->document_fingerprint = MG_NO_FINGERPRINT;
    }
  return recording;
}

/* Takes @text, which may be NULL. */
static void
warn (MgBatchItem *item, char *text)
{
  char **warning = &item->recording->warning;
  g_autofree char *added = text;
  g_autofree char *old = NULL;

  if (added == NULL)
    return;
  old = *warning;
  *warning = old != NULL ? g_strjoin ("\n", old, added, NULL) : g_steal_pointer (&added);
}

static void
warn_of_hum (MgBatchItem *item)
{
  g_autofree char *hum = mg_analysis_describe_hum (item->recording->source->state);

  if (hum != NULL)
    warn (item, g_strdup_printf ("%s: %s", item->entry->name, hum));
}

static void
bring_up_to_date (const MgBatchRun *run, MgBatchItem *item, MgStage from)
{
  MgSource *source = item->recording->source;
  MgSettings settings = mg_overrides_apply (&run->overrides, source->state->settings);

  /* F0 from Praat may have been corrected there, so a shared range is no reason to replace it. */
  if (source->state->track != NULL && source->state->lattice == NULL && from != MG_STAGE_SOUND)
    settings.pitch = mg_overrides_apply (&run->batch->overrides, source->state->settings).pitch;
  if (MIN (from, mg_analysis_first_due (source->state, &settings)) == MG_STAGE_NONE)
    return;
  if (source->state->done && !source->state->provisional)
    {
      warn (item, g_strdup_printf (_ ("%s is marked as done, and was not analysed again."),
                                   item->entry->name));
      return;
    }
  item->written = true;
  mg_source_redo (source, &settings, from, MG_STAGE_TONES, &run->inner, &item->error);
}

static void
analyse (const MgBatchRun *run, MgBatchItem *item)
{
  MgRecording *recording = item->recording = open_entry (run, item->entry, &item->error);
  MgStage from = MG_STAGE_NONE;
  int channel = 0;

  if (recording == NULL)
    return;
  if (recording->displaced->len > 0)
    {
      mg_set_file_error (
          &item->error, MG_ERROR_OTHER_SOUND, recording->source->sound->path, 0,
          _ ("its document has corrections for a different sound. Open it in the editor to keep them, or add --discard-corrections."));
      return;
    }
  channel = mg_overrides_apply (&run->overrides, recording->source->state->settings).channel;
  item->written = channel != recording->source->state->settings.channel
                  || recording->document_fingerprint == MG_NO_FINGERPRINT || recording->relinked
                  || recording->changed != 0 || item->entry->is_new;
  if (!mg_source_set_channel (recording->source, channel, &item->error))
    return;
  if (recording->changed != 0 && !mg_recording_take_changes (recording, &run->inner, &item->error))
    return;
  if ((run->batch->force || mg_dialogue_turns_have_changed (recording->source->state))
      && !mg_recording_find_speaker_again (recording, &run->inner, &item->error))
    return;
  item->written |= recording->relinked;

  if (run->batch->force)
    from = recording->source->state->track != NULL && recording->source->state->lattice == NULL
               ? MG_STAGE_TARGETS
               : MG_STAGE_SOUND;
  bring_up_to_date (run, item, from);
  if (recording->import.has_rivals)
    warn (item, mg_import_describe_rivals (&recording->import, &recording->source->state->links));
  warn (item, mg_import_describe_conflicts (&recording->import, &recording->source->state->links));
  if (recording->import.n_replaced > 0)
    warn (
        item,
        g_strdup_printf (
            _ ("Targets of %s were corrected both here and in Praat. Praat’s are now in use, and the editor can bring yours back."),
            item->entry->name));
  if (recording->sound_differs)
    warn (item, g_strdup_printf (_ ("The sound of %s has changed since it was last analysed."),
                                 item->entry->name));
  if (item->written && recording->source->sound != NULL)
    warn (item, g_strdup (recording->source->sound->warning));
  if (item->written)
    warn_of_hum (item);
}

/* A recording that is marked as done counts towards what is shared, but stays as it is. */
static void
adapt (const MgBatchRun *run, MgBatchItem *item)
{
  if (!item->recording->source->state->done)
    bring_up_to_date (run, item, MG_STAGE_NONE);
}

static void
save (G_GNUC_UNUSED const MgBatchRun *run, MgBatchItem *item)
{
  if (item->written)
    mg_recording_save (item->recording, &item->error);
}

static void
analyse_and_save (const MgBatchRun *run, MgBatchItem *item)
{
  analyse (run, item);
  if (item->error == NULL)
    save (run, item);
}

static const MgState *
get_state (const GArray *items, guint index)
{
  const MgBatchItem *item = &g_array_index (items, MgBatchItem, index);

  return item->error == NULL ? item->recording->source->state : NULL;
}

/* What the user gave is not replaced by what is shared. */
static void
share (MgBatchRun *run, const char *name, double value)
{
  const MgSetting *setting = mg_setting_find (name);

  if (mg_setting_get (setting, &run->batch->overrides.values) == 0)
    mg_overrides_set (&run->overrides, setting, mg_clamp (value, setting->least, setting->most));
}

/* From the first passes, which do not depend on a range that was shared before. */
static void
share_range (MgBatchRun *run, const GArray *items)
{
  g_autoptr (GArray) pooled = g_array_new (FALSE, FALSE, sizeof (float));
  const MgPitchOptions *options = &run->batch->overrides.values.pitch;
  MgPitchRange range;

  for (guint i = 0; i < items->len; i++)
    {
      const MgState *state = get_state (items, i);
      g_autoptr (MgTrack) track = NULL;
      g_autoptr (GArray) voiced = NULL;

      if (state == NULL)
        continue;
      track = state->lattice != NULL ? mg_tracker_first_pass (state->lattice, options)
                                     : mg_track_ref (state->track);
      voiced = mg_track_sort_voiced (track);
      g_array_append_vals (pooled, voiced->data, voiced->len);
    }
  mg_sort_floats (pooled);
  range = mg_range_from_quartiles (options->rule, pooled);
  share (run, "floor", floor (range.floor));
  share (run, "ceiling", ceil (range.ceiling));
}

static void
share_register (MgBatchRun *run, const GArray *items)
{
  g_autoptr (GPtrArray) lists = g_ptr_array_new ();
  MgRegister voice;

  for (guint i = 0; i < items->len; i++)
    if (get_state (items, i) != NULL)
      g_ptr_array_add (lists, get_state (items, i)->targets);
  voice = mg_intsint_fit ((const MgTargets *const *) lists->pdata, lists->len,
                          run->batch->overrides.values.fixed);
  share (run, "key", voice.key);
  share (run, "range", voice.range);
}

static gboolean
analyse_speaker (MgBatchRun *run, const GPtrArray *entries, GError **error)
{
  g_autoptr (GArray) items = mg_batch_items_new (entries->pdata, entries->len);

  run->overrides = run->batch->overrides;
  if (!mg_batch_run_step (run, items, analyse, FALSE, error))
    return FALSE;
  if (run->batch->share_range)
    share_range (run, items);
  if (!mg_batch_run_step (run, items, adapt, FALSE, error))
    return FALSE;
  if (run->batch->share_register)
    share_register (run, items);
  return mg_batch_run_step (run, items, adapt, FALSE, error)
         && mg_batch_run_step (run, items, save, TRUE, error);
}

gboolean
mg_batch_analyse (const MgBatch *batch, const GPtrArray *entries, const MgJob *job, GError **error)
{
  g_autoptr (GPtrArray) speakers = NULL;
  g_autoptr (GArray) items = NULL;
  g_auto (MgBatchRun) run;

  mg_batch_run_init (&run, batch, entries->len, job);
  if (!batch->share_range && !batch->share_register)
    {
      items = mg_batch_items_new (entries->pdata, entries->len);
      return mg_batch_run_step (&run, items, analyse_and_save, TRUE, error);
    }
  speakers = mg_corpus_group (entries, TRUE);
  for (guint i = 0; i < speakers->len; i++)
    if (!analyse_speaker (&run, speakers->pdata[i], error))
      return FALSE;
  return TRUE;
}
