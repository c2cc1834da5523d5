/* The features of each frame's periodicity, which are the inputs of pitch/scoring.h. */
#pragma once

#include "pitch/lattice.h"

/* F0 lives in the low harmonics, so the sound is analysed at a low rate. Lengths are in samples. */
#define MG_FEATURES_RATE 8000
#define MG_FEATURES_HOP 80

/* Needed before the first frame's centre, and after the last's. */
#define MG_FEATURES_MARGIN 1040

/* A frame is described with the help of this many frames on each side. */
#define MG_FEATURES_CONTEXT 3

#define MG_N_BANDS 8

/* Correlations are up to about 1. */
typedef struct
{
  float octave;  /* of its F0 above 1 Hz; 0: no candidate */
  float height;  /* of its peak in the long window's autocorrelation */
  float at_half; /* that autocorrelation at other lags, which would betray a multiple */
  float at_third;
  float at_double;
  float low_match;  /* of the periods just before and after the centre, below 1 kHz */
  float wide_match; /* the same in the whole band */
  float drift;      /* between the period that those give and the long window's */
} MgCandidate;

/* Levels are in bels, of short stretches around the centre. */
typedef enum
{
  MG_LEVEL_LOW_BEFORE, /* below 1 kHz */
  MG_LEVEL_LOW_AFTER,
  MG_LEVEL_LOW,
  MG_LEVEL_BASS,   /* below about 300 Hz */
  MG_LEVEL_MIDDLE, /* above 1 kHz */
  MG_LEVEL_HIGH,   /* above about 2.5 kHz */
  MG_N_LEVELS,
} MgLevel;

typedef struct
{
  float levels[MG_N_LEVELS];
  float bands[MG_N_BANDS]; /* of the long window, in bels */

  /* The share of the spectrum that is new since MG_FEATURES_CONTEXT frames before, under and over
   * about 1 kHz. An echo brings little that is new. */
  float low_onset;
  float high_onset;
  float likeness; /* the correlation of those two spectra, under 1 kHz */
  float kurtosis; /* over 1 kHz, in bels: high for the pulses of a voice, low for their echo */

  MgCandidate candidates[MG_N_CANDIDATES];
} MgFrameFeatures;

static inline int
mg_frame_features_count_samples (int n_frames)
{
  return n_frames * MG_FEATURES_HOP + 2 * MG_FEATURES_MARGIN;
}

/* A second-order high-pass at about 40 Hz, against DC and rumble. */
void mg_frame_features_remove_rumble (float *samples, int length);

/* @samples begin with the margin, and have no rumble. */
void mg_frame_features_measure (const float *samples, int n_frames, MgFrameFeatures *features);
