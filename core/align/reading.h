/* A text as eSpeak NG reads it: its sound, and the phones of each word with their times. */
#pragma once

#include "base/units.h"
#include "signal/sound.h"
#include "tiers/tiers.h"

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
  GStrv words; /* as typed */
  GArray
      *phones; /* of MgPhone. A word that is only punctuation has one, with no symbol or length */
  MgSound *sound;
} MgReading;

/* The tokens between white space. */
GStrv mg_reading_split (const char *text);

/* eSpeak NG's code for a language that is given by its code or its English name. The error lists
 * those that are near. */
char *mg_reading_find_language (const char *language, GError **error);

/* @code is as from that. */
MgReading *mg_reading_new (const char *const *words, const char *code, const MgJob *job,
                           GError **error);
void mg_reading_free (MgReading *reading);

/* The tier "words". */
MgTier *mg_phones_to_words (const GArray *phones, const char *const *words, double duration);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgReading, mg_reading_free)
