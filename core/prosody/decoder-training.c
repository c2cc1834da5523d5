/* The labels tell each syllable's state, so only the mixtures need iterating. Parameters are tied
 * against sparse data: all states share a covariance, and each leans on the others of its class. */
#include "prosody/decoder-training.h"

#include "base/error.h"
#include "base/names.h"
#include "prosody/decoder-mmi.h"
#include "tiers/roles.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

#define LEAST_PHRASES 10
#define N_ITERATIONS 15

/* In syllables: the weight that a state gives to its class; and of a transition that was never
 * seen. */
#define TYING 5.0
#define UNSEEN 0.2

/* Added to each variance, since some measures nearly repeat others. */
#define RIDGE 0.1

struct MgTuneTrainer
{
  GPtrArray *labels;
  GArray *examples;
  guint counts[MG_MAX_TUNE_KINDS];
  guint transitions[MG_MAX_TUNE_KINDS + 1][2 * MG_MAX_TUNE_KINDS]; /* the last row is the start */
  guint n_phrases;
};

MgTuneTrainer *
mg_tune_trainer_new (void)
{
  MgTuneTrainer *trainer = g_new0 (MgTuneTrainer, 1);

  trainer->labels = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  trainer->examples = g_array_new (FALSE, FALSE, sizeof (MgTuneExample));
  return trainer;
}

void
mg_tune_trainer_free (MgTuneTrainer *trainer)
{
  g_ptr_array_unref (trainer->labels);
  g_array_unref (trainer->examples);
  g_free (trainer);
}

static void
add_examples (MgTuneTrainer *trainer, const GArray *observations, MgSpan span, guint node)
{
  guint first = trainer->examples->len;

  for (guint i = MAX (1, mg_search_times (observations->data, observations->len,
                                          sizeof (MgObservation), span.start))
                 - 1;
       i < observations->len && g_array_index (observations, MgObservation, i).centre < span.end;
       i++)
    if (g_array_index (observations, MgObservation, i).centre >= span.start)
      g_array_append_vals (
          trainer->examples,
          &((MgTuneExample){ g_array_index (observations, MgObservation, i),
                             { 0 },
                             node,
                             trainer->examples->len == first ? MG_PLACE_FIRST : MG_PLACE_MIDDLE }),
          1);
  if (trainer->examples->len > first)
    g_array_index (trainer->examples, MgTuneExample, trainer->examples->len - 1).place =
        trainer->examples->len == first + 1 ? MG_PLACE_ONLY : MG_PLACE_LAST;
}

static gboolean
refuse (const MgItem *item, const char *path, GError **error)
{
  return mg_fail (
      error, MG_ERROR_INVALID, path, 0,
      _ ("the tier “tunes” has “%s” at %.2f s. A phrase is wPT or nothing, then any sPT:kind, and then one NT:kind."),
      item->label, item->span.start);
}

gboolean
mg_tune_trainer_add (MgTuneTrainer *trainer, const GArray *observations, const MgTier *tunes,
                     const char *path, GError **error)
{
  const MgItem *weak = NULL;
  const MgItem *open = NULL; /* the last of a phrase that has no nucleus yet */
  guint before = MG_MAX_TUNE_KINDS;

  for (guint i = 0; i < tunes->items->len; i++)
    {
      const MgItem *item = mg_tier_item (tunes, i);
      MgTuneClass class = mg_tune_class (item->label);
      guint kind = 0;

      if (class >= MG_TUNE_STRONG)
        kind = mg_names_number (trainer->labels, item->label);

      if (!mg_item_is_spoken (item))
        continue;
      if (class == MG_TUNE_NONE || (class == MG_TUNE_WEAK && open != NULL))
        return refuse (item, path, error);
      if (kind >= MG_MAX_TUNE_KINDS)
        return mg_fail (error, MG_ERROR_LIMIT, path, 0,
                        _ ("a model can have %d kinds of tune, and “%s” is one more."),
                        MG_MAX_TUNE_KINDS, item->label);
      open = class == MG_TUNE_NUCLEAR ? NULL : item;
      if (class == MG_TUNE_WEAK)
        {
          weak = item;
          continue;
        }

      if (weak != NULL)
        add_examples (trainer, observations, weak->span, 2 * kind);
      add_examples (trainer, observations, item->span, 2 * kind + 1);
      if (trainer->examples->len > 0)
        g_array_index (trainer->examples, MgTuneExample, trainer->examples->len - 1).ends_tune =
            true;
      trainer->transitions[before][2 * kind + (weak == NULL)]++;
      trainer->counts[kind]++;
      trainer->n_phrases += class == MG_TUNE_NUCLEAR;
      before = kind;
      weak = NULL;
    }
  return open == NULL || refuse (open, path, error);
}

