/* Whose voices of a dialogue are heard. A mix does not change once it is shared. */
#pragma once

#include "base/spans.h"
#include "signal/sound.h"

typedef struct MgMix MgMix;

/* The sound is silent outside the stretches @only, unless that is NULL. It takes a reference. */
MgMix *mg_mix_new (GArray *only);
MgMix *mg_mix_ref (const MgMix *mix);
void mg_mix_unref (MgMix *mix);

/* Adds another microphone of the same recording, in its speaker's @stretches only: elsewhere it
 * would bring back the melody that a resynthesis has replaced. It takes references. */
void mg_mix_add (MgMix *mix, MgSound *sound, GArray *stretches);

/* To @samples, which are as from mg_sound_read() at @rate. */
gboolean mg_mix_apply (const MgMix *mix, int rate, gint64 start, gint64 length, float *samples,
                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMix, mg_mix_unref)
