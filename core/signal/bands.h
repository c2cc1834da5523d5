/* The spectrum of each frame in mel bands, and the mel-frequency cepstral coefficients (MFCC) by
 * which sounds are compared. */
#pragma once

#include "base/units.h"
#include "signal/series.h"
#include "signal/sound.h"

#define MG_N_MEL_BANDS 24

/* The columns after the mel bands. All are in decibels. */
enum
{
  MG_COLUMN_LEVEL = MG_N_MEL_BANDS,
  MG_COLUMN_BARK,  /* from 2 to 20 Bark */
  MG_COLUMN_VOWEL, /* from 300 to 2,500 Hz */
  MG_N_COLUMNS
};

/* Frame 0 is at the start of @span. Free the result with g_free(); NULL on error. */
MgSeries *mg_bands_measure (const MgSound *sound, MgSpan span, const MgJob *job, GError **error);

/* The same sounds from a vocal tract of another length: what lay @shift bands higher, or lower if
 * that is negative, comes into each of the upper bands. Free the result with g_free(). */
MgSeries *mg_bands_shift (const MgSeries *bands, double shift);

/* The coefficients are followed by their slopes. */
#define MG_N_MFCC 12

/* Each has mean 0 and variance 1 over the speech, which takes out much of what tells one voice or
 * microphone from another. Free the result with g_free(). */
MgSeries *mg_bands_to_mfcc (const MgSeries *bands);
