#include "formats/pitch-table.h"

#include "base/limits.h"
#include "base/number.h"
#include "formats/headings.h"
#include "formats/table.h"

#include <string.h>

/* A frame whose voicing or confidence is lower is unvoiced. */
#define LEAST_VOICING 0.5

typedef struct
{
  double time;
  double hz;
} Row;

typedef struct
{
  const char *separators;
  int time; /* these three are -1 if there is no such column */
  int hz;
  int voicing;
  double unit; /* of the times, in seconds; 0 if it is not known */
} Layout;

/* Between spaces a cell cannot be empty, and a unit in brackets belongs to the word before it. */
static GPtrArray *
split (const char *line, const char *separators)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);
  gboolean spaced = *separators == ' ';
  const char *start = line;
  gboolean quoted = FALSE;

  for (const char *at = line;; at++)
    {
      quoted ^= *at == '"';
      if (*at == '\0'
          || (!quoted && strchr (separators, *at) != NULL
              && !(spaced && (at[1] == '(' || at[1] == '['))))
        {
          g_autofree char *cell = g_strndup (start, (gsize) (at - start));

          if (*g_strstrip (g_strdelimit (cell, "\"", ' ')) != '\0' || !spaced)
            g_ptr_array_add (cells, g_steal_pointer (&cell));
          start = at + 1;
        }
      if (*at == '\0')
        return cells;
    }
}

static gboolean
is_row (const char *line, const char *separators)
{
  g_autoptr (GPtrArray) cells = split (line, separators);
  guint n_numbers = 0;
  guint n_missing = 0;
  double number = 0;

  for (guint i = 0; i < cells->len; i++)
    {
      n_numbers += (guint) mg_number_parse (cells->pdata[i], &number);
      n_missing += *(char *) cells->pdata[i] == '\0' || mg_table_says_undefined (cells->pdata[i]);
    }
  return line[strspn (line, " \t")] != '#' && n_numbers > 0 && n_numbers + n_missing > 1;
}

/* NULL if the line is no row of numbers. Commas come last, since they may be decimal ones. */
static const char *
find_separators (const char *line)
{
  static const char *const choices[] = { "\t", ";", " \t", "," };

  for (gsize i = 0; i < G_N_ELEMENTS (choices); i++)
    if (is_row (line, choices[i]))
      return choices[i];
  return NULL;
}

static char *
take_line (const char **rest)
{
  gsize length = strcspn (*rest, "\n");
  char *line = g_strndup (*rest, length);

  *rest += length + ((*rest)[length] != '\0');
  return line;
}

gboolean
mg_pitch_table_has_rows (const char *text)
{
  while (*text != '\0')
    {
      g_autofree char *line = g_strstrip (g_strdelimit (take_line (&text), "\";", ' '));
      double number = 0;

      if (mg_number_parse (line, &number) || mg_table_says_undefined (line))
        return FALSE;
      if (g_ascii_isdigit (*line))
        return find_separators (line) != NULL;
    }
  return FALSE;
}

/* R writes no heading over its names of rows, so the headings are counted from the right. */
static void
read_heading (Layout *layout, const char *heading, guint n_cells)
{
  g_autoptr (GPtrArray) names = split (heading + strspn (heading, "#% "), layout->separators);

  if (names->len < 2)
    {
      g_ptr_array_unref (names);
      names = split (heading + strspn (heading, "#% "), " \t");
    }
  for (guint i = 0; i < names->len; i++)
    {
      MgHeading kind = mg_heading_classify (names->pdata[i]);
      int column = (int) i + (n_cells == names->len + 1);

      if (layout->time < 0 && mg_heading_get_unit (kind, 1) > 0)
        {
          layout->time = column;
          layout->unit = mg_heading_get_unit (kind, 0);
        }
      else if (layout->hz < 0 && kind == MG_HEADING_HERTZ)
        layout->hz = column;
      else if (layout->voicing < 0 && kind == MG_HEADING_VOICING)
        layout->voicing = column;
    }
}

/* Two columns need no heading. REAPER writes time, voicing and F0 under a header of its own. */
static gboolean
find_layout (Layout *layout, const char *heading, const char *line)
{
  g_autoptr (GPtrArray) cells = split (line, layout->separators);

  if (g_str_equal (heading, "EST_Header_End") && cells->len == 3)
    *layout = (Layout){ layout->separators, 0, 2, 1, 1 };
  else
    read_heading (layout, heading, cells->len);
  while (cells->len > 2 && *(char *) cells->pdata[cells->len - 1] == '\0')
    g_ptr_array_remove_index (cells, cells->len - 1);
  if (cells->len == 2 && layout->time < 0 && layout->hz < 0)
    *layout = (Layout){ layout->separators, 0, 1, -1, 0 };
  return layout->time >= 0 && layout->hz >= 0;
}

/* NaN if it has no value. FALSE if it is something else than a number. */
static gboolean
read_cell (const GPtrArray *cells, int column, double *value)
{
  const char *cell = column >= 0 && column < (int) cells->len ? cells->pdata[column] : "";

  *value = NAN;
  if (g_ascii_strcasecmp (cell, "true") == 0 || g_ascii_strcasecmp (cell, "false") == 0)
    *value = g_ascii_tolower (*cell) == 't';
  return !isnan (*value) || *cell == '\0' || mg_table_says_undefined (cell)
         || mg_number_parse (cell, value);
}

