/* Wypych's top-down stylizer (section 2.4), which takes out of falling strong prenuclear tunes what
 * their neighbours put in. */
#pragma once

#include "prosody/segments.h"

/* A copy of @segments. A tune falls if it is sPT:fall or, with another kind, if its segments do.
 * Unref the result. */
GArray *mg_top_down (const GArray *segments, const MgTier *tunes);
