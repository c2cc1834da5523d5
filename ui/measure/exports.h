/* What leaves the window of measurements. Each is done in the background, by @surveyor and on its
 * table, which must exist. @rows are some of that table's, and are taken. */
#pragma once

#include "measure/comparison.h"
#include "measure/surveyor.h"

/* With tabs, for a spreadsheet. */
void mg_measure_copy (MgSurveyor *surveyor, GPtrArray *rows);

/* These two replace a file: the user has agreed to that in choosing it. */
void mg_measure_write_table (MgSurveyor *surveyor, GPtrArray *rows, const char *path);
void mg_measure_write_figure (MgSurveyor *surveyor, int column, MgAlignment alignment,
                              const char *path);

/* It replaces nothing. */
void mg_measure_write_sounds (MgSurveyor *surveyor, GPtrArray *rows, const char *folder);