/* The inverse of the Cholesky factor of the covariance within states. */
static void
fit_whitening (MgTuneModel *model, GArray *examples)
{
  MgTuneExample *all = (MgTuneExample *) examples->data;
  double means[2 * MG_MAX_TUNE_KINDS][MG_N_PLACES][MG_N_MEASURES] = { 0 };
  guint counts[2 * MG_MAX_TUNE_KINDS][MG_N_PLACES] = { 0 };
  gsl_matrix_view matrix =
      gsl_matrix_view_array (model->whitening[0], MG_N_MEASURES, MG_N_MEASURES);

  for (const MgTuneExample *example = all; example < all + examples->len; example++)
    {
      double *mean = means[example->node][example->place];
      double count = ++counts[example->node][example->place];
      double change[MG_N_MEASURES];

      for (int i = 0; i < MG_N_MEASURES; i++)
        {
          change[i] = example->observation.measures[i] - mean[i];
          mean[i] += change[i] / count;
          for (int j = 0; j <= i; j++)
            model->whitening[i][j] += change[i] * change[j] * (count - 1) / count / examples->len;
        }
    }
  for (int i = 0; i < MG_N_MEASURES; i++)
    model->whitening[i][i] += RIDGE;
  gsl_linalg_cholesky_decomp1 (&matrix.matrix);
  gsl_linalg_tri_invert (CblasLower, CblasNonUnit, &matrix.matrix);

  /* GSL leaves a copy of the covariance above the diagonal. */
  for (int i = 0; i < MG_N_MEASURES; i++)
    for (int j = i + 1; j < MG_N_MEASURES; j++)
      model->whitening[i][j] = 0;
  for (MgTuneExample *example = all; example < all + examples->len; example++)
    mg_tune_model_whiten (model, example->observation.measures, example->whitened);
}

/* One step of expectation and maximisation, with each component drawn towards @prior's. */
static void
improve (MgTuneState *state, const GPtrArray *examples, const MgTuneState *prior)
{
  double counts[MG_N_COMPONENTS] = { TYING, TYING };
  double sums[MG_N_COMPONENTS][MG_N_MEASURES] = { 0 };
  double squares[MG_N_COMPONENTS] = { 0 };

  for (guint e = 0; e < examples->len; e++)
    {
      const double *x = ((const MgTuneExample *) examples->pdata[e])->whitened;
      double second = mg_tune_state_posterior (state, x);

      for (int c = 0; c < MG_N_COMPONENTS; c++)
        {
          double share = c == 1 ? second : 1 - second;

          counts[c] += share;
          for (int i = 0; i < MG_N_MEASURES; i++)
            {
              sums[c][i] += share * x[i];
              squares[c] += share * pow (x[i] - state->means[c][i], 2) / MG_N_MEASURES;
            }
        }
    }
  for (int c = 0; c < MG_N_COMPONENTS; c++)
    {
      state->shares[c] = counts[c] / (counts[0] + counts[1]);
      state->variances[c] = (squares[c] + TYING * prior->variances[c]) / counts[c];
      for (int i = 0; i < MG_N_MEASURES; i++)
        state->means[c][i] = (sums[c][i] + TYING * prior->means[c][i]) / counts[c];
    }
}

static MgTuneState
fit_state (const GPtrArray *examples, const MgTuneState *prior)
{
  MgTuneState state = *prior;

  for (int i = 0; i < N_ITERATIONS; i++)
    improve (&state, examples, prior);
  for (int cue = 0; cue < MG_N_CUES; cue++)
    {
      double known = TYING;
      double present = TYING * prior->cues[cue];

      for (guint e = 0; e < examples->len; e++)
        {
          int value = ((const MgTuneExample *) examples->pdata[e])->observation.cues[cue];

          known += value >= 0;
          present += value > 0;
        }
      state.cues[cue] = mg_clamp (present / known, 0.002, 0.998);
    }
  return state;
}

static MgTuneClass
get_class (const MgTuneModel *model, guint node)
{
  return node % 2 == 0 ? MG_TUNE_WEAK : mg_tune_class (model->labels[node / 2]);
}

