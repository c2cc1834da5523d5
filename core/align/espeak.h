/* eSpeak NG, which runs in a process of its own (app/speak). In a build without it, these fail with
 * a message that says so. */
#pragma once

#include "align/speak-protocol.h"

#include <gio/gio.h>

gboolean mg_espeak_is_present (void);

/* An array of MgLanguage, by name. Unref it; NULL on error. */
GArray *mg_espeak_list_languages (GError **error);

typedef struct MgEspeak MgEspeak;

/* Every new one says the same clauses in the same way. @code must be a listed one. NULL on error.
 */
MgEspeak *mg_espeak_new (const char *code, GError **error);
void mg_espeak_free (MgEspeak *self);

typedef struct
{
  GArray *samples; /* of float */
  GArray *phones;  /* of MgSpokenPhone */
  int rate;
} MgSpoken;

/* Appends one clause, whose words are numbered from @first_word on. They hold no line breaks. */
gboolean mg_espeak_say (MgEspeak *self, const char *const *words, guint first_word,
                        MgSpoken *spoken, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgEspeak, mg_espeak_free)
