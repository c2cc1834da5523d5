/* Each folder of core/ and of ui/ includes only folders on lower rows, and core/ no toolkit. */
#include "support/support.h"

typedef struct
{
  const char *name;
  const char *const *rows; /* from the lowest; each names its folders between spaces */
  const char *forbidden;   /* a pattern, or NULL */
} Tree;

static const Tree core = {
  "core",
  (const char *const[]){ " base ", " signal tiers ", " pitch ", " melody align ", " synth prosody ",
                         " formats ", " document ", " storage ", " annotate ", " measure playback ",
                         " corpus ", " listening teaching ", " draw ", NULL },
  "#include <(gtk|gdk|adwaita|portaudio)|\\b(g_print|g_printerr|f?printf) \\((?!\"%s\", mg_)",
};

/* The files of ui/ itself put the window together, and are above all of these. */
static const Tree ui = {
  "ui",
  (const char *const[]){ " base ", " audio widgets ", " session ", " files timeline ", " commands ",
                         " corpus panels ", " annotate export listening measure stimuli teaching ",
                         NULL },
  NULL,
};

static const char *
locate (const Tree *tree, const char *path)
{
  return g_test_get_filename (G_TEST_DIST, "..", tree->name, path, NULL);
}

/* That of the folder with which @path begins. */
static int
find_row (const Tree *tree, const char *path)
{
  g_autofree char *word = g_strdup_printf (" %.*s ", (int) strcspn (path, "/"), path);

  for (int row = 0; tree->rows[row] != NULL; row++)
    if (strstr (tree->rows[row], word) != NULL)
      return row;
  g_error ("%s/%s is on no row", tree->name, path);
}

/* @folder ends with a slash. */
static void
check_file (const Tree *tree, const char *folder, const char *name)
{
  g_autoptr (GRegex) ours = g_regex_new ("#include \"([^\"]+)", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  const char *path = locate (tree, keep (g_strconcat (folder, name, NULL)));
  const char *text = read_text (path);

  if (tree->forbidden != NULL && g_regex_match_simple (tree->forbidden, text, 0, 0))
    g_error ("%s uses a toolkit, or prints", path);
  for (g_regex_match (ours, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      const char *included = keep (g_match_info_fetch (match, 1));

      if (g_str_has_prefix (included, folder)
          || !g_file_test (locate (tree, included), G_FILE_TEST_EXISTS))
        continue;
      if (find_row (tree, included) >= find_row (tree, folder))
        g_error ("%s includes %s, which is not below it", path, included);
    }
}

static void
check_tree (const Tree *tree)
{
  g_autoptr (GDir) top = g_dir_open (locate (tree, "."), 0, NULL);
  const char *folder = NULL;
  int n_files = 0;

  while ((folder = g_dir_read_name (top)) != NULL)
    {
      g_autoptr (GDir) files = g_dir_open (locate (tree, folder), 0, NULL);
      const char *name = NULL;

      for (; files != NULL && (name = g_dir_read_name (files)) != NULL; n_files++)
        check_file (tree, keep (g_strconcat (folder, "/", NULL)), name);
    }
  g_assert_cmpint (n_files, >, 50);
}

static void
includes_go_downwards (void)
{
  check_tree (&core);
  check_tree (&ui);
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
