#include "document/search.h"

#include "tiers/symbols.h"

#include <string.h>

static char *
fold (const char *text)
{
  g_autofree char *letters = mg_symbols_to_letters (text);
  g_autofree char *folded = g_utf8_casefold (letters, -1);

  return g_utf8_normalize (folded, -1, G_NORMALIZE_DEFAULT_COMPOSE);
}

static void
find_labels (GArray *matches, const MgTiers *tiers, const char *query)
{
  g_autofree char *wanted = fold (query);

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    for (guint j = 0; j < mg_tiers_get (tiers, i)->items->len; j++)
      {
        const MgItem *item = mg_tier_item (mg_tiers_get (tiers, i), j);
        g_autofree char *label = fold (item->label);

        if (strstr (label, wanted) != NULL)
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
mg_search (const MgState *state, const char *query)
{
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (MgMatch));

  if (*query != '\0')
    {
      find_labels (matches, state->tiers, query);
      if (state->targets != NULL)
        find_tones (matches, state->targets, query);
    }
  g_array_sort (matches, mg_compare_keys);
  return matches;
}
