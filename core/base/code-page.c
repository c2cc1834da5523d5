/* uchardet tells scripts apart well. But it often mistakes one Latin code page for another, above
 * all in short texts. So among those, the one is taken that spells the text in one alphabet. */
#include "base/code-page.h"

#include <string.h>
#include <uchardet.h>

#define MOST_SAMPLE_BYTES 65536

/* Fewer odd letters than this, in a text that could be Western, are taken for foreign names. */
#define LEAST_EVIDENCE 4

static const char punctuation[] = "\u00a0\u00ad‘’“”„«»–—…•·°€£§©®™´";

/* What each language adds to the letters of English. The lists end with NULL. */
static const char *const western_alphabets[] = {
  "àâæçéèêëîïôœùûüÿ", /* French */
  "äöüßé",            /* German */
  "áéíñóúü¿¡ºª",      /* Spanish */
  "áàâãçéêíóôõúüºª",  /* Portuguese */
  "àèéìíòóùú",        /* Italian */
  "àçèéíïòóúü",       /* Catalan */
  "áäèéëíïóöúü",      /* Dutch */
  "åæøéèêóòô",        /* Danish and Norwegian */
  "åäöé",             /* Swedish and Finnish */
  "áæðéíóöøúýþ",      /* Icelandic and Faroese */
  "äõöüšž",           /* Estonian */
  NULL,
};

static const char *const other_alphabets[] = {
  "ąćęłńóśźż",         /* Polish */
  "áčďéěíňóřšťúůýž",   /* Czech */
  "áäčďéíĺľňóôŕšťúýž", /* Slovak */
  "čćđšž",             /* Croatian and Slovene */
  "áéíóöőúüű",         /* Hungarian */
  "ăâîşţ",             /* Romanian */
  "âçğıîöşûüİ",        /* Turkish */
  "ąčęėįšųūž",         /* Lithuanian */
  "āčēģīķļņšūž",       /* Latvian */
  NULL,
};

static const char *const cyrillic_alphabets[] = { "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґў№", NULL };

/* The likelier first. The last two are those of old Macs and of DOS. */
static const struct
{
  const char *name;
  const char *const *alphabets;
} latin_pages[] = {
  { "WINDOWS-1250", other_alphabets }, { "ISO-8859-2", other_alphabets },
  { "WINDOWS-1254", other_alphabets }, { "WINDOWS-1257", other_alphabets },
  { "MACINTOSH", western_alphabets },  { "CP850", western_alphabets },
};

static gboolean
has (const char *letters, gunichar character)
{
  return g_utf8_strchr (letters, -1, character) != NULL;
}

/* The words that are not ASCII. The rest of a file is mostly its format's own English. */
static GString *
take_sample (const char *data, gsize size)
{
  GString *sample = g_string_new (NULL);
  gboolean is_wanted = FALSE;

  for (gsize i = 0, start = 0; i <= size && sample->len < MOST_SAMPLE_BYTES; i++)
    if (i < size && (guchar) data[i] > ' ' && data[i] != '"')
      is_wanted |= (guchar) data[i] > 0x7f;
    else
      {
        if (is_wanted)
          g_string_append_c (g_string_append_len (sample, data + start, (gssize) (i - start)), ' ');
        start = i + 1;
        is_wanted = FALSE;
      }
  return sample;
}

/* NULL if it cannot be in that code page. */
static char *
decode (const GString *sample, const char *page)
{
  return g_convert (sample->str, (gssize) sample->len, "UTF-8", page, NULL, NULL, NULL);
}

/* A NULL @alphabet stands for all letters. */
static gboolean
is_spelled_in (const char *text, const char *alphabet)
{
  gunichar before = ' ';

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      gboolean is_letter = alphabet != NULL ? has (alphabet, g_unichar_tolower (character))
                                                  || has (alphabet, character)
                                            : g_unichar_isalpha (character);

      if (character > 0x7f && !has (punctuation, character)
          && (!is_letter || (g_unichar_isupper (character) && g_unichar_islower (before))))
        return FALSE;
      before = character;
    }
  return TRUE;
}

