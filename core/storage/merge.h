/* The three-way merge of states: how work that went on in two places comes together. All states
 * here are analysed, and are of one sound. */
#pragma once

#include "document/state.h"

/* @base with the changes of both sides, and with @links. Where both have changed one thing, ours is
 * taken, and @n_conflicts, which may be NULL, goes up. If @base is NULL, the two have no past in
 * common, and all the corrections of each count. */
MgState *mg_merge (const MgState *base, const MgState *ours, const MgState *theirs,
                   const MgLinks *links, guint *n_conflicts);

/* Whether all that was done by hand in @work is also in @state. */
gboolean mg_merge_includes (const MgState *state, const MgState *work);

/* Whether the two differ in nothing but their links. */
gboolean mg_merge_same_content (const MgState *a, const MgState *b);
