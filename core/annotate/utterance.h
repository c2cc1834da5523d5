/* One speaker's reading of a sentence or two, to be matched with another's by DTW on MFCCs. */
#pragma once

#include "melody/spline.h"
#include "signal/sound.h"

/* Of the speech in one. */
#define MG_MAX_UTTERANCE_SECONDS 60

/* It owns none of these. */
typedef struct
{
  MgSound *sound;
  const MgTrack *track;
  MgSpline curve; /* Momel's */
} MgAnalysedSound;

typedef struct
{
  MgAnalysedSound speech;
  MgSpan span;         /* from its first sound to its last */
  double key;          /* its median F0 */
  double clearness;    /* in decibels: how far its vowels stand above the noise */
  double speech_level; /* frames under this, in MG_COLUMN_LEVEL, are silence or noise */
  MgSeries *bands;     /* of the span */
  MgSeries *cepstra;   /* of the bands */
} MgUtterance;

/* Of what lies in @span. The parts of @speech must outlive the result. */
gboolean mg_utterance_measure (MgUtterance *utterance, MgAnalysedSound speech, MgSpan span,
                               const MgJob *job, GError **error);
void mg_utterance_clear (MgUtterance *utterance);

double mg_utterance_time (const MgUtterance *utterance, double frame);

/* The nearest of its frames. */
int mg_utterance_frame (const MgUtterance *utterance, double time);

/* Of the Momel curve, in semitones above the key. */
double mg_utterance_pitch_at (const MgUtterance *utterance, double time);

/* For each frame of @from, the time at which @to says the same. Free the result. */
double *mg_utterance_match (const MgUtterance *from, const MgUtterance *to);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgUtterance, mg_utterance_clear)
