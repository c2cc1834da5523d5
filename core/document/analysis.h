/* The flow from sound to F0, to targets, to tones. Each step keeps what was corrected by hand. */
#pragma once

#include "document/state.h"

/* The first stage that @state lacks, or has under other settings than these. */
MgStage mg_analysis_first_due (const MgState *state, const MgSettings *settings);

/* Runs stages @first to @last under @settings. @sound is needed only from MG_STAGE_SOUND, and a
 * track only from MG_STAGE_TARGETS. */
MgState *mg_analysis_run (const MgState *state, const MgSettings *settings, MgStage first,
                          MgStage last, const MgSound *sound, const MgJob *job, GError **error);

/* A provisional analysis of the sound as far as @until, to work on while the rest is done. */
MgState *mg_analysis_preview (const MgState *state, const MgSound *sound, double until,
                              const MgJob *job, GError **error);

/* @state, with the F0, automatic targets and settings of @analysed in place of its own. For a
 * result that arrives after the user has gone on editing. */
MgState *mg_analysis_adopt (const MgState *state, const MgState *analysed);

/* A sentence for the user if hum was left out of the F0; else NULL. Free it. */
char *mg_analysis_describe_hum (const MgState *state);

/* Codes all unpinned tones of a state that is not yet shared. */
void mg_analysis_code (MgState *state, MgRegister voice);

/* The best key and range for its targets, as far as its settings leave them free. */
MgRegister mg_analysis_fit (const MgState *state);
