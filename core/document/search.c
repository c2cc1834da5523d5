#include "document/search.h"

#include "tiers/symbols.h"

#include <string.h>

static char *
spell_out (const char *text)
{
  g_autofree char *letters = mg_symbols_to_letters (text);

  return g_utf8_normalize (letters, -1, G_NORMALIZE_DEFAULT_COMPOSE);
}

static char *
fold (const MgQuery *query, const char *text)
{
  g_autofree char *letters = spell_out (text);

  return query->match_case ? g_steal_pointer (&letters) : g_utf8_casefold (letters, -1);
}

static void
find_labels (GArray *matches, const MgTiers *tiers, const MgQuery *query)
{
  g_autofree char *wanted = fold (query, query->text);

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    for (guint j = 0; j < mg_tiers_get (tiers, i)->items->len
                      && (query->only == NULL || query->only == mg_tiers_get (tiers, i));
         j++)
      {
        const MgItem *item = mg_tier_item (mg_tiers_get (tiers, i), j);
        g_autofree char *label = fold (query, item->label);

        if (query->whole_label ? g_str_equal (label, wanted) : strstr (label, wanted) != NULL)
          g_array_append_vals (matches, &((MgMatch){ item->span, (int) i, j, 0 }), 1);
      }
}

/* Tones in lower case must be spaced, or "thumb" would be a tune. */
static void
find_tones (GArray *matches, const MgTargets *targets, const char *query)
{
  g_autofree char *tones = mg_targets_spell (targets);
  g_autoptr (GString) wanted = g_string_ascii_up (g_string_new (query));

  if (!g_regex_match_simple ("^ *([TMBHLSUD ]+|([tmbhlsud]( +|$)){2,})$", query, 0, 0))
    return;
  g_string_replace (wanted, " ", "", 0);
  for (const char *at = strstr (tones, wanted->str); at != NULL && wanted->len > 0;
       at = strstr (at + 1, wanted->str))
    {
      guint first = (guint) (at - tones);

      g_array_append_vals (
          matches,
          &((MgMatch){ { targets->at[first].time, targets->at[first + wanted->len - 1].time },
                       -1,
                       first,
                       (guint) wanted->len }),
          1);
    }
}

GArray *
mg_search (const MgState *state, const MgQuery *query)
{
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (MgMatch));

  if (*query->text != '\0')
    {
      find_labels (matches, state->tiers, query);
      if (state->targets != NULL && query->only == NULL)
        find_tones (matches, state->targets, query->text);
    }
  g_array_sort (matches, mg_compare_keys);
  return matches;
}

/* NULL if @label does not hold @text. */
static char *
replace (const MgQuery *query, const char *label, const char *text, const char *replacement)
{
  g_autofree char *pattern = g_regex_escape_string (text, -1);
  g_autoptr (GRegex) regex =
      g_regex_new (pattern, query->match_case ? 0 : G_REGEX_CASELESS, 0, NULL);

  if (regex == NULL || !g_regex_match (regex, label, 0, NULL))
    return NULL;
  return g_regex_replace_literal (regex, label, -1, 0, replacement, 0, NULL);
}

/* Other backslash symbols stay as they were typed, unless the text is found only among the letters,
 * or could be part of such a symbol. */
char *
mg_query_replace (const MgQuery *query, const char *label, const char *replacement)
{
  g_autofree char *letters = spell_out (label);
  g_autofree char *text = spell_out (query->text);
  g_autofree char *as_letters = replace (query, letters, text, replacement);
  g_autofree char *as_typed = replace (query, label, query->text, replacement);

  if (query->whole_label)
    return g_strdup (replacement);
  if (as_typed != NULL && as_letters != NULL)
    {
      g_autofree char *one = spell_out (as_typed);
      g_autofree char *other = spell_out (as_letters);

      if (g_str_equal (one, other))
        return g_steal_pointer (&as_typed);
    }
  return as_letters != NULL ? g_steal_pointer (&as_letters) : g_strdup (label);
}
