/* Finding labels, and sequences of tones. */
#pragma once

#include "document/state.h"

typedef struct
{
  MgSpan span;
  int tier;    /* -1 for tones */
  guint index; /* of the item, or of the first target */
  guint count; /* of targets */
} MgMatch;

/* An array of MgMatch in time order. A label matches if it holds @query, in any letter case and
 * with backslash symbols as letters. A query such as "T L H" or "TLH" also finds those tones. */
GArray *mg_search (const MgState *state, const char *query);
