/* A student's attempt at a model, brought to the model's time, key and range. */
#pragma once

#include "annotate/utterance.h"
#include "playback/prosody.h"
#include "teaching/remarks.h"

typedef struct
{
  MgSpan span;       /* of the model's speech */
  double similarity; /* the correlation of the two Momel curves; 0 if it is negative */
  GArray *remarks;   /* of MgRemark, in the model's time */
  MgTargets *curve;  /* the attempt's, in the model's time and voice; to be joined by lines */

  MgSound *sound;  /* the attempt */
  MgSpan own_span; /* of its speech */
  MgProsody *lent; /* for that sound: the model's melody, at the student's key */
} MgImitation;

/* Both must be analysed, and have their sounds. The model is what lies in @span. */
MgImitation *mg_imitation_new (const MgSource *model, MgSpan span, const MgSource *attempt,
                               const MgJob *job, GError **error);
void mg_imitation_free (MgImitation *imitation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgImitation, mg_imitation_free)
