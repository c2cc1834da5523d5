/* Bringing what is expected of each link nearer to the speaker's own sound. */
#pragma once

#include "align/chain.h"

/* From the frames that the links have now: one linear map from the model's voice for them
 * all, and then a correction for each kind of link. Each counts for more with more frames. */
void mg_adapt (MgLink *links, int n_links, int n_kinds, const MgSeries *cepstra);
