#include "listening/report.h"

static void
clear_point (gpointer point)
{
  g_free (((MgPlotPoint *) point)->label);
}

static void
free_section (gpointer data)
{
  MgSection *section = data;

  g_free (section->title);
  g_ptr_array_unref (section->rows);
  g_string_free (section->note, TRUE);
  g_free (section->plot.axis);
  g_free (section->plot.caption);
  g_array_unref (section->plot.points);
  g_ptr_array_unref (section->plot.curves);
  g_free (section);
}

GPtrArray *
mg_report_new (void)
{
  return g_ptr_array_new_with_free_func (free_section);
}

MgSection *
mg_report_add (GPtrArray *report, const char *title)
{
  MgSection *section = g_new0 (MgSection, 1);

  section->title = g_strdup (title);
  section->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  section->note = g_string_new (NULL);
  section->plot.points = g_array_new (FALSE, FALSE, sizeof (MgPlotPoint));
  g_array_set_clear_func (section->plot.points, clear_point);
  section->plot.curves = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_ptr_array_add (report, section);
  return section;
}

void
mg_section_add_row (MgSection *section, ...)
{
  g_autoptr (GStrvBuilder) row = g_strv_builder_new ();
  va_list cells;

  va_start (cells, section);
  for (const char *cell = NULL; (cell = va_arg (cells, const char *)) != NULL;)
    g_strv_builder_add (row, cell);
  va_end (cells);
  g_ptr_array_add (section->rows, g_strv_builder_end (row));
}

void
mg_section_add_point (MgSection *section, const char *label, MgEstimate estimate)
{
  g_array_append_vals (section->plot.points, &((MgPlotPoint){ g_strdup (label), estimate }), 1);
}

void
mg_section_set_plot (MgSection *section, const char *axis, double least, double most, double chance)
{
  g_free (section->plot.axis);
  section->plot.axis = g_strdup (axis);
  section->plot.least = least;
  section->plot.most = most;
  section->plot.chance = chance;
}

void
mg_section_note (MgSection *section, const char *format, ...)
{
  va_list arguments;

  if (section->note->len > 0)
    g_string_append_c (section->note, '\n');
  va_start (arguments, format);
  g_string_append_vprintf (section->note, format, arguments);
  va_end (arguments);
}

/* The first column is set left, and the others right. */
static void
format_table (GString *text, const GPtrArray *rows)
{
  guint n_columns = g_strv_length (rows->pdata[0]);
  g_autofree long *widths = g_new0 (long, n_columns);

  for (guint i = 0; i < rows->len; i++)
    for (guint column = 0; column < n_columns; column++)
      widths[column] = MAX (widths[column], g_utf8_strlen (((GStrv) rows->pdata[i])[column], -1));
  for (guint i = 0; i < rows->len; i++)
    for (guint column = 0; column < n_columns; column++)
      {
        const char *cell = ((GStrv) rows->pdata[i])[column];
        int gap = (int) (widths[column] - g_utf8_strlen (cell, -1));

        if (column == 0)
          g_string_append_printf (text, "  %s%*s", cell, gap, "");
        else
          g_string_append_printf (text, "  %*s%s", gap, "", cell);
        if (column + 1 == n_columns)
          g_string_append_c (text, '\n');
      }
}

char *
mg_report_format (const GPtrArray *report)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < report->len; i++)
    {
      const MgSection *section = report->pdata[i];

      g_string_append_printf (text, "%s%s\n", i > 0 ? "\n" : "", section->title);
      if (section->rows->len > 0)
        format_table (text, section->rows);
      if (section->note->len > 0)
        g_string_append_printf (text, "%s\n", section->note->str);
    }
  return g_string_free (text, FALSE);
}
