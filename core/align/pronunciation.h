/* The sounds that a text should have, from eSpeak NG's reading of it. The reading's samples are not
 * kept, so an hour of text takes 7 MB. */
#pragma once

#include "align/acoustic.h"
#include "align/reading.h"

/* The kind of a pause, and of a word that is only punctuation. */
#define MG_KIND_SILENCE 0

/* About 20 ms of a phone. */
typedef struct
{
  gint8 mfcc[MG_FRAME_WIDTH]; /* read these with mg_phone_part_get_mfcc() */
  guint phone;
  guint kind; /* the same for the same third of the same phone */
} MgPhonePart;

typedef struct
{
  char *language;
  GArray *phones;      /* of MgPhone. Of their spans, only the lengths mean anything */
  GArray *parts;       /* of MgPhonePart */
  GArray *first_parts; /* of guint: for each word, and for the end */
  GPtrArray *kinds;    /* their names, such as "ʃ 2" */
} MgPronunciation;

/* @language is as from mg_language_find(). @words ends with NULL. NULL on error. */
MgPronunciation *mg_pronunciation_new (const char *const *words, const char *language,
                                       const MgJob *job, GError **error);
void mg_pronunciation_free (MgPronunciation *self);

static inline guint
mg_pronunciation_first_part (const MgPronunciation *self, guint word)
{
  return g_array_index (self->first_parts, guint, word);
}

static inline const MgPhonePart *
mg_pronunciation_part (const MgPronunciation *self, guint index)
{
  return &g_array_index (self->parts, MgPhonePart, index);
}

static inline const MgPhone *
mg_pronunciation_phone (const MgPronunciation *self, guint index)
{
  return &g_array_index (self->phones, MgPhone, index);
}

/* The seconds that eSpeak NG takes over the words from @first up to @end, without pauses. */
double mg_pronunciation_measure (const MgPronunciation *self, guint first, guint end);

void mg_phone_part_get_mfcc (const MgPhonePart *part, float *mfcc);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgPronunciation, mg_pronunciation_free)
