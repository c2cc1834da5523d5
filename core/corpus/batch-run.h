/* What analysing and exporting a batch have in common: a step for each recording, in parallel. */
#pragma once

#include "corpus/batch.h"
#include "storage/recording.h"

typedef struct
{
  const MgEntry *entry;
  MgRecording *recording;
  GError *error; /* once set, no further step is taken */
  bool written;
  char *removed_tiers;
} MgBatchItem;

typedef struct MgBatchRun MgBatchRun;
typedef void (*MgBatchStep) (const MgBatchRun *run, MgBatchItem *item);

struct MgBatchRun
{
  const MgBatch *batch;
  MgJob inner;           /* for the work on one recording */
  MgOverrides overrides; /* the batch's, and what a speaker's recordings share */

  /* Private. */
  const MgJob *job;
  GMutex lock;
  guint n_entries;
  guint n_reported;
  MgBatchItem *items;
  MgBatchStep step;
  bool last_step;
};

void mg_batch_run_init (MgBatchRun *run, const MgBatch *batch, guint n_entries, const MgJob *job);
void mg_batch_run_clear (MgBatchRun *run);

/* An array of MgBatchItem, for some MgEntry. */
GArray *mg_batch_items_new (gpointer const *entries, guint n_entries);

/* After the @last step, each item is reported and its recording let go. */
gboolean mg_batch_run_step (MgBatchRun *run, GArray *items, MgBatchStep step, gboolean last,
                            GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgBatchRun, mg_batch_run_clear)
