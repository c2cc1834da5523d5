/* Discriminative training, by maximum mutual information (Bahl and others, 1986). The decoder takes
 * its syllables to be independent, which they are not; this moves the means to where they tell the
 * kinds apart all the same. */
#pragma once

#include "prosody/decoder.h"

/* A labelled syllable. */
typedef struct
{
  MgObservation observation;
  double whitened[MG_N_MEASURES];
  guint node;
  MgTunePlace place;
  bool ends_tune; /* a strong or nuclear one */
} MgTuneExample;

/* @examples is an array of those, in their order. */
void mg_tune_model_train_mmi (MgTuneModel *model, const GArray *examples);
