/* What is spoken in a transcript or in subtitles, apart from their marks. */
#pragma once

#include "base/units.h"

/* A line that is not blank, though it may have no spoken word. */
typedef struct
{
  guint first; /* word */
  guint end;
  const char *speaker; /* interned: the name before it or before an earlier line; else NULL */
} MgTextLine;

typedef struct
{
  GPtrArray *words;    /* its last element is NULL */
  GArray *cues;        /* of MgSpan: for each word, the time of its subtitle; else empty */
  GPtrArray *left_out; /* speakers' names, tags, pauses and comments: the first few, then NULL */
  GArray *lines;       /* of MgTextLine */
} MgSpokenText;

/* A word is a token between white space; in Chinese or Japanese without spaces, a character. With
 * @verbatim, only the subtitles' own syntax is left out. */
MgSpokenText mg_transcript_parse (const char *text, gboolean verbatim);
void mg_spoken_text_clear (MgSpokenText *spoken);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgSpokenText, mg_spoken_text_clear)
