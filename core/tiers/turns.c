#include "tiers/turns.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/spans.h"
#include "tiers/roles.h"
#include "tiers/symbols.h"

#include <string.h>

/* A speaker's own tier may have a word to an interval. Gaps up to this, in seconds, are theirs. */
#define GAP_IN_TURN 1.0
#define LONGEST_NAME 40

static void
clear_turns (gpointer data)
{
  g_free (((MgTurns *) data)->name);
  g_array_unref (((MgTurns *) data)->stretches);
}

static MgTurns *
get_turns (const GArray *all, guint index)
{
  return &g_array_index (all, MgTurns, index);
}

static char *
make_name (const char *label)
{
  g_autofree char *letters = mg_symbols_to_letters (label);
  g_autofree char *whole = g_utf8_normalize (g_strstrip (letters), -1, G_NORMALIZE_NFC);
  char *name = g_utf8_substring (whole, 0, MIN (g_utf8_strlen (whole, -1), LONGEST_NAME));

  for (char *at = name; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at) || strchr ("/\\:*?\"<>|.", *at) != NULL)
      *at = '_';
  return name;
}

/* Names that differ only in case are one speaker, as they would be one file on many disks. */
static int
locate (const GArray *all, const char *label)
{
  g_autofree char *name = make_name (label);
  g_autofree char *key = g_utf8_casefold (name, -1);

  for (guint i = 0; i < all->len; i++)
    {
      g_autofree char *other = g_utf8_casefold (get_turns (all, i)->name, -1);

      if (g_str_equal (key, other))
        return (int) i;
    }
  return -1;
}

static GArray *
need_stretches (GArray *all, const char *label)
{
  int index = locate (all, label);

  if (index >= 0)
    return get_turns (all, (guint) index)->stretches;
  g_array_append_vals (all, &((MgTurns){ make_name (label), mg_spans_new () }), 1);
  return get_turns (all, all->len - 1)->stretches;
}

/* As "A+B" or "A B" does. */
static gboolean
names_several (const GArray *all, const char *label)
{
  g_auto (GStrv) parts = g_strsplit_set (label, "+&,;/ ", -1);
  guint n_known = 0;

  for (char **part = parts; *part != NULL; part++)
    n_known += **part != '\0' && locate (all, *part) >= 0;
  return n_known >= 2;
}

/* Returns the seconds of overlap. It gives up once there are too many speakers. */
static double
read_turns (GArray *all, const MgTier *tier)
{
  g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (MgTurns));
  double overlap = 0;

  g_array_set_clear_func (labels, clear_turns);
  for (guint i = 0; i < tier->items->len && labels->len <= 4 * MG_MAX_SPEAKERS; i++)
    if (mg_item_is_spoken (mg_tier_item (tier, i)))
      need_stretches (labels, mg_tier_item (tier, i)->label);
  for (guint i = 0; i < tier->items->len && all->len <= MG_MAX_SPEAKERS; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);

      if (!mg_item_is_spoken (item))
        continue;
      if (names_several (labels, item->label))
        overlap += mg_span_length (item->span);
      else
        mg_spans_add (need_stretches (all, item->label), item->span, 0);
    }
  return overlap;
}

static GArray *
list_speech (const MgTier *tier, double reach)
{
  GArray *spans = mg_spans_new ();

  for (guint i = 0; i < tier->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (tier, i)))
      mg_spans_add (spans, mg_tier_item (tier, i)->span, reach);
  return spans;
}

