#include "annotate/realign.h"

#include "align/aligner.h"
#include "base/error.h"

#include <string.h>

/* On each side of a boundary: this many words that it has not pushed aside, up to an anchor or a
 * long pause. */
#define WORDS_AROUND 20

/* In seconds. */
#define LONG_PAUSE 1.0
#define PUSHED_LENGTH 0.02
#define SAME_TIME 0.001

/* Items of the words' tier, from @first up to @end. */
typedef struct
{
  guint first;
  guint end;
} Range;

static gboolean
is_anchored (const MgTier *anchors, double time)
{
  return anchors != NULL && anchors->points && mg_tier_find (anchors, time, SAME_TIME) >= 0;
}

/* How many items to take, from the one at @index on, in @direction. */
static guint
count_around (const MgTier *words, const MgTier *anchors, int index, int direction)
{
  guint count = 0;

  for (int n_words = 0; n_words < WORDS_AROUND && index >= 0 && index < (int) words->items->len;
       index += direction)
    {
      const MgItem *item = mg_tier_item (words, (guint) index);

      if (count > 0 && *item->label == '\0' && mg_span_length (item->span) > LONG_PAUSE)
        break;
      count++;
      n_words += *item->label != '\0' && mg_span_length (item->span) > PUSHED_LENGTH;
      if (is_anchored (anchors, direction > 0 ? item->span.end : item->span.start))
        break;
    }
  return count;
}

/* Anchors at which there is no longer a boundary are dropped. */
static MgTier *
add_anchor (const MgTier *anchors, const MgTier *words, double time)
{
  MgTier *added = mg_tier_new (anchors != NULL && anchors->points ? anchors->name : MG_ANCHOR_TIER,
                               true, words->domain);

  for (guint i = 0; anchors != NULL && anchors->points && i < anchors->items->len; i++)
    {
      const MgItem *anchor = mg_tier_item (anchors, i);

      if (fabs (anchor->span.start - time) > SAME_TIME
          && (*anchor->label != '\0'
              || mg_tier_find_boundary (words, anchor->span.start, SAME_TIME) >= 0))
        mg_tier_append (added, anchor->span, anchor->label);
    }
  mg_tier_append (added, (MgSpan){ time, time }, "");
  mg_tier_sort (added);
  return added;
}

static Range
fix_boundary (MgAnnotation *annotation, const MgState *state, const MgTier *words, guint item)
{
  const MgTier *anchors = mg_state_find_made_tier (state, MG_ANCHOR_TIER);
  MgTier *added = add_anchor (anchors, words, mg_tier_item (words, item)->span.start);
  Range range = { item - count_around (words, added, (int) item - 1, -1),
                  item + count_around (words, added, (int) item, 1) };

  if (anchors != NULL && anchors->points)
    mg_tiers_put (annotation->tiers, added);
  else
    mg_annotation_add (annotation, added);
  return range;
}

static Range
find_range (const MgTier *words, MgSpan span)
{
  Range range = { 0, 0 };

  for (guint i = 0; i < words->items->len; i++)
    {
      double middle = mg_span_middle (mg_tier_item (words, i)->span);

      range.first += middle < span.start;
      range.end += middle <= span.end;
    }
  return range;
}

/* A passage ends at an anchor, and before a label that is not spoken, which stays as it is. */
static GArray *
list_passages (const MgTier *tier, const MgTier *anchors, Range range, GPtrArray *words)
{
  GArray *passages = g_array_new (FALSE, FALSE, sizeof (MgPassage));
  MgPassage passage = { .span.start = NAN };

  for (guint i = range.first; i < range.end; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);
      bool is_word = mg_item_is_spoken (item);
      bool stays = !is_word && *item->label != '\0';

      if (isnan (passage.span.start))
        passage = (MgPassage){ item->span, words->len, words->len,
                               is_word && is_anchored (anchors, item->span.start) };
      if (is_word)
        g_ptr_array_add (words, item->label);
      passage.end = words->len;
      passage.span.end = stays ? item->span.start : item->span.end;
      passage.fixed_end = is_word && is_anchored (anchors, item->span.end);
      if (!stays && i + 1 < range.end && !is_anchored (anchors, item->span.end))
        continue;
      if (passage.first < passage.end)
        g_array_append_val (passages, passage);
      passage.span.start = NAN;
    }
  return passages;
}

