#include "measure/exports.h"

#include "corpus/excerpts.h"
#include "draw/comparison.h"

typedef struct
{
  MgRowTable *table;
  GPtrArray *rows;
  char *path; /* NULL for the clipboard */
  GString *text;
  int column;
  MgAlignment alignment;
} Export;

static void
free_export (gpointer data)
{
  Export *export = data;

  g_clear_pointer (&export->rows, g_ptr_array_unref);
  g_object_unref (export->table);
  g_string_free (export->text, TRUE);
  g_free (export->path);
  g_free (export);
}

static void
finish (gpointer surveyor, gpointer data, const GError *error)
{
  const Export *export = data;
  g_autofree char *name = export->path != NULL ? g_filename_display_basename (export->path) : NULL;
  g_autofree char *text = name != NULL
                              ? g_strdup_printf (_ ("Exported “%s”"), name)
                              : g_strdup_printf (_ ("Rows copied: %u."), export->rows->len);

  if (export->path == NULL && error == NULL)
    gdk_clipboard_set_text (gtk_widget_get_clipboard (surveyor), export->text->str);
  mg_surveyor_tell (surveyor, text, error);
}

static void
start (MgSurveyor *surveyor, MgSurveyorJob job, const MgTaskKind *kind, Export export)
{
  export.table = g_object_ref (mg_surveyor_get_table (surveyor));
  export.text = g_string_new (NULL);
  mg_surveyor_run (surveyor, job, kind, g_memdup2 (&export, sizeof export));
}

static gboolean
write_table (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Export *export = data;
  char separator = export->path != NULL ? ',' : '\t';

  mg_row_format_header ((const char *const *) export->table->measurer->columns, separator,
                        export->text);
  for (guint i = 0; i < export->rows->len; i++)
    mg_row_format (export->rows->pdata[i], separator, export->text);
  return export->path == NULL
         || mg_output_write_text (export->path, export->text->str, MG_WRITE_REPLACE, error);
}

void
mg_measure_write_table (MgSurveyor *surveyor, GPtrArray *rows, const char *path)
{
  static const MgTaskKind kind = { write_table, finish, free_export };

  start (surveyor, path != NULL ? MG_SURVEYOR_WRITING_TABLE : MG_SURVEYOR_COPYING, &kind,
         (Export){ .rows = rows, .path = g_strdup (path) });
}

void
mg_measure_copy (MgSurveyor *surveyor, GPtrArray *rows)
{
  mg_measure_write_table (surveyor, rows, NULL);
}

static gboolean
write_figure (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  const Export *export = data;
  g_autoptr (MgComparison) comparison =
      mg_comparison_new (export->table->rows, export->column, export->alignment);

  return mg_comparison_write (
      comparison, mg_comparison_make_page (MG_COMPARISON_WIDTH, MG_COMPARISON_HEIGHT, FALSE),
      export->path, MG_WRITE_REPLACE, error);
}

void
mg_measure_write_figure (MgSurveyor *surveyor, int column, MgAlignment alignment, const char *path)
{
  static const MgTaskKind kind = { write_figure, finish, free_export };

  start (surveyor, MG_SURVEYOR_WRITING_FIGURE, &kind,
         (Export){ .path = g_strdup (path), .column = column, .alignment = alignment });
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  const MgRow *x = *(const MgRow *const *) a;
  const MgRow *y = *(const MgRow *const *) b;

  return x->recording != y->recording ? (int) x->recording - (int) y->recording
                                      : mg_compare_keys (&x->span, &y->span);
}

static gboolean
write_sounds (gpointer data, const MgJob *job, GError **error)
{
  const Export *export = data;
  const MgExcerptOptions options = { export->path, MG_USUAL_MARGIN, MG_WRITE_NEW };
  const MgRow *const *rows = (const MgRow *const *) export->rows->pdata;

  g_ptr_array_sort (export->rows, compare_places);
  for (guint first = 0, end = 0; first < export->rows->len; first = end)
    {
      while (end < export->rows->len && rows[end]->recording == rows[first]->recording)
        end++;
      if (!mg_excerpts_write (mg_row_table_get_entry (export->table, rows[first]), rows + first,
                              end - first, &options, job, error)
          || !mg_job_advance (job, (double) end / export->rows->len, error))
        return FALSE;
    }
  return TRUE;
}

void
mg_measure_write_sounds (MgSurveyor *surveyor, GPtrArray *rows, const char *folder)
{
  static const MgTaskKind kind = { write_sounds, finish, free_export };

  start (surveyor, MG_SURVEYOR_WRITING_SOUNDS, &kind,
         (Export){ .rows = rows, .path = g_strdup (folder) });
}
