/* A page to hand out: figures, each with its three versions to play and a moving cursor. It is one
 * file, and needs no network. */
#pragma once

#include "base/output.h"
#include "storage/source.h"

#define MG_MAX_LESSON_SECONDS 60

typedef struct MgLesson MgLesson;

MgLesson *mg_lesson_new (const char *title);
void mg_lesson_free (MgLesson *lesson);

/* @source must be analysed, and have its sound. */
gboolean mg_lesson_add (MgLesson *lesson, const MgSource *source, MgSpan span, const MgJob *job,
                        GError **error);

/* The name must end in .html. */
gboolean mg_lesson_check_output (const char *path, MgWriteMode mode, GError **error);
gboolean mg_lesson_write (const MgLesson *lesson, const char *path, MgWriteMode mode,
                          GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgLesson, mg_lesson_free)
