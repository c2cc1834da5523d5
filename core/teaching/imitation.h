/* A student's attempt at a model, judged as a teacher would: first the words, then the final tune,
 * then the main accent, then range and timing. */
#pragma once

#include "annotate/utterance.h"
#include "playback/prosody.h"
#include "teaching/remarks.h"

typedef struct
{
  MgSpan span;       /* of the model's speech */
  bool judged;       /* else it was too noisy or creaky, and the one remark says so */
  double similarity; /* from 0 to 1; 0 unless it was judged */
  GArray *remarks;   /* of MgRemark, the most important first */
  MgTargets *curve; /* the attempt's, in the model's time and voice; to be joined by lines. Empty if
                       the two could not be matched */

  MgSound *sound;  /* the attempt */
  MgSpan own_span; /* of its speech */
  MgProsody *lent; /* for that sound: the model's melody, at the student's key */
} MgImitation;

/* The model is what lies in @span; @words, an array of MgItem, are its words and may be empty. The
 * attempt needs no curve. */
MgImitation *mg_imitation_new (MgAnalysedSound model, MgSpan span, const GArray *words,
                               MgAnalysedSound attempt, const MgJob *job, GError **error);
void mg_imitation_free (MgImitation *imitation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgImitation, mg_imitation_free)