/* Those at @place in @node or, if @whole_class, in any of its class. */
static GPtrArray *
gather (const MgTuneModel *model, const GArray *examples, guint node, MgTunePlace place,
        gboolean whole_class)
{
  GPtrArray *chosen = g_ptr_array_new ();

  for (guint i = 0; i < examples->len; i++)
    {
      MgTuneExample *example = &g_array_index (examples, MgTuneExample, i);

      if (example->place != place)
        continue;
      if (example->node == node
          || (whole_class && get_class (model, example->node) == get_class (model, node)))
        g_ptr_array_add (chosen, example);
    }
  return chosen;
}

/* Where all start: at the mean, with a narrow and a wide component. */
static MgTuneState
make_root (const GArray *examples)
{
  MgTuneState root = { .shares = { 0.5, 0.5 }, .variances = { 0.7, 2 }, .cues = { 0.5, 0.5, 0.5 } };

  for (guint e = 0; e < examples->len; e++)
    for (int i = 0; i < MG_N_MEASURES; i++)
      root.means[1][i] = root.means[0][i] +=
          g_array_index (examples, MgTuneExample, e).whitened[i] / examples->len;
  return root;
}

static void
fit_node (MgTuneModel *model, const GArray *examples, guint node)
{
  MgTuneState root = make_root (examples);
  MgTuneState *states = model->states[node];
  double counts[MG_N_PLACES];

  for (MgTunePlace place = 0; place < MG_N_PLACES; place++)
    {
      g_autoptr (GPtrArray) kindred = gather (model, examples, node, place, TRUE);
      g_autoptr (GPtrArray) own = gather (model, examples, node, place, FALSE);
      MgTuneState tied = fit_state (kindred, &root);

      states[place] = fit_state (own, &tied);
      counts[place] = own->len + 1.0;
    }
  for (MgTunePlace place = 0; place < MG_N_PLACES; place++)
    if (place <= MG_PLACE_FIRST)
      states[place].probability = counts[place] / (counts[MG_PLACE_ONLY] + counts[MG_PLACE_FIRST]);
    else
      states[place].probability = counts[place] / (counts[MG_PLACE_MIDDLE] + counts[MG_PLACE_LAST]);
}

/* A phrase starts alike after any nuclear tune, and at the start of a recording. */
static void
fit_transitions (MgTuneModel *model, const MgTuneTrainer *trainer, guint kind)
{
  double *probabilities = model->transitions[kind];
  gboolean at_start = mg_tune_model_allows (model, kind, 0);
  double sum = 0;

  for (guint node = 0; node < 2 * model->n_kinds; node++)
    {
      probabilities[node] = UNSEEN + (at_start ? trainer->transitions[MG_MAX_TUNE_KINDS][node] : 0);
      for (guint other = 0; other < model->n_kinds; other++)
        if (other == kind || (at_start && mg_tune_model_allows (model, other, 0)))
          probabilities[node] += trainer->transitions[other][node];
      if (!mg_tune_model_allows (model, kind, node))
        probabilities[node] = 0;
      sum += probabilities[node];
    }
  for (guint node = 0; node < 2 * model->n_kinds; node++)
    probabilities[node] /= sum;
}

MgTuneModel *
mg_tune_trainer_finish (MgTuneTrainer *trainer, GString *summary, GError **error)
{
  MgTuneModel *model = NULL;

  if (trainer->n_phrases < LEAST_PHRASES || trainer->examples->len < LEAST_PHRASES)
    {
      g_set_error (
          error, MG_ERROR, MG_ERROR_INVALID,
          _ ("There is too little to learn from: it takes %d phrases with a nuclear tune, and these recordings have %u."),
          LEAST_PHRASES, MIN (trainer->n_phrases, trainer->examples->len));
      return NULL;
    }
  model = g_new0 (MgTuneModel, 1);
  model->labels = g_strdupv ((char **) trainer->labels->pdata);
  model->n_kinds = trainer->labels->len;
  fit_whitening (model, trainer->examples);
  for (guint node = 0; node < 2 * model->n_kinds; node++)
    fit_node (model, trainer->examples, node);
  for (guint kind = 0; kind <= model->n_kinds; kind++)
    fit_transitions (model, trainer, kind);
  mg_tune_model_train_mmi (model, trainer->examples);
  for (guint kind = 0; kind < model->n_kinds; kind++)
    g_string_append_printf (summary, "%s\t%u\n", model->labels[kind], trainer->counts[kind]);
  return model;
}
