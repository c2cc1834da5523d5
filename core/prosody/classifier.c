#include "prosody/classifier.h"

#include "prosody/adaboost.h"

#include <linear.h>

/* In standard deviations: a feature counts for no more than this. */
#define FARTHEST 3.0

/* The score of a label that was never seen. */
#define NEVER (-1000.0)

const char *const mg_learner_names[] = { "logistic-regression", "svm", "adaboost", NULL };

MgClassifier *
mg_classifier_new (MgLearner learner, guint n_labels, guint n_features)
{
  g_return_val_if_fail (n_features <= MG_MOST_FEATURES, NULL);

  MgClassifier *classifier = g_new (MgClassifier, 1);

  *classifier = (MgClassifier){ learner, n_labels, n_features,
                                .weights = g_new0 (double, (gsize) n_labels *(n_features + 1)),
                                .stumps = g_array_new (FALSE, FALSE, sizeof (MgStump)) };
  return classifier;
}

void
mg_classifier_free (MgClassifier *classifier)
{
  g_free (classifier->weights);
  g_array_unref (classifier->stumps);
  g_free (classifier);
}

static const MgSample *
get_sample (const GPtrArray *samples, guint index)
{
  return samples->pdata[index];
}

static double *
get_weights (const MgClassifier *classifier, guint label)
{
  return classifier->weights + (gsize) label * (classifier->n_features + 1);
}

static void
fit_scale (MgClassifier *classifier, const GPtrArray *samples, guint feature)
{
  double *mean = &classifier->means[feature];
  double squares = 0;
  guint count = 0;

  for (guint i = 0; i < samples->len; i++)
    {
      double value = get_sample (samples, i)->features.values[feature];
      double change = value - *mean;

      if (!isfinite (value))
        continue;
      *mean += change / ++count;
      squares += change * (value - *mean);
    }
  classifier->scales[feature] = squares > 1e-9 * count ? sqrt (count / squares) : 0;
}

static double
standardise (const MgClassifier *classifier, const MgFeatures *features, guint feature)
{
  double value = features->values[feature];

  if (!isfinite (value))
    return 0;
  return mg_clamp ((value - classifier->means[feature]) * classifier->scales[feature], -FARTHEST,
                   FARTHEST);
}

static void
say_nothing (G_GNUC_UNUSED const char *text)
{
}

static gboolean
has_label (const GPtrArray *samples, guint label)
{
  for (guint i = 0; i < samples->len; i++)
    if (get_sample (samples, i)->label == label)
      return TRUE;
  return FALSE;
}

/* Both solvers are primal, and so use no random numbers. */
static void
train_linear (MgClassifier *classifier, const GPtrArray *samples, MgHyperparameters hyperparameters)
{
  static gsize silenced;
  int n_terms = (int) classifier->n_features + 1;
  g_autofree struct feature_node *nodes =
      g_new (struct feature_node, samples->len * (n_terms + 1UL));
  g_autofree struct feature_node **rows = g_new (struct feature_node *, samples->len);
  g_autofree double *labels = g_new (double, samples->len);
  int solver = classifier->learner == MG_LOGISTIC_REGRESSION ? L2R_LR : L2R_L2LOSS_SVC;
  struct parameter options = { .solver_type = solver,
                               .eps = 0.01,
                               .C = hyperparameters.cost,
                               .nr_weight = hyperparameters.emphasis > 0 && has_label (samples, 1),
                               .weight_label = &(int){ 1 },
                               .weight = &(double){ 1 + hyperparameters.emphasis } };
  const double bias = 5; /* large, so that the cost hardly holds it back */
  const struct problem problem = { (int) samples->len, n_terms, labels, rows, bias };
  struct feature_node *node = nodes;
  struct model *model = NULL;

  if (g_once_init_enter (&silenced))
    {
      set_print_string_function (say_nothing);
      g_once_init_leave (&silenced, 1);
    }
  for (guint i = 0; i < samples->len; i++)
    {
      rows[i] = node;
      labels[i] = get_sample (samples, i)->label;
      for (guint k = 0; k < classifier->n_features; k++)
        if (classifier->scales[k] > 0)
          *node++ = (struct feature_node){
            (int) k + 1, standardise (classifier, &get_sample (samples, i)->features, k)
          };
      *node++ = (struct feature_node){ n_terms, bias };
      *node++ = (struct feature_node){ -1, 0 };
    }
#if LIBLINEAR_VERSION >= 240
  options.regularize_bias = 1; /* as earlier versions always did */
#endif
  g_assert_cmpstr (check_parameter (&problem, &options), ==, NULL);
  model = train (&problem, &options);

  for (guint label = 0; label < classifier->n_labels; label++)
    get_weights (classifier, label)[n_terms - 1] = NEVER;
  for (int i = 0; i < get_nr_class (model); i++)
    {
      double *weights = get_weights (classifier, (guint) model->label[i]);

      for (int k = 1; k < n_terms; k++)
        weights[k - 1] = get_decfun_coef (model, k, i);
      weights[n_terms - 1] = get_decfun_bias (model, i);
    }
  free_and_destroy_model (&model);
}

