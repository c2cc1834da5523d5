/* The cells of a CSV. */
#pragma once

#include <glib.h>

/* Quoted, and with an apostrophe before what a spreadsheet would run as a formula. */
void mg_csv_put_text (GString *row, const char *text);

/* The same, but a plain number is not quoted, and an empty text is NA. */
void mg_csv_put_value (GString *row, const char *text);
