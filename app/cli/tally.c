#include "cli/tally.h"

void
mg_tally_note (const MgOutcome *outcome, gpointer tally)
{
  MgTally *self = tally;

  self->counts[outcome->kind]++;
  if (outcome->warning != NULL)
    mg_terminal_say ("%s", outcome->warning);
  if (outcome->removed_tiers != NULL)
    mg_terminal_say ("%s", outcome->removed_tiers);
  if (outcome->error == NULL)
    return;
  if (self->failures == NULL)
    self->failures = g_ptr_array_new_with_free_func ((GDestroyNotify) g_error_free);
  g_ptr_array_add (self->failures, g_error_copy (outcome->error));
}

static int
compare_messages (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(GError *const *) a)->message, (*(GError *const *) b)->message);
}

static void
list_passed_over (MgTally *tally)
{
  g_autoptr (GPtrArray) lines = g_steal_pointer (&tally->passed_over);

  for (guint i = 0; lines != NULL && i < lines->len; i++)
    mg_terminal_say (_ ("Passed over %s"), (const char *) lines->pdata[i]);
}

MgExit
mg_tally_list (MgTally *tally)
{
  g_autoptr (GPtrArray) failures = g_steal_pointer (&tally->failures);

  list_passed_over (tally);
  if (failures == NULL)
    return MG_EXIT_OK;
  g_ptr_array_sort (failures, compare_messages);
  for (guint i = 0; i < failures->len; i++)
    {
      const GError *error = failures->pdata[i];

      if (tally->on_conflict != NULL && g_error_matches (error, MG_ERROR, MG_ERROR_CONFLICT))
        mg_terminal_say ("%s %s", error->message, tally->on_conflict);
      else
        mg_terminal_fail (error);
    }
  return MG_EXIT_FAILED;
}

MgExit
mg_tally_finish (MgTally *tally)
{
  list_passed_over (tally);
  mg_terminal_say (_ ("Recordings written: %u; up to date: %u; failed: %u"),
                   tally->counts[MG_OUTCOME_WRITTEN], tally->counts[MG_OUTCOME_UP_TO_DATE],
                   tally->counts[MG_OUTCOME_FAILED]);
  return mg_tally_list (tally);
}

gboolean
mg_tally_apply_metadata (const MgTally *tally, const GPtrArray *entries)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *warning = NULL;

  if (!mg_metadata_apply (tally->metadata, entries, &warning, &error))
    mg_terminal_fail (error);
  else if (warning != NULL)
    mg_terminal_say ("%s", warning);
  return error == NULL;
}

GPtrArray *
mg_tally_scan (MgTally *tally, const MgCall *call, MgScanKind kind, const char *output_folder)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = NULL;

  tally->passed_over = g_ptr_array_new_with_free_func (g_free);
  tally->metadata =
      mg_metadata_new (tally->speaker_pattern, (const char *const *) tally->metadata_paths, &error);
  if (tally->metadata != NULL)
    entries = mg_corpus_scan ((const char *const *) call->files, kind, output_folder,
                              tally->passed_over, NULL, &error);
  if (entries != NULL && entries->len == 0)
    mg_set_file_error (&error, MG_ERROR_INVALID, call->files[0], 0,
                       _ ("there are no recordings in this folder."));
  if (error != NULL || !mg_corpus_check_outputs (entries, &error))
    {
      list_passed_over (tally);
      mg_terminal_fail (error);
      return NULL;
    }
  if (kind != MG_SCAN_SOUNDS && !mg_tally_apply_metadata (tally, entries))
    return NULL;
  return g_steal_pointer (&entries);
}

void
mg_tally_clear (MgTally *tally)
{
  g_clear_pointer (&tally->failures, g_ptr_array_unref);
  g_clear_pointer (&tally->passed_over, g_ptr_array_unref);
  g_clear_pointer (&tally->metadata, mg_metadata_free);
  g_strfreev (tally->metadata_paths);
  g_free (tally->speaker_pattern);
}

gboolean
mg_shard_parse (MgShard *shard, const char *text, const MgCall *call)
{
  g_auto (GStrv) parts = g_strsplit (text != NULL ? text : "1/1", "/", 2);

  if (g_strv_length (parts) == 2
      && g_ascii_string_to_unsigned (parts[1], 10, 1, G_MAXINT, &shard->count, NULL)
      && g_ascii_string_to_unsigned (parts[0], 10, 1, shard->count, &shard->index, NULL))
    return TRUE;
  mg_call_refuse (call, _ ("--shard takes I/N, with I from 1 to N."));
  return FALSE;
}
