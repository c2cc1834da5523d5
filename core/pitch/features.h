/* The features of each frame's periodicity, which are the inputs of pitch/scoring.h. */
#pragma once

#include "pitch/lattice.h"

/* F0 lives in the low harmonics, so the sound is analysed at a low rate. Lengths are in samples. */
#define MG_FEATURES_RATE 8000
#define MG_FEATURES_HOP 80

/* Needed before the first frame's centre, and after the last's. */
#define MG_FEATURES_MARGIN 1040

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
  MgCandidate candidates[MG_N_CANDIDATES];
} MgFrameFeatures;

static inline int
mg_frame_features_count_samples (int n_frames)
{
  return n_frames * MG_FEATURES_HOP + 2 * MG_FEATURES_MARGIN;
}

/* @samples begin with the margin, and are filtered in place. */
void mg_frame_features_measure (float *samples, int n_frames, MgFrameFeatures *features);
