/* Models from recordings that have their labels beside them. */
#pragma once

#include "corpus/corpus.h"
#include "tiers/roles.h"

typedef struct
{
  const GPtrArray *entries; /* of MgEntry */
  const char *language;
  GString *report;   /* gets tab-separated lines on what was learnt */
  GString *cautions; /* gets lines on why not to trust it */
  MgRoles roles;
} MgTraining;

/* Each returns the text of the model's file. */
typedef char *(*MgTrainFunc) (const MgTraining *training, const MgJob *job, GError **error);

/* From the tiers "tunes" and, if they are there, "syllables" or "words". */
char *mg_train_tunes (const MgTraining *training, const MgJob *job, GError **error);

/* From the tiers "words" and "tones". */
char *mg_train_accents (const MgTraining *training, const MgJob *job, GError **error);
