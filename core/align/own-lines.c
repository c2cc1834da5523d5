#include "align/own-lines.h"

#include "align/transcript.h"
#include "base/error.h"
#include "tiers/roles.h"

static gboolean
is_same_name (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (a, b) == 0;
}

static gboolean
has_name (GPtrArray *names, const char *name)
{
  return g_ptr_array_find_with_equal_func (names, name, is_same_name, NULL);
}

/* Interned strings: the names in the text that are not known to be other speakers'. */
static GPtrArray *
list_candidates (const MgText *text)
{
  g_auto (MgSpokenText) spoken = mg_transcript_parse (text->text, text->verbatim);
  GPtrArray *names = g_ptr_array_new ();

  for (guint i = 0; i < spoken.lines->len; i++)
    {
      const MgTextLine *line = &g_array_index (spoken.lines, MgTextLine, i);

      if (line->speaker != NULL && line->first < line->end
          && !mg_text_is_anothers (text, line->speaker) && !has_name (names, line->speaker))
        g_ptr_array_add (names, (gpointer) line->speaker);
    }
  return names;
}

static double
measure_sure_time (const MgTiers *aligned)
{
  const MgTier *confidence = mg_tiers_find (aligned, MG_CONFIDENCE_TIER);
  double seconds = 0;

  for (guint i = 0; i < confidence->items->len; i++)
    if (g_ascii_isdigit (*mg_tier_item (confidence, i)->label))
      seconds += mg_span_length (mg_tier_item (confidence, i)->span);
  return seconds;
}

static MgTiers *
align_candidate (const MgSound *sound, MgText text, const GPtrArray *candidates, guint index,
                 char **warning, const MgJob *job, GError **error)
{
  g_autoptr (GPtrArray) others = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  MgJobStage stage;

  for (const char *const *name = text.other_speakers; name != NULL && *name != NULL; name++)
    g_ptr_array_add (others, (gpointer) *name);
  for (guint i = 0; i < candidates->len; i++)
    if (i != index)
      g_ptr_array_add (others, candidates->pdata[i]);
  text.other_speakers = (const char *const *) others->pdata;
  mg_warn (warning, _ ("The lines of “%s” were taken to be this speaker’s."),
           (const char *) candidates->pdata[index]);
  return mg_align_text (
      sound, &text, warning,
      mg_job_stage (&stage, job, (double) index / candidates->len, (index + 1.0) / candidates->len),
      error);
}

MgTiers *
mg_align_own_lines (const MgSound *sound, const MgText *text, const char *name, char **warning,
                    const MgJob *job, GError **error)
{
  /* A tier of utterances tells by their times whose the lines are. */
  g_autoptr (GPtrArray) candidates = text->utterances == NULL ? list_candidates (text) : NULL;
  g_autoptr (MgTiers) best = NULL;
  g_autofree char *best_warning = NULL;

  if (candidates == NULL || candidates->len < 2 || has_name (candidates, name))
    return mg_align_text (sound, text, warning, job, error);
  for (guint i = 0; i < candidates->len; i++)
    {
      g_autofree char *said = NULL;
      g_autoptr (MgTiers) aligned =
          align_candidate (sound, *text, candidates, i, &said, job, error);

      if (aligned == NULL)
        return NULL;
      if (best != NULL && measure_sure_time (aligned) <= measure_sure_time (best))
        continue;
      g_clear_pointer (&best, mg_tiers_unref);
      g_free (best_warning);
      best = g_steal_pointer (&aligned);
      best_warning = g_steal_pointer (&said);
    }
  mg_warn (warning, "%s", best_warning);
  return g_steal_pointer (&best);
}
