/* Telling whether a text is what is said. */
#pragma once

#include "align/chain.h"

/* @links have been aligned with all of @cepstra, which come from @bands. The synthesiser took
 * @seconds over their phones. */
gboolean mg_alignment_is_plausible (const GArray *links, const MgSeries *bands,
                                    const MgSeries *cepstra, double seconds);
