#include "align/reading.h"

#include "align/espeak.h"
#include "base/error.h"

#include <string.h>

/* eSpeak NG cuts a long clause where it likes, and may lose a word's mark there. */
#define MOST_WORDS 12
#define MOST_LETTERS 60

GStrv
mg_reading_split (const char *text)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (const char *at = text, *start = text;; at = g_utf8_next_char (at))
    if (*at == '\0' || g_unichar_isspace (g_utf8_get_char (at)))
      {
        g_autofree char *word = g_strndup (start, (gsize) (at - start));

        if (*word != '\0')
          g_strv_builder_add (builder, word);
        if (*at == '\0')
          return g_strv_builder_end (builder);
        start = g_utf8_next_char (at);
      }
}

static gboolean
is_silent_sign (gunichar character)
{
  return !g_unichar_isalnum (character) && !g_unichar_ismark (character)
         && g_utf8_strchr ("%&+=@$€£§°'’", -1, character) == NULL;
}

/* Those of East Asia count as one. */
static GUnicodeScript
get_script (gunichar character)
{
  GUnicodeScript script = g_unichar_get_script (character);

  if (script == G_UNICODE_SCRIPT_HIRAGANA || script == G_UNICODE_SCRIPT_KATAKANA
      || script == G_UNICODE_SCRIPT_HANGUL)
    return G_UNICODE_SCRIPT_HAN;
  return script == G_UNICODE_SCRIPT_INHERITED ? G_UNICODE_SCRIPT_COMMON : script;
}

/* When eSpeak NG 1.51 has changed language for a word and meets yet another script in it, it goes
 * on using memory that it has freed. So a word keeps to the script of its first letter. */
static char *
keep_one_script (const char *word)
{
  GUnicodeScript first = G_UNICODE_SCRIPT_COMMON;
  GString *kept = g_string_new (NULL);

  for (const char *at = word; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      GUnicodeScript script = get_script (character);

      if (first == G_UNICODE_SCRIPT_COMMON && g_unichar_isalpha (character))
        first = script;
      if (g_unichar_isprint (character) && (script == first || script == G_UNICODE_SCRIPT_COMMON))
        g_string_append_unichar (kept, character);
    }
  return g_string_free (kept, FALSE);
}

/* Without the punctuation around it, which eSpeak NG would pause at, or spell out. */
static char *
strip (const char *word, gboolean *ends_clause)
{
  const char *end = word + strlen (word);
  g_autofree char *inner = NULL;
  g_autofree char *composed = NULL;

  *ends_clause = FALSE;
  while (end > word && is_silent_sign (g_utf8_get_char (g_utf8_prev_char (end))))
    {
      end = g_utf8_prev_char (end);
      *ends_clause |= g_utf8_strchr (".,;:!?…—–", -1, g_utf8_get_char (end)) != NULL;
    }
  while (word < end && is_silent_sign (g_utf8_get_char (word)))
    word = g_utf8_next_char (word);
  inner = g_utf8_substring (word, 0, MIN (g_utf8_pointer_to_offset (word, end), MOST_LETTERS));
  composed = g_utf8_normalize (inner, -1, G_NORMALIZE_NFC);
  return g_strdelimit (keep_one_script (composed), "[]<>|_*\"", '-');
}

/* Returns the number of words, or 0 after an error. */
static guint
say_clause (const char *const *words, guint first, MgEspeak *espeak, MgSpoken *spoken,
            GError **error)
{
  g_autoptr (GPtrArray) clause = g_ptr_array_new_null_terminated (MOST_WORDS, g_free, TRUE);
  const char *const *word = words + first;

  for (gboolean ended = FALSE; *word != NULL && !ended; word++)
    {
      g_ptr_array_add (clause, strip (*word, &ended));
      /* Alone at an end, a short word may be taken for the name of a letter. */
      ended |= clause->len >= MOST_WORDS
               && (g_utf8_strlen (*word, -1) > 3 || clause->len >= 2 * MOST_WORDS);
    }
  if (strchr (word[-1], '?') != NULL)
    {
      g_autofree char *last = clause->pdata[clause->len - 1];

      clause->pdata[clause->len - 1] = g_strconcat (last, *last != '\0' ? "?" : "", NULL);
    }
  if (!mg_espeak_say (espeak, (const char *const *) clause->pdata, first, spoken, error))
    return 0;
  return clause->len;
}

static MgPhone *
get_last (const GArray *phones)
{
  return phones->len > 0 ? &g_array_index (phones, MgPhone, phones->len - 1) : NULL;
}

static void
add_silent_words (GArray *phones, guint until)
{
  const MgPhone *before = get_last (phones);
  MgPhone silent = { 0 };

  if (before != NULL)
    silent = (MgPhone){ { before->span.end, before->span.end }, before->word + 1 };
  for (; silent.word < until; silent.word++)
    g_array_append_val (phones, silent);
}

/* eSpeak NG gives a mark such as ʲ as a phone of its own, and puts tone numbers and hyphens in. */
static GArray *
tidy_phones (const MgSpoken *spoken, guint n_words)
{
  GArray *phones = g_array_new (FALSE, FALSE, sizeof (MgPhone));
  const MgSpokenPhone *all = (const MgSpokenPhone *) spoken->phones->data;

  for (guint i = 0; i < spoken->phones->len; i++)
    {
      gint64 end = i + 1 < spoken->phones->len ? all[i + 1].start : spoken->samples->len;
      MgPhone phone = { { (double) all[i].start / spoken->rate, (double) end / spoken->rate },
                        all[i].word,
                        "",
                        all[i].stressed };
      MgPhone *before = get_last (phones);

      memcpy (phone.symbol, all[i].symbol, strcspn (all[i].symbol, "-0123456789"));
      if (phone.symbol[0] == '\0' || phone.word >= n_words
          || (before != NULL && phone.word < before->word))
        continue;
      if (before != NULL && before->word == phone.word
          && !g_unichar_islower (g_utf8_get_char (phone.symbol))
          && g_unichar_type (g_utf8_get_char (phone.symbol)) != G_UNICODE_OTHER_LETTER)
        {
          if (strlen (before->symbol) + strlen (phone.symbol) < sizeof before->symbol)
            g_strlcat (before->symbol, phone.symbol, sizeof before->symbol);
          before->span.end = phone.span.end;
        }
      else
        {
          add_silent_words (phones, phone.word);
          g_array_append_val (phones, phone);
        }
    }
  add_silent_words (phones, n_words);
  return phones;
}

MgReading *
mg_reading_new (const char *const *words, const char *code, const MgJob *job, GError **error)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (float));
  g_autoptr (GArray) phones = g_array_new (FALSE, FALSE, sizeof (MgSpokenPhone));
  MgSpoken spoken = { samples, phones, 22050 };
  guint n_words = g_strv_length ((char **) words);
  g_autoptr (MgEspeak) espeak = mg_espeak_new (code, error);

  if (espeak == NULL)
    return NULL;
  for (guint first = 0, count = 0; first < n_words; first += count)
    {
      count = say_clause (words, first, espeak, &spoken, error);
      if (count == 0 || !mg_job_advance (job, (double) first / n_words, error))
        return NULL;
    }
  return g_memdup2 (&(MgReading){ tidy_phones (&spoken, n_words),
                                  mg_sound_new ("eSpeak NG", (const float *) samples->data,
                                                samples->len, spoken.rate) },
                    sizeof (MgReading));
}

void
mg_reading_free (MgReading *reading)
{
  g_array_unref (reading->phones);
  mg_sound_unref (reading->sound);
  g_free (reading);
}
