/* Learning the decoder's model from labelled tunes. */
#pragma once

#include "prosody/decoder.h"

typedef struct MgTuneTrainer MgTuneTrainer;

MgTuneTrainer *mg_tune_trainer_new (void);
void mg_tune_trainer_free (MgTuneTrainer *trainer);

/* One recording. It fails on a label or an order that the grammar does not have; @path is for that.
 */
gboolean mg_tune_trainer_add (MgTuneTrainer *trainer, const GArray *observations,
                              const MgTier *tunes, const char *path, GError **error);

/* @summary gets a line for each kind: its label, a tab, and how often it was found. Free the result
 * with mg_tune_model_free(); NULL if there is too little to learn from. */
MgTuneModel *mg_tune_trainer_finish (MgTuneTrainer *trainer, GString *summary, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTuneTrainer, mg_tune_trainer_free)
