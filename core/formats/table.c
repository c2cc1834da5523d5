#include "formats/table.h"

#include "base/limits.h"
#include "base/names.h"
#include "base/number.h"
#include "formats/headings.h"

#include <math.h>
#include <string.h>

typedef struct
{
  char *start;
  char *end;
} Cell;

MgTable
mg_table_begin (char *text, const char *path, guint n_columns)
{ /* NOLINT(readability-non-const-parameter) */
  g_assert (n_columns <= MG_TABLE_MAX_COLUMNS);
  return (MgTable){ .path = path, .rest = text, .n_columns = n_columns };
}

/* A comma between two digits may be a decimal one. */
static gboolean
separates (const char *line, const char *at, gboolean every_comma)
{
  if (*at == ',')
    return every_comma || at == line || !g_ascii_isdigit (at[-1]) || !g_ascii_isdigit (at[1]);
  return *at == ';' || *at == '"' || g_unichar_isspace (g_utf8_get_char (at));
}

static guint
split (char *line, gboolean every_comma, Cell *cells)
{
  guint count = 0;

  for (char *at = line; *at != '\0';)
    {
      char *start = at;

      while (*at != '\0' && !separates (line, at, every_comma))
        at = g_utf8_next_char (at);
      if (at == start)
        at = g_utf8_next_char (at);
      else if (count++ < MG_TABLE_MAX_COLUMNS)
        cells[count - 1] = (Cell){ start, at };
    }
  return count;
}

static gboolean
is_comment (const char *line)
{
  line += strspn (line, " \t");
  return *line == '#' || *line == '!' || (*line == ';' && !g_ascii_isdigit (line[1]));
}

gboolean
mg_table_says_undefined (const char *cell)
{
  static const char *const words[] = { "--undefined--", "undefined", "NA",   "nan",
                                       "None",          "null",      "#N/A", NULL };

  return mg_name_find (words, cell) >= 0;
}

static gboolean
looks_numeric (const char *cell)
{
  return g_ascii_isdigit (cell[strspn (cell, "+-.")]) || mg_table_says_undefined (cell);
}

/* A first row that is only damaged must not pass for a heading, and vanish. */
static gboolean
is_heading (const MgTable *table, guint n_cells)
{
  double number = 0;

  if (table->n_rows > 0 || looks_numeric (table->cells[0]))
    return FALSE;
  return n_cells != table->n_columns || !mg_number_parse (table->cells[n_cells - 1], &number);
}

static guint
read_line (MgTable *table)
{
  char *line = table->rest;
  char *end = line + strcspn (line, "\n");
  Cell cells[MG_TABLE_MAX_COLUMNS];
  guint count = 0;

  table->rest = *end == '\0' ? end : end + 1;
  table->line++;
  *end = '\0';
  if (is_comment (line))
    return 0;

  count = split (line, FALSE, cells);
  if (count < table->n_columns && strpbrk (line, ";\t") == NULL)
    count = split (line, TRUE, cells);
  for (guint i = 0; i < MIN (count, MG_TABLE_MAX_COLUMNS); i++)
    {
      *cells[i].end = '\0';
      table->cells[i] = cells[i].start;
    }
  return count;
}

/* A unit may stand apart from its word, as in "F0 (Hz)  time (s)". */
static void
read_heading (MgTable *table, guint n_cells)
{
  gboolean pitch_came = FALSE;
  gboolean time_came = FALSE;

  table->n_headings++;
  table->n_blanks = 0;
  for (guint i = 0; table->n_columns == 2 && i < MIN (n_cells, MG_TABLE_MAX_COLUMNS); i++)
    {
      MgHeading kind = mg_heading_classify (table->cells[i]);

      if (mg_heading_get_unit (kind, 1) > 0)
        {
          table->time_column = time_came ? table->time_column : (guint) pitch_came;
          table->time_unit = mg_heading_get_unit (kind, table->time_unit);
          time_came = TRUE;
        }
      pitch_came |= kind == MG_HEADING_HERTZ;
    }
}

gboolean
mg_table_next (MgTable *table)
{
  table->n_blanks = 0;
  while (table->error == NULL && *table->rest != '\0')
    {
      gboolean is_blank = table->rest[strspn (table->rest, " \t;,\"")] == '\n';
      guint n_cells = read_line (table);

      table->n_blanks += (guint) is_blank;
      if (n_cells == 0)
        continue;
      if (is_heading (table, n_cells))
        read_heading (table, n_cells);
      else if (n_cells != table->n_columns)
        mg_set_file_error (
            &table->error, MG_ERROR_INVALID, table->path, table->line,
            _ ("the number of values is %u, and should be %u. Correct or remove the line."),
            n_cells, table->n_columns);
      else
        {
          table->n_rows++;
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
mg_table_is_undefined (const MgTable *table, guint column)
{
  g_return_val_if_fail (column < table->n_columns, FALSE);

  return mg_table_says_undefined (table->cells[column]);
}

void
mg_table_reject (MgTable *table, guint column, const char *what)
{
  g_autofree char *start =
      g_utf8_make_valid (table->cells[column], (gssize) MIN (strlen (table->cells[column]), 40));

  if (table->error == NULL)
    /* Translators: the second %s is, for example, "a time in milliseconds". */
    mg_set_file_error (&table->error, MG_ERROR_INVALID, table->path, table->line,
                       _ ("“%s” is not %s. Correct or remove the line."), start, what);
}

double
mg_table_number (MgTable *table, guint column, double least, double most, const char *what)
{
  double value = 0;

  g_return_val_if_fail (column < table->n_columns, least);

  if (mg_number_parse (table->cells[column], &value) && value >= least && value <= most)
    return value;
  mg_table_reject (table, column, what);
  return least;
}

double
mg_table_time (MgTable *table, double usual_unit)
{
  double per_second = round (1 / (table->time_unit > 0 ? table->time_unit : usual_unit));

  return mg_table_number (table, table->time_column, -per_second * MG_MAX_SECONDS,
                          per_second * MG_MAX_SECONDS,
                          per_second > 1 ? _ ("a time in milliseconds") : _ ("a time in seconds"))
         / per_second;
}

gboolean
mg_table_end (MgTable *table, GError **error)
{
  return mg_hand_over (&table->error, error);
}