static void
train_stumps (MgClassifier *classifier, const GPtrArray *samples, guint n_rounds)
{
  g_autofree float *values = g_new (float, (gsize) samples->len * classifier->n_features);
  g_autofree bool *labels = g_new (bool, samples->len);

  for (guint i = 0; i < samples->len; i++)
    {
      labels[i] = get_sample (samples, i)->label == 1;
      for (guint k = 0; k < classifier->n_features; k++)
        values[(gsize) k * samples->len + i] =
            (float) standardise (classifier, &get_sample (samples, i)->features, k);
    }
  mg_adaboost (values, classifier->n_features, labels, samples->len, n_rounds, classifier->stumps);
}

MgClassifier *
mg_classifier_train (const GPtrArray *samples, guint n_labels, MgHyperparameters hyperparameters)
{
  g_return_val_if_fail (samples->len > 0, NULL);

  const MgFeatures *layout = &get_sample (samples, 0)->features;
  MgClassifier *classifier = mg_classifier_new (hyperparameters.learner, n_labels, layout->count);

  for (guint k = 0; k < layout->count; k++)
    if ((layout->groups[k] & ~hyperparameters.groups) == 0)
      fit_scale (classifier, samples, k);
  if (hyperparameters.learner == MG_ADABOOST)
    train_stumps (classifier, samples, (guint) hyperparameters.cost);
  else
    train_linear (classifier, samples, hyperparameters);
  return classifier;
}

static double
score (const MgClassifier *classifier, const MgFeatures *features, guint label)
{
  const double *weights = get_weights (classifier, label);
  double sum = weights[classifier->n_features];

  for (guint k = 0; k < classifier->n_features; k++)
    sum += weights[k] * standardise (classifier, features, k);
  for (guint i = 0; i < classifier->stumps->len; i++)
    {
      const MgStump *stump = &g_array_index (classifier->stumps, MgStump, i);
      gboolean above = standardise (classifier, features, stump->feature) > stump->threshold;

      if (above == (label == 1))
        sum += stump->vote;
      else
        sum -= stump->vote;
    }
  return sum;
}

guint
mg_classifier_choose (const MgClassifier *classifier, const MgFeatures *features, bool *unsure)
{
  /* The lead that goes with odds of about 2 to 1. */
  static const double sure_leads[] = {
    [MG_LOGISTIC_REGRESSION] = 1.4, [MG_SUPPORT_VECTORS] = 0.5, [MG_ADABOOST] = 0.7
  };
  double best = -G_MAXDOUBLE;
  double second = -G_MAXDOUBLE;
  guint chosen = 0;

  for (guint label = 0; label < classifier->n_labels; label++)
    {
      double own = score (classifier, features, label);

      second = MAX (second, MIN (best, own));
      if (own > best)
        chosen = label;
      best = MAX (best, own);
    }
  if (unsure != NULL)
    *unsure = best < second + sure_leads[classifier->learner];
  return chosen;
}
