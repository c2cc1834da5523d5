/* The way from one state to another. It holds only the targets and items that differ, so that
 * thousands of steps on an hour of speech take little memory. */
#pragma once

#include "document/state.h"

typedef struct MgStep MgStep;

MgStep *mg_step_new (const MgState *from, const MgState *to);
void mg_step_free (MgStep *step);

/* The state that the step leads to, with the links of @from. Only the step of taking in
 * Praat's files has links of its own, so that they count as changed again once it is undone. */
MgState *mg_step_take (const MgStep *step, const MgState *from);

/* The time in which the curves of two states differ; FALSE if nothing does. */
gboolean mg_step_measure (const MgState *a, const MgState *b, MgSpan *span);
