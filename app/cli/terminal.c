#include "cli/terminal.h"

#include "base/path.h"

#include <stdio.h>
#include <unistd.h>

#define BAR_WIDTH 40
#define PATIENCE (G_USEC_PER_SEC / 4)

G_LOCK_DEFINE_STATIC (bar);
static gint64 bar_due;
static gboolean bar_shown;

void
mg_terminal_put (const char *text)
{
  (void) fputs (text, stdout);
}

void
mg_terminal_put_cell (const char *text)
{
  g_autoptr (GString) cell = g_string_new (text);

  g_string_replace (cell, "\\", "\\\\", 0);
  g_string_replace (cell, "\n", "\\n", 0);
  g_string_replace (cell, "\t", "\\t", 0);
  mg_terminal_put (cell->str);
}

static void
erase_bar (void)
{
  if (bar_shown)
    (void) fprintf (stderr, "\r%*s\r", BAR_WIDTH + 8, "");
  bar_shown = FALSE;
}

void
mg_terminal_say (const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  G_LOCK (bar);
  erase_bar ();
  (void) fprintf (stderr, "%s\n", message);
  G_UNLOCK (bar);
}

MgExit
mg_terminal_fail (const GError *error)
{
  if (g_error_matches (error, MG_ERROR, MG_ERROR_EXISTS))
    mg_terminal_say (_ ("%s Add --force to replace it."), error->message);
  else
    mg_terminal_say ("%s", error->message);
  return MG_EXIT_FAILED;
}

void
mg_terminal_tell_of_encoding (const char *path, const char *encoding)
{
  static GHashTable *told;
  g_autofree char *name = g_filename_display_name (path);
  gboolean is_news = FALSE;

  G_LOCK (bar);
  if (told == NULL)
    told = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  is_news = g_hash_table_add (told, mg_path_absolute (path));
  G_UNLOCK (bar);
  if (is_news && g_str_equal (encoding, "UTF-8"))
    mg_terminal_say (_ ("%s: some of its bytes are not UTF-8, and were read as Western letters."),
                     name);
  else if (is_news)
    mg_terminal_say (
        _ ("%s: its encoding was guessed to be %s. If letters are wrong, give --encoding."), name,
        encoding);
}

static void
draw_bar (double fraction, G_GNUC_UNUSED gpointer data)
{
  gint64 now = g_get_monotonic_time ();

  G_LOCK (bar);
  if (bar_due == 0)
    bar_due = now + PATIENCE;
  if (now >= bar_due && isatty (STDERR_FILENO))
    {
      g_autofree char *done = g_strnfill ((gsize) (fraction * BAR_WIDTH), '#');

      (void) fprintf (stderr, "\r[%-*s] %3.0f%%", BAR_WIDTH, done, 100 * fraction);
      bar_shown = TRUE;
      bar_due = now + PATIENCE / 2;
    }
  G_UNLOCK (bar);
}

const MgJob mg_terminal_job = { .report = draw_bar };

void
mg_terminal_clear_progress (void)
{
  G_LOCK (bar);
  erase_bar ();
  G_UNLOCK (bar);
}
