/* Each folder of core/ includes only folders on lower rows, and no toolkit. */
#include "support/support.h"

static const char *const rows[] = { " base ",         " signal tiers ",  " pitch ",
                                    " melody align ", " synth prosody ", " formats ",
                                    " document ",     " storage ",       " annotate ",
                                    " playback ",     " corpus ",        " listening teaching ",
                                    " draw " };

static int
find_row (const char *folder)
{
  g_autofree char *word = g_strdup_printf (" %s ", folder);

  for (int row = 0; row < (int) G_N_ELEMENTS (rows); row++)
    if (strstr (rows[row], word) != NULL)
      return row;
  g_error ("core/%s has no row", folder);
}

static void
check_file (const char *path, const char *folder)
{
  g_autoptr (GRegex) ours = g_regex_new ("#include \"([^\"/]+)/", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  const char *text = read_text (path);

  if (g_regex_match_simple (
          "#include <(gtk|gdk|adwaita|portaudio)|\\b(g_print|g_printerr|f?printf) \\((?!\"%s\", mg_)",
          text, 0, 0))
    g_error ("%s uses a toolkit, or prints", path);
  for (g_regex_match (ours, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      const char *included = keep (g_match_info_fetch (match, 1));

      if (!g_str_equal (included, folder) && find_row (included) >= find_row (folder))
        g_error ("%s includes %s/, which is not below it", path, included);
    }
}

static void
includes_go_downwards (void)
{
  g_autoptr (GDir) core =
      g_dir_open (g_test_get_filename (G_TEST_DIST, "..", "core", NULL), 0, NULL);
  const char *folder = NULL;
  int n_files = 0;

  while ((folder = g_dir_read_name (core)) != NULL)
    {
      g_autoptr (GDir) files =
          g_dir_open (g_test_get_filename (G_TEST_DIST, "..", "core", folder, NULL), 0, NULL);
      const char *name = NULL;

      for (; files != NULL && (name = g_dir_read_name (files)) != NULL; n_files++)
        check_file (g_test_get_filename (G_TEST_DIST, "..", "core", folder, name, NULL), folder);
    }
  g_assert_cmpint (n_files, >, 50);
}

static void
marked_strings_reach_translators (void)
{
  const char *root = g_test_get_filename (G_TEST_DIST, "..", NULL);
  const char *listed = read_text (g_test_get_filename (G_TEST_DIST, "..", "po", "POTFILES", NULL));
  g_auto (GStrv) files = g_strsplit (
      run ("env -C '%s' grep -rlE '\\b(N?C?_|ngettext) ?\\(|translatable' app core ui resources",
           root)
          .out,
      "\n", -1);

  g_assert_cmpuint (g_strv_length (files), >, 20);
  for (char **file = files; *file != NULL; file++)
    assert_contains (listed, *file);
}

static void
command_line_needs_no_toolkit (void)
{
  const char *libraries = run ("ldd '%s'", g_getenv ("MG_TEST_CLI")).out;

  assert_contains (libraries, "libsndfile");
  g_assert_null (strstr (libraries, "libgtk"));
  g_assert_null (strstr (libraries, "libportaudio"));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/layers/includes-go-downwards", includes_go_downwards);
  add_test ("/layers/marked-strings-reach-translators", marked_strings_reach_translators);
  add_test ("/layers/command-line-needs-no-toolkit", command_line_needs_no_toolkit);
  return g_test_run ();
}
