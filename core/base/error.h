/* The errors of the analysis core.
 *
 * Like every header under core/, this one is internal: it is not installed and may change.
 *
 * A message is for the user. It names the file, the line if there are lines, the cause and, where
 * there is one, the remedy. Cancelling is G_IO_ERROR_CANCELLED, as in GIO. */
#pragma once

#include <glib.h>
#include <glib/gi18n.h>

#define MG_ERROR (mg_error_quark ())

typedef enum
{
  MG_ERROR_UNREADABLE,  /* the system cannot read the file */
  MG_ERROR_UNWRITABLE,  /* the system cannot write it */
  MG_ERROR_INVALID,     /* the content is damaged, or not what was asked for */
  MG_ERROR_LIMIT,       /* beyond one of base/limits.h */
  MG_ERROR_EXISTS,      /* writing would replace something */
  MG_ERROR_NEWER,       /* written by a later Melograph */
  MG_ERROR_NO_SOUND,    /* a document's sound is missing */
  MG_ERROR_OTHER_SOUND, /* or is not the one that was analysed */
  MG_ERROR_CONFLICT,    /* two files disagree, and only the user can choose */
  MG_ERROR_PATTERN,     /* what the user asked to find is wrong, or too costly */
} MgError;

GQuark mg_error_quark (void);

/* Sets "PATH: message", or "PATH, line N: message" if @line is not 0. */
void mg_set_file_error (GError **error, MgError code, const char *path, guint line,
                        const char *format, ...) G_GNUC_PRINTF (5, 6);

/* Adds a sentence to what the user is to be told of a result. @warning may be NULL. */
void mg_warn (char **warning, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Moves an error that was kept, if there is one, to @error. TRUE if there was none. */
static inline gboolean
mg_hand_over (GError **kept, GError **error)
{
  if (*kept == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (kept));
  return FALSE;
}

/* mg_set_file_error() as an expression that is FALSE, for `return mg_fail (...)`. */
#define mg_fail(...) (mg_set_file_error (__VA_ARGS__), FALSE)
