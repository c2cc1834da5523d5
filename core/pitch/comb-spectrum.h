/* What the comb filter sees of a frame (Wypych, section 2.1), for the filter and for its training.
 */
#pragma once

#include "signal/fft.h"

/* 64 kbit/s, and so nothing above 2 kHz. */
#define MG_COMB_RATE 4000
#define MG_COMB_WINDOW 256
#define MG_COMB_BINS (MG_COMB_WINDOW / 2)

/* The combs are evenly spaced in octaves. */
#define MG_LOWEST_COMB 50.0
#define MG_COMBS_PER_OCTAVE 36
#define MG_N_COMBS 157

/* Written by tools/train-comb when Melograph is built. */
extern const float mg_comb_coefficients[MG_N_COMBS][MG_COMB_BINS];

/* @fft is of one window. @bins gets a vector of length 1; the result is the length that it had. */
float mg_comb_spectrum (MgFft *fft, const float *samples, float *bins);
