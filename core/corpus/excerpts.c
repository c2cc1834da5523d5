#include "corpus/excerpts.h"

#include "base/error.h"
#include "formats/melody-tiers.h"
#include "formats/textgrid.h"
#include "playback/renderer.h"

static MgTier *
cut_tier (const MgTier *tier, MgSpan span)
{
  MgTier *cut = mg_tier_new (tier->name, tier->points, (MgSpan){ 0, mg_span_length (span) });

  for (guint i = MAX (mg_tier_search (tier, span.start), 1) - 1;
       i < tier->items->len && mg_tier_item (tier, i)->span.start <= span.end; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);
      MgSpan part = mg_span_intersect (item->span, span);
      MgSpan moved = { part.start - span.start, part.end - span.start };

      if (tier->points && mg_span_contains (span, item->span.start))
        mg_tier_append (cut, moved, item->label);
      else if (!tier->points && !mg_span_is_empty (moved))
        mg_tier_extend (cut, moved, item->label);
    }
  if (!tier->points)
    mg_tier_close (cut);
  return cut;
}

static gboolean
write_textgrid (const MgTiers *tiers, MgSpan span, const char *path, MgWriteMode mode,
                GError **error)
{
  g_autoptr (MgTiers) cut = mg_tiers_new ((MgSpan){ 0, mg_span_length (span) });
  g_autofree char *text = NULL;

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    g_ptr_array_add (cut->list, cut_tier (mg_tiers_get (tiers, i), span));
  text = mg_textgrid_format (cut);
  return mg_output_write_text (path, text, mode, error);
}

static gboolean
write_excerpt (const MgSource *source, const MgTiers *tiers, const char *title, MgSpan span,
               const MgExcerptOptions *options, GError **error)
{
  g_autofree char *name =
      g_strdup_printf ("%s_%06.0f-%06.0f", title, 1000 * span.start, 1000 * span.end);
  g_autofree char *stem = g_build_filename (options->folder, name, NULL);
  g_autofree char *sound_path = g_strconcat (stem, ".wav", NULL);
  g_autofree char *textgrid_path = g_strconcat (stem, ".TextGrid", NULL);
  g_autoptr (MgProsody) untouched = mg_prosody_new ((MgProsody){ 0 });
  g_autoptr (MgRenderer) renderer = mg_renderer_new (source->sound, untouched);

  if (mg_span_is_empty (span))
    return TRUE;
  return mg_output_check (textgrid_path, options->mode, error)
         && mg_renderer_write (renderer, span, sound_path, options->mode, NULL, NULL, error)
         && write_textgrid (tiers, span, textgrid_path, options->mode, error);
}

static MgSpan
add_margins (MgSpan hit, double margin, const MgSound *sound)
{
  return mg_span_intersect ((MgSpan){ hit.start - margin, hit.end + margin },
                            (MgSpan){ 0, sound->duration });
}

/* As two hits in one word have, or in a sentence that is shorter than the margins. */
static gboolean
have_same_name (MgSpan a, MgSpan b)
{
  return rint (1000 * a.start) == rint (1000 * b.start)
         && rint (1000 * a.end) == rint (1000 * b.end);
}

gboolean
mg_excerpts_write (const MgEntry *entry, const MgRow *const *rows, guint n_rows,
                   const MgExcerptOptions *options, const MgJob *job, GError **error)
{
  MgJob quiet = mg_job_make_quiet (job);
  g_autoptr (MgRecording) recording = mg_survey_open (entry, TRUE, &quiet, error);
  g_autofree char *title = mg_entry_title (entry);
  g_autoptr (MgTiers) tiers = NULL;
  const MgState *state = NULL;
  MgSpan last = { 0, 0 };

  if (recording == NULL)
    return FALSE;
  state = recording->source->state;
  tiers = mg_melody_tiers_add (state->tiers, state->targets, state->duration,
                               state->links.speaker != NULL ? state->links.speaker->name : NULL);
  for (guint i = 0; i < n_rows; i++)
    {
      MgSpan span = add_margins (rows[i]->span, options->margin, recording->source->sound);

      if (!mg_job_advance (&quiet, 0, error)
          || (!have_same_name (span, last)
              && !write_excerpt (recording->source, tiers, title, span, options, error)))
        return FALSE;
      last = span;
    }
  return TRUE;
}

/* The name of the recording that @entry would be an excerpt of; NULL if it is not named as one. */
static char *
name_original (const GRegex *times, const MgEntry *entry)
{
  g_autofree char *name = g_filename_display_name (entry->name);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (times, name, 0, &match) ? g_match_info_fetch (match, 1) : NULL;
}

static GHashTable *
list_titles (const GPtrArray *entries)
{
  GHashTable *titles = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < entries->len; i++)
    {
      g_autofree char *title = mg_entry_title (entries->pdata[i]);

      g_hash_table_add (titles, g_filename_display_basename (title));
    }
  return titles;
}

void
mg_excerpts_warn_of_repeats (const GPtrArray *entries, char **warning)
{
  g_autoptr (GRegex) times = g_regex_new ("([^/\\\\]+)_\\d{6,}-\\d{6,}\\.\\w+$", 0, 0, NULL);
  g_autoptr (GHashTable) titles = NULL;
  g_autofree char *first = NULL;
  guint count = 0;

  for (guint i = 0; i < entries->len; i++)
    {
      const MgEntry *entry = entries->pdata[i];
      g_autofree char *original = name_original (times, entry);

      if (original != NULL && titles == NULL)
        titles = list_titles (entries);
      if (original != NULL && g_hash_table_contains (titles, original) && count++ == 0)
        first = g_filename_display_name (entry->name);
    }
  if (count > 0)
    mg_warn (
        warning,
        _ ("Recordings that are excerpts of others, so that their speech counts twice: %u. The first is %s. Move them out of the folder."),
        count, first);
}
