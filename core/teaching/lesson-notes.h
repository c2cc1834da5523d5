/* The teacher's titles and notes for the sentences of a lesson. */
#pragma once

#include "teaching/lesson.h"

/* From a CSV with the columns file, and title or note. A file may be named with or without its
 * folder and suffix. Rows that name no sentence are listed in @warning. */
gboolean mg_lesson_read_notes (MgLesson *lesson, const char *path, char **warning, GError **error);

/* From the page that @lesson is to replace, if @path is one: its title and introduction, and the
 * titles and notes of the sentences that both have. */
void mg_lesson_keep_notes (MgLesson *lesson, const char *path);
