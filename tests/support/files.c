#include "storage/draft-file.h"
#include "storage/file.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <locale.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

/* Between tests, GLib leaks the names of its isolated folders on purpose. */
static void
watch_for_leaks (G_GNUC_UNUSED gboolean watching)
{
#ifdef __SANITIZE_ADDRESS__
  (watching ? __lsan_enable : __lsan_disable) ();
#endif
}

void
tests_begin (int *argc, char ***argv)
{
  watch_for_leaks (FALSE);
  g_test_init (argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  (void) setlocale (LC_ALL, "");
}

static void
run_in_own_folder (gconstpointer test)
{
  const char *folder = keep (g_build_filename (g_get_user_cache_dir (), "work", NULL));

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_no_errno (g_chdir (folder));
  watch_for_leaks (TRUE);
  ((void (*) (void)) test) ();
  watch_for_leaks (FALSE);
  g_assert_no_errno (g_chdir ("/"));
}

void
add_test (const char *name, void (*test) (void))
{
  g_test_add_data_func (name, (gconstpointer) test, run_in_own_folder);
}

gpointer
keep (gpointer memory)
{
  g_test_queue_free (memory);
  return memory;
}

void
write_bytes (const char *path, gconstpointer data, gsize size)
{
  g_assert_no_errno (g_mkdir_with_parents (keep (g_path_get_dirname (path)), 0700));
  g_assert_true (g_file_set_contents_full (path, data, (gssize) size,
                                           G_FILE_SET_CONTENTS_CONSISTENT, 0644, NULL));
}

void
write_text (const char *path, const char *text)
{
  write_bytes (path, text, strlen (text));
}

const char *
read_text (const char *path)
{
  g_autoptr (GError) error = NULL;
  char *text = NULL;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  return keep (text);
}

void
copy_file (const char *from, const char *to)
{
  g_autofree char *data = NULL;
  gsize size = 0;

  g_assert_true (g_file_get_contents (from, &data, &size, NULL));
  write_bytes (to, data, size);
}

gboolean
exists (const char *path)
{
  return g_file_test (path, G_FILE_TEST_EXISTS);
}

MgSource *
analyse (const char *path)
{
  g_autoptr (GError) error = NULL;
  MgSource *source = mg_source_open (path, &error);
  MgSettings settings;

  g_assert_no_error (error);
  settings = source->state->settings;
  mg_source_complete (source, &settings, MG_STAGE_TONES, NULL, &error);
  g_assert_no_error (error);
  return source;
}

void
assert_same_targets (const MgTargets *a, const MgTargets *b)
{
  g_assert_cmpuint (a->len, ==, b->len);
  for (guint i = 0; i < a->len; i++)
    {
      g_assert_cmpfloat (a->at[i].time, ==, b->at[i].time);
      g_assert_cmpfloat (a->at[i].hz, ==, b->at[i].hz);
      g_assert_true (mg_target_equal (&a->at[i], &b->at[i]));
    }
}

void
assert_same_tiers (const MgTiers *a, const MgTiers *b)
{
  g_assert_cmpuint (mg_tiers_count (a), ==, mg_tiers_count (b));
  for (guint i = 0; i < mg_tiers_count (a); i++)
    {
      const MgTier *x = mg_tiers_get (a, i);
      const MgTier *y = mg_tiers_get (b, i);

      g_assert_cmpstr (x->name, ==, y->name);
      g_assert_true (x->points == y->points);
      g_assert_cmpuint (x->items->len, ==, y->items->len);
      for (guint j = 0; j < x->items->len; j++)
        {
          g_assert_cmpmem (&mg_tier_item (x, j)->span, sizeof (MgSpan), &mg_tier_item (y, j)->span,
                           sizeof (MgSpan));
          g_assert_cmpstr (mg_tier_item (x, j)->label, ==, mg_tier_item (y, j)->label);
        }
    }
}

void
write_words (const char *path)
{
  write_text (path,
              "\"ooTextFile\"\n\"TextGrid\"\n0 7.1 <exists> 1\n\"IntervalTier\" \"words\" 0 7.1 3\n"
              "0 2 \"\\shi\"\n2 4 \"=1+1\"\n4 7.1 \"<a> & \"\"b\"\",\nc\"\n");
}

void
write_document (const MgState *state, const char *path)
{
  g_assert_true (
      mg_file_replace (state, path, &(MgFingerprint){ mg_fingerprint_file (path) }, NULL));
}

MgState *
read_draft (const MgSource *source, const char *path, GError **error)
{
  g_auto (MgJson) json = { 0 };

  return mg_draft_file_open (&json, path, error)
             ? mg_draft_file_read_state (&json, source, NULL, error)
             : NULL;
}

GPtrArray *
make_turns (const MgState *state, const MgVersion *first, ...)
{
  GPtrArray *turns = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_prosody_unref);
  va_list others;

  va_start (others, first);
  for (const MgVersion *version = first; version != NULL;
       version = va_arg (others, const MgVersion *))
    g_ptr_array_add (turns, mg_version_make (version, &(MgVersionSource){ .state = state }));
  va_end (others);
  g_test_queue_destroy ((GDestroyNotify) g_ptr_array_unref, turns);
  return turns;
}
