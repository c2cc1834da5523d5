#include "formats/accent-model.h"

#include "base/names.h"
#include "formats/json.h"

#define FORMAT "melograph-accents"

/* Raise this when the features change, and keep the old ones for the old models. Those of version 1
 * are normalised over the whole recording. */
#define VERSION 2

#define LARGE 1e39

static void
read_stumps (MgJson *json, JsonObject *object, MgClassifier *classifier)
{
  g_autoptr (GPtrArray) list = mg_json_objects (json, object, "stumps");

  for (guint i = 0; i < list->len; i++)
    {
      MgStump stump = { .feature = (guint) mg_json_number (json, list->pdata[i], "feature", 0,
                                                           classifier->n_features - 1) };

      stump.threshold = mg_json_number (json, list->pdata[i], "threshold", -LARGE, LARGE);
      stump.vote = mg_json_number (json, list->pdata[i], "vote", -LARGE, LARGE);
      g_array_append_val (classifier->stumps, stump);
    }
}

static void
read_classifier (MgJson *json, MgAccentModel *model, MgDecision decision)
{
  JsonObject *object = mg_json_object (json, json->root, mg_decision_names[decision]);
  g_autoptr (GPtrArray) labels = mg_json_strings (json, object, "labels");
  int learner = mg_name_find (mg_learner_names, mg_json_string (json, object, "method"));
  guint n_features = mg_features_count (decision);
  MgClassifier *classifier = NULL;
  double scores[3] = { 0 };

  if (labels->len == 0 || labels->len > MG_MAX_LABELS)
    mg_json_reject (json, "labels");
  if (learner < 0)
    mg_json_reject (json, "method");
  if (json->error != NULL)
    return;

  for (guint i = 0; i < labels->len; i++)
    g_ptr_array_add (model->labels[decision], g_strdup (labels->pdata[i]));
  classifier = model->classifiers[decision] =
      mg_classifier_new ((MgLearner) learner, labels->len, n_features);
  if (json_object_has_member (object, "accuracy-majority-f"))
    mg_json_fill (json, object, "accuracy-majority-f", scores, G_N_ELEMENTS (scores), 0, 1);
  model->scores[decision] =
      (MgScores){ .accuracy = scores[0], .baseline = scores[1], .f = scores[2] };
  mg_json_fill (json, object, "means", classifier->means, n_features, -LARGE, LARGE);
  mg_json_fill (json, object, "scales", classifier->scales, n_features, 0, LARGE);
  if (learner == MG_ADABOOST)
    read_stumps (json, object, classifier);
  else
    mg_json_fill (json, object, "weights", classifier->weights, labels->len * (n_features + 1),
                  -LARGE, LARGE);
}

MgAccentModel *
mg_accent_model_read (const char *path, GError **error)
{
  g_autoptr (MgAccentModel) model = mg_accent_model_new ();
  g_auto (MgJson) json = { 0 };

  if (!mg_json_read_or_builtin (&json, path, "models/accents.json", error))
    return NULL;
  model->by_phrase = mg_json_check_format (&json, FORMAT, VERSION) >= 2;
  for (MgDecision decision = 0; json.error == NULL && decision < MG_N_DECISIONS; decision++)
    read_classifier (&json, model, decision);
  if (!mg_json_finish (&json, error))
    return NULL;
  return g_steal_pointer (&model);
}

static void
write_stumps (JsonObject *parent, const GArray *stumps)
{
  JsonArray *list = mg_json_add_array (parent, "stumps");

  for (guint i = 0; i < stumps->len; i++)
    {
      JsonObject *object = json_object_new ();

      json_object_set_int_member (object, "feature", g_array_index (stumps, MgStump, i).feature);
      mg_json_add_number (object, "threshold", g_array_index (stumps, MgStump, i).threshold);
      mg_json_add_number (object, "vote", g_array_index (stumps, MgStump, i).vote);
      json_array_add_object_element (list, object);
    }
}

static void
write_classifier (JsonObject *object, const MgClassifier *classifier, const GPtrArray *labels,
                  MgScores scores)
{
  JsonArray *list = mg_json_add_array (object, "labels");

  for (guint i = 0; i < labels->len; i++)
    json_array_add_string_element (list, labels->pdata[i]);
  json_object_set_string_member (object, "method", mg_learner_names[classifier->learner]);
  mg_json_add_numbers (object, "accuracy-majority-f",
                       (const double[]){ scores.accuracy, scores.baseline, scores.f }, 3);
  mg_json_add_numbers (object, "means", classifier->means, classifier->n_features);
  mg_json_add_numbers (object, "scales", classifier->scales, classifier->n_features);
  if (classifier->learner == MG_ADABOOST)
    write_stumps (object, classifier->stumps);
  else
    mg_json_add_numbers (object, "weights", classifier->weights,
                         classifier->n_labels * (classifier->n_features + 1));
}

char *
mg_accent_model_format (const MgAccentModel *model, const char *language)
{
  g_autoptr (JsonObject) root = mg_json_new_file (FORMAT, model->by_phrase ? VERSION : 1);

  json_object_set_string_member (root, "language", language);
  for (int i = 0; i < MG_N_DECISIONS; i++)
    write_classifier (mg_json_add_object (root, mg_decision_names[i]), model->classifiers[i],
                      model->labels[i], model->scores[i]);
  return mg_json_format (root);
}
