/* INTSINT with two parameters (Hirst 2007, section 3.3): from targets to tones, and back. */
#pragma once

#include "melody/targets.h"

/* A target more than this after the one before gets an absolute tone. */
#define MG_INTSINT_PAUSE 0.5

/* The key and range under which the coding of all @lists has the least squared error. A part of
 * @fixed that is not 0 is kept. Pinned tones count as they are. */
MgRegister mg_intsint_fit (const MgTargets *const *lists, guint n_lists, MgRegister fixed);

/* Gives each unpinned target from @first up to @end its nearest tone, and updates the estimates
 * that depend on those. @end may lie beyond the last target. */
void mg_intsint_code (MgTargets *targets, guint first, guint end, MgRegister voice);

/* Gives each target the tone that is nearest to its pitch, where a relative tone counts from the
 * pitch before it, and not from an estimate. A tone that is as near as any stays. */
void mg_intsint_name_pitches (MgTargets *targets, MgRegister voice);

/* Updates all estimates, and leaves the tones alone. */
void mg_intsint_estimate (MgTargets *targets, MgRegister voice);

/* The pitch, in hertz, that @tone would give to the target at @index. @index may be the length, for
 * a target after the last. */
double mg_intsint_preview (const MgTargets *targets, guint index, MgTone tone, MgRegister voice);
