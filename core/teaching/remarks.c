#include "teaching/remarks.h"

#include <glib/gi18n.h>

#define MOST_WORDS 4

static const char *const texts[MG_N_FAULTS][2] = {
  [MG_FAULT_NOISE] = { N_ (
      "There is too much noise to judge the melody. Speak closer to the microphone") },
  [MG_FAULT_CREAK] = { N_ (
      "The voice is too creaky or whispered to judge the melody. Speak a little louder") },
  [MG_FAULT_OTHER_WORDS] = { N_ (
      "This does not sound like the model’s words. Listen again, and say the same") },
  [MG_FAULT_CUT] = { N_ ("The beginning is missing"), N_ ("The end is missing") },
  [MG_FAULT_LEFT_OUT] = { N_ ("A word seems to be missing") },
  [MG_FAULT_END_REVERSED] = { N_ ("At the end, the voice rises where it should fall"),
                              N_ ("At the end, the voice falls where it should rise") },
  [MG_FAULT_END_CREAKY] = { N_ ("At the end, the voice creaks or fades where it should rise") },
  [MG_FAULT_END_MISSING] = { N_ ("The voice should fall at the end"),
                             N_ ("The voice should rise at the end") },
  [MG_FAULT_END_MOVES] = { N_ ("At the end, the voice falls where it should stay level"),
                           N_ ("At the end, the voice rises where it should stay level") },
  [MG_FAULT_END_HEIGHT] = { N_ ("The voice should end higher"), N_ ("The voice should end lower") },
  [MG_FAULT_ACCENT] = { N_ ("The main accent should come earlier"),
                        N_ ("The main accent should come later") },
  [MG_FAULT_RANGE] = { N_ ("The melody is too flat. Go higher and lower"),
                       N_ ("The melody is much wider than the model’s") },
  [MG_FAULT_REVERSED] = { N_ ("The voice rises where it should fall"),
                          N_ ("The voice falls where it should rise") },
  [MG_FAULT_MISSING] = { N_ ("The fall is missing"), N_ ("The rise is missing") },
  [MG_FAULT_LATE] = { N_ ("The fall starts too late"), N_ ("The rise starts too late") },
  [MG_FAULT_EARLY] = { N_ ("The fall starts too early"), N_ ("The rise starts too early") },
  [MG_FAULT_LEVEL] = { N_ ("The voice is too low"), N_ ("The voice is too high") },
};

static void
clear_remark (gpointer remark)
{
  g_free (((MgRemark *) remark)->words);
}

GArray *
mg_remarks_new (void)
{
  GArray *remarks = g_array_new (FALSE, FALSE, sizeof (MgRemark));

  g_array_set_clear_func (remarks, clear_remark);
  return remarks;
}

static double
overlap (const GArray *words, guint index, MgSpan span)
{
  return mg_span_length (mg_span_intersect (g_array_index (words, MgItem, index).span, span));
}

static gboolean
lies_mostly_in (const GArray *words, guint index, MgSpan span)
{
  return index < words->len
         && overlap (words, index, span)
                > mg_span_length (g_array_index (words, MgItem, index).span) / 2;
}

void
mg_remark_name_words (MgRemark *remark, const GArray *words)
{
  guint first = 0;
  guint last = 0;

  for (guint i = 0; i < words->len; i++)
    if (overlap (words, i, remark->span) > overlap (words, first, remark->span))
      first = last = i;
  if (words->len == 0 || overlap (words, first, remark->span) <= 0)
    return;
  while (first > 0 && lies_mostly_in (words, first - 1, remark->span))
    first--;
  while (lies_mostly_in (words, last + 1, remark->span))
    last++;

  remark->span = mg_span_union (g_array_index (words, MgItem, first).span,
                                g_array_index (words, MgItem, last).span);
  remark->words = g_strdup (g_array_index (words, MgItem, first).label);
  for (guint i = first + 1; i <= MIN (last, first + MOST_WORDS); i++)
    {
      g_autofree char *before = remark->words;

      remark->words = g_strdup_printf (
          "%s %s", before, i < first + MOST_WORDS ? g_array_index (words, MgItem, i).label : "…");
    }
}

char *
mg_remark_describe (const MgRemark *remark)
{
  const char *const *pair = texts[remark->fault];
  const char *text = _ (pair[remark->up && pair[1] != NULL]);

  if (remark->words == NULL)
    return g_strdup (text);
  /* Translators: a remark to a learner, and the words that it is about. */
  return g_strdup_printf (_ ("%s (“%s”)"), text, remark->words);
}
