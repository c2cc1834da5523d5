/* Rows of numbers as programs, spreadsheets and people write them: separated by spaces, tabs,
 * semicolons or commas, perhaps quoted, with decimal points or commas, under any heading, among
 * blank lines and comments. */
#pragma once

#include "base/error.h"

#define MG_TABLE_MAX_COLUMNS 8

typedef struct
{
  const char *path;
  char *rest;
  guint n_columns;
  guint line;   /* of the current row */
  guint n_rows; /* so far */
  guint n_headings;
  guint n_blanks; /* the empty lines just before the current row */

  /* In a table of time and pitch, as its heading says. */
  guint time_column;
  double time_unit; /* in seconds; 0 if it does not say */

  const char *cells[MG_TABLE_MAX_COLUMNS];
  GError *error;
} MgTable;

/* The table cuts up @text as it goes. @path is only for messages. Both must outlive it. @n_columns
 * is at most MG_TABLE_MAX_COLUMNS. */
MgTable mg_table_begin (char *text, const char *path, guint n_columns);

/* Moves to the next row. FALSE at the end, and after an error. */
gboolean mg_table_next (MgTable *table);

/* Whether the text says that there is no value, as Praat, R or Python would. */
gboolean mg_table_says_undefined (const char *cell);

/* Whether the cell says that. */
gboolean mg_table_is_undefined (const MgTable *table, guint column);

/* A cell that is not a number from @least to @most is an error, in which @what names it. */
double mg_table_number (MgTable *table, guint column, double least, double most, const char *what);

/* The time in a table of time and pitch, in seconds. @usual_unit counts if the heading names none.
 */
double mg_table_time (MgTable *table, double usual_unit);

/* Records an error on the current line, unless there is one already. */
void mg_table_reject (MgTable *table, guint column, const char *what);

/* Hands over the first error, if there was one. */
gboolean mg_table_end (MgTable *table, GError **error);
