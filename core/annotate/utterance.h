/* One speaker's reading of a sentence or two, to be matched with another's by DTW on MFCCs. */
#pragma once

#include "storage/source.h"

/* Of the speech in one. */
#define MG_MAX_UTTERANCE_SECONDS 60

typedef struct
{
  const MgState *state;
  MgSpan span; /* of the speech */
  double key;  /* its median F0 */
  MgSeries *cepstra;
} MgUtterance;

/* Of what lies in @span. @source must be analysed, have its sound, and outlive the result. */
gboolean mg_utterance_measure (MgUtterance *utterance, const MgSource *source, MgSpan span,
                               const MgJob *job, GError **error);
void mg_utterance_clear (MgUtterance *utterance);

double mg_utterance_time (const MgUtterance *utterance, double frame);

/* Of the Momel curve, in semitones above the key. */
double mg_utterance_pitch_at (const MgUtterance *utterance, double time);

/* For each frame of @from, the time at which @to says the same. Free the result. */
double *mg_utterance_match (const MgUtterance *from, const MgUtterance *to);

/* How badly they match, as a share of how badly they do if one is played backwards. That has the
 * same voice and the same room, so what is left is the words. */
double mg_utterance_find_mismatch (const MgUtterance *a, const MgUtterance *b);

/* Nine in ten readings of the same words by other speakers stay under this. */
#define MG_SAME_WORDS_MISMATCH 0.95

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgUtterance, mg_utterance_clear)
