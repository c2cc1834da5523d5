/* From the bytes of a text file to UTF-8. */
#pragma once

#include <glib.h>

/* Told of each text whose encoding had to be guessed, on the thread that read it. */
typedef void (*MgGuessFunc) (const char *path, const char *encoding);

/* For a program whose user names one encoding for all its input. Like a locale, it is set before
 * any thread starts. @encoding takes the place of every guess; either may be NULL. */
void mg_encoding_set_default (const char *encoding, MgGuessFunc tell_of_guess);

gboolean mg_encoding_is_known (const char *encoding);

/* NULL if the text is plainly UTF-8 or UTF-16. Otherwise a guess, as an interned string: a code
 * page, or "UTF-8" if it is that but for some stray bytes. */
const char *mg_encoding_guess (GBytes *bytes);

/* UTF-8 whose lines end in \n. @encoding, which may be NULL, takes the place of a guess, and so
 * does not count for a text that is plainly Unicode. @path is only for messages. Free the result.
 */
char *mg_encoding_decode (GBytes *bytes, const char *encoding, const char *path, GError **error);
