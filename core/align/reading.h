/* A text as eSpeak NG reads it: its sound, and the phones of each word with their times. */
#pragma once

#include "base/units.h"
#include "signal/sound.h"

typedef struct
{
  MgSpan span;
  guint word;
  char symbol[20]; /* in IPA */
  bool stressed;
  bool starts_syllable;
} MgPhone;

typedef struct
{
  GArray
      *phones; /* of MgPhone. A word that is only punctuation has one, with no symbol or length */
  MgSound *sound;
} MgReading;

/* The tokens between white space. Free the result with g_strfreev(). */
GStrv mg_reading_split (const char *text);

/* @code is as from mg_language_find(). @words ends with NULL. NULL on error. */
MgReading *mg_reading_new (const char *const *words, const char *code, const MgJob *job,
                           GError **error);
void mg_reading_free (MgReading *reading);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgReading, mg_reading_free)
