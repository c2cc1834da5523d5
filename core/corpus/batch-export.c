#include "base/error.h"
#include "base/path.h"
#include "corpus/batch-run.h"
#include "formats/target-table.h"
#include "playback/resynthesis.h"
#include "storage/file.h"

#include <string.h>

/* The table's rows must be in order, so recordings are taken in lots that fit in memory. */
#define LOT 64

static char *
name_files (const MgBatchRun *run, const MgBatchItem *item)
{
  const MgLinks *links = &item->recording->source->state->links;

  if (run->batch->folder != NULL)
    return g_build_filename (run->batch->folder, item->entry->name, NULL);
  return mg_links_name_files (links, links->sound_path);
}

static void
write_files (const MgBatchRun *run, MgBatchItem *item)
{
  MgRecording *recording = item->recording;
  MgState *state = recording->source->state;
  g_autofree char *path = name_files (run, item);
  bool relinked = false;

  item->removed_tiers = mg_export_describe_removed_tiers (state, run->batch->formats, path);
  item->written =
      mg_export (state, run->batch->formats, path, run->batch->replace, &relinked, &item->error);

  /* The document must know these files as its own, or it would take them for edits in Praat. */
  if (recording->document_fingerprint != MG_NO_FINGERPRINT && relinked)
    mg_recording_save (recording, item->error == NULL ? &item->error : NULL);
}

static void
write_variant (const MgBatchRun *run, MgBatchItem *item)
{
  MgSource *source = item->recording->source;
  const MgVariant *variant = mg_variants_require (source->state, run->batch->variant, &item->error);
  g_autofree char *own = name_files (run, item);
  g_autofree char *path = NULL;
  g_autoptr (MgProsody) prosody = NULL;

  if (variant == NULL || !mg_source_need_sound (source, &item->error))
    return;
  path = mg_resynthesis_name_path (own, variant);
  prosody = mg_resynthesis_make_prosody (source->state, variant);
  item->written = mg_resynthesis_write (
      source, prosody, run->batch->formats, path,
      run->batch->replace == MG_REPLACE_NOTHING ? MG_WRITE_NEW : MG_WRITE_REPLACE,
      &item->recording->warning, &run->inner, &item->error);
}

static void
export_item (const MgBatchRun *run, MgBatchItem *item)
{
  MgRecording *recording = item->recording =
      mg_recording_open (item->entry->path, &(MgOpenOptions){ 0 }, &run->inner, &item->error);
  g_autofree char *names = NULL;
  if (recording == NULL
      || !mg_source_complete (recording->source, NULL, MG_STAGE_TONES, &run->inner, &item->error))
    return;

  names = mg_companions_describe (&recording->source->state->links, recording->changed);
  if (recording->changed != 0 && run->batch->replace != MG_REPLACE_EVERYTHING)
    recording->warning = g_strdup_printf (
        _ ("The document was exported as it is, without the changes in %s."), names);
  else if (recording->import.has_rivals)
    recording->warning =
        mg_import_describe_rivals (&recording->import, &recording->source->state->links);
  if (run->batch->variant != NULL)
    write_variant (run, item);
  else
    write_files (run, item);
}

static void
rest (G_GNUC_UNUSED const MgBatchRun *run, G_GNUC_UNUSED MgBatchItem *item)
{
}

static void
add_rows (MgTargetTable *table, const MgBatchItem *item)
{
  const MgState *state = item->recording->source->state;
  const char *suffix = strrchr (state->links.sound_path, '.');
  g_autofree char *name = mg_path_has_suffix (item->entry->name, MG_DOCUMENT_SUFFIX)
                                  && suffix != NULL && !item->entry->in_dialogue
                              ? mg_path_with_suffix (item->entry->name, suffix)
                              : g_strdup (item->entry->name);

  mg_target_table_add (table, name, state->targets, state->track, state->tiers,
                       (const char *const *) item->entry->details);
}

gboolean
mg_batch_export (const MgBatch *batch, const GPtrArray *entries, char **table, const MgJob *job,
                 GError **error)
{
  g_autoptr (MgTargetTable) rows = mg_target_table_new (batch->detail_names);
  g_auto (MgBatchRun) run;

  mg_batch_run_init (&run, batch, entries->len, job);
  for (guint first = 0; first < entries->len; first += LOT)
    {
      g_autoptr (GArray) items =
          mg_batch_items_new (entries->pdata + first, MIN (LOT, entries->len - first));

      if (!mg_batch_run_step (&run, items, export_item, FALSE, error))
        return FALSE;
      for (guint i = 0; table != NULL && i < items->len; i++)
        if (g_array_index (items, MgBatchItem, i).error == NULL)
          add_rows (rows, &g_array_index (items, MgBatchItem, i));
      if (!mg_batch_run_step (&run, items, rest, TRUE, error))
        return FALSE;
    }
  if (table != NULL)
    *table = mg_target_table_format (rows);
  return TRUE;
}
