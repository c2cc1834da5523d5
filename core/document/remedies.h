/* A state's doubtful places, and the likeliest way to put each right. */
#pragma once

#include "document/state.h"
#include "melody/doubts.h"

/* As mg_doubts_find(). The state must have F0 and targets; @creak is its own, or NULL. */
GArray *mg_state_find_doubts (const MgState *state, const GArray *creak);

typedef enum
{
  MG_REMEDY_OTHER_F0,
  MG_REMEDY_UNVOICE,
  MG_REMEDY_VOICE,
  MG_REMEDY_ADD_TARGET,
  MG_REMEDY_MOVE_TARGET,
  MG_REMEDY_RELABEL,
} MgRemedyKind;

typedef struct
{
  MgRemedyKind kind;
  MgState *state;     /* with the remedy taken: apply it to the document */
  MgSpan span;        /* in which the F0 or the curve changes */
  MgTargets *targets; /* that are new, or have moved */
} MgRemedy;

/* NULL if nothing is known that would help. Free the result. */
MgRemedy *mg_remedy_find (const MgState *state, const MgDoubt *doubt);
void mg_remedy_free (MgRemedy *remedy);

/* What it does, as a sentence for the user. Translated. */
const char *mg_remedy_explain (const MgRemedy *remedy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgRemedy, mg_remedy_free)