static gboolean
has_word_in (const MgTier *words, MgSpan span)
{
  for (guint i = MAX (mg_tier_search (words, span.start), 1) - 1;
       i < words->items->len && mg_tier_item (words, i)->span.start < span.end; i++)
    if (*mg_tier_item (words, i)->label != '\0' && mg_tier_item (words, i)->span.end > span.start)
      return TRUE;
  return FALSE;
}

/* Speech that is not in the text is not listened to, unless the user has put a word there. */
static GArray *
list_stretches (const MgSource *source, const MgTier *words)
{
  const MgTier *mismatches = mg_state_find_made_tier (source->state, MG_MISMATCH_TIER);
  g_autoptr (GArray) own = mg_words_list_stretches (source);
  g_autoptr (GArray) unwanted = mg_spans_new ();

  if (own == NULL)
    {
      own = mg_spans_new ();
      mg_spans_add (own, (MgSpan){ 0, source->sound->duration }, 0);
    }
  for (guint i = 0; mismatches != NULL && i < mismatches->items->len; i++)
    {
      const MgItem *item = mg_tier_item (mismatches, i);

      if (strstr (item->label, MG_UNTRANSCRIBED) != NULL && !has_word_in (words, item->span))
        mg_spans_add (unwanted, item->span, 0);
    }
  return mg_spans_subtract (own, unwanted);
}

static void
overlay (MgTiers *tiers, const MgTier *old, const MgTier *aligned, const GArray *passages)
{
  MgTier *tier = NULL;

  if (old == NULL || old->points)
    return;
  tier = mg_tier_ref (old);
  for (guint i = 0; i < passages->len; i++)
    {
      g_autoptr (MgTier) before = tier;

      tier = mg_tier_overlay (before, aligned, g_array_index (passages, MgPassage, i).span);
    }
  mg_tiers_put (tiers, tier);
}

static gboolean
align_range (MgAnnotation *annotation, const MgSource *source, const MgTier *tier, Range range,
             const char *language, const MgJob *job, GError **error)
{
  static const char *const followers[] = { "syllables", "phones", MG_CONFIDENCE_TIER };
  const MgSpeaker *speaker = source->state->links.speaker;
  MgTiers *tiers = annotation->tiers;
  g_autoptr (GPtrArray) words = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  g_autoptr (GArray) passages = list_passages (
      tier, mg_speaker_find_made_tier (speaker, tiers, MG_ANCHOR_TIER), range, words);
  g_autoptr (GArray) stretches = list_stretches (source, tier);
  MgScript script = {
    (const char *const *) words->pdata, language, passages, NULL, stretches, true
  };
  g_autoptr (MgTiers) aligned = NULL;

  if (words->len == 0)
    return mg_fail (error, MG_ERROR_INVALID, source->sound->path, 0,
                    _ ("there are no words to align there."));
  aligned = mg_align (source->sound, &script, NULL, job, error);
  if (aligned == NULL)
    return FALSE;
  for (gsize i = 0;
       tier == mg_speaker_find_aligned_words (speaker, tiers) && i < G_N_ELEMENTS (followers); i++)
    overlay (tiers, mg_speaker_find_made_tier (speaker, tiers, followers[i]),
             mg_tiers_find (aligned, followers[i]), passages);
  overlay (tiers, tier, mg_tiers_find (aligned, "words"), passages);
  return TRUE;
}

gboolean
mg_words_realign (MgAnnotation *annotation, const MgSource *source, const MgTranscript *transcript,
                  const MgJob *job, GError **error)
{
  const MgTier *words =
      mg_speaker_find_aligned_words (source->state->links.speaker, source->state->tiers);
  int item = -1;

  if (!mg_annotation_begin (annotation, source, transcript, error))
    return FALSE;
  if (words == NULL)
    words = mg_annotation_get (annotation, MG_ROLE_WORDS);
  if (words == NULL)
    return mg_fail (error, MG_ERROR_INVALID, source->sound->path, 0,
                    _ ("there are no words to align there."));
  if (!mg_span_is_empty (transcript->span))
    return align_range (annotation, source, words, find_range (words, transcript->span),
                        transcript->language, job, error);
  item = mg_tier_find_boundary (words, transcript->span.start, SAME_TIME / 2);
  if (item < 0)
    {
      g_set_error_literal (error, MG_ERROR, MG_ERROR_INVALID,
                           _ ("Select some words, or click on a boundary between words."));
      return FALSE;
    }
  return align_range (annotation, source, words,
                      fix_boundary (annotation, source->state, words, (guint) item),
                      transcript->language, job, error);
}
