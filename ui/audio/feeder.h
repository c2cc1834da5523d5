/* The thread that renders a playback and feeds it to the loudspeaker. Requests return at once. */
#pragma once

#include "audio/loudspeaker.h"

typedef struct MgFeeder MgFeeder;

typedef struct
{
  MgBlockTag heard;
  guint finished;       /* the serial of the last request to play that is over */
  gint64 delivery;      /* when the stream last started to deliver, on the monotonic clock */
  guint n_underruns;    /* in all that has been played */
  MgAudioDevice device; /* that was last played on */
} MgFeederStatus;

MgFeeder *mg_feeder_new (void);

/* Returns at once; the thread closes the device and ends. */
void mg_feeder_free (MgFeeder *feeder);

/* As in mg_playback_new(). Serials rise from 1. With @may_switch, what is still playing only
 * changes its turns. */
void mg_feeder_play (MgFeeder *feeder, MgSound *sound, GPtrArray *turns, MgSpan span,
                     MgPlayOptions options, gboolean may_switch, guint serial);

/* Gets the device ready, since playing is likely to follow. */
void mg_feeder_prepare (MgFeeder *feeder);
void mg_feeder_set_turns (MgFeeder *feeder, GPtrArray *turns);
void mg_feeder_set_options (MgFeeder *feeder, MgPlayOptions options);

/* Ends what is playing. */
void mg_feeder_set_device (MgFeeder *feeder, const char *name);
void mg_feeder_stop (MgFeeder *feeder);

/* @error receives, once, the reason why a request ended early. */
MgFeederStatus mg_feeder_poll (MgFeeder *feeder, GError **error);
