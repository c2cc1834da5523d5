/* Reading and replacing the right file, whole, and with its owner. */
#include "playback/playback.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <unistd.h>

/* home/work is a link to disk/work, and x.wav is another sound in each parent. */
static void
make_linked_folder (void)
{
  write_wav ("disk/x.wav", sing (phrase, 2, 8000));
  write_wav ("home/x.wav", sing (phrase, 1, 8000));
  g_assert_no_errno (g_mkdir ("disk/work", 0700));
  g_assert_no_errno (symlink ("../disk/work", "home/work"));
}

/* As a shell leaves it after "cd home/work". */
static Outcome
run_in_linked_folder (const char *words)
{
  return run ("env -C home/work 'PWD=%s/home/work' '%s' %s", (char *) keep (g_get_current_dir ()),
              g_getenv ("MG_TEST_CLI"), words);
}

static void
parent_of_a_linked_folder_is_the_systems (void)
{
  MgFingerprint before = MG_NO_FINGERPRINT;

  make_linked_folder ();
  before = mg_fingerprint_file ("disk/x.wav");
  g_assert_cmpstr (run_in_linked_folder ("pitch ../x.wav").out, ==, cli ("pitch disk/x.wav"));
  assert_contains (
      run_in_linked_folder ("synth ../../disk/x.wav --version momel -o ../x.wav --force").err,
      "this is the recording itself");
  g_assert_cmpuint (mg_fingerprint_file ("disk/x.wav"), ==, before);
}

static void
document_in_a_linked_folder_finds_its_sound (void)
{
  g_autoptr (GString) text = NULL;

  make_linked_folder ();
  cli ("analyse home/x.wav -o home/work");
  cli ("synth home/work/x.melograph --version momel -o 1.wav");
  cli ("synth disk/work/x.melograph --version momel -o 2.wav");

  /* Up to format 2, this is how that path was stored. */
  text = g_string_new (read_text ("disk/work/x.melograph"));
  g_assert_cmpuint (g_string_replace (text, "../../home/x.wav", "../x.wav", 0), ==, 1);
  write_text ("disk/work/x.melograph", text->str);
  cli ("synth home/work/x.melograph --version momel -o 3.wav");
  g_assert_cmpint (read_sound ("3.wav").length, ==, 8000);
}

/* As root, and then as another member of the file's group, who cannot give files away. */
static void
replaced_file_keeps_its_owner_and_group (void)
{
  static const char *const users[] = {
    "", "setpriv --reuid 1002 --regid 1002 --groups 2000 "
        "--inh-caps +dac_override --ambient-caps +dac_override --securebits +no_setuid_fixup"
  };
  GStatBuf status;

  if (geteuid () != 0)
    {
      g_test_skip ("only root can make a file of another owner");
      return;
    }
  write_wav ("a.wav", sing (phrase, 2, 8000));
  cli ("synth a.wav --version momel -o expected.wav");
  for (gsize i = 0; i < G_N_ELEMENTS (users); i++)
    {
      copy_file (SPEECH, "out.wav");
      g_assert_no_errno (chown ("out.wav", 1001, 2000));
      g_assert_no_errno (g_chmod ("out.wav", 0664));
      g_assert_cmpstr (run ("%s '%s' synth a.wav --version momel -o out.wav --force", users[i],
                            g_getenv ("MG_TEST_CLI"))
                           .err,
                       ==, "");
      g_assert_no_errno (g_stat ("out.wav", &status));
      g_assert_true (status.st_uid == 1001 && status.st_gid == 2000);
      g_assert_cmpuint (mg_fingerprint_file ("out.wav"), ==, mg_fingerprint_file ("expected.wav"));
      g_assert_cmpstr (run ("ls -A").out, ==, "a.wav\nexpected.wav\nout.wav\n");
    }
}

static void
sound_that_fails_in_its_last_bytes_leaves_the_old_one (void)
{
  static const char *const names[] = { "out.wav", "out.flac", "out.aiff", "out.ogg" };

  write_wav ("a.wav", sing (phrase, 2, 8000));
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      MgFingerprint before = MG_NO_FINGERPRINT;
      GStatBuf status;
      Outcome outcome;

      cli ("synth a.wav --version momel -o %s", names[i]);
      g_assert_cmpint (read_sound (names[i]).length, ==, 16000);
      g_assert_no_errno (g_stat (names[i], &status));
      before = mg_fingerprint_file (names[i]);
      outcome = run ("prlimit --fsize=%d '%s' synth a.wav --version momel -o %s --force",
                     (int) status.st_size - 40, g_getenv ("MG_TEST_CLI"), names[i]);
      g_assert_cmpint (outcome.status, ==, 1);
      assert_contains (outcome.err, "cannot be written (File too large)");
      g_assert_cmpuint (mg_fingerprint_file (names[i]), ==, before);
    }
}

static float
find_peak (Wave wave)
{
  float peak = 0;

  for (int i = 0; i < wave.length; i++)
    peak = MAX (peak, fabsf (wave.samples[i]));
  return peak;
}

/* Half as many pulses carry the same power, so each must be higher. */
static void
resynthesis_is_made_quieter_rather_than_clipped (void)
{
  Wave speech = read_sound (SPEECH);
  float peak = find_peak (speech);
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgPlayback) playback = NULL;

  for (int i = 0; i < speech.length; i++)
    speech.samples[i] *= 0.999F / peak;
  write_wav ("a.wav", speech);
  assert_contains (run_cli ("synth a.wav --version intsint --key 45 --range 0.5 -o out.wav").err,
                   "would have clipped");
  assert_near (find_peak (read_sound ("out.wav")), 0.99, 0.001);

  source = analyse ("a.wav");
  for (guint i = 0; i < source->state->targets->len; i++)
    source->state->targets->at[i].hz /= 2;
  playback = mg_playback_new (source->sound, make_turns (source->state, &mg_version_momel, NULL),
                              (MgSpan){ 0, 7 }, (MgPlayOptions){ 0 });
  g_assert_true (mg_playback_read (playback, speech.samples, speech.length, NULL));
  assert_near (find_peak (speech), 0.995, 0.006);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/files/parent-of-a-linked-folder-is-the-systems",
            parent_of_a_linked_folder_is_the_systems);
  add_test ("/files/document-in-a-linked-folder-finds-its-sound",
            document_in_a_linked_folder_finds_its_sound);
  add_test ("/files/replaced-file-keeps-its-owner-and-group",
            replaced_file_keeps_its_owner_and_group);
  add_test ("/files/sound-that-fails-in-its-last-bytes-leaves-the-old-one",
            sound_that_fails_in_its_last_bytes_leaves_the_old_one);
  add_test ("/files/resynthesis-is-made-quieter-rather-than-clipped",
            resynthesis_is_made_quieter_rather_than_clipped);
  return g_test_run ();
}
