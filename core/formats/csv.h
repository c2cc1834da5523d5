/* A table of targets for R or a spreadsheet, a row a target. Recordings may have different tiers:
 * each name gets one column. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"
#include "tiers/tiers.h"

/* Quoted, and with an apostrophe before what a spreadsheet would run as a formula. */
void mg_csv_put_text (GString *row, const char *text);

typedef struct MgTargetTable MgTargetTable;

MgTargetTable *mg_target_table_new (void);
void mg_target_table_free (MgTargetTable *table);

/* @tiers may be NULL. The table keeps none of the arguments. */
void mg_target_table_add (MgTargetTable *table, const char *file, const MgTargets *targets,
                          const MgTrack *track, const MgTiers *tiers);
/* Free the result. */
char *mg_target_table_format (const MgTargetTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTargetTable, mg_target_table_free)
