#include "align/script.h"

#include "tiers/roles.h"

GArray *
mg_passages_of_words (const MgTier *tier, GPtrArray *words)
{
  GArray *passages = g_array_new (FALSE, FALSE, sizeof (MgPassage));

  for (guint i = 0; i < tier->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (tier, i)))
      {
        MgPassage passage = { mg_tier_item (tier, i)->span, words->len, words->len + 1, true,
                              true };

        g_array_append_val (passages, passage);
        g_ptr_array_add (words, mg_tier_item (tier, i)->label);
      }
  return passages;
}
