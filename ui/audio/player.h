/* Playing, as the main thread sees it.
 *
 * Signal "changed": it started or stopped, or another version is heard.
 * Signal "moved": the place that is heard has changed.
 * Signal "failed" (const char *message).
 * Signal "device-changed": sound comes from another device than before. */
#pragma once

#include "audio/host.h"
#include "playback/playback.h"

#define MG_TYPE_PLAYER (mg_player_get_type ())
G_DECLARE_FINAL_TYPE (MgPlayer, mg_player, MG, PLAYER, GObject)

MgPlayer *mg_player_new (void);

/* While something is playing, one version takes over from it at the same place. */
void mg_player_play (MgPlayer *self, MgSound *sound, const MgState *state, MgSpan span,
                     MgVersion version);
void mg_player_compare (MgPlayer *self, MgSound *sound, const MgState *state, MgSpan span);
void mg_player_stop (MgPlayer *self);

/* An edit is heard at once. */
void mg_player_set_state (MgPlayer *self, const MgSound *sound, const MgState *state);
void mg_player_set_options (MgPlayer *self, MgPlayOptions options);
void mg_player_set_device (MgPlayer *self, const char *name);

/* The one that was last played on; its name is NULL until then. */
const MgAudioDevice *mg_player_get_device (MgPlayer *self);

/* The gaps in all that it has played. */
guint mg_player_count_underruns (MgPlayer *self);

gboolean mg_player_is_playing (MgPlayer *self);

/* Whether it is playing that sound. */
gboolean mg_player_is_in (MgPlayer *self, const MgSound *sound);

/* When nothing is playing, its version is the one that was last asked for. */
MgPlace mg_player_get_place (MgPlayer *self);

/* For benchmarks: when the stream last started to deliver, on the monotonic clock. */
gint64 mg_player_get_delivery (MgPlayer *self);