/* @text may be NULL. */
static gboolean
is_spelled_in_one (const char *text, const char *const *alphabets)
{
  for (; text != NULL && *alphabets != NULL; alphabets++)
    if (is_spelled_in (text, *alphabets))
      return TRUE;
  return FALSE;
}

/* Latin words have a few accented letters among plain ones. In other scripts, nearly every byte
 * beyond ASCII follows another; but so it does in some words of Polish. */
static gboolean
is_latin (const GString *sample, gboolean fits_an_alphabet)
{
  gsize n_high = 0;
  gsize n_after_high = 0;

  for (gsize i = 0; i < sample->len; i++)
    if ((guchar) sample->str[i] > 0x7f)
      {
        n_high++;
        n_after_high += i > 0 && (guchar) sample->str[i - 1] > 0x7f;
      }
  return 2 * n_after_high <= n_high
         || (fits_an_alphabet && strpbrk (sample->str, "abcdefghijklmnopqrstuvwxyz") != NULL);
}

static int
count_differences (const char *a, const char *b)
{
  int count = 0;

  for (; *a != '\0' && *b != '\0'; a = g_utf8_next_char (a), b = g_utf8_next_char (b))
    count += g_utf8_get_char (a) != g_utf8_get_char (b);
  return count;
}

/* NULL if none spells it. */
static const char *
choose_latin_page (const GString *sample)
{
  g_autofree char *western = decode (sample, MG_WESTERN);
  gboolean may_be_western = western != NULL && is_spelled_in (western, NULL);

  if (is_spelled_in_one (western, western_alphabets))
    return MG_WESTERN;
  for (gsize i = 0; i < G_N_ELEMENTS (latin_pages); i++)
    {
      g_autofree char *text = decode (sample, latin_pages[i].name);

      if (is_spelled_in_one (text, latin_pages[i].alphabets)
          && (!may_be_western || count_differences (text, western) >= LEAST_EVIDENCE))
        return latin_pages[i].name;
    }
  return may_be_western ? MG_WESTERN : NULL;
}

/* NULL if it has no answer, or one that does not fit. Files that are said to be in some encodings
 * use Windows's extensions of them. */
static const char *
ask_uchardet (const GString *sample)
{
  static const char *const extended[][2] = { { "SHIFT_JIS", "CP932" },
                                             { "EUC-KR", "CP949" },
                                             { "ISO-8859-1", MG_WESTERN } };
  uchardet_t detector = uchardet_new ();
  g_autofree char *text = NULL;
  const char *page = NULL;

  uchardet_handle_data (detector, sample->str, sample->len);
  uchardet_data_end (detector);
  page = g_intern_string (uchardet_get_charset (detector));
  uchardet_delete (detector);
  for (gsize i = 0; i < G_N_ELEMENTS (extended); i++)
    if (g_str_equal (page, extended[i][0]))
      page = extended[i][1];
  if (*page != '\0')
    text = decode (sample, page);
  return text != NULL ? page : NULL;
}

/* In a short text, uchardet takes Windows's Cyrillic for the Mac's, or has no answer. */
static const char *
choose_other_page (const GString *sample)
{
  const char *page = ask_uchardet (sample);
  g_autofree char *cyrillic = decode (sample, "WINDOWS-1251");

  if ((page == NULL || g_str_equal (page, "MAC-CYRILLIC") || g_str_equal (page, MG_WESTERN))
      && is_spelled_in_one (cyrillic, cyrillic_alphabets))
    return "WINDOWS-1251";
  return page;
}

const char *
mg_code_page_guess (const char *data, gsize size)
{
  g_autoptr (GString) sample = take_sample (data, size);
  const char *latin = choose_latin_page (sample);
  const char *page = NULL;

  if (!is_latin (sample, latin != NULL && !g_str_equal (latin, MG_WESTERN)))
    page = choose_other_page (sample);
  if (page == NULL)
    page = latin;
  if (page == NULL)
    page = ask_uchardet (sample);
  return g_intern_string (page != NULL ? page : MG_WESTERN);
}
