/* Playing, as the main thread sees it.
 *
 * Property "playing".
 * Property "sound": the one that was last played.
 * Property "version": the one that is heard; NULL in silence.
 * Property "time": the place that is heard.
 * Property "device": the name of the one that sound comes from.
 * Signal "failed" (const char *message). */
#pragma once

#include "audio/host.h"
#include "playback/playback.h"
#include "playback/version.h"

#define MG_TYPE_PLAYER (mg_player_get_type ())
G_DECLARE_FINAL_TYPE (MgPlayer, mg_player, MG, PLAYER, GObject)

MgPlayer *mg_player_new (void);

/* @prosody is what @version stands for, and is copied. While something is playing, it takes over at
 * the same place. */
void mg_player_play (MgPlayer *self, MgSound *sound, const MgProsody *prosody, MgSpan span,
                     const MgVersion *version);

/* Plays the versions that are compared, in turn. */
void mg_player_compare (MgPlayer *self, MgSound *sound, const MgVersionSource *source, MgSpan span);
void mg_player_stop (MgPlayer *self);

/* If @sound is playing, its versions are made again, so that an edit is heard at once. */
void mg_player_follow (MgPlayer *self, const MgSound *sound, const MgVersionSource *source);
void mg_player_set_options (MgPlayer *self, MgPlayOptions options, gboolean slow);
void mg_player_set_device (MgPlayer *self, const char *name);

/* The one that was last played on; its name is NULL until then. */
const MgAudioDevice *mg_player_get_device (MgPlayer *self);

/* The gaps in all that it has played. */
guint mg_player_count_underruns (MgPlayer *self);

gboolean mg_player_is_playing (MgPlayer *self);

/* Whether it is playing that sound. */
gboolean mg_player_is_in (MgPlayer *self, const MgSound *sound);

/* In the recording that is heard. */
double mg_player_get_time (MgPlayer *self);

/* When nothing is playing, this is the one to play next. */
const MgVersion *mg_player_get_version (MgPlayer *self);

/* Only while something is playing. It is valid until the next call to the player. */
const MgProsody *mg_player_get_prosody (MgPlayer *self);

/* For benchmarks: when the stream last started to deliver, on the monotonic clock. */
gint64 mg_player_get_delivery (MgPlayer *self);
