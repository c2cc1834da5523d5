/* Time-domain PSOLA (Moulines & Charpentier 1990), which changes the pitch. synth/stretch.h changes
 * the timing.
 *
 * Each voiced run is resynthesised on its own and unvoiced sound passes through, so any part of a
 * recording can be rendered alone, and is sample for sample what it is in the whole. */
#pragma once

#include "pitch/track.h"
#include "signal/sound.h"

/* A melody: hertz at a time, or 0 to keep the speaker's own pitch there. */
typedef struct
{
  double (*hz_at) (gconstpointer data, double time);
  gconstpointer data;
} MgContour;

/* For one thread at a time. It keeps the last run, so reading on in small blocks is cheap. */
typedef struct MgPsola MgPsola;

/* @track says where and at what pitch @sound is voiced. All three must outlive the result. */
MgPsola *mg_psola_new (const MgSound *sound, const MgTrack *track, MgContour contour);
void mg_psola_free (MgPsola *psola);

/* Before it is first read: a hum takes the place of the voice, and silence that of the rest. */
void mg_psola_hum (MgPsola *psola);

/* As mg_sound_read(). */
gboolean mg_psola_read (MgPsola *psola, gint64 start, gint64 length, float *samples,
                        GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgPsola, mg_psola_free)
