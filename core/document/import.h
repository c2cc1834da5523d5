/* Taking in the files of Praat and its plugin. They are only read. */
#pragma once

#include "document/companions.h"

typedef struct
{
  MgCompanionSet files; /* which to take; any that does not exist is passed over */

  /* Out: set if .momel and .PitchTier disagree. */
  bool has_rivals;
  MgCompanion taken;
  MgCompanion rival;
} MgImport;

/* @state with what the files hold in place of its own. If they hold targets but no F0, and it has
 * none, @sound is analysed for that. */
MgState *mg_import (const MgState *state, MgImport *import, const MgSound *sound, const MgJob *job,
                    GError **error);

/* Reads the user's tiers from the TextGrid beside a state that is not yet shared. If nothing else
 * in that file has changed, it then counts as taken in. */
gboolean mg_import_tiers (MgState *state, GError **error);

/* Says which of the rivals was taken. */
char *mg_import_describe_rivals (const MgImport *import, const MgLinks *links);
