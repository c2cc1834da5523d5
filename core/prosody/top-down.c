#include "prosody/top-down.h"

#include "prosody/decoder.h"

static gboolean
slopes_down (const MgSegment *segments, guint count)
{
  double moment = 0;

  for (guint i = 0; i < count; i++)
    moment += (i - (count - 1) / 2.0) * (segments[i].height - segments[0].height);
  return moment < 0;
}

static void
apply_rules (MgSegment *s, guint n)
{
  /* 1. The rise towards a tune that starts higher. */
  if (n >= 3 && s[n - 2].height > s[n - 3].height)
    {
      s[n - 1].height = s[n - 2].height = s[n - 3].height;
      s[n - 1].glissando = s[n - 2].glissando = 0;
    }

  /* 2. The low start after a tune that ends lower. */
  if (n >= 2 && s[0].height < s[1].height)
    {
      s[0].height = s[1].height;
      s[0].glissando = 0;
    }
}

GArray *
mg_top_down (const GArray *segments, const MgTier *tunes)
{
  GArray *result = g_array_copy ((GArray *) segments);
  MgSegment *all = (MgSegment *) result->data;

  /* A syllable belongs to the tune that holds its centre of mass. */
  for (guint first = 0, end = 0; first + 1 < result->len; first = end)
    {
      int tune = mg_tier_find (tunes, all[first].span.end, 0);
      const char *label = tune >= 0 ? mg_tier_item (tunes, (guint) tune)->label : "";

      while (end + 1 < result->len && mg_tier_find (tunes, all[end].span.end, 0) == tune)
        end += 2;
      if (mg_tune_class (label) == MG_TUNE_STRONG
          && (g_str_equal (label, "sPT:fall") || slopes_down (all + first, end - first)))
        apply_rules (all + first, end - first);
    }
  return result;
}
