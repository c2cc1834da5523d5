/* What a user can do to tiers. Each call is one undo step, or none if it changes nothing. The
 * document must have targets. An item's boundary is its start: a point, or where an interval meets
 * the one before. */
#pragma once

#include "document/document.h"
#include "document/search.h"

/* Returns its index, or -1 at the limit. */
int mg_document_add_tier (MgDocument *self, const char *name, bool points);
/* Each tier of @found that is not one of @known, which may be NULL, replaces the one of its name or
 * comes last. For the result of work that started from @known. @step is a static string. Returns
 * the names of those that replaced labels which were edited meanwhile, or NULL. */
char *mg_document_put_tiers (MgDocument *self, const MgTiers *found, const MgTiers *known,
                             const char *step);

void mg_document_rename_tier (MgDocument *self, guint tier, const char *name);
void mg_document_remove_tier (MgDocument *self, guint tier);
void mg_document_move_tier (MgDocument *self, guint tier, guint to);

/* The copy comes next, with a number after its name. FALSE at the limit. */
gboolean mg_document_duplicate_tier (MgDocument *self, guint tier);

/* What is selected in a label, in characters; the two are equal at a plain caret. */
typedef struct
{
  int start;
  int end;
} MgCaret;

#define MG_NO_CARET ((MgCaret){ -1, -1 })

/* At both ends of @span. Returns the item that starts at its start, or -1. As in Praat, the label
 * of an interval that holds the span is cut at @caret; with none, it stays on the left. */
int mg_document_add_boundaries (MgDocument *self, guint tier, MgSpan span, MgCaret caret);
void mg_document_add_boundaries_on_all (MgDocument *self, MgSpan span);

/* Stops short of its neighbours. */
void mg_document_move_boundary (MgDocument *self, guint tier, guint item, double time);

/* The same in an interval tier, but it pushes its neighbours along. */
void mg_document_push_boundary (MgDocument *self, guint tier, guint item, double time);

/* Those of all tiers at the time @from, together. */
void mg_document_move_boundaries_at (MgDocument *self, double from, double to);

/* Two intervals become one, with both labels. */
void mg_document_remove_boundary (MgDocument *self, guint tier, guint item);

/* Confirms the unsure labels of the latest tier "tones" in @span. FALSE if there are none. */
gboolean mg_document_confirm_labels (MgDocument *self, MgSpan span);

void mg_document_set_label (MgDocument *self, guint tier, guint item, const char *label);

/* For each keystroke after the first: as mg_document_amend(). */
gboolean mg_document_retype_label (MgDocument *self, guint tier, guint item, const char *label);

/* In the labels among @matches, which @query has found. Returns how many have changed. */
guint mg_document_replace_labels (MgDocument *self, const MgMatch *matches, guint n_matches,
                                  const MgQuery *query, const char *replacement);
