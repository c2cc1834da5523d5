#include "align/syllables.h"

#include "base/data.h"

#include <string.h>

#define SYLLABIC "\u0329"

int
mg_phone_sonority (const char *symbol)
{
  /* Stops, and all that is not listed, come before the first of these. */
  static const char *const classes[MG_SONORITY_VOWEL] = {
    "fvθðszʃʒʂʐɕʑçʝxɣχħʕhɦɸβɬɮ",
    "mɱnɳɲŋɴ",
    "lɫɭʎʟrɾɹɻɽʀʁ",
    "jwɥɰʋ",
    "aeiouyæøœɐɑɒɔəɘɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵻãẽĩõũäεɩ",
  };

  for (int i = 0; *symbol != '\0' && i < MG_SONORITY_VOWEL; i++)
    if (g_utf8_strchr (classes[i], -1, g_utf8_get_char (symbol)) != NULL)
      return strstr (symbol, SYLLABIC) != NULL ? MG_SONORITY_VOWEL : i + 1;
  return 0;
}

/* Empty if the language has none. */
static GKeyFile *
load_rules (const char *language)
{
  g_autofree char *name =
      g_strdup_printf ("syllables/%.*s.ini", (int) strcspn (language, "-"), language);
  GKeyFile *rules = g_key_file_new ();

  if (mg_data_get (name) != NULL)
    g_key_file_load_from_data (rules, mg_data_get (name), (gsize) -1, G_KEY_FILE_NONE, NULL);
  return rules;
}

static gboolean
are_kept_apart (GKeyFile *rules, const char *first, const char *second)
{
  g_auto (GStrv) pairs = g_key_file_get_string_list (rules, "onsets", "never", NULL, NULL);
  g_autofree char *pair = g_strconcat (first, " ", second, NULL);

  return pairs != NULL && g_strv_contains ((const char *const *) pairs, pair);
}

static gboolean
may_open (GKeyFile *rules, const MgPhone *first, const MgPhone *second)
{
  int a = mg_phone_sonority (first->symbol);
  int b = mg_phone_sonority (second->symbol);

  if (g_str_equal (first->symbol, second->symbol)
      || are_kept_apart (rules, first->symbol, second->symbol))
    return FALSE;
  if (a <= 1 && b <= 1 && g_key_file_get_boolean (rules, "onsets", "any-obstruents", NULL))
    return TRUE;
  return b - a >= MAX (1, g_key_file_get_integer (rules, "onsets", "least-rise", NULL));
}

/* How many phones come before a boundary that the spelling demands; 0 if it demands none. */
static guint
find_demanded (GKeyFile *rules, const char *word)
{
  g_autofree char *composed = g_utf8_normalize (word, -1, G_NORMALIZE_NFC);
  g_autofree char *lower = g_utf8_strdown (composed, -1);
  char *letters = lower;

  while (*letters != '\0' && !g_unichar_isalpha (g_utf8_get_char (letters)))
    letters = g_utf8_next_char (letters);
  for (char *end = letters + strlen (letters); end > letters; end = g_utf8_prev_char (end))
    {
      *end = '\0';
      if (g_key_file_has_key (rules, "beginnings", letters, NULL))
        return (guint) g_key_file_get_integer (rules, "beginnings", letters, NULL);
    }
  return 0;
}

/* Each syllable after the first takes the longest onset that it may. Returns whether there is one.
 */
static gboolean
divide_word (GKeyFile *rules, MgPhone *phones, guint count, const char *word)
{
  guint demanded = find_demanded (rules, word);
  guint after_vowel = 0;

  for (guint i = 0; i < count; i++)
    if (mg_phone_sonority (phones[i].symbol) == MG_SONORITY_VOWEL)
      {
        guint onset = i;

        while (onset > after_vowel
               && (onset == i || may_open (rules, &phones[onset - 1], &phones[onset])))
          onset--;
        if (after_vowel == 0)
          onset = 0;
        else if (demanded >= after_vowel && demanded <= i)
          onset = demanded;
        phones[onset].starts_syllable = true;
        after_vowel = i + 1;
      }
  return after_vowel > 0;
}

void
mg_syllables_divide (GArray *phones, const char *const *words, const char *language)
{
  g_autoptr (GKeyFile) rules = load_rules (language);
  MgPhone *phone = (MgPhone *) phones->data;
  gboolean leaning = FALSE;

  for (guint first = 0, end = 0; first < phones->len; first = end)
    {
      gboolean has_vowel = FALSE;

      while (end < phones->len && phone[end].word == phone[first].word)
        end++;
      has_vowel = divide_word (rules, phone + first, end - first, words[phone[first].word]);
      phone[first].starts_syllable = !leaning || *phone[first].symbol == '\0';
      leaning = !has_vowel && *phone[first].symbol != '\0';
    }
}

MgTier *
mg_phones_to_words (const GArray *phones, const char *const *words, double duration)
{
  const MgPhone *phone = (const MgPhone *) phones->data;
  MgTier *tier = mg_tier_new ("words", false, (MgSpan){ 0, duration });

  for (guint i = 0, first = 0; i < phones->len; i++)
    if (i + 1 == phones->len || phone[i + 1].word != phone[i].word)
      {
        mg_tier_extend (tier, (MgSpan){ phone[first].span.start, phone[i].span.end },
                        words[phone[i].word]);
        first = i + 1;
      }
  mg_tier_close (tier);
  return tier;
}

MgTier *
mg_phones_to_syllables (const GArray *phones, double duration)
{
  const MgPhone *phone = (const MgPhone *) phones->data;
  MgTier *tier = mg_tier_new ("syllables", false, (MgSpan){ 0, duration });
  g_autoptr (GString) label = g_string_new (NULL);
  gboolean stressed = FALSE;

  for (guint i = 0, first = 0; i < phones->len; i++)
    {
      g_string_append (label, phone[i].symbol);
      stressed |= phone[i].stressed;
      if (i + 1 == phones->len || phone[i + 1].starts_syllable)
        {
          if (stressed)
            g_string_prepend (label, "ˈ");
          mg_tier_extend (tier, (MgSpan){ phone[first].span.start, phone[i].span.end }, label->str);
          g_string_truncate (label, 0);
          stressed = FALSE;
          first = i + 1;
        }
    }
  mg_tier_close (tier);
  return tier;
}

MgTier *
mg_phones_to_tier (const GArray *phones, double duration)
{
  MgTier *tier = mg_tier_new ("phones", false, (MgSpan){ 0, duration });

  for (guint i = 0; i < phones->len; i++)
    mg_tier_extend (tier, g_array_index (phones, MgPhone, i).span,
                    g_array_index (phones, MgPhone, i).symbol);
  mg_tier_close (tier);
  return tier;
}
