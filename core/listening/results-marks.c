/* How often each stretch of each stimulus was marked as sounding worst. */
#include "listening/results.h"

#include <glib/gi18n.h>
#include <string.h>

/* "#3:atom" comes before "#12:of". */
static int
compare_stretches (gconstpointer a, gconstpointer b, G_GNUC_UNUSED gpointer data)
{
  guint64 x = g_ascii_strtoull ((const char *) a + 1, NULL, 10);
  guint64 y = g_ascii_strtoull ((const char *) b + 1, NULL, 10);

  if (x == y)
    return strcmp (a, b);
  return (x > y) - (x < y);
}

/* From each stretch to its count for each version. */
static GTree *
count_marks (const MgAnswers *answers, guint stimulus, guint *n_trials)
{
  GTree *marks = g_tree_new_full (compare_stretches, NULL, g_free, g_free);

  for (guint i = 0; i < answers->responses->len; i++)
    {
      const MgResponse *response = &g_array_index (answers->responses, MgResponse, i);
      g_auto (GStrv) stretches = NULL;

      if (response->levels[MG_FACTOR_STIMULUS] != stimulus)
        continue;
      (*n_trials)++;
      stretches = g_strsplit (response->marked, " ", -1);
      for (char **stretch = stretches; *stretch != NULL; stretch++)
        {
          if (**stretch == '\0')
            continue;
          if (g_tree_lookup (marks, *stretch) == NULL)
            g_tree_insert (marks, g_strdup (*stretch),
                           g_new0 (guint, mg_answers_count (answers, MG_FACTOR_CONDITION)));
          ((guint *) g_tree_lookup (marks, *stretch))[response->levels[MG_FACTOR_CONDITION]]++;
        }
    }
  return marks;
}

static void
add_stretch (MgSection *section, const char *stretch, const guint *counts, guint n_versions)
{
  g_autoptr (GStrvBuilder) row = g_strv_builder_new ();
  const char *colon = strchr (stretch, ':');
  const char *label = colon != NULL ? colon + 1 : stretch;
  guint total = 0;

  g_strv_builder_add (row, stretch);
  for (guint i = 0; i < n_versions; i++)
    {
      g_strv_builder_add (row, mg_number_fixed (counts[i], 0).text);
      total += counts[i];
    }
  g_strv_builder_add (row, mg_number_fixed (total, 0).text);
  g_ptr_array_add (section->rows, g_strv_builder_end (row));
  mg_section_add_point (section, label, (MgEstimate){ total, NAN, NAN });
  section->plot.most = MAX (section->plot.most, total);
}

static void
add_stimulus (GPtrArray *report, const MgAnswers *answers, guint stimulus)
{
  guint n_versions = mg_answers_count (answers, MG_FACTOR_CONDITION);
  guint n_trials = 0;
  g_autoptr (GTree) marks = count_marks (answers, stimulus, &n_trials);
  g_autofree char *title = g_strdup_printf (
      _ ("Marked as worst in “%s”"), mg_answers_name (answers, MG_FACTOR_STIMULUS, stimulus));
  g_autoptr (GStrvBuilder) header = g_strv_builder_new ();
  MgSection *section = NULL;

  if (g_tree_nnodes (marks) == 0)
    return;
  section = mg_report_add (report, title);
  mg_section_set_plot (section, _ ("Times marked"), 0, 5, NAN);
  section->plot.bars = TRUE;
  g_strv_builder_add (header, _ ("Stretch"));
  for (guint i = 0; i < n_versions; i++)
    g_strv_builder_add (header, mg_answers_name (answers, MG_FACTOR_CONDITION, i));
  g_strv_builder_add (header, _ ("All"));
  g_ptr_array_add (section->rows, g_strv_builder_end (header));
  for (GTreeNode *node = g_tree_node_first (marks); node != NULL; node = g_tree_node_next (node))
    add_stretch (section, g_tree_node_key (node), g_tree_node_value (node), n_versions);
  mg_section_note (section, _ ("Trials: %u. Stretches that were never marked are left out."),
                   n_trials);
}

void
mg_results_add_marks (GPtrArray *report, const MgAnswers *answers)
{
  for (guint i = 0; i < MIN (mg_answers_count (answers, MG_FACTOR_STIMULUS), MG_MAX_STIMULI); i++)
    add_stimulus (report, answers, i);
}
