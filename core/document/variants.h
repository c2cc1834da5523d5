/* Named tunes that are kept with a recording: a statement, a question, surprise. Each call is one
 * undo step. The document must have targets. */
#pragma once

#include "document/document.h"
#include "melody/variant.h"

#define MG_MAX_VARIANTS 100

static inline guint
mg_variants_count (const MgState *state)
{
  return state->variants != NULL ? state->variants->len : 0;
}

static inline const MgVariant *
mg_variants_get (const MgState *state, guint index)
{
  return state->variants->pdata[index];
}

/* -1 if there is none of that name. */
int mg_variants_find (const MgState *state, const char *name);

/* Replaces the one of the same name on the same phrase; if another phrase has the name, it gets a
 * number. Returns its index, or -1 at the limit. */
int mg_document_keep_variant (MgDocument *self, const MgVariant *tune);
void mg_document_remove_variant (MgDocument *self, guint index);
