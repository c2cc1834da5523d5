#include "fuzz/targets.h"
#include "support/support.h"

/* Returns how many files there were. */
static int
try_folder (const char *folder, gboolean are_sound)
{
  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);
  const char *name = NULL;
  int count = 0;

  for (; (name = g_dir_read_name (files)) != NULL; count++)
    {
      g_test_message ("%s", name);
      copy_file (keep (g_build_filename (folder, name, NULL)), name);
      g_assert_true (fuzz_try (fuzz_find (strrchr (name, '.') + 1), name) || !are_sound);
    }
  return count;
}

static void
seeds_are_accepted (void)
{
  g_assert_cmpstr (run ("%s %s seeds", g_test_get_filename (G_TEST_DIST, "fuzz", "seed.sh", NULL),
                        g_getenv ("MG_TEST_CLI"))
                       .err,
                   ==, "");
  g_assert_cmpint (try_folder ("seeds", TRUE), >, 20);
}

static void
what_the_fuzzer_found_does_no_harm (void)
{
  g_assert_cmpint (try_folder (g_test_get_filename (G_TEST_DIST, "fuzz", "found", NULL), FALSE), >,
                   0);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/fuzz/seeds-are-accepted", seeds_are_accepted);
  add_test ("/fuzz/what-the-fuzzer-found-does-no-harm", what_the_fuzzer_found_does_no_harm);
  return g_test_run ();
}
