#include "prosody/decoder-mmi.h"

#include <gsl/gsl_statistics_double.h>

#define N_PASSES 20

/* The size of a step; and the factor on the scores, which lets near misses count too. */
#define RATE 0.03
#define SOFTNESS 0.6

static MgTuneState *
find_state (MgTuneModel *model, const MgTuneExample *example, guint kind)
{
  return &model->states[2 * kind + example->node % 2][example->place];
}

/* The posterior probability of each kind of its class, for a tune and the weak one before it. */
static void
find_posteriors (MgTuneModel *model, const MgTuneExample *first, const MgTuneExample *last,
                 double *posteriors)
{
  MgTuneClass class = mg_tune_class (model->labels[last->node / 2]);
  double best = 0;
  double sum = 0;

  for (guint kind = 0; kind < model->n_kinds; kind++)
    {
      if (mg_tune_class (model->labels[kind]) == class)
        posteriors[kind] = log (model->transitions[model->n_kinds][2 * kind + first->node % 2]);
      else
        posteriors[kind] = -G_MAXFLOAT;
      for (const MgTuneExample *example = first; example <= last; example++)
        posteriors[kind] += mg_tune_state_score (find_state (model, example, kind),
                                                 example->whitened, example->observation.cues);
    }
  best = gsl_stats_max (posteriors, 1, model->n_kinds);
  for (guint kind = 0; kind < model->n_kinds; kind++)
    sum += posteriors[kind] = exp (SOFTNESS * (posteriors[kind] - best));
  for (guint kind = 0; kind < model->n_kinds; kind++)
    posteriors[kind] /= sum;
}

static void
pull (MgTuneState *state, const double *whitened, double force)
{
  double second = mg_tune_state_posterior (state, whitened);

  for (int c = 0; c < MG_N_COMPONENTS; c++)
    for (int i = 0; i < MG_N_MEASURES; i++)
      state->means[c][i] += force * (c == 1 ? second : 1 - second)
                            * (whitened[i] - state->means[c][i]) / state->variances[c];
}

static void
learn_tune (MgTuneModel *model, const MgTuneExample *first, const MgTuneExample *last, double rate)
{
  double posteriors[MG_MAX_TUNE_KINDS];

  find_posteriors (model, first, last, posteriors);
  for (guint kind = 0; kind < model->n_kinds; kind++)
    for (const MgTuneExample *example = first; example <= last; example++)
      pull (find_state (model, example, kind), example->whitened,
            rate * ((kind == last->node / 2) - posteriors[kind]));
}

void
mg_tune_model_train_mmi (MgTuneModel *model, const GArray *examples)
{
  const MgTuneExample *all = (const MgTuneExample *) examples->data;

  for (int pass = 0; pass < N_PASSES; pass++)
    for (const MgTuneExample *last = all, *first = all; last < all + examples->len; last++)
      if (last->ends_tune)
        {
          learn_tune (model, first, last, RATE * (1 - (double) pass / N_PASSES));
          first = last + 1;
        }
}
