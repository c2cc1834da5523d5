/* A page to hand out, on which students hear sentences, change and imitate them, and do exercises.
 * It is one file, and needs no network. */
#pragma once

#include "teaching/lesson-sentence.h"
#include "teaching/quiz.h"

typedef struct
{
  char *title;
  char *intro;          /* the teacher's note on all of it; may be empty */
  GPtrArray *sentences; /* of MgLessonSentence */
  MgQuiz *quiz;
  bool play_only; /* it holds each version as a sound, and not the core that makes them */
} MgLesson;

#define MG_LESSON_ONLY_PLAYS                                                                       \
  N_ ("This Melograph was built without WebAssembly, so students cannot edit or imitate on the page.")

MgLesson *mg_lesson_new (const char *title, gboolean play_only);
void mg_lesson_free (MgLesson *lesson);

/* @source must be analysed, and have its sound. @roles may be NULL. */
gboolean mg_lesson_add (MgLesson *lesson, const MgSource *source, const MgRoles *roles, MgSpan span,
                        GError **error);

/* The name must end in .html. */
gboolean mg_lesson_check_output (const char *path, MgWriteMode mode, GError **error);
gboolean mg_lesson_write (const MgLesson *lesson, const char *path, MgWriteMode mode,
                          GError **error);

/* What comes before the JSON that describes the lesson, in its page. */
#define MG_LESSON_DATA_TAG "<script type=\"application/json\" id=\"lesson\">"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgLesson, mg_lesson_free)
