/* A recording's current state and its history: the only mutable thing in the core. It belongs to
 * one thread; others take a reference to a state. The edits are in document/edits.h.
 *
 * Signal "changed" (const MgSpan *): the state is another, and differs in that span. */
#pragma once

#include "document/state.h"

#define MG_TYPE_DOCUMENT (mg_document_get_type ())
G_DECLARE_FINAL_TYPE (MgDocument, mg_document, MG, DOCUMENT, GObject)

/* Holds an empty state. */
MgDocument *mg_document_new (void);

/* Starts afresh from @state, with no history and nothing to save. */
void mg_document_reset (MgDocument *self, const MgState *state);

/* Valid until the next change. */
const MgState *mg_document_get_state (MgDocument *self);

/* What an edit starts from: the current state, or the one in which the gesture began. */
const MgState *mg_document_get_base (MgDocument *self);

/* Makes @state current, as one undo step called @name, a static string. A state that is no
 * different makes no step, and gives FALSE. Both it and the current one must have targets. */
gboolean mg_document_apply (MgDocument *self, const MgState *state, const char *name);

/* The same, but in place of the last step, which must exist. Not within a gesture. */
gboolean mg_document_amend (MgDocument *self, const MgState *state, const char *name);

/* Puts a finished analysis under the provisional one, as if it had been there from the start: the
 * edits stay, and can still be undone. Not within a gesture. */
void mg_document_rebase (MgDocument *self, const MgState *analysed);

/* Ties the document to other files. This cannot be undone, and is something to save. */
void mg_document_set_links (MgDocument *self, const MgLinks *links);

/* Within a gesture, such as a drag, each edit replaces the one before, and the last one becomes
 * the undo step. */
void mg_document_begin_gesture (MgDocument *self);
void mg_document_end_gesture (MgDocument *self);
void mg_document_cancel_gesture (MgDocument *self);
gboolean mg_document_in_gesture (MgDocument *self);

/* The name of the step, or NULL if there is none to take. */
const char *mg_document_get_undo_name (MgDocument *self);
const char *mg_document_get_redo_name (MgDocument *self);
void mg_document_undo (MgDocument *self);
void mg_document_redo (MgDocument *self);

/* Two moments with one revision have the same content. Note it when saving starts, and pass it
 * back when that has worked. */
guint mg_document_get_revision (MgDocument *self);
void mg_document_mark_saved (MgDocument *self, guint revision);

/* For when the file no longer holds what was saved. */
void mg_document_mark_unsaved (MgDocument *self);
gboolean mg_document_is_modified (MgDocument *self);
