/* For import.c: what becomes of the targets and tones that the files hold. */
#pragma once

#include "storage/import.h"

/* What the files hold. Any part may be missing. */
typedef struct
{
  MgTrack *track;
  MgPitchRange range;
  MgTargets *lists[MG_N_COMPANIONS];
  MgRegister voice;
} MgFindings;

/* The list that counts; NULL if the files hold none. It notes in @import if two disagree. */
const MgTargets *mg_import_choose_targets (const MgState *state, const MgFindings *findings,
                                           MgImport *import);

/* Gives @result, which has its automatic targets, those of @state with the files' changes. */
void mg_import_take_targets (MgState *result, const MgState *state, const MgFindings *findings,
                             const MgTargets *incoming, MgImport *import);
