#include "base/job.h"
#include "base/number.h"
#include "base/output.h"
#include "base/path.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>

static void
numbers_take_either_decimal_sign (void)
{
  double value = 0;

  g_assert_true (mg_number_parse ("120,5", &value) && value == 120.5);
  g_assert_true (mg_number_parse ("5e-1", &value) && value == 0.5);
  g_assert_true (mg_number_parse ("-0", &value) && !signbit (value));
}

static void
numbers_are_finite_and_decimal (void)
{
  const char *const wrong[] = { "", "nan", "inf", "0x10", "1e999", "1.062,5", "12 Hz", "-" };
  double value = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (wrong); i++)
    g_assert_false (mg_number_parse (wrong[i], &value));
}

static void
numbers_are_written_plainly (void)
{
  g_assert_cmpstr (mg_number_fixed (1234.567, 2).text, ==, "1234.57");
  g_assert_cmpstr (mg_number_fixed (-0.001, 2).text, ==, "0.00");
  g_assert_cmpstr (mg_number_exact (0.1).text, ==, "0.1");
  g_assert_cmpstr (mg_number_exact (0.1 + 0.2).text, ==, "0.30000000000000004");
}

static void
text_is_decoded_whatever_its_encoding (void)
{
  const char *const encodings[] = { "UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "ISO-8859-1" };

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize size = 0;
      const char *bytes = keep (
          g_convert ("un été\r\ndeux\rtrois\n", -1, encodings[i], "UTF-8", NULL, &size, NULL));

      write_bytes ("a.txt", bytes, size);
      g_assert_cmpstr (keep (mg_input_read_text ("a.txt", NULL)), ==, "un été\ndeux\ntrois\n");
    }
}

static void
output_is_not_replaced_unasked (void)
{
  g_autoptr (GError) error = NULL;

  write_text ("a.txt", "old");
  g_assert_false (mg_output_write_text ("a.txt", "new", MG_WRITE_NEW, &error));
  g_assert_error (error, MG_ERROR, MG_ERROR_EXISTS);
  g_assert_cmpstr (read_text ("a.txt"), ==, "old");
}

static void
abandoned_output_leaves_no_trace (void)
{
  MgOutput *output = NULL;

  write_text ("a.txt", "old");
  output = mg_output_begin ("a.txt", MG_WRITE_REPLACE, NULL);
  g_assert_true (mg_output_append (output, "new", 3, NULL));
  mg_output_free (output);
  g_assert_cmpstr (read_text ("a.txt"), ==, "old");
  g_assert_cmpstr (run ("ls -A").out, ==, "a.txt\n");
}

static void
replacing_keeps_links_and_permissions (void)
{
  GStatBuf status;

  write_text ("real.txt", "old");
  g_assert_no_errno (g_chmod ("real.txt", 0660));
  g_assert_no_errno (symlink ("real.txt", "link.txt"));
  g_assert_true (mg_output_write_text ("link.txt", "new", MG_WRITE_REPLACE, NULL));
  g_assert_cmpstr (read_text ("real.txt"), ==, "new");
  g_assert_no_errno (g_stat ("real.txt", &status));
  g_assert_cmpint (status.st_mode & 0777, ==, 0660);
}

static void
paths_are_made_relative (void)
{
  g_assert_cmpstr (keep (mg_path_relative ("/a/b/c.wav", "/a/b")), ==, "c.wav");
  g_assert_cmpstr (keep (mg_path_relative ("/a/b/c.wav", "/a/out/deep")), ==, "../../b/c.wav");
  g_assert_cmpstr (keep (mg_path_with_suffix ("v1.2/take", ".hz")), ==, "v1.2/take.hz");
  g_assert_cmpstr (keep (mg_path_with_suffix ("a.b.wav", ".hz")), ==, "a.b.hz");
}

static gboolean
count_part (guint index, gpointer counts, G_GNUC_UNUSED GError **error)
{
  ((int *) counts)[index]++;
  return TRUE;
}

static void
job_runs_each_part_once (void)
{
  int counts[100] = { 0 };

  g_assert_true (mg_job_run_parts (&(MgJob){ .n_threads = 5 }, G_N_ELEMENTS (counts), count_part,
                                   counts, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    g_assert_cmpint (counts[i], ==, 1);
}

static void
cancelled_job_stops_early (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  int counts[100] = { 0 };

  g_cancellable_cancel (cancellable);
  g_assert_false (mg_job_run_parts (&(MgJob){ .cancellable = cancellable, .n_threads = 2 },
                                    G_N_ELEMENTS (counts), count_part, counts, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpint (counts[10], ==, 0);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/base/numbers-take-either-decimal-sign", numbers_take_either_decimal_sign);
  add_test ("/base/numbers-are-finite-and-decimal", numbers_are_finite_and_decimal);
  add_test ("/base/numbers-are-written-plainly", numbers_are_written_plainly);
  add_test ("/base/text-is-decoded-whatever-its-encoding", text_is_decoded_whatever_its_encoding);
  add_test ("/base/output-is-not-replaced-unasked", output_is_not_replaced_unasked);
  add_test ("/base/abandoned-output-leaves-no-trace", abandoned_output_leaves_no_trace);
  add_test ("/base/replacing-keeps-links-and-permissions", replacing_keeps_links_and_permissions);
  add_test ("/base/paths-are-made-relative", paths_are_made_relative);
  add_test ("/base/job-runs-each-part-once", job_runs_each_part_once);
  add_test ("/base/cancelled-job-stops-early", cancelled_job_stops_early);
  return g_test_run ();
}
