/* Where the melody of an attempt differs from the model's in a way that a teacher would mention.
 * The limits were chosen on half the speakers of Goodhue and others (2016); see
 * docs/measurements.md. */
#pragma once

#include "teaching/intonation.h"
#include "teaching/remarks.h"

typedef struct
{
  MgIntonation model;
  MgIntonation attempt; /* in the model's frames, and as near to its mean and range as is fair */
  MgEnding model_ending;
  MgEnding attempt_ending;
  double model_range;
  double attempt_range;
  double start;        /* the time of the first frame */
  const GArray *words; /* of MgItem */
} MgMelodyPair;

/* Adds to @remarks, the most important first, as far as MG_MAX_REMARKS. No two are about one place.
 * Returns how alike the melodies are, from 0 to 1. That is under MG_GOOD_SIMILARITY if, and only
 * if, there is a remark. */
double mg_faults_find (const MgMelodyPair *pair, GArray *remarks);

#define MG_GOOD_SIMILARITY 0.8
