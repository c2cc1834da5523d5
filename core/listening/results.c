/* What every report has: how many answers there are, what is amiss with them, and each listener. */
#include "listening/results.h"

#include "listening/tasks.h"

#include <glib/gi18n.h>

/* In bytes. */
#define LONGEST_LIST 300

/* With more conditions, a listener's row has only the mean of them all. */
#define MOST_COLUMNS 12

MgNumberText
mg_results_figure (double value)
{
  if (isnan (value))
    return (MgNumberText){ "–" };
  if (isinf (value))
    return value > 0 ? (MgNumberText){ "∞" } : (MgNumberText){ "-∞" };
  if (fabs (value) < 0.005)
    value = 0; /* never "-0.00" */
  return mg_number_fixed (value, 2);
}

MgNumberText
mg_results_p (double p)
{
  if (isnan (p))
    return mg_results_figure (p);
  if (p < 0.0005)
    return (MgNumberText){ "<0.001" };
  return mg_number_fixed (p, 3);
}

const char *
mg_results_name_interval (void)
{
  /* xgettext:no-c-format */
  return _ ("95% from");
}

void
mg_results_list_name (GString *list, const char *name)
{
  if (list->len < LONGEST_LIST)
    g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "", name);
  else if (!g_str_has_suffix (list->str, ", …"))
    g_string_append (list, ", …");
}

static guint
count_rows (const MgListenerMeans *scores, guint listener)
{
  guint count = 0;

  for (guint i = 0; i < scores->n_conditions; i++)
    count += scores->counts[mg_listener_means_locate (scores, listener, i)];
  return count;
}

static void
add_scores (GStrvBuilder *row, const MgListenerMeans *scores, guint listener)
{
  double sum = 0;

  for (guint i = 0; i < scores->n_conditions; i++)
    {
      gsize cell = mg_listener_means_locate (scores, listener, i);

      if (scores->counts[cell] > 0)
        sum += scores->means[cell] * scores->counts[cell];
      if (scores->n_conditions <= MOST_COLUMNS)
        g_strv_builder_add (row, FIGURE (scores->means[cell]));
    }
  if (scores->n_conditions > MOST_COLUMNS)
    g_strv_builder_add (row, FIGURE (sum / count_rows (scores, listener)));
}

static void
add_listener (MgSection *section, const MgAnswers *answers, const MgListenerMeans *scores,
              guint listener)
{
  const char *name = mg_answers_name (answers, MG_FACTOR_LISTENER, listener);
  const MgChecks *checks = g_hash_table_lookup (answers->checks, name);
  g_autofree char *passed =
      checks != NULL ? g_strdup_printf ("%u/%u", checks->passed, checks->count) : g_strdup ("–");
  g_autoptr (GStrvBuilder) row = g_strv_builder_new ();

  g_strv_builder_add_many (row, name, COUNT (count_rows (scores, listener)), NULL);
  if (g_hash_table_size (answers->checks) > 0)
    g_strv_builder_add (row, passed);
  if (!answers->task->columns.categorical)
    add_scores (row, scores, listener);
  g_ptr_array_add (section->rows, g_strv_builder_end (row));
}

static void
add_listeners (GPtrArray *report, const MgAnswers *answers, const MgListenerMeans *scores)
{
  MgSection *section = mg_report_add (report, _ ("Listeners"));
  g_autoptr (GStrvBuilder) header = g_strv_builder_new ();
  gboolean has_scores = !answers->task->columns.categorical;

  g_strv_builder_add_many (header, _ ("Name"), _ ("Rows that count"), NULL);
  if (g_hash_table_size (answers->checks) > 0)
    g_strv_builder_add (header, _ ("Checks passed"));
  for (guint i = 0; has_scores && scores->n_conditions <= MOST_COLUMNS && i < scores->n_conditions;
       i++)
    g_strv_builder_add (header, mg_answers_name (answers, MG_FACTOR_CONDITION, i));
  if (has_scores && scores->n_conditions > MOST_COLUMNS)
    g_strv_builder_add (header, _ ("Mean"));
  g_ptr_array_add (section->rows, g_strv_builder_end (header));
  for (guint i = 0; i < scores->n_listeners; i++)
    add_listener (section, answers, scores, i);
}

