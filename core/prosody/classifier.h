/* Choosing a label from features. LIBLINEAR trains the linear methods; a classifier keeps only the
 * numbers, so that it can be saved as JSON. */
#pragma once

#include "prosody/features.h"

#define MG_MAX_LABELS 200

typedef enum
{
  MG_LOGISTIC_REGRESSION,
  MG_SUPPORT_VECTORS,
  MG_ADABOOST, /* for two labels */
} MgLearner;

/* As in files; ends with NULL. */
extern const char *const mg_learner_names[];

/* Votes for the second label if the feature is above the threshold, and else against it. */
typedef struct
{
  double threshold;
  double vote;
  guint feature;
} MgStump;

typedef struct
{
  MgLearner learner;
  guint n_labels;
  guint n_features;

  /* Features are standardised by these, and one that is missing becomes 0. */
  double means[MG_MOST_FEATURES];
  double scales[MG_MOST_FEATURES]; /* 0: it is not used */

  double *weights; /* for each label, one for each feature and then the bias */
  GArray *stumps;
} MgClassifier;

typedef struct
{
  MgFeatures features;
  guint label;
} MgSample;

typedef struct
{
  MgLearner learner;
  MgFeatureGroups groups;
  double cost;     /* of an error, against large weights; for AdaBoost, the number of rounds */
  double emphasis; /* how much more than usual an error on the second label costs; 0 is as usual */
} MgHyperparameters;

/* With all weights 0. */
MgClassifier *mg_classifier_new (MgLearner learner, guint n_labels, guint n_features);
void mg_classifier_free (MgClassifier *classifier);

/* @samples is an array of pointers to MgSample, and must not be empty. */
MgClassifier *mg_classifier_train (const GPtrArray *samples, guint n_labels,
                                   MgHyperparameters hyperparameters);

/* @unsure, which may be NULL, tells whether another label came near. */
guint mg_classifier_choose (const MgClassifier *classifier, const MgFeatures *features,
                            bool *unsure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgClassifier, mg_classifier_free)
