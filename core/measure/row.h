/* A row of a table of measurements, and the place that it stands for. */
#pragma once

#include "base/units.h"

/* A contour has this many points, the first and last at the ends of its span. */
#define MG_CONTOUR_POINTS 41

typedef struct
{
  MgSpan span;
  guint recording; /* the index of its entry */
  guint speaker;   /* the same for all the rows of one person */
  float *contour;  /* in semitones from the speaker's median; NULL if it has none */
  GString *cells;  /* each ends with a zero byte; one that is empty has no value */
} MgRow;

MgRow *mg_row_new (MgSpan span);
void mg_row_free (MgRow *row);

/* These append a cell. @text may be NULL, and @value NaN. */
void mg_row_put (MgRow *row, const char *text);
void mg_row_put_number (MgRow *row, double value, int decimals);

/* The row owns the result. */
const char *mg_row_get (const MgRow *row, guint column);

/* By one column: numbers by their values, before texts, and those before missing values. */
int mg_row_compare (const MgRow *a, const MgRow *b, guint column);

/* These append a line. @separator is a comma for a CSV, or a tab for the clipboard. */
void mg_row_format (const MgRow *row, char separator, GString *text);
void mg_row_format_header (const char *const *columns, char separator, GString *text);
