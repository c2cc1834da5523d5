#include "melody/word-tones.h"

#include "base/error.h"
#include "tiers/tiers.h"

/* In seconds: the least room between named words for tones of its own. */
#define LEAST_ROOM 0.08

/* In seconds. Momel puts the target that ends a phrase this far into the pause, at most. */
#define REACH_INTO_PAUSE 0.25

typedef struct
{
  MgSpan span;
  GString *tones;
  bool is_word; /* else it is the room between those that are named */
} Stretch;

static void
clear_stretch (gpointer stretch)
{
  g_string_free (((Stretch *) stretch)->tones, TRUE);
}

static char *
strip_word (const GArray *words, guint index)
{
  GString *letters = g_string_new (NULL);

  for (const char *at = g_array_index (words, MgItem, index).label; *at != '\0';
       at = g_utf8_next_char (at))
    if (g_unichar_isalnum (g_utf8_get_char (at)) || g_unichar_ismark (g_utf8_get_char (at))
        || *at == '\'')
      g_string_append_unichar (letters, g_utf8_get_char (at));
  return g_string_free (letters, FALSE);
}

static gboolean
are_alike (const char *a, const char *b)
{
  g_autofree char *folded_a = g_utf8_casefold (a, -1);
  g_autofree char *folded_b = g_utf8_casefold (b, -1);

  return g_utf8_collate (folded_a, folded_b) == 0;
}

char *
mg_word_tones_name (const GArray *words, guint index)
{
  g_autofree char *word = strip_word (words, index);
  guint count = 1;

  for (guint i = 0; i < index; i++)
    {
      g_autofree char *earlier = strip_word (words, i);

      count += (guint) are_alike (word, earlier);
    }
  return count > 1 ? g_strdup_printf ("%s#%u", word, count) : g_steal_pointer (&word);
}

static const MgItem *
find_word (const GArray *words, const char *typed, GError **error)
{
  for (guint i = 0; i < words->len; i++)
    {
      g_autofree char *name = mg_word_tones_name (words, i);

      if (are_alike (name, typed))
        return &g_array_index (words, MgItem, i);
    }
  g_set_error (error, MG_ERROR, MG_ERROR_INVALID, _ ("“%s” is not a word of the selected phrase."),
               typed);
  return NULL;
}

/* The last stretch is always the room after the last named word. */
static gboolean
read_item (GArray *stretches, char *item, const MgPhrase *phrase, GError **error)
{
  Stretch *room = &g_array_index (stretches, Stretch, stretches->len - 1);
  char *colon = strchr (item, ':');
  g_autofree char *tones = mg_variant_parse_tones (colon != NULL ? colon + 1 : item, error);
  const MgItem *word = NULL;

  if (tones == NULL)
    return FALSE;
  if (colon == NULL)
    return g_string_append (room->tones, tones) != NULL;
  *colon = '\0';
  word = find_word (phrase->words, item, error);
  if (word == NULL)
    return FALSE;
  room->span.end = word->span.start;
  g_array_append_vals (
      stretches,
      ((Stretch[]){ { mg_span_intersect (word->span, phrase->span), g_string_new (tones), true },
                    { { word->span.end, phrase->span.end }, g_string_new (NULL) } }),
      2);
  return TRUE;
}

/* Rooms and words alternate. Tones that have no room go to the word beside them. */
static void
move_tones_to_words (GArray *stretches, const MgTrack *track)
{
  for (guint i = 0; i < stretches->len; i += 2)
    {
      Stretch *room = &g_array_index (stretches, Stretch, i);

      if (mg_span_length (room->span) >= LEAST_ROOM
          && !isnan (mg_track_summarise (track, room->span).mean))
        continue;
      if (i + 1 < stretches->len)
        g_string_prepend (room[1].tones, room->tones->str);
      else
        g_string_append (room[-1].tones, room->tones->str);
      g_string_truncate (room->tones, 0);
    }
}

/* @span with its half of the pauses beside it, where the targets of its edges lie. */
static MgSpan
add_pauses (MgSpan span, const MgPhrase *phrase)
{
  MgSpan wider = { span.start - REACH_INTO_PAUSE, span.end + REACH_INTO_PAUSE };

  for (guint i = 0; i < phrase->words->len; i++)
    {
      MgSpan word = g_array_index (phrase->words, MgItem, i).span;

      if (word.start < span.start)
        wider.start = MAX (wider.start, (MIN (word.end, span.start) + span.start) / 2);
      if (word.end > span.end)
        wider.end = MIN (wider.end, (MAX (word.start, span.end) + span.end) / 2);
    }
  return wider;
}

/* A relative tone counts from the pitch of the target before it. */
static void
lay (MgTargets *targets, const Stretch *stretch, const MgPhrase *phrase)
{
  MgSpan inside = { stretch->span.start + MG_TARGET_GAP, stretch->span.end - MG_TARGET_GAP };
  g_autoptr (MgTargets) laid =
      mg_variant_spread ((guint) stretch->tones->len, phrase->track, inside);
  MgSpan replaced = stretch->is_word ? add_pauses (stretch->span, phrase) : stretch->span;
  guint first = mg_targets_search (targets, replaced.start);
  double pitch = first > 0 ? targets->at[first - 1].hz : phrase->voice.key;

  for (guint i = 0; i < laid->len; i++)
    {
      mg_tone_parse ((char[]){ stretch->tones->str[i], '\0' }, &laid->at[i].tone);
      laid->at[i].hz = pitch = mg_tone_estimate (laid->at[i].tone, pitch, phrase->voice);
    }
  mg_targets_replace (targets, replaced, laid);
}

static MgVariant *
make_variant (GArray *stretches, const MgPhrase *phrase)
{
  MgVariant *variant = mg_variant_new ("", NULL, phrase->span);
  g_autoptr (MgTargets) targets = mg_targets_copy (phrase->targets);

  move_tones_to_words (stretches, phrase->track);
  g_array_sort (stretches, mg_compare_keys);
  for (guint i = 0; i < stretches->len; i++)
    if (g_array_index (stretches, Stretch, i).tones->len > 0)
      lay (targets, &g_array_index (stretches, Stretch, i), phrase);
  mg_variant_take_targets (variant, mg_variant_slice (variant, targets), phrase->voice);
  return variant;
}

static MgVariant *
parse_plain (const char *typed, MgSpan span, GError **error)
{
  g_autofree char *tones = mg_variant_parse_tones (typed, error);

  return tones != NULL ? mg_variant_new ("", tones, span) : NULL;
}

MgVariant *
mg_word_tones_parse (const char *typed, const MgPhrase *phrase, GError **error)
{
  g_auto (GStrv) items = g_strsplit_set (typed, " ,", -1);
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));

  if (strchr (typed, ':') == NULL)
    return parse_plain (typed, phrase->span, error);
  g_array_set_clear_func (stretches, clear_stretch);
  g_array_append_vals (stretches, &((Stretch){ phrase->span, g_string_new (NULL) }), 1);
  for (char **item = items; *item != NULL; item++)
    if (**item != '\0' && !read_item (stretches, *item, phrase, error))
      return NULL;
  return make_variant (stretches, phrase);
}
