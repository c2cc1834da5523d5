#include "teaching/scores.h"

#include "base/error.h"
#include "base/number.h"
#include "base/path.h"

#define COLUMNS "student,lesson,sentence,title,exercise,score,tries"
#define KINDS "imitation,tones,ending,accent,curve"

/* What one student saved of one lesson. */
typedef struct
{
  MgSheet *sheet;
  char *key; /* sorts by lesson and student, whatever their letter case */
  double tries;
} Submission;

static void
clear_submission (Submission *submission)
{
  g_clear_pointer (&submission->sheet, mg_sheet_free);
  g_free (submission->key);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Submission, clear_submission)

static char *
make_key (const MgSheet *sheet, guint row)
{
  g_autofree char *both = g_strjoin ("\n", mg_sheet_get (sheet, row, "lesson"),
                                     mg_sheet_get (sheet, row, "student"), NULL);
  g_autofree char *composed = g_utf8_normalize (both, -1, G_NORMALIZE_DEFAULT);

  return g_utf8_casefold (composed, -1);
}

static gboolean
check_row (Submission *submission, guint row, GError **error)
{
  const MgSheet *sheet = submission->sheet;
  g_autofree char *key = make_key (sheet, row);
  double tries = 0;

  if (!g_str_equal (key, submission->key))
    return mg_fail (error, MG_ERROR_INVALID, sheet->path, g_array_index (sheet->lines, guint, row),
                    _ ("a file of scores holds one student and one lesson."));
  if (!mg_sheet_get_number (sheet, row, "tries", 0, G_MAXINT, &tries, error))
    return FALSE;
  submission->tries += tries;
  return tries == 0 || mg_sheet_get_number (sheet, row, "score", 0, 1, &(double){ 0 }, error);
}

static gboolean
read_submission (Submission *submission, const char *path, GError **error)
{
  g_auto (GStrv) columns = g_strsplit (COLUMNS, ",", -1);

  submission->sheet = mg_sheet_read (path, error);
  if (submission->sheet == NULL)
    return FALSE;
  for (char **column = columns; *column != NULL; column++)
    if (!mg_sheet_has (submission->sheet, *column) || submission->sheet->rows->len == 0)
      return mg_fail (error, MG_ERROR_INVALID, path, 0,
                      _ ("these are not scores from a lesson page."));
  submission->key = make_key (submission->sheet, 0);
  for (guint row = 0; row < submission->sheet->rows->len; row++)
    if (!check_row (submission, row, error))
      return FALSE;
  return TRUE;
}

static void
add_file (GArray *submissions, const char *path, char **warning)
{
  g_auto (Submission) submission = { 0 };
  g_autoptr (GError) error = NULL;

  if (!read_submission (&submission, path, &error))
    {
      mg_warn (warning, _ ("Left out: %s"), error->message);
      return;
    }
  g_array_append_val (submissions, submission);
  submission = (Submission){ 0 };
}

static void
add_path (GArray *submissions, const char *path, char **warning)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  const char *name = NULL;

  if (folder == NULL)
    add_file (submissions, path, warning);
  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      if (*name != '.' && mg_path_has_suffix (name, ".csv"))
        add_file (submissions, child, warning);
    }
}

/* Of one student's files, the one with the most tries comes first. */
static int
compare_submissions (gconstpointer first, gconstpointer second)
{
  const Submission *a = first;
  const Submission *b = second;

  if (!g_str_equal (a->key, b->key))
    return strcmp (a->key, b->key);
  if (a->tries != b->tries)
    return a->tries > b->tries ? -1 : 1;
  return strcmp (a->sheet->path, b->sheet->path);
}

static void
copy_rows (MgSheet *scores, const MgSheet *sheet)
{
  for (guint row = 0; row < sheet->rows->len; row++)
    {
      mg_sheet_add_row (scores);
      for (char **column = scores->columns; *column != NULL; column++)
        mg_sheet_put (scores, *column, mg_sheet_get (sheet, row, *column));
    }
}

static void
warn_of_second_file (const MgSheet *sheet, char **warning)
{
  g_autofree char *name = g_filename_display_name (sheet->path);

  mg_warn (warning, _ ("Left out: %s, since another file of “%s” has as many tries or more."), name,
           mg_sheet_get (sheet, 0, "student"));
}

MgSheet *
mg_scores_read (const char *const *paths, char **warning, GError **error)
{
  g_autoptr (GArray) submissions = g_array_new (FALSE, FALSE, sizeof (Submission));
  MgSheet *scores = NULL;

  g_array_set_clear_func (submissions, (GDestroyNotify) clear_submission);
  for (const char *const *path = paths; *path != NULL; path++)
    add_path (submissions, *path, warning);
  if (submissions->len == 0)
    {
      mg_set_file_error (
          error, MG_ERROR_INVALID, *paths, 0,
          _ ("no scores were found. Students save them on a lesson page, under Scores."));
      return NULL;
    }

  g_array_sort (submissions, compare_submissions);
  scores = mg_sheet_new (*paths, COLUMNS);
  for (guint i = 0; i < submissions->len; i++)
    {
      const Submission *submission = &g_array_index (submissions, Submission, i);

      if (i > 0 && g_str_equal (submission->key, submission[-1].key))
        warn_of_second_file (submission->sheet, warning);
      else
        copy_rows (scores, submission->sheet);
    }
  return scores;
}

/* Of the rows from @first up to @end. Returns how many of that kind were done. */
static guint
put_mean (MgSheet *summary, const MgSheet *scores, guint first, guint end, const char *kind)
{
  double sum = 0;
  guint count = 0;

  for (guint row = first; row < end; row++)
    {
      double score = 0;

      if (g_str_equal (mg_sheet_get (scores, row, "exercise"), kind)
          && mg_number_parse (mg_sheet_get (scores, row, "score"), &score))
        {
          sum += score;
          count++;
        }
    }
  if (count > 0)
    mg_sheet_put (summary, kind, mg_number_fixed (sum / count, 2).text);
  return count;
}

static guint
find_next_student (const MgSheet *scores, guint row)
{
  g_autofree char *key = make_key (scores, row);

  while (++row < scores->rows->len)
    {
      g_autofree char *other = make_key (scores, row);

      if (!g_str_equal (key, other))
        break;
    }
  return row;
}

MgSheet *
mg_scores_summarise (const MgSheet *scores)
{
  g_auto (GStrv) kinds = g_strsplit (KINDS, ",", -1);
  MgSheet *summary = mg_sheet_new (scores->path, "student,lesson,done,of," KINDS);

  for (guint first = 0, end = 0; first < scores->rows->len; first = end)
    {
      guint done = 0;

      end = find_next_student (scores, first);
      mg_sheet_add_row (summary);
      mg_sheet_put (summary, "student", mg_sheet_get (scores, first, "student"));
      mg_sheet_put (summary, "lesson", mg_sheet_get (scores, first, "lesson"));
      for (char **kind = kinds; *kind != NULL; kind++)
        done += put_mean (summary, scores, first, end, *kind);
      mg_sheet_put_count (summary, "done", done);
      mg_sheet_put_count (summary, "of", end - first);
    }
  return summary;
}
