/* The part of melody/doubts.h that looks at the F0 alone. */
#pragma once

#include "melody/doubts.h"

/* Appends to an array of MgDoubt, however light they are. */
void mg_doubts_add_f0 (GArray *doubts, const MgDoubtSource *source);
