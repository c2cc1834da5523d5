#include "support/support.h"

/* One target is moved, one gets a tone, and one is deleted. */
static guint
write_corrected (const char *sound, const char *path)
{
  g_autoptr (MgDocument) document = open_document (sound);

  mg_document_move_targets (document, CHOICE (2), 0, 1);
  mg_document_pin_tones (document, CHOICE (5), MG_TONE_BOTTOM);
  mg_document_remove_targets (document, CHOICE (9));
  write_document (mg_document_get_state (document), path);
  return mg_document_get_state (document)->targets->len;
}

static void
paragraph_counts_the_corrections (void)
{
  const char *text = NULL;
  guint n_targets = 0;

  copy_file (SPEECH, "a.wav");
  n_targets = write_corrected ("a.wav", "a.melograph");
  text = cli ("methods a.wav");
  assert_contains (text, "We analysed one recording (7.1 s) with Melograph ");
  assert_contains (text, keep (g_strdup_printf ("Of the %u targets, we placed 1 (", n_targets)));
  assert_contains (text, "by hand, and set the tone of 1 (");
  assert_contains (text, "deleted or moved away 1 of");
  assert_contains (text, "Hirst, D. and Espesser, R. (1993)");
}

static void
different_settings_are_told_apart (void)
{
  Outcome outcome;

  copy_file (SPEECH, "corpus/a.wav");
  copy_file (SENTENCE, "corpus/b.wav");
  copy_file (SENTENCE, "corpus/new.wav");
  g_assert_cmpint (run_cli ("methods corpus").status, ==, 1);
  cli ("analyse corpus/a.wav --window 200 --pause 400");
  cli ("analyse corpus/b.wav --fit optimal --closeness 7");
  outcome = run_cli ("methods corpus");
  assert_contains (outcome.out, "window A 200 ms, delta 4.0% and window R 200 ms, --pause 400.");
  assert_contains (outcome.out, "optimal fit, at closeness 7.0");
  assert_contains (outcome.err, "left out: 1");
}

static void
export_has_the_same_paragraph (void)
{
  copy_file (SPEECH, "a.wav");
  write_corrected ("a.wav", "a.melograph");
  cli ("export a.wav --format csv,methods");
  g_assert_true (g_str_has_prefix (read_text ("a.methods.txt"), cli ("methods a.wav")));
  assert_contains (read_text ("a.methods.txt"), "Sound: a.wav\n");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/methods/paragraph-counts-the-corrections", paragraph_counts_the_corrections);
  add_test ("/methods/different-settings-are-told-apart", different_settings_are_told_apart);
  add_test ("/methods/export-has-the-same-paragraph", export_has_the_same_paragraph);
  return g_test_run ();
}
