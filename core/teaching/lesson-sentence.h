/* One sentence of a lesson: its sounds, and what the page draws and resynthesises. */
#pragma once

#include "formats/json.h"
#include "storage/source.h"
#include "tiers/roles.h"

#define MG_MAX_LESSON_SECONDS 60

typedef struct
{
  char *file;   /* the recording's name, without folder and suffix */
  double start; /* in the recording */
  char *words;  /* these three may be empty */
  char *title;
  char *note;
  GPtrArray *sounds;  /* FLAC in base64: the recording, or else each version */
  JsonObject *melody; /* in which time counts from the start */
} MgLessonSentence;

/* @words is an array of MgItem. With @each_version, the page needs no resynthesis of its own. */
MgLessonSentence *mg_lesson_sentence_new (const MgSource *source, MgSpan span, const GArray *words,
                                          gboolean each_version, GError **error);
void mg_lesson_sentence_free (MgLessonSentence *sentence);

/* Its title, or else its words, or else its file. */
const char *mg_lesson_sentence_get_heading (const MgLessonSentence *sentence);

/* For data/lesson/sentence.js. Unref the result. */
JsonObject *mg_lesson_sentence_describe (const MgLessonSentence *sentence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgLessonSentence, mg_lesson_sentence_free)
