/* A class's scores, from the files that its students saved on lesson pages. */
#pragma once

#include "formats/sheet.h"

/* @paths are files, or folders whose .csv files are read. The result has the files' own columns,
 * in the order of lessons and students. Of two files of one student and lesson, it takes the one
 * with more tries. That, and each file that is left out, is told in @warning. */
MgSheet *mg_scores_read (const char *const *paths, char **warning, GError **error);

/* A row for each student and lesson: how many exercises were done, of how many, and the mean score
 * in each kind. */
MgSheet *mg_scores_summarise (const MgSheet *scores);
