#include "prosody/accents-training.h"

#include "base/error.h"
#include "base/names.h"
#include "base/number.h"

#include <string.h>

/* The least number of words with an accent, with a boundary, and with neither. */
#define LEAST_EXAMPLES 10

/* In seconds: how far from its word an accent may lie, and a boundary tone from the word's end. */
#define ACCENT_REACH 0.05
#define BOUNDARY_REACH 0.3

typedef struct
{
  MgSample samples[MG_N_DECISIONS];
  char *names[MG_N_DECISIONS]; /* for the decisions that name; NULL if there is nothing to */
} Entry;

struct MgLabelled
{
  guint count;
  guint n_unsure;
  Entry entries[];
};

static double
measure_distance (const MgWord *word, double time, gboolean to_end)
{
  if (to_end)
    return fabs (time - word->span.end);
  return time < word->span.end ? MAX (0, word->span.start - time) : time - word->span.end + 1e-9;
}

static void
place_label (MgLabelled *labelled, const MgSpeech *speech, const MgItem *item)
{
  g_autofree char *label = g_strstrip (g_strdup (item->label + strspn (item->label, MG_UNSURE)));
  gboolean is_boundary = strchr (label, '*') == NULL;
  guint next = mg_search_times (speech->words, speech->n_words, sizeof (MgWord), item->span.start);
  double nearest = is_boundary ? BOUNDARY_REACH : ACCENT_REACH;
  char **name = NULL;

  if (is_boundary && !g_str_has_suffix (label, "%"))
    return;
  for (guint i = next - MIN (next, 2); i < MIN (next + 1, speech->n_words); i++)
    if (measure_distance (&speech->words[i], item->span.start, is_boundary) < nearest)
      {
        nearest = measure_distance (&speech->words[i], item->span.start, is_boundary);
        name = &labelled->entries[i].names[is_boundary ? MG_NAME_BOUNDARY : MG_NAME_ACCENT];
      }
  labelled->n_unsure += (guint) g_str_has_prefix (item->label, MG_UNSURE);
  if (name != NULL && *name == NULL)
    *name = g_steal_pointer (&label);
}

MgLabelled *
mg_labelled_new (const MgSpeech *speech, const MgTier *tones)
{
  MgLabelled *labelled = g_malloc0 (sizeof (MgLabelled) + speech->n_words * sizeof (Entry));

  labelled->count = speech->n_words;
  for (guint i = 0; i < speech->n_words; i++)
    for (MgDecision decision = 0; decision < MG_N_DECISIONS; decision++)
      labelled->entries[i].samples[decision].features = mg_features_measure (speech, i, decision);
  for (guint i = 0; i < tones->items->len; i++)
    place_label (labelled, speech, mg_tier_item (tones, i));
  return labelled;
}

void
mg_labelled_free (MgLabelled *labelled)
{
  for (guint i = 0; i < labelled->count; i++)
    for (int decision = 0; decision < MG_N_DECISIONS; decision++)
      g_free (labelled->entries[i].names[decision]);
  g_free (labelled);
}

static gboolean
finds (MgDecision decision)
{
  return decision == MG_FIND_ACCENT || decision == MG_FIND_BOUNDARY;
}

/* The samples of one decision, and its inventory. The last word of a recording always ends a
 * phrase, and would only teach that a long pause does. */
static void
gather (MgLabelled *labelled, MgDecision decision, GPtrArray *labels, GPtrArray *samples)
{
  for (guint i = 0; i + (decision == MG_FIND_BOUNDARY) < labelled->count; i++)
    {
      MgSample *sample = &labelled->entries[i].samples[decision];
      const char *name = labelled->entries[i].names[finds (decision) ? decision + 1 : decision];

      if (finds (decision) || name != NULL)
        {
          if (finds (decision))
            sample->label = name != NULL;
          else
            sample->label = mg_names_number (labels, name);
          g_ptr_array_add (samples, sample);
        }
    }
}

static gboolean
check_amount (const GPtrArray *recordings, GString *cautions, GError **error)
{
  guint n_inner = 0;
  guint n_unsure = 0;
  guint n_accents = 0;
  guint n_boundaries = 0;
  guint n_plain = 0;

  for (guint r = 0; r < recordings->len; r++)
    {
      const MgLabelled *labelled = recordings->pdata[r];

      n_unsure += labelled->n_unsure;
      for (guint i = 0; i < labelled->count; i++)
        {
          char *const *names = labelled->entries[i].names;

          n_inner += names[MG_NAME_BOUNDARY] != NULL && i + 1 < labelled->count;

          n_accents += names[MG_NAME_ACCENT] != NULL;
          n_boundaries += names[MG_NAME_BOUNDARY] != NULL;
          n_plain += names[MG_NAME_ACCENT] == NULL && names[MG_NAME_BOUNDARY] == NULL
                     && i + 1 < labelled->count;
        }
    }
  if (n_inner < LEAST_EXAMPLES)
    g_string_append_printf (
        cautions,
        _ ("Only %u boundaries lie before the end of a recording, so the model will seldom find one.\n"),
        n_inner);
  if (n_unsure > 0)
    g_string_append_printf (
        cautions, _ ("Labels that are still marked as unsure, and were used anyway: %u.\n"),
        n_unsure);
  if (MIN (n_accents, MIN (n_boundaries, n_plain)) >= LEAST_EXAMPLES)
    return TRUE;
  g_set_error (
      error, MG_ERROR, MG_ERROR_INVALID,
      _ ("There is too little to learn from. It takes %d words with an accent, as many with a boundary tone, and as many with neither; these recordings have %u, %u and %u."),
      LEAST_EXAMPLES, n_accents, n_boundaries, n_plain);
  return FALSE;
}

