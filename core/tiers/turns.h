/* Who speaks when, as tiers say it: one tier whose labels name the speakers, or a tier for each. */
#pragma once

#include "tiers/tiers.h"

typedef struct
{
  char *name;        /* fit to be part of a file's name */
  GArray *stretches; /* as in base/spans.h, without those in which another speaks too */
} MgTurns;

/* An array of MgTurns, in the order of the names. @source is the name of a tier of turns, or those
 * of one tier for each speaker, joined by commas. @overlap receives the seconds that were left out
 * because several speak at once. @path is only for messages. */
GArray *mg_turns_find (const MgTiers *tiers, const char *source, const char *path, double *overlap,
                       GError **error);

/* A source for which that finds two speakers or more, if the tiers seem to have one; else NULL.
 * Free the result. */
char *mg_turns_guess_source (const MgTiers *tiers);
