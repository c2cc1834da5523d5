#include "align/languages.h"

#include "base/error.h"
#include "base/units.h"

#include <string.h>

#define N_SUGGESTIONS 6

/* Levenshtein's, from @typed to the nearest beginning of @name, whose rest costs a little. */
static double
measure_distance (const char *typed, const char *name)
{
  gsize length = strlen (name);
  g_autofree int *row = g_new (int, length + 1);
  double least = G_MAXDOUBLE;

  for (gsize j = 0; j <= length; j++)
    row[j] = (int) j;
  for (const char *letter = typed; *letter != '\0'; letter++)
    {
      int diagonal = row[0]++;

      for (gsize j = 1; j <= length; j++)
        {
          int changed = diagonal + (*letter != g_ascii_tolower (name[j - 1]));

          diagonal = row[j];
          row[j] = MIN (changed, MIN (row[j], row[j - 1]) + 1);
        }
    }
  for (gsize j = 0; j <= length; j++)
    least = MIN (least, row[j] + 0.02 * (double) (length - j));
  return least;
}

typedef struct
{
  double distance;
  const MgLanguage *language;
} Suggestion;

static char *
suggest (const char *typed, const GArray *languages)
{
  g_autoptr (GArray) ranked = g_array_new (FALSE, FALSE, sizeof (Suggestion));
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < languages->len; i++)
    {
      const MgLanguage *language = &g_array_index (languages, MgLanguage, i);

      g_array_append_vals (ranked,
                           &((Suggestion){ fmin (measure_distance (typed, language->code),
                                                 measure_distance (typed, language->name)),
                                           language }),
                           1);
    }
  g_array_sort (ranked, mg_compare_keys);
  for (guint i = 0; i < MIN (ranked->len, N_SUGGESTIONS); i++)
    g_string_append_printf (text, "%s%s (%s)", i > 0 ? ", " : "",
                            g_array_index (ranked, Suggestion, i).language->code,
                            g_array_index (ranked, Suggestion, i).language->name);
  return g_string_free (text, FALSE);
}

char *
mg_language_find (const char *language, GError **error)
{
  static const char *const usual[][2] = { { "en", "en-gb" }, { "english", "en-gb" },
                                          { "fr", "fr-fr" }, { "french", "fr-fr" },
                                          { "zh", "cmn" },   { "no", "nb" } };
  g_autoptr (GArray) languages = mg_espeak_list_languages (error);
  g_autofree char *typed = g_strdelimit (g_ascii_strdown (language, -1), "_", '-');
  g_autofree char *near = NULL;
  const char *wanted = typed;

  if (languages == NULL)
    return NULL;
  for (gsize i = 0; i < G_N_ELEMENTS (usual); i++)
    if (g_str_equal (typed, usual[i][0]))
      wanted = usual[i][1];
  for (guint i = 0; i < languages->len; i++)
    {
      const MgLanguage *known = &g_array_index (languages, MgLanguage, i);

      if (g_ascii_strcasecmp (wanted, known->code) == 0
          || g_ascii_strcasecmp (wanted, known->name) == 0)
        return g_strdup (known->code);
    }
  near = suggest (typed, languages);
  g_set_error (error, MG_ERROR, MG_ERROR_INVALID,
               _ ("eSpeak NG has no language “%s”. The nearest are %s."), language, near);
  return NULL;
}
