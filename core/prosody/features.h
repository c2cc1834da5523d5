/* The acoustic features of Rosenberg's AuToBI, as Kholyavin's lecture lists them, and a few of
 * ours. */
#pragma once

#include "melody/spline.h"
#include "prosody/contours.h"
#include "prosody/nuclei.h"

/* A word or, where there is no text, a pseudo-syllable. */
typedef struct
{
  MgSpan span;
  MgSpan loudest; /* its loudest pseudo-syllable */
  guint n_syllables;
  guint n_letters; /* 0 if it is not known */

  /* Of its phrase; 0 if the recording is taken as a whole. */
  double height;   /* semitones above the key */
  double slowness; /* the logarithm of its time for a letter, against the usual */
} MgWord;

typedef struct
{
  const MgSeries *contours;
  const MgTargets *targets;
  double key;
  const MgWord *words;
  guint n_words;
} MgSpeech;

typedef enum
{
  MG_FIND_ACCENT,
  MG_NAME_ACCENT,
  MG_FIND_BOUNDARY,
  MG_NAME_BOUNDARY,
  MG_N_DECISIONS
} MgDecision;

/* Features come in groups, which training takes or leaves. The first three are the lecture's. */
typedef enum
{
  MG_GROUP_NEIGHBOUR = 1 << 0,        /* the window takes in a word on each side */
  MG_GROUP_SECOND_NEIGHBOUR = 1 << 1, /* or two */
  MG_GROUP_ACOUSTIC = 1 << 2,
  MG_GROUP_DURATION = 1 << 3,
  MG_GROUP_MELODY = 1 << 4,   /* what Momel and INTSINT know */
  MG_GROUP_JUNCTURE = 1 << 5, /* six signs of a boundary, for when there are few to learn from */
} MgFeatureGroups;

#define MG_MOST_FEATURES 160

/* For one decision, their number and groups are always the same. Any may be NaN. */
typedef struct
{
  guint count;
  float values[MG_MOST_FEATURES];
  guint8 groups[MG_MOST_FEATURES];
} MgFeatures;

/* @word is an index into the speech's words. */
MgFeatures mg_features_measure (const MgSpeech *speech, guint word, MgDecision decision);
guint mg_features_count (MgDecision decision);