/* Returns the seconds of the tier's speech that the others' overlaps. */
static double
read_own_tier (GArray *all, const GPtrArray *tiers, const MgTier *tier)
{
  g_autofree char *speaker = mg_role_name_speaker (MG_ROLE_WORDS, tier);
  g_autoptr (GArray) speech = list_speech (tier, 0);
  MgTurns turns = { make_name (speaker != NULL ? speaker : tier->name),
                    list_speech (tier, GAP_IN_TURN) };
  double overlap = 0;

  for (guint i = 0; i < tiers->len; i++)
    if (tiers->pdata[i] != tier)
      {
        g_autoptr (GArray) others = list_speech (tiers->pdata[i], 0);
        g_autoptr (GArray) before = turns.stretches;

        turns.stretches = mg_spans_subtract (before, others);
        for (guint j = 0; j < speech->len; j++)
          overlap += mg_spans_overlap (others, mg_spans_get (speech, j));
      }
  if (locate (all, turns.name) >= 0)
    {
      g_autofree char *taken = turns.name;

      turns.name = g_strdup_printf ("%s-%u", taken, all->len + 1);
    }
  g_array_append_val (all, turns);
  return overlap;
}

static GPtrArray *
find_tiers (const MgTiers *tiers, const char *source, const char *path, GError **error)
{
  g_auto (GStrv) names = g_strsplit (source, ",", mg_tiers_find (tiers, source) != NULL ? 1 : -1);
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  for (char **name = names; *name != NULL; name++)
    {
      const MgTier *tier = mg_tiers_find (tiers, *name);

      if (tier == NULL)
        tier = mg_tiers_find (tiers, g_strstrip (*name));
      if (tier == NULL || tier->points)
        {
          mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                             _ ("it has no interval tier “%s” that says who speaks when."), *name);
          return NULL;
        }
      if (!g_ptr_array_find (found, tier, NULL))
        g_ptr_array_add (found, (gpointer) tier);
    }
  return g_steal_pointer (&found);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (((const MgTurns *) a)->name, ((const MgTurns *) b)->name);
}

GArray *
mg_turns_find (const MgTiers *tiers, const char *source, const char *path, double *overlap,
               GError **error)
{
  g_autoptr (GPtrArray) found = find_tiers (tiers, source, path, error);
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (MgTurns));

  g_array_set_clear_func (all, clear_turns);
  if (found == NULL)
    return NULL;
  *overlap = found->len == 1 ? read_turns (all, found->pdata[0]) : 0;
  for (guint i = 0; found->len > 1 && i < found->len; i++)
    *overlap += read_own_tier (all, found, found->pdata[i]) / 2;
  g_array_sort (all, compare_names);

  if (all->len == 0)
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                       _ ("the tier “%s” has no labels. Label each turn with its speaker."),
                       source);
  else if (all->len > MG_MAX_SPEAKERS)
    mg_set_file_error (
        error, MG_ERROR_LIMIT, path, 0,
        _ ("the tier “%s” has more than %d different labels. Give a tier whose labels are the speakers’ names."),
        source, MG_MAX_SPEAKERS);
  else
    return g_steal_pointer (&all);
  return NULL;
}

static gboolean
has_several_speakers (const MgTiers *tiers, const char *source)
{
  g_autoptr (GArray) all = mg_turns_find (tiers, source, "", &(double){ 0 }, NULL);

  return all != NULL && all->len >= 2;
}

char *
mg_turns_guess_source (const MgTiers *tiers)
{
  g_autoptr (GString) own_tiers = g_string_new (NULL);

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      const MgTier *tier = mg_tiers_get (tiers, i);
      g_autofree char *speaker = mg_role_name_speaker (MG_ROLE_WORDS, tier);

      if (g_regex_match_simple ("^(turns?|speakers?|spkr?s?|talkers?|diari[sz]ation|tours?|"
                                "locuteurs?|sprecher|hablantes?|mówc[ay]|говорящий|дикторы?)$",
                                tier->name, G_REGEX_CASELESS, 0)
          && has_several_speakers (tiers, tier->name))
        return g_strdup (tier->name);
      if (speaker != NULL && mg_tier_has_labels (tier))
        g_string_append_printf (own_tiers, "%s%s", own_tiers->len > 0 ? "," : "", tier->name);
    }
  if (strchr (own_tiers->str, ',') == NULL || !has_several_speakers (tiers, own_tiers->str))
    return NULL;
  return g_strdup (own_tiers->str);
}
