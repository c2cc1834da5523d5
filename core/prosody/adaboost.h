/* AdaBoost (Freund & Schapire 1997) over decision stumps. */
#pragma once

#include "prosody/classifier.h"

/* @values has all the samples of one feature after another. Appends to @stumps. */
void mg_adaboost (const float *values, guint n_features, const bool *labels, guint n_samples,
                  guint n_rounds, GArray *stumps);
