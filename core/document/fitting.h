/* Finding a state's automatic targets, in the way that its settings ask for. What was done by hand
 * stays. */
#pragma once

#include "document/state.h"

/* The F0 that the curve is to follow: without its creak, if the settings say so. Unref the result.
 */
MgTrack *mg_fitting_ref_track (const MgState *state);

/* As if nothing had been corrected. Unref the result. */
MgTargets *mg_fitting_find_automatic (const MgState *state);

/* The rest change a state that is not yet shared. These leave its tones to be coded. */
void mg_fitting_take_automatic (MgState *state, MgTargets *fresh);
void mg_fitting_find_all (MgState *state);

/* Brings the refinement into line with the settings. */
void mg_fitting_refine_all (MgState *state);

/* Finds the targets of @span again under @settings, which need not be the state's own, and codes
 * their tones. */
void mg_fitting_find_in (MgState *state, MgSpan span, const MgSettings *settings);
