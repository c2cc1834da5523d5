/* A table of targets for R or a spreadsheet, a row a target. Recordings may have different tiers:
 * each name gets one column. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"
#include "tiers/tiers.h"

typedef struct MgTargetTable MgTargetTable;

/* @detail_names, which may be NULL, are further columns, after those of the tiers. */
MgTargetTable *mg_target_table_new (const char *const *detail_names);
void mg_target_table_free (MgTargetTable *table);

/* @tiers may be NULL; @details has a cell for each further column. The table keeps none of the
 * arguments. */
void mg_target_table_add (MgTargetTable *table, const char *file, const MgTargets *targets,
                          const MgTrack *track, const MgTiers *tiers, const char *const *details);
/* Free the result. */
char *mg_target_table_format (const MgTargetTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTargetTable, mg_target_table_free)
