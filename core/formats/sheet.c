#include "formats/sheet.h"

#include "base/error.h"
#include "base/input.h"
#include "base/names.h"
#include "base/number.h"
#include "formats/csv.h"

#include <string.h>

#define MOST_COLUMNS 1000

MgSheet *
mg_sheet_new (const char *path, const char *columns)
{
  MgSheet sheet = { g_strdup (path), g_strsplit (columns, ",", -1),
                    g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev),
                    g_array_new (FALSE, TRUE, sizeof (guint)) };

  return g_memdup2 (&sheet, sizeof sheet);
}

void
mg_sheet_free (MgSheet *sheet)
{
  g_free (sheet->path);
  g_strfreev (sheet->columns);
  g_ptr_array_unref (sheet->rows);
  g_array_unref (sheet->lines);
  g_free (sheet);
}

typedef struct
{
  const char *at;
  guint line;
  char separator;
  gboolean unclosed;
} Scanner;

static void
scan_quoted (Scanner *scanner, GString *cell)
{
  for (scanner->at++; *scanner->at != '\0' && !(scanner->at[0] == '"' && scanner->at[1] != '"');
       scanner->at++)
    {
      scanner->line += *scanner->at == '\n';
      scanner->at += *scanner->at == '"';
      g_string_append_c (cell, *scanner->at);
    }
  scanner->unclosed = *scanner->at == '\0';
  scanner->at += !scanner->unclosed;
}

/* Without the apostrophe that kept it from being a formula. */
static char *
scan_cell (Scanner *scanner)
{
  GString *cell = g_string_new (NULL);

  scanner->at += strspn (scanner->at, " ");
  if (*scanner->at == '"')
    scan_quoted (scanner, cell);
  for (; *scanner->at != '\0' && *scanner->at != '\n' && *scanner->at != scanner->separator;
       scanner->at++)
    g_string_append_c (cell, *scanner->at);
  if (cell->str[0] == '\'' && cell->len > 1 && strchr ("=+-@", cell->str[1]) != NULL)
    g_string_erase (cell, 0, 1);
  return g_strstrip (g_string_free (cell, FALSE));
}

/* Up to its last cell that is not empty. */
static GPtrArray *
scan_row (Scanner *scanner)
{
  GPtrArray *cells = g_ptr_array_new_null_terminated (8, g_free, TRUE);
  char end = scanner->separator;

  while (end == scanner->separator && cells->len <= MOST_COLUMNS)
    {
      g_ptr_array_add (cells, scan_cell (scanner));
      end = *scanner->at;
      scanner->at += end != '\0';
    }
  scanner->line += end == '\n';
  while (cells->len > 0 && *(char *) cells->pdata[cells->len - 1] == '\0')
    g_ptr_array_set_size (cells, (int) cells->len - 1);
  return cells;
}

static Scanner
begin_scanning (const char *text)
{
  const char *separator = NULL;

  /* Excel's hint. */
  if (g_str_has_prefix (text, "sep=") && text[4] != '\0' && text[5] == '\n')
    return (Scanner){ text + 6, 2, text[4], FALSE };
  separator = strpbrk (text, ",;\t");
  return (Scanner){ text, 1, (char) (separator != NULL ? *separator : ','), FALSE };
}

static gboolean
take_row (MgSheet *sheet, const GPtrArray *cells, guint line, GError **error)
{
  guint n_columns = g_strv_length (sheet->columns);

  if (cells->len > MOST_COLUMNS)
    return mg_fail (error, MG_ERROR_LIMIT, sheet->path, line, _ ("there are more than %d columns."),
                    MOST_COLUMNS);
  /* A title above the header. */
  if (n_columns == 0 && cells->len == 1)
    return TRUE;
  if (n_columns == 0)
    {
      g_strfreev (sheet->columns);
      sheet->columns = g_strdupv ((GStrv) cells->pdata);
      return TRUE;
    }
  if (cells->len > n_columns)
    return mg_fail (
        error, MG_ERROR_INVALID, sheet->path, line,
        _ ("there are %u cells, but the header has %u. Put quotes around a cell that holds the separator."),
        cells->len, n_columns);
  mg_sheet_add_row (sheet);
  g_array_index (sheet->lines, guint, sheet->lines->len - 1) = line;
  for (guint i = 0; i < cells->len; i++)
    {
      GStrv row = sheet->rows->pdata[sheet->rows->len - 1];

      g_free (row[i]);
      row[i] = g_strdup (cells->pdata[i]);
    }
  return TRUE;
}

