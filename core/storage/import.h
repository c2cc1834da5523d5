/* Taking in the files of Praat and its plugin. They are only read. */
#pragma once

#include "storage/companions.h"

/* After the name of a tier that holds our side of its conflicts with the TextGrid. */
#define MG_CONFLICT_SUFFIX " (Melograph)"

typedef struct
{
  MgCompanionSet files; /* which to take; any that does not exist is passed over */

  const char *textgrid_path; /* another TextGrid, to be the recording's from now on; or NULL */
  bool wholly; /* take their targets in place of ours, and not just what changed in them */

  /* Out: set if two files disagree, where there were no targets before. */
  bool has_rivals;
  MgCompanion taken;
  MgCompanion rival;

  guint n_conflicts; /* Out: the places in tiers that were changed both here and there */
  guint n_replaced;  /* Out: the targets corrected here that gave way to the files' own */
} MgImport;

/* @state with what has changed in the files since they were last seen; its own corrections stay.
 * If they hold targets but no F0, and it has none, @sound is analysed for that. */
MgState *mg_import (const MgState *state, MgImport *import, const MgSound *sound, const MgJob *job,
                    GError **error);

/* Reads the user's tiers from the TextGrid beside a state that is not yet shared, unless it has
 * tiers of its own. If there is then nothing new in that file, it counts as taken in. */
gboolean mg_import_tiers (MgState *state, GError **error);

/* The encoding that was guessed for the TextGrid, as an interned string; NULL if there was no need.
 */
const char *mg_import_guess_encoding (const MgLinks *links);

/* @state with the TextGrid's labels as @encoding has them. That is an edit of its tiers, so the
 * document keeps them, and updating the TextGrid writes them as UTF-8. */
MgState *mg_import_in_encoding (const MgState *state, const char *encoding, GError **error);

/* Notes a file as seen, without taking it in, in a state that is not yet shared. */
void mg_import_note (MgState *state, MgCompanion companion);

/* Says which of the rivals was taken. */
char *mg_import_describe_rivals (const MgImport *import, const MgLinks *links);

/* NULL if there were none. */
char *mg_import_describe_conflicts (const MgImport *import, const MgLinks *links);
