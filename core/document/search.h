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

/* A label matches if it holds the text, with backslash symbols as letters. */
typedef struct
{
  const char *text;
  bool match_case;
  bool whole_label;
  const MgTier *only; /* the one tier to look in, or NULL */
} MgQuery;

/* An array of MgMatch in time order. A text such as "T L H" or "TLH" also finds those tones, unless
 * the query is for one tier. */
GArray *mg_search (const MgState *state, const MgQuery *query);

/* @label, which matches, with @replacement wherever the text is. Both are plain. Free the result.
 */
char *mg_query_replace (const MgQuery *query, const char *label, const char *replacement);
