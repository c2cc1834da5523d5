/* Telling the speakers of a recording apart, and giving each a state. */
#pragma once

#include "document/state.h"

/* An array of MgSpeaker. @source is as in MgSpeaker; @state gives the tiers. @warning gets the
 * reasons to doubt the result. */
GPtrArray *mg_dialogue_find_speakers (const MgState *state, const MgSound *sound,
                                      const char *source, char **warning, const MgJob *job,
                                      GError **error);

/* The source by which the recording seems to have several speakers, or NULL. It listens to the
 * first minutes only. Free the result. */
char *mg_dialogue_guess_source (const MgState *state, const MgSound *sound, const MgJob *job);

/* Whether the state is a speaker's, and its tiers now give that speaker other stretches. */
gboolean mg_dialogue_turns_have_changed (const MgState *state);

/* @state as that of @speaker, with the corrections that lie in the speaker's stretches. It must be
 * analysed again, from MG_STAGE_SOUND. */
MgState *mg_dialogue_narrow (const MgState *state, const MgSpeaker *speaker);
