#include "prosody/decoder.h"

#define MOST_STATES (2 * MG_MAX_TUNE_KINDS * MG_N_PLACES)
/* Neighbouring syllables share measures, so these count for less than the grammar and the cues. */
#define TRUST 0.5
#define IMPOSSIBLE (-1e30)

G_STATIC_ASSERT (MOST_STATES <= 256);

MgTuneClass
mg_tune_class (const char *label)
{
  if (g_str_equal (label, "wPT"))
    return MG_TUNE_WEAK;
  if (g_str_has_prefix (label, "sPT:") && label[4] != '\0')
    return MG_TUNE_STRONG;
  return g_str_has_prefix (label, "NT:") && label[3] != '\0' ? MG_TUNE_NUCLEAR : MG_TUNE_NONE;
}

void
mg_tune_model_free (MgTuneModel *model)
{
  g_strfreev (model->labels);
  g_free (model);
}

static gboolean
ends_phrase (const MgTuneModel *model, guint kind)
{
  return kind == model->n_kinds || mg_tune_class (model->labels[kind]) == MG_TUNE_NUCLEAR;
}

gboolean
mg_tune_model_allows (const MgTuneModel *model, guint kind, guint node)
{
  return node % 2 == 1 || ends_phrase (model, kind);
}

void
mg_tune_model_whiten (const MgTuneModel *model, const double *measures, double *whitened)
{
  for (int i = 0; i < MG_N_MEASURES; i++)
    {
      whitened[i] = 0;
      for (int j = 0; j < MG_N_MEASURES; j++)
        whitened[i] += model->whitening[i][j] * measures[j];
    }
}

static double
log_density (const MgTuneState *state, int component, const double *whitened)
{
  double distance = 0;

  for (int i = 0; i < MG_N_MEASURES; i++)
    distance += pow (whitened[i] - state->means[component][i], 2);
  return log (state->shares[component])
         - (distance / state->variances[component]
            + MG_N_MEASURES * log (state->variances[component]))
               / 2;
}

double
mg_tune_state_posterior (const MgTuneState *state, const double *whitened)
{
  return 1 / (1 + exp (log_density (state, 0, whitened) - log_density (state, 1, whitened)));
}

double
mg_tune_state_score (const MgTuneState *state, const double *whitened, const int *cues)
{
  double a = log_density (state, 0, whitened);
  double b = log_density (state, 1, whitened);
  double sum = TRUST * (MAX (a, b) + log1p (exp (-fabs (a - b)))) + log (state->probability);

  for (int cue = 0; cue < MG_N_CUES; cue++)
    if (cues[cue] >= 0)
      sum += log (cues[cue] ? state->cues[cue] : 1 - state->cues[cue]);
  return sum;
}

static gboolean
is_opening (guint state)
{
  return state % MG_N_PLACES == MG_PLACE_ONLY || state % MG_N_PLACES == MG_PLACE_FIRST;
}

static gboolean
is_closing (guint state)
{
  return state % MG_N_PLACES == MG_PLACE_ONLY || state % MG_N_PLACES == MG_PLACE_LAST;
}

/* The log probability of a transition, without that of the place that it leads to. */
static double
weigh_step (const MgTuneModel *model, guint from, guint to)
{
  guint node = from / MG_N_PLACES;
  guint next = to / MG_N_PLACES;

  if (!is_closing (from) || !is_opening (to))
    return !is_closing (from) && !is_opening (to) && node == next ? 0 : IMPOSSIBLE;
  if (node % 2 == 0)
    return next == node + 1 ? 0 : IMPOSSIBLE;
  if (!mg_tune_model_allows (model, node / 2, next))
    return IMPOSSIBLE;
  return log (model->transitions[node / 2][next]);
}

static gboolean
closes_phrase (const MgTuneModel *model, guint state)
{
  return is_closing (state) && state / MG_N_PLACES % 2 == 1
         && ends_phrase (model, state / MG_N_PLACES / 2);
}

static gboolean
fits_juncture (const MgTuneModel *model, guint state, MgJuncture juncture)
{
  return juncture == MG_JUNCTURE_UNKNOWN
         || closes_phrase (model, state) == (juncture == MG_JUNCTURE_END_OF_PHRASE);
}

static double
weigh_start (const MgTuneModel *model, guint state)
{
  return is_opening (state) ? log (model->transitions[model->n_kinds][state / MG_N_PLACES])
                            : IMPOSSIBLE;
}

/* The best of the @totals so far, each with its step. @source gets the state that it comes from. */
static double
find_best_step (const double *totals, const double *steps, guint n_states, guint8 *source)
{
  double best = IMPOSSIBLE;

  for (guint from = 0; from < n_states; from++)
    if (totals[from] + steps[from] > best)
      {
        best = totals[from] + steps[from];
        *source = (guint8) from;
      }
  return best;
}

/* Viterbi's algorithm. Returns the state of each syllable. */
static guint8 *
find_path (const MgTuneModel *model, const GArray *observations)
{
  guint n_states = 2 * model->n_kinds * MG_N_PLACES;
  g_autofree double (*steps)[MOST_STATES] = g_malloc_n (n_states, sizeof *steps);
  g_autofree guint8 (*sources)[MOST_STATES] = g_malloc0_n (observations->len, sizeof *sources);
  guint8 *path = g_new0 (guint8, observations->len);
  double totals[2][MOST_STATES];
  double best = 2 * IMPOSSIBLE;

  for (guint to = 0; to < n_states; to++)
    for (guint from = 0; from < n_states; from++)
      steps[to][from] = weigh_step (model, from, to);
  for (guint i = 0; i < observations->len; i++)
    {
      const MgObservation *observation = &g_array_index (observations, MgObservation, i);
      double whitened[MG_N_MEASURES];

      mg_tune_model_whiten (model, observation->measures, whitened);
      for (guint to = 0; to < n_states; to++)
        {
          double total =
              i == 0 ? weigh_start (model, to)
                     : find_best_step (totals[(i - 1) % 2], steps[to], n_states, &sources[i][to]);

          if (!fits_juncture (model, to, observation->juncture))
            total = IMPOSSIBLE;
          totals[i % 2][to] = total += mg_tune_state_score (
              &model->states[to / MG_N_PLACES][to % MG_N_PLACES], whitened, observation->cues);
          if (i + 1 == observations->len && closes_phrase (model, to) && total > best)
            {
              best = total;
              path[i] = (guint8) to;
            }
        }
    }
  for (guint i = observations->len; i > 1; i--)
    path[i - 2] = sources[i - 1][path[i - 1]];
  return path;
}

MgTier *
mg_tunes_decode (const MgTuneModel *model, const GArray *observations, MgSpan domain)
{
  g_autofree guint8 *path = find_path (model, observations);
  MgTier *tier = mg_tier_new ("tunes", false, domain);
  double start = 0;

  for (guint i = 0; i < observations->len; i++)
    {
      MgSpan span = g_array_index (observations, MgObservation, i).span;
      guint node = path[i] / MG_N_PLACES;

      if (is_opening (path[i]))
        start = span.start;
      if (is_closing (path[i]))
        mg_tier_extend (tier, (MgSpan){ start, span.end },
                        node % 2 == 0 ? "wPT" : model->labels[node / 2]);
    }
  mg_tier_close (tier);
  return tier;
}
