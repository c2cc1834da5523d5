#include "annotate/starting-models.h"

#include "align/languages.h"
#include "base/error.h"

#include <string.h>

static gboolean
has_heard (MgRole role, const char *language)
{
  static const char *const of_tunes[] = { "pl", "en", NULL };
  static const char *const of_accents[] = { "nl", NULL };
  g_autofree char *code = mg_language_find (language, NULL);
  g_autofree char *first = g_strdup (code != NULL ? code : language);

  first[strcspn (first, "-")] = '\0';
  return g_strv_contains (role == MG_ROLE_TUNES ? of_tunes : of_accents, first);
}

char *
mg_starting_model_describe (MgRole role, const char *language)
{
  char *line = g_strdup (
      role == MG_ROLE_TUNES
          ? _ (
              "The starting model of tunes was trained on read Polish and English with made-up melodies, and not on conversation.")
          : _ (
              "The starting model of accents was trained on seven minutes of single Dutch utterances, and not on conversation."));

  if (language != NULL && !has_heard (role, language))
    mg_warn (&line, _ ("It has not heard the language “%s”, so check its labels."), language);
  return line;
}
