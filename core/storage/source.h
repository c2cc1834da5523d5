/* Any one file as a state: a sound, an F0 track, targets or a document. No other file is read,
 * except a document's sound when that is needed. */
#pragma once

#include "document/state.h"

typedef struct
{
  char *path;
  MgState *state;
  MgSound *sound; /* NULL until it is needed */
} MgSource;

/* Whether the name is that of a sound or a document, and not of one of Praat's files. */
gboolean mg_source_is_recording (const char *path);

/* The suffix tells what the file is; under any other, a text is taken for a table of F0, and
 * the rest for a sound. */
MgSource *mg_source_open (const char *path, GError **error);
MgSource *mg_source_copy (const MgSource *source);
void mg_source_free (MgSource *source);

/* Takes the caller's reference. */
void mg_source_take_state (MgSource *source, MgState *state);

gboolean mg_source_need_sound (MgSource *source, GError **error);

/* Goes over to the sound and the state of @channel, which is as in MgSettings. */
gboolean mg_source_set_channel (MgSource *source, int channel, GError **error);

/* Goes over to one speaker, as by mg_dialogue_narrow(), and to that speaker's sound. */
gboolean mg_source_set_speaker (MgSource *source, const MgSpeaker *speaker, GError **error);

/* Goes over to the channel that @overrides ask for, and lays them over that channel's settings. */
gboolean mg_source_override (MgSource *source, const MgOverrides *overrides, MgSettings *settings,
                             GError **error);

/* Computes what the file lacks, or holds under other settings, up to stage @last. Fails if the
 * file cannot answer, as when F0 is asked of targets. @settings is NULL for its own. If
 * they name another channel, that channel keeps its own wherever they change nothing. */
gboolean mg_source_complete (MgSource *source, const MgSettings *settings, MgStage last,
                             const MgJob *job, GError **error);

/* The same under its own settings, to the end, and with its sound. */
gboolean mg_source_finish (MgSource *source, const MgJob *job, GError **error);

/* As mg_source_complete(), but starting no later than stage @from. */
gboolean mg_source_redo (MgSource *source, const MgSettings *settings, MgStage from, MgStage last,
                         const MgJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgSource, mg_source_free)
