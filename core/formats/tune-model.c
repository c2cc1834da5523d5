#include "formats/tune-model.h"

#include "formats/json.h"

#define FORMAT "melograph-tunes"

/* Raise this when the measures change, and keep the old ones for the old models. */
#define VERSION 1

#define LARGE 1e6
#define TINY 1e-12

static void
read_states (MgJson *json, JsonObject *parent, const char *member, MgTuneState *states)
{
  g_autoptr (GPtrArray) list = mg_json_objects (json, parent, member);

  if (list->len != MG_N_PLACES)
    mg_json_reject (json, member);
  for (guint place = 0; json->error == NULL && place < MG_N_PLACES; place++)
    {
      JsonObject *object = list->pdata[place];
      MgTuneState *state = &states[place];

      state->probability = mg_json_number (json, object, "chance", TINY, 1);
      mg_json_fill (json, object, "shares", state->shares, MG_N_COMPONENTS, TINY, 1);
      mg_json_fill (json, object, "means", (double *) state->means, MG_N_COMPONENTS * MG_N_MEASURES,
                    -LARGE, LARGE);
      mg_json_fill (json, object, "variances", state->variances, MG_N_COMPONENTS, 1 / LARGE, LARGE);
      mg_json_fill (json, object, "cues", state->cues, MG_N_CUES, TINY, 1 - TINY);
    }
}

static void
write_states (JsonObject *parent, const char *member, const MgTuneState *states)
{
  JsonArray *list = mg_json_add_array (parent, member);

  for (const MgTuneState *state = states; state < states + MG_N_PLACES; state++)
    {
      JsonObject *object = json_object_new ();

      mg_json_add_number (object, "chance", state->probability);
      mg_json_add_numbers (object, "shares", state->shares, MG_N_COMPONENTS);
      mg_json_add_numbers (object, "means", (const double *) state->means,
                           MG_N_COMPONENTS * MG_N_MEASURES);
      mg_json_add_numbers (object, "variances", state->variances, MG_N_COMPONENTS);
      mg_json_add_numbers (object, "cues", state->cues, MG_N_CUES);
      json_array_add_object_element (list, object);
    }
}

static void
read_model (MgJson *json, MgTuneModel *model)
{
  g_autoptr (GPtrArray) kinds = mg_json_objects (json, json->root, "kinds");
  gboolean has_nucleus = FALSE;

  model->n_kinds = MIN (kinds->len, MG_MAX_TUNE_KINDS);
  model->labels = g_new0 (char *, model->n_kinds + 1);
  for (gsize kind = 0; kind < model->n_kinds; kind++)
    {
      model->labels[kind] = g_strdup (mg_json_string (json, kinds->pdata[kind], "label"));
      has_nucleus |= mg_tune_class (model->labels[kind]) == MG_TUNE_NUCLEAR;
      if (mg_tune_class (model->labels[kind]) < MG_TUNE_STRONG)
        mg_json_reject (json, "label");
      read_states (json, kinds->pdata[kind], "weak", model->states[2 * kind]);
      read_states (json, kinds->pdata[kind], "own", model->states[2 * kind + 1]);
      mg_json_fill (json, kinds->pdata[kind], "next", model->transitions[kind], 2 * model->n_kinds,
                    0, 1);
    }
  if (!has_nucleus || kinds->len > MG_MAX_TUNE_KINDS)
    mg_json_reject (json, "kinds");
  mg_json_fill (json, json->root, "start", model->transitions[model->n_kinds], 2 * model->n_kinds,
                TINY, 1);
  mg_json_fill (json, json->root, "whitening", (double *) model->whitening,
                MG_N_MEASURES * MG_N_MEASURES, -LARGE, LARGE);
}

MgTuneModel *
mg_tune_model_read (const char *path, GError **error)
{
  g_autoptr (MgTuneModel) model = g_new0 (MgTuneModel, 1);
  g_auto (MgJson) json = { 0 };

  if (!mg_json_read_or_builtin (&json, path, "models/tunes.json", error))
    return NULL;
  if (mg_json_check_format (&json, FORMAT, VERSION) > 0)
    read_model (&json, model);
  if (!mg_json_finish (&json, error))
    return NULL;
  return g_steal_pointer (&model);
}

char *
mg_tune_model_format (const MgTuneModel *model, const char *language)
{
  g_autoptr (JsonObject) root = mg_json_new_file (FORMAT, VERSION);
  JsonArray *kinds = NULL;

  json_object_set_string_member (root, "language", language);
  mg_json_add_numbers (root, "whitening", (const double *) model->whitening,
                       MG_N_MEASURES * MG_N_MEASURES);
  mg_json_add_numbers (root, "start", model->transitions[model->n_kinds], 2 * model->n_kinds);
  kinds = mg_json_add_array (root, "kinds");
  for (gsize kind = 0; kind < model->n_kinds; kind++)
    {
      JsonObject *object = json_object_new ();

      json_object_set_string_member (object, "label", model->labels[kind]);
      mg_json_add_numbers (object, "next", model->transitions[kind], 2 * model->n_kinds);
      write_states (object, "weak", model->states[2 * kind]);
      write_states (object, "own", model->states[2 * kind + 1]);
      json_array_add_object_element (kinds, object);
    }
  return mg_json_format (root);
}
