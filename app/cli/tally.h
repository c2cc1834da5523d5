/* What became of each recording of a batch, to be told at the end. */
#pragma once

#include "cli/terminal.h"
#include "corpus/batch.h"

typedef struct
{
  guint counts[MG_OUTCOME_FAILED + 1];
  GPtrArray *failures;
  GPtrArray *passed_over;
  const char *on_conflict; /* advice to add to MG_ERROR_CONFLICT; may be NULL */
} MgTally;

/* An MgOutcomeFunc. */
void mg_tally_note (const MgOutcome *outcome, gpointer tally);

/* Lists the failures and the files that were passed over, and gives the exit status. */
MgExit mg_tally_finish (MgTally *tally);

/* The recordings among the call's files; NULL after a complaint. */
GPtrArray *mg_tally_scan (MgTally *tally, const MgCall *call, const char *output_folder);

void mg_tally_clear (MgTally *tally);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgTally, mg_tally_clear)