/* The most that two listeners have; a single listener's own. */
static guint
find_usual_count (const MgListenerMeans *scores)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint most = 0;
  guint most_shared = 0;

  for (guint i = 0; i < scores->n_listeners; i++)
    {
      most = MAX (most, count_rows (scores, i));
      if (!g_hash_table_add (seen, GUINT_TO_POINTER (count_rows (scores, i))))
        most_shared = MAX (most_shared, count_rows (scores, i));
    }
  return most_shared > 0 ? most_shared : most;
}

static void
note_list (MgSection *section, const char *format, const GString *list)
{
  if (list->len > 0)
    mg_section_note (section, format, list->str);
}

static void
note_odd_listeners (MgSection *section, const MgAnswers *answers, const MgListenerMeans *scores)
{
  g_autoptr (GHashTable) folded = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GString) uneven = g_string_new (NULL);
  g_autoptr (GString) alike = g_string_new (NULL);
  g_autoptr (GString) failed = g_string_new (NULL);
  g_autoptr (GString) rerun = g_string_new (NULL);
  guint usual = find_usual_count (scores);

  for (guint i = 0; i < scores->n_listeners; i++)
    {
      const char *name = mg_answers_name (answers, MG_FACTOR_LISTENER, i);
      const MgChecks *checks = g_hash_table_lookup (answers->checks, name);
      g_autofree char *counted =
          g_strdup_printf ("%s (%u/%u)", name, count_rows (scores, i), usual);

      if (count_rows (scores, i) != usual)
        mg_results_list_name (uneven, counted);
      if (!g_hash_table_add (folded, g_utf8_casefold (name, -1)))
        mg_results_list_name (alike, name);
      if (g_hash_table_contains (answers->rerun, name))
        mg_results_list_name (rerun, name);
      if (checks != NULL && checks->passed < checks->count)
        mg_results_list_name (failed, name);
    }
  note_list (
      section,
      _ ("These listeners have fewer or more rows than the others. All their rows are used: %s."),
      uneven);
  note_list (
      section,
      _ ("These names differ from another only in letter case, and count as other people: %s."),
      alike);
  note_list (
      section,
      _ ("Each of these names took the test more than once, and counts as one person: %s. If they are different people, rename them in their files."),
      rerun);
  note_list (section, _ ("These listeners failed a check, and still count: %s."), failed);
}

static void
note_left_out (MgSection *section, const MgAnswers *answers)
{
  g_autoptr (GString) copies = g_string_new (NULL);

  if (answers->n_practice + answers->n_blank > 0)
    mg_section_note (section, _ ("Left out as practice: %u. Left out as blank: %u."),
                     answers->n_practice, answers->n_blank);
  for (guint i = 0; i < answers->copies->len; i++)
    mg_results_list_name (copies, answers->copies->pdata[i]);
  note_list (section, _ ("Left out as duplicates, which would count twice: %s."), copies);
  if (answers->n_disturbed > 0)
    mg_section_note (
        section,
        _ ("Rows that count although the sound had a gap or came from another device: %u. See the columns “underrun” and “other_device”."),
        answers->n_disturbed);
}

GPtrArray *
mg_results_report (const MgAnswers *answers)
{
  GPtrArray *report = mg_report_new ();
  MgSection *counts = mg_report_add (report, _ ("Answers"));
  g_autoptr (MgListenerMeans) scores = NULL;

  mg_section_note (counts, _ ("Listeners: %u. Stimuli: %u. Rows that count: %u."),
                   mg_answers_count (answers, MG_FACTOR_LISTENER),
                   mg_answers_count (answers, MG_FACTOR_STIMULUS), answers->responses->len);
  note_left_out (counts, answers);
  if (answers->responses->len == 0)
    {
      mg_section_note (counts, _ ("Nothing can be computed yet."));
      return report;
    }
  scores = mg_listener_means_new (answers, 0);
  note_odd_listeners (counts, answers, scores);
  answers->task->add_results (report, answers);
  add_listeners (report, answers, scores);
  return report;
}
