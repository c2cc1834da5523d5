/* What is heard when versions are played: a span, once or in a loop, in one version or several in
 * turn. Every start, stop, switch and edit is faded, so nothing clicks. It knows no device, and
 * belongs to one thread. */
#pragma once

#include "playback/version.h"

typedef struct
{
  bool loop;
  bool hum;
  bool slow; /* at the same pitch */
} MgPlayOptions;

typedef struct
{
  MgSpan span;
  MgVersion version;
  bool in_turn; /* go on from @version to INTSINT, and in a loop round to Original */
  MgPlayOptions options;
} MgProgramme;

typedef struct
{
  double time;
  MgVersion version;
} MgPlace;

typedef struct MgPlayback MgPlayback;

MgPlayback *mg_playback_new (MgSound *sound, const MgState *state, MgProgramme programme);
void mg_playback_free (MgPlayback *playback);

/* These go on from the same place. */
void mg_playback_set_state (MgPlayback *playback, const MgState *state);
void mg_playback_set_version (MgPlayback *playback, MgVersion version);
void mg_playback_set_options (MgPlayback *playback, MgPlayOptions options);

void mg_playback_stop (MgPlayback *playback);

/* At the sound's rate; silence once it is over. */
gboolean mg_playback_read (MgPlayback *playback, float *samples, int length, GError **error);

MgPlace mg_playback_get_place (const MgPlayback *playback);
gboolean mg_playback_is_over (const MgPlayback *playback);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgPlayback, mg_playback_free)
