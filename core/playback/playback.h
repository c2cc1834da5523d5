/* Playing a span, once or in a loop, with one prosody or several in turn. Every start, stop, switch
 * and edit is faded, so nothing clicks. It knows no device, and belongs to one thread. */
#pragma once

#include "playback/renderer.h"

typedef struct
{
  bool loop;
  bool hum;
} MgPlayOptions;

typedef struct
{
  double time; /* in the recording */
  guint turn;
} MgPlace;

typedef struct MgPlayback MgPlayback;

/* @turns is an array of at least one MgProsody, which must not change. It takes references of its
 * own. */
MgPlayback *mg_playback_new (MgSound *sound, GPtrArray *turns, MgSpan span, MgPlayOptions options);
void mg_playback_free (MgPlayback *playback);

/* These go on from the same time, and from the same turn if there still is one. */
void mg_playback_set_turns (MgPlayback *playback, GPtrArray *turns);
void mg_playback_set_options (MgPlayback *playback, MgPlayOptions options);

void mg_playback_stop (MgPlayback *playback);

/* At the sound's rate; silence once it is over. */
gboolean mg_playback_read (MgPlayback *playback, float *samples, int length, GError **error);

MgPlace mg_playback_get_place (const MgPlayback *playback);
gboolean mg_playback_is_over (const MgPlayback *playback);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgPlayback, mg_playback_free)