static void
add_to_grid (GArray *grid, MgDecision decision, MgFeatureGroups groups)
{
  static const double costs[] = { 0.002, 0.008, 0.03 };
  const double logistic_factor = 8; /* its loss is flatter */
  const double n_rounds = 100;
  const double accent_emphasis = 0.5; /* a missed accent is harder to notice than a false one */
  const double emphasis = 3;          /* on boundaries, which are rare */

  for (gsize i = 0; i < G_N_ELEMENTS (costs); i++)
    if (decision == MG_FIND_ACCENT)
      for (guint neighbours = 0; neighbours <= 2; neighbours++)
        g_array_append_vals (
            grid,
            &((MgHyperparameters){ MG_LOGISTIC_REGRESSION, groups | ((1U << neighbours) - 1),
                                   logistic_factor * costs[i], accent_emphasis }),
            1);
    else
      g_array_append_vals (grid,
                           &((MgHyperparameters){ MG_SUPPORT_VECTORS, groups, costs[i],
                                                  decision == MG_FIND_BOUNDARY ? emphasis : 0 }),
                           1);
  if (decision == MG_FIND_BOUNDARY)
    g_array_append_vals (grid, &((MgHyperparameters){ MG_ADABOOST, groups, n_rounds }), 1);
}

/* The lecture's features come first, and so win a tie. */
static GArray *
make_grid (MgDecision decision)
{
  GArray *grid = g_array_new (FALSE, FALSE, sizeof (MgHyperparameters));

  add_to_grid (grid, decision, MG_GROUP_ACOUSTIC);
  add_to_grid (grid, decision, MG_GROUP_ACOUSTIC | MG_GROUP_DURATION);
  if (decision == MG_FIND_BOUNDARY)
    {
      add_to_grid (grid, decision, MG_GROUP_JUNCTURE);
      add_to_grid (grid, decision,
                   MG_GROUP_ACOUSTIC | MG_GROUP_DURATION | MG_GROUP_MELODY | MG_GROUP_JUNCTURE);
    }
  else
    {
      add_to_grid (grid, decision, MG_GROUP_DURATION | MG_GROUP_MELODY);
      add_to_grid (grid, decision, MG_GROUP_ACOUSTIC | MG_GROUP_DURATION | MG_GROUP_MELODY);
    }
  return grid;
}

static void
report_share (GString *report, double share)
{
  if (isnan (share))
    g_string_append (report, "\tNA");
  else
    g_string_append_printf (report, "\t%s%%", mg_number_fixed (100 * share, 1).text);
}

static void
report_on (GString *report, MgDecision decision, guint n_samples, MgHyperparameters hyperparameters,
           MgScores scores)
{
  static const char *const groups[] = { "±1", "±2", "acoustic", "duration", "momel", "juncture" };

  g_string_append_printf (report, "%s\t%u\t%s%%\t%s%%\t%s\t%s", mg_decision_names[decision],
                          n_samples, mg_number_fixed (100 * scores.accuracy, 1).text,
                          mg_number_fixed (100 * scores.baseline, 1).text,
                          mg_number_fixed (scores.f, 2).text,
                          mg_learner_names[hyperparameters.learner]);
  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++)
    if (hyperparameters.groups & 1U << i)
      g_string_append_printf (report, " %s", groups[i]);
  report_share (report, scores.when_sure);
  report_share (report, scores.when_unsure);
  g_string_append_c (report, '\n');
}

static gboolean
train_one (MgAccentModel *model, const GPtrArray *recordings, MgDecision decision, GString *report,
           const MgJob *job, GError **error)
{
  GPtrArray *labels = model->labels[decision];
  g_autoptr (GPtrArray) samples = g_ptr_array_new ();
  g_autoptr (GArray) grid = make_grid (decision);
  MgHyperparameters hyperparameters = { 0 };

  if (finds (decision))
    {
      mg_names_number (labels, "no");
      mg_names_number (labels, "yes");
    }
  for (guint i = 0; i < recordings->len; i++)
    gather (recordings->pdata[i], decision, labels, samples);
  if (labels->len > MG_MAX_LABELS)
    {
      g_set_error (
          error, MG_ERROR, MG_ERROR_LIMIT,
          _ ("The tier “tones” has %u different labels of one kind, and a model can have %d."),
          labels->len, MG_MAX_LABELS);
      return FALSE;
    }
  if (!mg_cross_validate (samples, labels->len, finds (decision), grid, &hyperparameters,
                          &model->scores[decision], job, error))
    return FALSE;
  model->classifiers[decision] = mg_classifier_train (samples, labels->len, hyperparameters);
  report_on (report, decision, samples->len, hyperparameters, model->scores[decision]);
  return TRUE;
}

MgAccentModel *
mg_accents_train (const GPtrArray *recordings, GString *report, GString *cautions, const MgJob *job,
                  GError **error)
{
  g_autoptr (MgAccentModel) model = mg_accent_model_new ();

  if (!check_amount (recordings, cautions, error))
    return NULL;
  model->by_phrase = true;
  g_string_append (report, "classifier\twords\taccuracy\tmajority\tF\tmethod\tsure\tunsure\n");
  for (MgDecision decision = 0; decision < MG_N_DECISIONS; decision++)
    if (!train_one (model, recordings, decision, report, job, error))
      return NULL;
  return g_steal_pointer (&model);
}
