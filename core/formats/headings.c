#include "formats/headings.h"

#include <glib.h>

#define TIME "(frame ?)?(t|times?|time ?stamps?|temps|zeit|czas|время)"
#define SECONDS "(s|secs?|seconds?)"
#define MILLISECONDS "(ms|msecs?|milliseconds?)"

/* They are matched with the heading's words, in lower case and with one space between. */
static const char *const patterns[] = {
  [MG_HEADING_TIME] = "^" TIME "$",
  [MG_HEADING_SECONDS] = "^(" TIME " ?(in )?)?" SECONDS "$",
  [MG_HEADING_MILLISECONDS] = "^(" TIME " ?(in )?)?" MILLISECONDS "$",
  [MG_HEADING_HERTZ] =
      "^((\\w+ )?(f0|f0final|fo|pitch|freq|frequency)( sma)?( ?(in )?(hz|hertz))?|hz|hertz)$",
  [MG_HEADING_VOICING] = "^((is )?voiced( flag)?|voicing|vuv|confidence|periodicity)$",
};

MgHeading
mg_heading_classify (const char *heading)
{
  g_autofree char *lower = g_utf8_strdown (heading, -1);
  g_auto (GStrv) parts = g_regex_split_simple ("[^\\pL\\pN]+", lower, 0, 0);
  g_autofree char *words = g_strstrip (g_strjoinv (" ", parts));

  for (MgHeading kind = MG_HEADING_TIME; kind < G_N_ELEMENTS (patterns); kind++)
    if (g_regex_match_simple (patterns[kind], words, 0, 0))
      return kind;
  return MG_HEADING_UNKNOWN;
}

double
mg_heading_get_unit (MgHeading kind, double usual)
{
  if (kind == MG_HEADING_TIME)
    return usual;
  if (kind == MG_HEADING_SECONDS)
    return 1;
  return kind == MG_HEADING_MILLISECONDS ? 0.001 : 0;
}
