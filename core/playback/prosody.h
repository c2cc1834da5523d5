/* What is heard: the melody and the timing that a recording is given. It does not change once it is
 * shared, so any thread may read it. */
#pragma once

#include "melody/rhythm.h"
#include "melody/spline.h"
#include "playback/mix.h"
#include "synth/stretch.h"

typedef struct
{
  const MgTrack *measured; /* where, and at what pitch, the recording is voiced; may be NULL */
  bool resynthesised;      /* else the recording is untouched, as it is without a measured F0 */

  MgSpline contour;       /* with no targets: the measured F0 */
  MgSpline microprosody;  /* the measured F0 divided by this is put back; with no targets: none */
  const MgRhythm *rhythm; /* may be NULL */
  bool slow;              /* at two thirds of that speed; for playing only */
  const MgMix *mix;       /* NULL: the sound alone, and all of it */
} MgProsody;

/* Takes references of its own to the parts of @value. */
MgProsody *mg_prosody_new (MgProsody value);
MgProsody *mg_prosody_ref (const MgProsody *prosody);
void mg_prosody_unref (MgProsody *prosody);

/* Whether they differ in their timing at most. */
gboolean mg_prosody_has_same_melody (const MgProsody *a, const MgProsody *b);

/* In hertz. 0 keeps the speaker's own pitch at @time. */
double mg_prosody_get_pitch (const MgProsody *prosody, double time);

/* Fills in the pitch and the factors for @length samples from the time @start on. */
void mg_prosody_describe (const MgProsody *prosody, double start, int rate, MgStretchInput input,
                          int length);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgProsody, mg_prosody_unref)
