/* Telling whether a text is what is said. */
#pragma once

#include "align/chain.h"
#include "align/extract.h"

/* @links have been aligned with frames of @extract. The synthesiser took @seconds over their
 * phones. */
gboolean mg_alignment_is_plausible (const MgLink *links, int n_links, const MgExtract *extract,
                                    double seconds);
