#include "align/report.h"

#include "base/error.h"
#include "tiers/roles.h"

#define LEAST_SURE 0.6

/* In seconds: unspoken words get an interval that can be seen. */
#define SHORTEST_MISMATCH 0.04

#define MOST_NAMED 5
#define MOST_QUOTED 6

MgTier *
mg_confidences_to_tier (const GArray *phones, const float *confidences, double duration)
{
  const MgPhone *phone = (const MgPhone *) phones->data;
  MgTier *tier = mg_tier_new (MG_CONFIDENCE_TIER, false, (MgSpan){ 0, duration });

  for (guint i = 0, first = 0; i < phones->len; i++)
    if (i + 1 == phones->len || phone[i + 1].word != phone[i].word)
      {
        float confidence = confidences[phone[i].word];
        g_autofree char *label = g_strdup_printf ("%s%d", confidence < LEAST_SURE ? MG_UNSURE : "",
                                                  (int) (100 * confidence));

        mg_tier_extend (tier, (MgSpan){ phone[first].span.start, phone[i].span.end }, label);
        first = i + 1;
      }
  mg_tier_close (tier);
  return tier;
}

static char *
quote (const MgMismatch *mismatch, const char *const *words, guint most)
{
  GString *text = g_string_new (NULL);

  for (guint i = mismatch->first; i < mismatch->end && i - mismatch->first < most; i++)
    g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", words[i]);
  if (mismatch->end - mismatch->first > most)
    g_string_append (text, "…");
  return g_string_free (text, FALSE);
}

MgTier *
mg_mismatches_to_tier (const GArray *mismatches, const char *const *words, double duration)
{
  static const char *const names[] = { [MG_MISMATCH_UNSPOKEN] = "unspoken",
                                       [MG_MISMATCH_UNTRANSCRIBED] = MG_UNTRANSCRIBED,
                                       [MG_MISMATCH_DIFFERENT] = "different" };
  MgTier *tier = mg_tier_new (MG_MISMATCH_TIER, false, (MgSpan){ 0, duration });

  for (guint i = 0; i < mismatches->len; i++)
    {
      const MgMismatch *mismatch = &g_array_index (mismatches, MgMismatch, i);
      double middle = mg_span_middle (mismatch->span);
      MgSpan least = { middle - SHORTEST_MISMATCH / 2, middle + SHORTEST_MISMATCH / 2 };
      g_autofree char *text = quote (mismatch, words, G_MAXUINT);
      g_autofree char *label =
          g_strconcat (MG_UNSURE, names[mismatch->kind], *text != '\0' ? ": " : "", text, NULL);

      mg_tier_extend (tier, mg_span_intersect (mg_span_union (mismatch->span, least), tier->domain),
                      label);
    }
  mg_tier_close (tier);
  return tier;
}

static void
warn_of (const MgMismatch *mismatch, const char *const *words, char **warning)
{
  g_autofree char *text = quote (mismatch, words, MOST_QUOTED);
  guint n_words = mismatch->end - mismatch->first;
  MgSpan span = mismatch->span;

  if (mismatch->kind == MG_MISMATCH_UNSPOKEN)
    mg_warn (warning,
             ngettext ("At %.1f s, %u word of the text is not spoken: “%s”.",
                       "At %.1f s, %u words of the text are not spoken: “%s”.", n_words),
             mg_span_middle (span), n_words, text);
  else if (mismatch->kind == MG_MISMATCH_UNTRANSCRIBED)
    mg_warn (warning, _ ("The speech from %.1f to %.1f s is not in the text."), span.start,
             span.end);
  else
    mg_warn (warning, _ ("From %.1f to %.1f s, what is said does not seem to be “%s”."), span.start,
             span.end, text);
}

void
mg_mismatches_warn (const GArray *mismatches, const char *const *words, char **warning)
{
  for (guint i = 0; i < MIN (mismatches->len, MOST_NAMED); i++)
    warn_of (&g_array_index (mismatches, MgMismatch, i), words, warning);
  if (mismatches->len > MOST_NAMED)
    mg_warn (warning, _ ("The tier “%s” has all such places: %u."), MG_MISMATCH_TIER,
             mismatches->len);
}
