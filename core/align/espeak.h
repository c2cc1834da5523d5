/* eSpeak NG, which is not thread-safe, behind one lock. In a build without it, these fail with a
 * message that says so. */
#pragma once

#include <gio/gio.h>

gboolean mg_espeak_is_present (void);

/* It starts by itself, but changes the locale for a moment then. So a program whose other threads
 * would be running should call this first. */
void mg_espeak_start (void);

typedef struct
{
  char *code; /* such as "pl" or "en-us" */
  char *name; /* in English */
} MgLanguage;

/* An array of MgLanguage, by name. Unref it, which frees the strings too; NULL on error. */
GArray *mg_espeak_list_languages (GError **error);

typedef struct
{
  gint64 start; /* in samples */
  guint word;
  char symbol[9];    /* in IPA; empty for a pause */
  gboolean stressed; /* it is the first after a mark of primary stress */
} MgSpokenPhone;

typedef struct
{
  GArray *samples; /* of float */
  GArray *phones;  /* of MgSpokenPhone */
  int rate;
} MgSpoken;

/* Appends one clause, whose words are numbered from @first_word on. @code must be a listed one. */
gboolean mg_espeak_say (const char *code, const char *const *words, guint first_word,
                        MgSpoken *spoken, GError **error);
