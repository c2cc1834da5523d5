#include "listening/roster.h"

#include "base/input.h"
#include "listening/background.h"
#include "listening/stimuli.h"

#include <string.h>

#define ROSTER "listeners.csv"
#define LONGEST_NAME_PART 32
#define MOST_ORDER 100000000

/* Its plain letters help a person to find the file; its hash keeps all names apart. */
static char *
name_file (const char *listener)
{
  g_autofree char *ascii = g_str_to_ascii (listener, "C");
  GString *name = g_string_new (NULL);

  for (const char *letter = ascii; *letter != '\0' && name->len < LONGEST_NAME_PART; letter++)
    if (g_ascii_isalnum (*letter))
      g_string_append_c (name, g_ascii_tolower (*letter));
  g_string_append_printf (name, "_%016" G_GINT64_MODIFIER "x.csv",
                          mg_fingerprint_data (listener, strlen (listener)));
  return g_string_free (name, FALSE);
}

char *
mg_roster_locate_answers (const char *folder, const char *listener)
{
  g_autofree char *name = name_file (listener);

  return g_build_filename (folder, "answers", name, NULL);
}

char *
mg_roster_format_now (void)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();

  return g_date_time_format (now, "%FT%TZ");
}

/* Another listener's damaged file must not keep this one waiting. */
static void
add_unlisted (MgSheet *roster, const char *folder)
{
  g_autoptr (GHashTable) listed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_auto (GStrv) paths = mg_listening_list_answers (folder);

  for (guint row = 0; row < roster->rows->len; row++)
    g_hash_table_add (listed, g_strdup (mg_sheet_get (roster, row, "file")));
  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_filename_display_basename (*path);
      g_autoptr (MgSheet) answers =
          g_hash_table_contains (listed, name) ? NULL : mg_sheet_read (*path, NULL);

      if (answers == NULL || answers->rows->len == 0)
        continue;
      mg_sheet_add_row (roster);
      for (char **column = roster->columns; *column != NULL; column++)
        mg_sheet_put (roster, *column, mg_sheet_get (answers, 0, *column));
      mg_sheet_put (roster, "file", name);
    }
}

MgSheet *
mg_roster_read (const MgDesign *design, const char *folder, GError **error)
{
  g_autofree char *path = g_build_filename (folder, ROSTER, NULL);
  g_autoptr (GArray) questions = mg_background_list (design);
  MgSheet *roster = g_file_test (path, G_FILE_TEST_EXISTS) ? mg_sheet_read (path, error)
                                                           : mg_sheet_new (path, "");

  if (roster == NULL)
    return NULL;
  mg_sheet_add_column (roster, "listener");
  mg_sheet_add_column (roster, "file");
  mg_sheet_add_column (roster, "order");
  mg_sheet_add_column (roster, "began_at");
  for (guint i = 0; i < questions->len; i++)
    mg_sheet_add_column (roster, g_array_index (questions, MgQuestion, i).column);
  add_unlisted (roster, folder);
  return roster;
}

/* By the file, since a spreadsheet may rewrite a name such as 007. */
int
mg_roster_find (const MgSheet *roster, const char *listener)
{
  g_autofree char *name = name_file (listener);

  for (guint row = 0; row < roster->rows->len; row++)
    if (g_str_equal (mg_sheet_get (roster, row, "file"), name))
      return (int) row;
  return -1;
}

static char *
fold (const char *name)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);
  g_autofree char *decomposed = g_utf8_normalize (folded, -1, G_NORMALIZE_NFKD);
  GString *bare = g_string_new (NULL);

  for (const char *at = decomposed; *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_ismark (g_utf8_get_char (at)) && !g_unichar_isspace (g_utf8_get_char (at)))
      g_string_append_unichar (bare, g_utf8_get_char (at));
  return g_string_free (bare, FALSE);
}

int
mg_roster_find_similar (const MgSheet *roster, const char *listener)
{
  g_autofree char *wanted = fold (listener);

  for (guint row = 0; row < roster->rows->len; row++)
    {
      g_autofree char *name = fold (mg_sheet_get (roster, row, "listener"));

      if (g_str_equal (name, wanted))
        return (int) row;
    }
  return -1;
}

guint
mg_roster_get_order (const MgSheet *roster, guint row)
{
  double order = 0;

  return mg_sheet_get_number (roster, row, "order", 1, MOST_ORDER, &order, NULL) ? (guint) order
                                                                                 : 0;
}

guint
mg_roster_find_next_order (const MgSheet *roster)
{
  guint last = 0;

  for (guint row = 0; row < roster->rows->len; row++)
    last = MAX (last, mg_roster_get_order (roster, row));
  return last + 1;
}

gboolean
mg_roster_add (MgSheet *roster, const MgDesign *design, const char *listener, guint order,
               const char *const *background, GError **error)
{
  g_autoptr (GArray) questions = mg_background_list (design);
  g_autofree char *now = mg_roster_format_now ();
  g_autofree char *file = name_file (listener);
  g_autofree char *text = NULL;

  mg_sheet_add_row (roster);
  mg_sheet_put (roster, "listener", listener);
  mg_sheet_put_count (roster, "order", order);
  mg_sheet_put (roster, "file", file);
  mg_sheet_put (roster, "began_at", now);
  for (guint i = 0; i < questions->len; i++)
    mg_sheet_put (roster, g_array_index (questions, MgQuestion, i).column, background[i]);
  text = mg_sheet_format (roster);
  return mg_output_write_text (roster->path, text, MG_WRITE_DURABLE, error);
}
