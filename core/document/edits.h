/* What a user can do to targets and tones. Each call is one undo step, or none if it changes
 * nothing. The document must have targets.
 *
 * Moving, adding or removing a target recodes the unpinned tones next to it, under the same key
 * and range. Nothing else changes a label, unless it says so. */
#pragma once

#include "document/document.h"

/* Some of a document's targets, by index, in rising order. */
typedef struct
{
  const guint *at;
  guint len;
} MgChoice;

gboolean mg_choice_has (MgChoice choice, guint index);

/* Moves them together, and stops short of crossing another target or leaving the recording. */
void mg_document_move_targets (MgDocument *self, MgChoice choice, double seconds, double semitones);

/* Widens or narrows their intervals around their mean. */
void mg_document_scale_targets (MgDocument *self, MgChoice choice, double factor);

/* Each goes to the F0 at its time, or at the nearest voiced frame if that is close. */
void mg_document_snap_targets (MgDocument *self, MgChoice choice);

/* Puts a contour, whose first target is at any time, in place of the targets from @span.start on.
 * If @span is not empty, the contour is stretched to fill it. Returns the time that it covers. */
MgSpan mg_document_paste_targets (MgDocument *self, const MgTargets *contour, MgSpan span);

/* Brings back the automatic targets and their tones. */
void mg_document_reset_targets (MgDocument *self, MgSpan span);

/* Returns its index, or -1 if there is a target at that time already. */
int mg_document_add_target (MgDocument *self, double time, double hz);
void mg_document_remove_targets (MgDocument *self, MgChoice choice);

void mg_document_pin_tones (MgDocument *self, MgChoice choice, MgTone tone);
void mg_document_unpin_tones (MgDocument *self, MgChoice choice);

/* Fixes key and range by hand. The labels stay, so the INTSINT melody is transposed. */
void mg_document_set_register (MgDocument *self, MgRegister voice);

/* Codes all unpinned tones again: under the present key and range, or under the best. */
void mg_document_recode (MgDocument *self);
void mg_document_fit_register (MgDocument *self);

void mg_document_set_linear (MgDocument *self, gboolean linear);
void mg_document_dismiss_doubt (MgDocument *self, double time);
void mg_document_set_done (MgDocument *self, gboolean done);

/* The state with its targets refined: those for which @chosen is true, or all if it is NULL. This
 * can take a second, so it is not a call on the document; apply the result to that. */
MgState *mg_edit_refine (const MgState *base, const bool *chosen);

/* The state with the targets of @span found in another way; as slow. If @span is empty, that is
 * done for the whole recording, becomes its setting, and fits its key and range again. */
MgState *mg_edit_fit (const MgState *base, MgSpan span, MgFit fit, double closeness);
