/* The peaks of the open sound, which are read in the background.
 *
 * Signal "grew": more of them can be drawn.
 * Signal "failed", with the message: the rest cannot be read. */
#pragma once

#include "signal/peaks.h"

#define MG_TYPE_WAVEFORM (mg_waveform_get_type ())
G_DECLARE_FINAL_TYPE (MgWaveform, mg_waveform, MG, WAVEFORM, GObject)

MgWaveform *mg_waveform_new (void);
void mg_waveform_read (MgWaveform *self, MgSound *sound);

/* NULL before the first sound; valid until the next. */
MgPeaks *mg_waveform_get_peaks (MgWaveform *self);
gboolean mg_waveform_is_reading (MgWaveform *self);
