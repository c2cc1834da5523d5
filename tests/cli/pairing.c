/* Finding the files that belong to a sound. */
#include "storage/recording.h"
#include "support/support.h"

#include <glib/gstdio.h>

static void
textgrid_is_found_in_any_case_and_unicode_form (void)
{
  const char *const pairs[][2] = {
    { "A.WAV", "A.TEXTGRID" },
    { "b.wav", "b.Textgrid" },
    { "c.Wav", "c.textGrid" },
    { "d\u00e9.wav", "de\u0301.TextGrid" },
    { "ee\u0301.wav", "e\u00e9.TEXTGRID" },
    { "f\xe9.wav", "f\xe9.textgrid" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autofree char *found = NULL;

      write_wav (pairs[i][0], sing (phrase, 2, 8000));
      write_words (pairs[i][1]);
      assert_contains (cli ("export %s --table -", pairs[i][0]), "corrected,\"words\"");
      found = mg_recording_find (pairs[i][1]);
      g_assert_cmpstr (found, ==, pairs[i][0]);
    }
}

static void
document_is_found_after_a_journey_through_macos (void)
{
  write_wav ("\u00e9.wav", sing (phrase, 2, 8000));
  cli ("analyse . --key 111");
  g_assert_no_errno (g_rename ("\u00e9.wav", "e\u0301.wav"));
  cli ("analyse .");
  g_assert_false (exists ("e\u0301.melograph"));
  assert_contains (cli ("intsint \u00e9.melograph"), "key=111");
}

static void
folder_takes_phone_recordings_and_names_what_it_leaves (void)
{
  Outcome outcome;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  g_assert_cmpint (run ("ffmpeg -nostdin -i a.wav a.mp4 B.M4A c.webm").status, ==, 0);
  write_words ("a.TextGrid");
  write_words ("lost.TextGrid");
  write_text ("d.xyz", "");
  outcome = run_cli ("analyse .");
  g_assert_cmpint (outcome.status, ==, 0);
  g_assert_true (exists ("a.melograph") && exists ("B.melograph") && exists ("c.melograph"));
  assert_contains (outcome.err, "Passed over ./a.mp4: a sound of the same name");
  assert_contains (outcome.err, "Passed over ./d.xyz: its suffix");
  assert_contains (outcome.err, "Passed over ./lost.TextGrid");
  g_assert_null (strstr (outcome.err, "a.TextGrid"));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/pairing/textgrid-is-found-in-any-case-and-unicode-form",
            textgrid_is_found_in_any_case_and_unicode_form);
  add_test ("/pairing/document-is-found-after-a-journey-through-macos",
            document_is_found_after_a_journey_through_macos);
  add_test ("/pairing/folder-takes-phone-recordings-and-names-what-it-leaves",
            folder_takes_phone_recordings_and_names_what_it_leaves);
  return g_test_run ();
}
