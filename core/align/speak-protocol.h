/* What the program melograph-speak writes to its standard output.
 *
 *   melograph-speak        writes a reply with the languages, and ends
 *   melograph-speak CODE   writes an empty reply when it is ready, and then one for each line of
 *                          SSML that it reads. The name of a mark is the number of the next word */
#pragma once

#include <glib.h>

/* It is followed by its languages, its phones, and its samples of 16 bits. */
typedef struct
{
  char failure[200]; /* eSpeak NG's message; empty if all went well */
  gint32 rate;
  guint32 n_languages;
  guint32 n_phones;
  guint32 n_samples;
} MgSpeakReply;

typedef struct
{
  char code[40]; /* such as "pl" or "en-us" */
  char name[80]; /* in English */
} MgLanguage;

typedef struct
{
  gint64 start; /* in samples */
  guint word;
  char symbol[9];    /* in IPA; empty for a pause */
  gboolean stressed; /* it is the first after a mark of primary stress */
} MgSpokenPhone;
