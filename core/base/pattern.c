#include "base/pattern.h"

#include "base/error.h"

#include <string.h>

/* PCRE2 gives up after this many steps on one subject: a few milliseconds. */
#define LIMIT "(*LIMIT_MATCH=200000)"

GRegex *
mg_pattern_new (const char *text, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *composed = g_utf8_normalize (valid, -1, G_NORMALIZE_NFC);
  g_autofree char *limited = g_strconcat (LIMIT, composed, NULL);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GRegex) plain = g_regex_new (composed, 0, 0, &cause);
  GRegex *pattern = plain != NULL ? g_regex_new (limited, 0, 0, &cause) : NULL;

  if (pattern == NULL)
    g_set_error (
        error, MG_ERROR, MG_ERROR_PATTERN,
        _ ("“%s” is not a valid pattern. To find a sign such as * or ( itself, put \\ before it. (%s)"),
        valid, cause->message);
  return pattern;
}

const char *
mg_pattern_get_text (const GRegex *pattern)
{
  return g_regex_get_pattern (pattern) + strlen (LIMIT);
}

gboolean
mg_pattern_match (const GRegex *pattern, const char *subject, GRegexMatchFlags flags,
                  GMatchInfo **match, GError **error)
{
  g_autoptr (GError) cause = NULL;
  gboolean found = g_regex_match_full (pattern, subject, -1, 0, flags, match, &cause);

  if (cause != NULL)
    g_set_error (
        error, MG_ERROR, MG_ERROR_PATTERN,
        _ ("The pattern “%s” would take too long. Make it simpler: do not repeat a part that is itself repeated, as (a+)+ does."),
        mg_pattern_get_text (pattern));
  return found && cause == NULL;
}
