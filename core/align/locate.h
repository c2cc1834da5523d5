/* The first pass: the search for words, moved along a passage of any length from anchor to anchor.
 * An anchor is a row of words that were all found. */
#pragma once

#include "align/word-search.h"

/* Sets the places of the passage's words in @found, which has one for every word of the script, and
 * adds to its filler. Time grows with the length, and memory does not. */
gboolean mg_locate (const MgAlignTask *task, const MgPassage *passage, gboolean may_have_gaps,
                    const MgFound *found, const MgJob *job, GError **error);
