#include "teaching/lesson-notes.h"

#include "base/path.h"
#include "formats/sheet.h"

static void
replace (char **text, const char *other)
{
  g_free (*text);
  *text = g_strdup (other);
}

/* @start is NaN for any. Returns whether there was such a sentence. */
static gboolean
annotate (MgLesson *lesson, const char *file, double start, const char *title, const char *note)
{
  gboolean found = FALSE;

  for (guint i = 0; i < lesson->sentences->len; i++)
    {
      MgLessonSentence *sentence = lesson->sentences->pdata[i];

      if (g_utf8_collate (sentence->file, file) != 0 || fabs (sentence->start - start) > 0.001)
        continue;
      replace (&sentence->title, title);
      replace (&sentence->note, note);
      found = TRUE;
    }
  return found;
}

gboolean
mg_lesson_read_notes (MgLesson *lesson, const char *path, char **warning, GError **error)
{
  g_autoptr (MgSheet) sheet = mg_sheet_read (path, error);

  if (sheet == NULL)
    return FALSE;
  if (!mg_sheet_has (sheet, "file")
      || !(mg_sheet_has (sheet, "title") || mg_sheet_has (sheet, "note")))
    return mg_fail (error, MG_ERROR_INVALID, path, 1,
                    _ ("the first row must name the columns: file, title and note."));
  for (guint row = 0; row < sheet->rows->len; row++)
    {
      g_autofree char *name = g_path_get_basename (mg_sheet_get (sheet, row, "file"));
      g_autofree char *stem = mg_path_with_suffix (name, "");
      const char *title = mg_sheet_get (sheet, row, "title");
      const char *note = mg_sheet_get (sheet, row, "note");

      if (!annotate (lesson, name, NAN, title, note) && !annotate (lesson, stem, NAN, title, note))
        mg_warn (warning, _ ("Line %u names “%s”, which is not in the lesson."),
                 g_array_index (sheet->lines, guint, row), name);
    }
  return TRUE;
}

/* Free the result; NULL if there is none. */
static char *
read_data (const char *path)
{
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, NULL);
  gsize length = file != NULL ? g_mapped_file_get_length (file) : 0;
  g_autofree char *page = length > 0 ? g_strndup (g_mapped_file_get_contents (file), length) : NULL;
  const char *data = page != NULL ? strstr (page, MG_LESSON_DATA_TAG) : NULL;

  if (data == NULL)
    return NULL;
  data += strlen (MG_LESSON_DATA_TAG);
  return g_strndup (data, strcspn (data, "<"));
}

void
mg_lesson_keep_notes (MgLesson *lesson, const char *path)
{
  g_autofree char *data = read_data (path);
  g_auto (MgJson) json = { 0 };
  g_autoptr (GPtrArray) sentences = NULL;

  if (data == NULL || !mg_json_parse (&json, path, data, NULL))
    return;
  replace (&lesson->title, mg_json_string (&json, json.root, "title"));
  replace (&lesson->intro, mg_json_string (&json, json.root, "intro"));
  sentences = mg_json_objects (&json, json.root, "sentences");
  for (guint i = 0; i < sentences->len; i++)
    {
      JsonObject *sentence = sentences->pdata[i];

      annotate (lesson, mg_json_string (&json, sentence, "file"),
                mg_json_number (&json, sentence, "start", 0, G_MAXDOUBLE),
                mg_json_string (&json, sentence, "title"),
                mg_json_string (&json, sentence, "note"));
    }
}