MgSheet *
mg_sheet_read (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_autoptr (MgSheet) sheet = mg_sheet_new (path, "");
  Scanner scanner;

  if (text == NULL)
    return NULL;
  scanner = begin_scanning (text);
  sheet->separator = scanner.separator;
  while (*scanner.at != '\0')
    {
      guint line = scanner.line;
      g_autoptr (GPtrArray) cells = scan_row (&scanner);

      if (scanner.unclosed)
        mg_set_file_error (error, MG_ERROR_INVALID, path, line,
                           _ ("a quote is opened and never closed."));
      if (scanner.unclosed || (cells->len > 0 && !take_row (sheet, cells, line, error)))
        return NULL;
    }
  return g_steal_pointer (&sheet);
}

static int
find_column (const MgSheet *sheet, const char *column)
{
  return mg_name_find ((const char *const *) sheet->columns, column);
}

gboolean
mg_sheet_has (const MgSheet *sheet, const char *column)
{
  return find_column (sheet, column) >= 0;
}

const char *
mg_sheet_get (const MgSheet *sheet, guint row, const char *column)
{
  int index = find_column (sheet, column);

  g_return_val_if_fail (row < sheet->rows->len, "");

  return index >= 0 ? ((GStrv) sheet->rows->pdata[row])[index] : "";
}

gboolean
mg_sheet_get_number (const MgSheet *sheet, guint row, const char *column, double least, double most,
                     double *value, GError **error)
{
  const char *text = mg_sheet_get (sheet, row, column);
  int truth = mg_name_find ((const char *[]){ "false", "true", NULL }, text);

  *value = truth;
  if ((truth >= 0 || mg_number_parse (text, value)) && *value >= least && *value <= most)
    return TRUE;
  return mg_fail (error, MG_ERROR_INVALID, sheet->path, g_array_index (sheet->lines, guint, row),
                  _ ("“%s” must be a number from %g to %g, not “%.40s”."), column, least, most,
                  text);
}

static GStrv
lengthen (GStrv cells, const char *cell)
{
  guint length = g_strv_length (cells);

  cells = g_renew (char *, cells, length + 2);
  cells[length] = g_strdup (cell);
  cells[length + 1] = NULL;
  return cells;
}

void
mg_sheet_add_column (MgSheet *sheet, const char *column)
{
  if (mg_sheet_has (sheet, column))
    return;
  sheet->columns = lengthen (sheet->columns, column);
  for (guint i = 0; i < sheet->rows->len; i++)
    sheet->rows->pdata[i] = lengthen (sheet->rows->pdata[i], "");
}

void
mg_sheet_add_row (MgSheet *sheet)
{
  guint n_columns = g_strv_length (sheet->columns);
  GStrv row = g_new0 (char *, n_columns + 1);

  for (guint i = 0; i < n_columns; i++)
    row[i] = g_strdup ("");
  g_ptr_array_add (sheet->rows, row);
  g_array_set_size (sheet->lines, sheet->rows->len);
}

void
mg_sheet_put (MgSheet *sheet, const char *column, const char *text)
{
  g_return_if_fail (sheet->rows->len > 0);

  GStrv row = sheet->rows->pdata[sheet->rows->len - 1];
  int index = find_column (sheet, column);

  if (index >= 0)
    {
      g_free (row[index]);
      row[index] = g_strdup (text);
    }
}

void
mg_sheet_put_count (MgSheet *sheet, const char *column, guint count)
{
  mg_sheet_put (sheet, column, mg_number_fixed (count, 0).text);
}

static void
format_row (GString *text, GStrv row)
{
  for (char **cell = row; *cell != NULL; cell++)
    {
      if ((*cell)[strspn (*cell, "0123456789._abcdefghijklmnopqrstuvwxyz")] == '\0')
        g_string_append (text, *cell);
      else
        mg_csv_put_value (text, *cell);
      g_string_append_c (text, cell[1] != NULL ? ',' : '\n');
    }
}

char *
mg_sheet_format (const MgSheet *sheet)
{
  GString *text = g_string_new (NULL);

  format_row (text, sheet->columns);
  for (guint i = 0; i < sheet->rows->len; i++)
    format_row (text, sheet->rows->pdata[i]);
  return g_string_free (text, FALSE);
}
