#include "corpus/batch-run.h"

void
mg_batch_run_init (MgBatchRun *run, const MgBatch *batch, guint n_entries, const MgJob *job)
{
  *run = (MgBatchRun){
    .batch = batch, .overrides = batch->overrides, .job = job, .n_entries = n_entries
  };
  g_mutex_init (&run->lock);
}

void
mg_batch_run_clear (MgBatchRun *run)
{
  g_mutex_clear (&run->lock);
}

static void
clear_item (gpointer data)
{
  MgBatchItem *item = data;

  g_clear_pointer (&item->recording, mg_recording_free);
  g_clear_error (&item->error);
  g_clear_pointer (&item->removed_tiers, g_free);
}

GArray *
mg_batch_items_new (gpointer const *entries, guint n_entries)
{
  GArray *items = g_array_sized_new (FALSE, TRUE, sizeof (MgBatchItem), n_entries);

  g_array_set_clear_func (items, clear_item);
  g_array_set_size (items, n_entries);
  for (guint i = 0; i < n_entries; i++)
    g_array_index (items, MgBatchItem, i).entry = entries[i];
  return items;
}

static void
report (MgBatchRun *run, const MgBatchItem *item)
{
  MgOutcome outcome = { item->entry, MG_OUTCOME_FAILED,  MG_STATUS_NEW, item->error,
                        NULL,        item->removed_tiers };

  if (item->error == NULL)
    {
      outcome.kind = item->written ? MG_OUTCOME_WRITTEN : MG_OUTCOME_UP_TO_DATE;
      outcome.status = mg_state_get_status (item->recording->source->state);
      outcome.warning = item->recording->warning;
    }
  g_mutex_lock (&run->lock);
  run->batch->report (&outcome, run->batch->report_data);
  mg_job_advance (run->job, (double) ++run->n_reported / run->n_entries, NULL);
  g_mutex_unlock (&run->lock);
}

static gboolean
take_step (guint index, gpointer data, GError **error)
{
  MgBatchRun *run = data;
  MgBatchItem *item = &run->items[index];

  if (item->error == NULL)
    run->step (run, item);
  if (g_cancellable_set_error_if_cancelled (run->inner.cancellable, error))
    return FALSE;
  if (run->last_step)
    {
      report (run, item);
      clear_item (item);
    }
  else if (item->recording != NULL)
    g_clear_pointer (&item->recording->source->sound, mg_sound_unref); /* too many to keep open */
  return TRUE;
}

gboolean
mg_batch_run_step (MgBatchRun *run, GArray *items, MgBatchStep step, gboolean last, GError **error)
{
  MgJob outer = mg_job_make_quiet (run->job);

  /* With few recordings, the threads that are left over work within each. One recording alone
   * can also say how far it is. */
  run->inner = run->n_entries == 1 && run->job != NULL ? *run->job : outer;
  run->inner.n_threads = MAX (1, outer.n_threads / MAX (1, items->len));
  run->items = (MgBatchItem *) items->data;
  run->step = step;
  run->last_step = last;
  return mg_job_run_parts (&outer, items->len, take_step, run, error);
}
