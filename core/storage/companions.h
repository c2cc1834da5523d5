/* The files of Praat and its plugin that lie beside a recording: where they are, and whether they
 * have changed. */
#pragma once

#include "document/state.h"

/* A bit for each MgCompanion. */
typedef guint MgCompanionSet;

#define MG_COMPANION_BIT(companion) (1U << (companion))
#define MG_ALL_COMPANIONS (MG_COMPANION_BIT (MG_N_COMPANIONS) - 1)

extern const char *const mg_companion_suffixes[MG_N_COMPANIONS];

/* Beside @path. Its name is spelled as that of the file that exists, if one does. */
char *mg_companion_path (const char *path, MgCompanion companion);

/* Beside the sound, unless another TextGrid was opened with it. The speakers of a dialogue share
 * its TextGrid, and have the other files under their own names. */
char *mg_companion_locate (const MgLinks *links, MgCompanion companion);

/* Those that exist, and are not as @links remembers them. */
MgCompanionSet mg_companions_find_changed (const MgLinks *links);

/* Their names, for a message. */
char *mg_companions_describe (const MgLinks *links, MgCompanionSet set);
