/* What a user can do to tiers. Each call is one undo step, or none if it changes nothing. The
 * document must have targets. An item's boundary is its start: a point, or where an interval meets
 * the one before. */
#pragma once

#include "document/document.h"

/* Returns its index, or -1 at the limit. */
int mg_document_add_tier (MgDocument *self, const char *name, bool points);
/* Each tier of @found that is not one of @known, which may be NULL, replaces the one of its name or
 * comes last. For the result of work that started from @known. @step is a static string. Returns
 * the names of those that replaced labels, or NULL. */
char *mg_document_put_tiers (MgDocument *self, const MgTiers *found, const MgTiers *known,
                             const char *step);

void mg_document_rename_tier (MgDocument *self, guint tier, const char *name);
void mg_document_remove_tier (MgDocument *self, guint tier);

/* At both ends of @span. Returns the item that starts at its start, or -1. */
int mg_document_add_boundaries (MgDocument *self, guint tier, MgSpan span);

/* Stops short of its neighbours. */
void mg_document_move_boundary (MgDocument *self, guint tier, guint item, double time);

/* Two intervals become one, with both labels. */
void mg_document_remove_boundary (MgDocument *self, guint tier, guint item);

/* Confirms the unsure labels of the tier "tones" in @span. FALSE if there are none. */
gboolean mg_document_confirm_labels (MgDocument *self, MgSpan span);

void mg_document_set_label (MgDocument *self, guint tier, guint item, const char *label);
