/* How sure the place of each word is. */
#pragma once

#include "align/chunk.h"

/* Sets the element of @confidences, from 0 to 1, of each word of @chunk. It is lower if other
 * phones fit the word's frames much better than its own, and if it is much too short or too long.
 */
void mg_confidence_measure (const MgChunk *chunk, float *confidences);