/* Some trackers write a negative F0 for an unvoiced frame. */
static gboolean
add_row (GArray *rows, const Layout *layout, const char *line)
{
  g_autoptr (GPtrArray) cells = split (line, layout->separators);
  double voicing = 0;
  Row row;

  if (line[strspn (line, " \t;,\"")] == '\0' || line[strspn (line, " \t")] == '#')
    return TRUE;
  if (!read_cell (cells, layout->time, &row.time) || !read_cell (cells, layout->hz, &row.hz)
      || !read_cell (cells, layout->voicing, &voicing) || isnan (row.time) || row.hz > MG_MAX_HZ)
    return FALSE;
  if (!(row.hz >= MG_MIN_HZ) || voicing < LEAST_VOICING)
    row.hz = 0;
  g_array_append_val (rows, row);
  return TRUE;
}

/* The mean gap between rows that are neighbouring frames. The times may have been rounded. 0 if
 * most gaps are of other sizes. */
static double
find_step (const Row *rows, guint count)
{
  g_autoptr (GArray) gaps = g_array_new (FALSE, FALSE, sizeof (float));
  double median = 0;
  double sum = 0;
  guint n_near = 0;

  for (guint i = 1; i < count; i++)
    g_array_append_vals (gaps, &(float){ (float) (rows[i].time - rows[i - 1].time) }, 1);
  mg_sort_floats (gaps);
  median = mg_quantile (gaps, 0.5);
  for (guint i = 1; i < count; i++)
    if (fabs (rows[i].time - rows[i - 1].time - median) < 0.6 * median)
      {
        sum += rows[i].time - rows[i - 1].time;
        n_near++;
      }
  return n_near > 0 && 4 * n_near >= 3 * gaps->len ? sum / n_near : 0;
}

/* Each frame takes the row that is nearest to it, so no time is ever shifted. */
static MgTrack *
to_track (const Row *rows, guint count, double step)
{
  double start = rows[0].time - step * MAX (0, floor (rows[0].time / step + 1e-3));
  MgTrack *track =
      mg_track_new (start, step, (int) lround ((rows[count - 1].time - start) / step) + 1);
  const Row *row = rows;

  for (int i = 0; i < track->length; i++)
    {
      double time = mg_track_time (track, i);

      while (row < rows + count - 1 && fabs (row[1].time - time) <= fabs (row->time - time))
        row++;
      if (fabs (row->time - time) < 0.7 * step)
        track->hz[i] = (float) row->hz;
    }
  return track;
}

/* Without a unit, a step of 2 or more must be milliseconds; but one of 1 may count frames. */
static MgTrack *
finish (GArray *list, double unit, const char *path, GError **error)
{
  Row *rows = (Row *) list->data;
  double step = 0;

  for (guint i = 1; i < list->len; i++)
    if (rows[i].time < rows[i - 1].time)
      {
        mg_set_file_error (
            error, MG_ERROR_INVALID, path, 0,
            _ ("its times go backwards at %g. Keep one recording in it, in order of time, and name the columns in a first line."),
            rows[i].time);
        return NULL;
      }
  step = find_step (rows, list->len);
  if (unit == 0)
    unit = step > 1.5 ? 0.001 : 1;
  for (guint i = 0; i < list->len; i++)
    rows[i].time *= unit;
  step = round (step * unit * 1e12) / 1e12;
  if (!(step >= MG_MIN_STEP && step <= MG_MAX_STEP && rows[0].time >= -MG_MAX_STEP
        && rows[list->len - 1].time <= MG_MAX_SECONDS))
    {
      mg_set_file_error (error, MG_ERROR_LIMIT, path, 0,
                         _ ("frames must be %g to %g s apart, and last at most %d hours."),
                         MG_MIN_STEP, MG_MAX_STEP, MG_MAX_HOURS);
      return NULL;
    }
  return to_track (rows, list->len, step);
}

MgTrack *
mg_pitch_table_parse (const char *text, const char *path, GError **error)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (Row));
  g_autofree char *heading = g_strdup ("");
  Layout layout = { NULL, -1, -1, -1, 0 };

  for (guint number = 1; *text != '\0'; number++)
    {
      g_autofree char *line = take_line (&text);

      if (layout.separators == NULL)
        {
          layout.separators = find_separators (line);
          if (layout.separators != NULL && !find_layout (&layout, heading, line))
            break;
        }
      if (layout.separators == NULL && line[strspn (line, " \t;,")] != '\0')
        {
          g_free (heading);
          heading = g_steal_pointer (&line);
        }
      else if (layout.separators != NULL && !add_row (rows, &layout, line))
        {
          mg_set_file_error (
              error, MG_ERROR_INVALID, path, number,
              _ ("this is not a time and an F0 in hertz. Correct or remove the line."));
          return NULL;
        }
    }
  if (rows->len > 0)
    return finish (rows, layout.unit, path, error);
  mg_set_file_error (
      error, MG_ERROR_INVALID, path, 0,
      _ ("this is text, but no table of F0. That needs the columns “time” and “f0”, named in a first line."));
  return NULL;
}
