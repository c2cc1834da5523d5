/* A document under an earlier coding of its tones. That is no part of the document, and is not
 * saved with it. */
#pragma once

#include "document/state.h"
#include "melody/codings.h"

/* All zero is the document as it is. */
typedef struct
{
  MgCoding coding;
  guint32 seed;
} MgRecoding;

/* A new state to play or draw, not to edit. The intonation units are those of @units. If that is
 * NULL, they are those of a tier named "units", else they end at the pauses, else at the gaps
 * between targets. */
MgState *mg_recoding_apply (const MgRecoding *recoding, const MgState *state, const MgTier *units);
