/* Regular expressions that a user has typed. Both a wrong one and one that would take too long are
 * MG_ERROR_PATTERN. */
#pragma once

#include <glib.h>

/* Unref the result. */
GRegex *mg_pattern_new (const char *text, GError **error);

/* As it was typed. */
const char *mg_pattern_get_text (const GRegex *pattern);

/* FALSE without an error if it does not match. @match may be NULL. */
gboolean mg_pattern_match (const GRegex *pattern, const char *subject, GRegexMatchFlags flags,
                           GMatchInfo **match, GError **error);
