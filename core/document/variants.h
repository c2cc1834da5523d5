/* Named melodies and rhythms that are kept with a recording: a statement, a question, surprise.
 * Each call is one undo step. The document must have targets. */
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

/* The same where the user has named it; the error lists those that there are. */
const MgVariant *mg_variants_require (const MgState *state, const char *name, GError **error);

/* All the targets of the recording under @variant. Unref them. */
MgTargets *mg_variants_apply (const MgState *state, const MgVariant *variant);

/* Those of them that are in its span. The edits below count among these. Unref them. */
MgTargets *mg_variants_list_targets (const MgState *state, const MgVariant *variant);

/* Replaces the one of the same name on the same phrase; if another phrase has the name, it gets a
 * number. Returns its index, or -1 at the limit. */
int mg_document_keep_variant (MgDocument *self, const MgVariant *variant);
void mg_document_remove_variant (MgDocument *self, guint index);

/* A target stops short of its neighbours, and of the ends of the variant's span. */
void mg_document_move_in_variant (MgDocument *self, guint index, guint target, double seconds,
                                  double semitones);

/* The target goes to the pitch of that tone. */
void mg_document_set_tone_in_variant (MgDocument *self, guint index, guint target, MgTone tone);

/* Returns the target's index; -1 outside the span, or if there is one at that time already. */
int mg_document_add_to_variant (MgDocument *self, guint index, double time, double hz);

/* Its last target stays. */
void mg_document_remove_from_variant (MgDocument *self, guint index, guint target);

/* As mg_rhythm_stretch(). */
void mg_document_stretch_variant (MgDocument *self, guint index, MgSpan span, double factor);
void mg_document_set_variant_rhythm (MgDocument *self, guint index, const MgRhythm *rhythm);
