/* A CSV with a header, as we write it or as a spreadsheet has saved it again: with commas,
 * semicolons or tabs, and in any encoding. */
#pragma once

#include <glib.h>

typedef struct
{
  char *path; /* for messages */
  GStrv columns;
  GPtrArray *rows; /* of GStrv, each as long as the columns */
  GArray *lines;   /* of guint: where each row began */
  char separator;  /* of the file that it was read from, if any */
} MgSheet;

/* @columns are joined by commas. */
MgSheet *mg_sheet_new (const char *path, const char *columns);
MgSheet *mg_sheet_read (const char *path, GError **error);
void mg_sheet_free (MgSheet *sheet);

/* In any letter case. */
gboolean mg_sheet_has (const MgSheet *sheet, const char *column);

/* Empty if there is no such column. The sheet owns the result. @row counts from 0, after the
 * header. */
const char *mg_sheet_get (const MgSheet *sheet, guint row, const char *column);

/* Also takes TRUE and FALSE. Fails with the line if it is neither, nor a number in that range. */
gboolean mg_sheet_get_number (const MgSheet *sheet, guint row, const char *column, double least,
                              double most, double *value, GError **error);

/* Unless it is there already. */
void mg_sheet_add_column (MgSheet *sheet, const char *column);

/* Adds an empty row, whose cells are then put. A column that the sheet lacks is passed over. */
void mg_sheet_add_row (MgSheet *sheet);
/* Copies @text into the last row, which must exist. */
void mg_sheet_put (MgSheet *sheet, const char *column, const char *text);
void mg_sheet_put_count (MgSheet *sheet, const char *column, guint count);

/* Free the result. */
char *mg_sheet_format (const MgSheet *sheet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgSheet, mg_sheet_free)
