#include "align/text.h"

#include "align/transcript.h"
#include "base/error.h"
#include "base/spans.h"
#include "tiers/roles.h"

#include <string.h>

/* An utterance is the speaker's if this share of it lies in the speaker's stretches. */
#define LEAST_OWN 0.25

/* The lines that are to be aligned. The words stay those of the spoken text. */
typedef struct
{
  GPtrArray *words;
  GArray *cues;
  GArray *starts_sentence;
  GArray *passages;
} Selection;

static void
clear_selection (Selection *selection)
{
  g_ptr_array_unref (selection->words);
  g_array_unref (selection->cues);
  g_array_unref (selection->starts_sentence);
  g_array_unref (selection->passages);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Selection, clear_selection)

static gboolean
is_utterance (const MgItem *item)
{
  return !mg_span_is_empty (item->span) && item->label[strspn (item->label, " \t\r\n")] != '\0';
}

char *
mg_utterances_to_text (const MgTier *tier)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < tier->items->len; i++)
    if (is_utterance (mg_tier_item (tier, i)))
      {
        g_autofree char *line =
            g_strdelimit (g_strdup (mg_tier_item (tier, i)->label), "\r\n", ' ');

        g_string_append_printf (text, "%s\n", line);
      }
  return g_string_free (text, FALSE);
}

static GArray *
list_utterances (const MgTier *tier)
{
  GArray *utterances = g_array_new (FALSE, FALSE, sizeof (MgItem));

  for (guint i = 0; i < tier->items->len; i++)
    if (is_utterance (mg_tier_item (tier, i)))
      g_array_append_vals (utterances, mg_tier_item (tier, i), 1);
  return utterances;
}

static void
select_line (const Selection *selection, const MgSpokenText *spoken, const MgTextLine *line)
{
  for (guint i = line->first; i < line->end; i++)
    {
      bool starts = i == line->first || strpbrk (spoken->words->pdata[i - 1], ".!?") != NULL;

      g_array_append_val (selection->starts_sentence, starts);
      g_ptr_array_add (selection->words, spoken->words->pdata[i]);
      if (spoken->cues->len > 0)
        g_array_append_val (selection->cues, g_array_index (spoken->cues, MgSpan, i));
    }
}

gboolean
mg_text_is_anothers (const MgText *text, const char *name)
{
  for (const char *const *other = text->other_speakers; other != NULL && *other != NULL; other++)
    if (name != NULL && g_ascii_strcasecmp (name, *other) == 0)
      return TRUE;
  return FALSE;
}

static void
select_all (const Selection *selection, const MgText *text, const MgSpokenText *spoken, MgSpan span)
{
  for (guint i = 0; i < spoken->lines->len; i++)
    if (!mg_text_is_anothers (text, g_array_index (spoken->lines, MgTextLine, i).speaker))
      select_line (selection, spoken, &g_array_index (spoken->lines, MgTextLine, i));
  g_array_append_vals (selection->passages, &((MgPassage){ span, 0, selection->words->len }), 1);
}

static gboolean
select_utterances (const Selection *selection, const MgText *text, const MgSpokenText *spoken,
                   MgSpan span)
{
  g_autoptr (GArray) utterances = list_utterances (text->utterances);

  if (utterances->len != spoken->lines->len)
    return FALSE;
  for (guint i = 0; i < utterances->len; i++)
    {
      const MgTextLine *line = &g_array_index (spoken->lines, MgTextLine, i);
      const MgItem *item = &g_array_index (utterances, MgItem, i);
      MgPassage passage = { mg_span_intersect (item->span, span), selection->words->len,
                            selection->words->len + line->end - line->first };

      if (line->first == line->end || !mg_span_contains (span, mg_span_middle (item->span))
          || mg_text_is_anothers (text, line->speaker)
          || (text->text == NULL && !mg_item_is_spoken (item))
          || (text->stretches != NULL
              && mg_spans_overlap (text->stretches, item->span)
                     < mg_span_length (item->span) * LEAST_OWN))
        continue;
      select_line (selection, spoken, line);
      g_array_append_val (selection->passages, passage);
    }
  return TRUE;
}

/* NULL if there are none, or if they cannot be this sound's. */
static const MgSpan *
check_cues (const GArray *cues, double duration, char **warning)
{
  const MgSpan *all = (const MgSpan *) cues->data;

  for (guint i = 0; i < cues->len; i++)
    if (all[i].start >= duration || (i > 0 && all[i].end < all[i - 1].start))
      {
        mg_warn (warning,
                 _ ("The times of the subtitles do not fit this sound, and were not used."));
        return NULL;
      }
  return cues->len > 0 ? all : NULL;
}

MgTiers *
mg_align_text (const MgSound *sound, const MgText *text, char **warning, const MgJob *job,
               GError **error)
{
  g_autofree char *labels = text->text == NULL ? mg_utterances_to_text (text->utterances) : NULL;
  g_auto (MgSpokenText) spoken =
      mg_transcript_parse (labels != NULL ? labels : text->text, text->verbatim);
  g_autofree char *left_out = g_strjoinv ("”, “", (char **) spoken.left_out->pdata);
  g_auto (Selection) selection = { g_ptr_array_new_null_terminated (1, NULL, TRUE),
                                   g_array_new (FALSE, FALSE, sizeof (MgSpan)),
                                   g_array_new (FALSE, FALSE, sizeof (bool)),
                                   g_array_new (FALSE, FALSE, sizeof (MgPassage)) };
  MgSpan span = { 0, sound->duration };

  if (!mg_span_is_empty (text->span))
    span = mg_span_intersect (span, text->span);
  if (mg_span_is_empty (span))
    {
      mg_set_file_error (error, MG_ERROR_INVALID, sound->path, 0,
                         _ ("the sound ends before the part that is to be aligned."));
      return NULL;
    }
  if (text->utterances == NULL || !select_utterances (&selection, text, &spoken, span))
    {
      if (text->utterances != NULL)
        mg_warn (
            warning,
            _ ("The text does not have one line for each labelled interval of “%s”, so that tier was not used."),
            text->utterances->name);
      select_all (&selection, text, &spoken, span);
    }
  if (*left_out != '\0')
    mg_warn (warning, _ ("Marks such as “%s” were taken not to be spoken."), left_out);
  return mg_align (
      sound,
      &(MgScript){ (const char *const *) selection.words->pdata, text->language, selection.passages,
                   check_cues (selection.cues, sound->duration, warning), text->stretches,
                   .starts_sentence = (const bool *) selection.starts_sentence->data },
      warning, job, error);
}
