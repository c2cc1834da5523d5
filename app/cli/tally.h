/* What became of each recording of a batch, to be told at the end. */
#pragma once

#include "cli/terminal.h"
#include "corpus/batch.h"
#include "corpus/metadata.h"

typedef struct
{
  guint counts[MG_OUTCOME_FAILED + 1];
  GPtrArray *failures;
  GPtrArray *passed_over;
  const char *on_conflict; /* advice to add to MG_ERROR_CONFLICT; may be NULL */

  /* As the options give them, and then read. */
  char *speaker_pattern;
  GStrv metadata_paths;
  MgMetadata *metadata;
} MgTally;

#define MG_METADATA_ENTRIES(tally)                                                                 \
  { "speaker-pattern",                                                                             \
    0,                                                                                             \
    0,                                                                                             \
    G_OPTION_ARG_STRING,                                                                           \
    &(tally).speaker_pattern,                                                                      \
    N_ ("A pattern that finds the speaker in a file’s name (the folder)"),                         \
    "REGEX" },                                                                                     \
  {                                                                                                \
    "metadata", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &(tally).metadata_paths,                        \
        N_ ("A CSV with a row for each file, or each speaker"), "FILE"                             \
  }

/* Part @index of @count, counted from 1. */
typedef struct
{
  guint64 index;
  guint64 count;
} MgShard;

#define MG_SHARD_ENTRY(text)                                                                       \
  {                                                                                                \
    "shard", 0, 0, G_OPTION_ARG_STRING, &(text), N_ ("Do only part I of N, counted from 1"), "I/N" \
  }

/* @text may be NULL, for the whole. FALSE after a complaint. */
gboolean mg_shard_parse (MgShard *shard, const char *text, const MgCall *call);

/* An MgOutcomeFunc. */
void mg_tally_note (const MgOutcome *outcome, gpointer tally);

/* Lists the failures and the files that were passed over, and gives the exit status. */
MgExit mg_tally_list (MgTally *tally);

/* The same, after the numbers of recordings that were written. */
MgExit mg_tally_finish (MgTally *tally);

/* The recordings among the call's files; NULL after a complaint. */
GPtrArray *mg_tally_scan (MgTally *tally, const MgCall *call, MgScanKind kind,
                          const char *output_folder);

/* Gives @entries their speakers and details; FALSE after a complaint. Scanning does this, unless it
 * is for whole sounds. */
gboolean mg_tally_apply_metadata (const MgTally *tally, const GPtrArray *entries);

void mg_tally_clear (MgTally *tally);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgTally, mg_tally_clear)
