#include "measure/row.h"

#include "base/number.h"
#include "formats/csv.h"

#include <string.h>

MgRow *
mg_row_new (MgSpan span)
{
  return g_memdup2 (&(MgRow){ .span = span, .cells = g_string_sized_new (127) }, sizeof (MgRow));
}

void
mg_row_free (MgRow *row)
{
  g_string_free (row->cells, TRUE);
  g_free (row->contour);
  g_free (row);
}

void
mg_row_put (MgRow *row, const char *text)
{
  g_string_append_c (g_string_append (row->cells, text != NULL ? text : ""), '\0');
}

void
mg_row_put_number (MgRow *row, double value, int decimals)
{
  mg_row_put (row, isfinite (value) ? mg_number_fixed (value, decimals).text : NULL);
}

static const char *
get_next (const MgRow *row, const char *cell)
{
  const char *next = cell + strlen (cell) + 1;

  return next < row->cells->str + row->cells->len ? next : NULL;
}

const char *
mg_row_get (const MgRow *row, guint column)
{
  const char *cell = row->cells->str;

  for (guint i = 0; i < column && cell != NULL; i++)
    cell = get_next (row, cell);
  return cell != NULL ? cell : "";
}

int
mg_row_compare (const MgRow *a, const MgRow *b, guint column)
{
  const char *cells[] = { mg_row_get (a, column), mg_row_get (b, column) };
  double values[] = { 0, 0 };
  int kinds[] = { 0, 0 };

  for (int i = 0; i < 2; i++)
    kinds[i] = !mg_number_parse (cells[i], &values[i]) + (*cells[i] == '\0');
  if (kinds[0] != kinds[1])
    return kinds[0] - kinds[1];
  return kinds[0] == 0 ? mg_compare_keys (&values[0], &values[1])
                       : g_utf8_collate (cells[0], cells[1]);
}

void
mg_row_format (const MgRow *row, char separator, GString *text)
{
  for (const char *cell = row->cells->str; cell != NULL; cell = get_next (row, cell))
    {
      mg_csv_put_value (text, cell);
      g_string_append_c (text, separator);
    }
  text->str[text->len - 1] = '\n';
}

void
mg_row_format_header (const char *const *columns, char separator, GString *text)
{
  for (const char *const *name = columns; *name != NULL; name++)
    {
      if ((*name)[strspn (*name, "0123456789_abcdefghijklmnopqrstuvwxyz")] == '\0')
        g_string_append (text, *name);
      else
        mg_csv_put_text (text, *name);
      g_string_append_c (text, separator);
    }
  text->str[text->len - 1] = '\n';
}
