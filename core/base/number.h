/* Numbers as text, with a decimal point in every locale. */
#pragma once

#include <glib.h>

/* Reads a finite decimal number that fills @text. A decimal comma is read as a point. */
gboolean mg_number_parse (const char *text, double *value);

typedef struct
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
} MgNumberText;

/* These return their text by value, so that they can stand among printf's arguments:
 * `printf ("%s", mg_number_fixed (hz, 2).text)`. */
MgNumberText mg_number_fixed (double value, int decimals);

/* Few digits, yet enough to read back as the same double. */
MgNumberText mg_number_exact (double value);
