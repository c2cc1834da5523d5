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
  const GPtrArray *lines = tally->passed_over;

  for (guint i = 0; lines != NULL && i < lines->len; i++)
    mg_terminal_say (_ ("Passed over %s"), (const char *) lines->pdata[i]);
}

MgExit
mg_tally_finish (MgTally *tally)
{
  g_autoptr (GPtrArray) failures = g_steal_pointer (&tally->failures);

  list_passed_over (tally);
  mg_terminal_say (_ ("Recordings written: %u; up to date: %u; failed: %u"),
                   tally->counts[MG_OUTCOME_WRITTEN], tally->counts[MG_OUTCOME_UP_TO_DATE],
                   tally->counts[MG_OUTCOME_FAILED]);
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

GPtrArray *
mg_tally_scan (MgTally *tally, const MgCall *call, const char *output_folder)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = NULL;

  tally->passed_over = g_ptr_array_new_with_free_func (g_free);
  entries = mg_corpus_scan ((const char *const *) call->files, MG_SCAN_RECORDINGS, output_folder,
                            tally->passed_over, NULL, &error);
  if (entries != NULL && entries->len == 0)
    mg_set_file_error (&error, MG_ERROR_INVALID, call->files[0], 0,
                       _ ("there are no recordings in this folder."));
  if (error == NULL && mg_corpus_check_outputs (entries, &error))
    return g_steal_pointer (&entries);
  list_passed_over (tally);
  mg_terminal_fail (error);
  return NULL;
}

void
mg_tally_clear (MgTally *tally)
{
  g_clear_pointer (&tally->passed_over, g_ptr_array_unref);
}
