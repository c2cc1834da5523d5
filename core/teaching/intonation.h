/* What a teacher listens for in one utterance: how it ends, where its accents are, and its range.
 * It goes by the F0, since on a short phrase Momel's targets change with small accidents. */
#pragma once

#include "annotate/utterance.h"

/* To be judged, an utterance must stand this many decibels above the noise, and this share of its
 * vowels must have a clear F0. */
#define MG_LEAST_CLEARNESS 18.0
#define MG_LEAST_CLEAR_SHARE 0.35

/* Pitch is in semitones above the speaker's median, and time in the utterance's frames. */
typedef struct
{
  int length;
  double *pitch; /* smoothed, and bridged where there is no voice */
  bool *voiced;
  double clear_share; /* of its vowels, the share that is neither creak nor whisper */
  bool creaky_end;    /* its last vowel is creak or whisper */
} MgIntonation;

void mg_intonation_measure (MgIntonation *intonation, const MgUtterance *utterance);
void mg_intonation_clear (MgIntonation *intonation);

/* Semitones as they are heard: a difference of 2 matters much between 0 and 2, and little between
 * 10 and 12. */
static inline double
mg_intonation_compress (double semitones)
{
  return asinh (semitones / 2);
}

/* From the tenth to the ninetieth percentile of the voiced frames. */
double mg_intonation_find_range (const MgIntonation *intonation);

typedef enum
{
  MG_DIRECTION_FALL = -1,
  MG_DIRECTION_LEVEL,
  MG_DIRECTION_RISE,
} MgDirection;

typedef struct
{
  MgDirection direction;
  bool creaky; /* and so is heard as a fall */
  MgFrames frames;
  double height; /* at which it stops */
  double rise;   /* to that, from the lowest point shortly before */
  double fall;   /* to that, from the highest point of the tune */
  double lean;   /* from -1 if it is surely heard as a fall, to 1 if surely as a rise */
} MgEnding;

MgEnding mg_intonation_find_ending (const MgIntonation *intonation);

typedef struct
{
  int first;
  int last;
  double size; /* negative for a fall */
} MgMovement;

/* An array of MgMovement, in time order. Unref it. */
GArray *mg_intonation_list_movements (const MgIntonation *intonation);

/* A peak. A final rise is none. */
typedef struct
{
  int frame;
  double size; /* the rise to it and the fall from it, together; 0 if there is no peak */
} MgAccent;

/* The greatest whose frame is among @frames. */
MgAccent mg_intonation_find_accent (const MgIntonation *intonation, MgFrames frames);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgIntonation, mg_intonation_clear)
