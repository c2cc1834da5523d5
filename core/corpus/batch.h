/* Analysing and exporting many recordings, on all cores, going on past those that fail. */
#pragma once

#include "corpus/corpus.h"
#include "storage/export.h"

typedef enum
{
  MG_OUTCOME_WRITTEN,
  MG_OUTCOME_UP_TO_DATE,
  MG_OUTCOME_READ, /* there was nothing to write */
  MG_OUTCOME_FAILED,
} MgOutcomeKind;

typedef struct
{
  const MgEntry *entry;
  MgOutcomeKind kind;
  MgStatus status;           /* unless it failed */
  const GError *error;       /* if it did */
  const char *warning;       /* may be NULL */
  const char *removed_tiers; /* says what an export took, or would take, from a TextGrid; or NULL */
} MgOutcome;

/* Called once for each entry, on any of the job's threads, but never on two at once. */
typedef void (*MgOutcomeFunc) (const MgOutcome *outcome, gpointer data);

typedef struct
{
  const char *folder; /* for the results; NULL: beside each recording */
  MgOutcomeFunc report;
  gpointer report_data;

  /* For analysing. */
  MgOverrides overrides;
  bool force;
  bool afresh;
  bool share_range;    /* one F0 range for each speaker */
  bool share_register; /* one key and range for each speaker */

  /* For exporting. */
  MgFormats formats;
  MgReplace replace;
  const char *variant; /* to write, with its sound, in place of the recording's own; may be NULL */
  const char *const *detail_names; /* the table's columns for the entries' details; may be NULL */
} MgBatch;

/* These fail only if the job is cancelled. @entries is an array of MgEntry. */

/* Gives each speaker of each recording a document, and returns the entries of those. @source is as
 * in MgSpeaker. Only failures and warnings are reported; analysing the result reports the rest. */
GPtrArray *mg_batch_separate (const MgBatch *batch, const GPtrArray *entries, const char *source,
                              const MgJob *job, GError **error);

gboolean mg_batch_analyse (const MgBatch *batch, const GPtrArray *entries, const MgJob *job,
                           GError **error);

/* If @table is not NULL, it receives one CSV of all the recordings. */
gboolean mg_batch_export (const MgBatch *batch, const GPtrArray *entries, char **table,
                          const MgJob *job, GError **error);
