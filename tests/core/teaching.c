#include "document/variants.h"
#include "formats/textgrid.h"
#include "pitch/live.h"
#include "playback/playback.h"
#include "signal/dtw.h"
#include "storage/file.h"
#include "support/support.h"
#include "teaching/example.h"
#include "teaching/exercise.h"

static void
warp_finds_a_held_frame (void)
{
  static const float held[] = { 0, 10, 10, 10, 20, 30 };
  g_autoptr (MgSeries) plain = mg_series_new (4, 1);
  g_autoptr (MgSeries) slow = mg_series_new (6, 1);
  const double *forth = NULL;
  const double *back = NULL;

  memcpy (plain->values, (float[]){ 0, 10, 20, 30 }, 4 * sizeof (float));
  memcpy (slow->values, held, sizeof held);
  forth = keep (mg_dtw (plain, slow));
  back = keep (mg_dtw (slow, plain));
  g_assert_cmpmem (forth, 4 * sizeof (double), ((double[]){ 0, 2, 4, 5 }), 4 * sizeof (double));
  g_assert_cmpmem (back, 6 * sizeof (double), ((double[]){ 0, 1, 1, 1, 2, 3 }),
                   6 * sizeof (double));
}

static double
slow_phrase (double time)
{
  return phrase (time / 1.5);
}

static void
slow_playing_keeps_the_pitch (void)
{
  Wave heard = { keep (g_new0 (float, 4L * 16000)), 0, 16000 };
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgPlayback) playback = NULL;
  GPtrArray *turns = NULL;
  g_autoptr (MgTrack) track = NULL;

  write_wav ("a.wav", sing (phrase, 2, 16000));
  source = analyse ("a.wav");
  turns = make_turns (source->state, &mg_version_original, NULL);
  ((MgProsody *) turns->pdata[0])->slow = true;
  playback = mg_playback_new (source->sound, turns, (MgSpan){ 0, 2 }, (MgPlayOptions){ 0 });
  for (; !mg_playback_is_over (playback); heard.length += 100)
    g_assert_true (mg_playback_read (playback, heard.samples + heard.length, 100, NULL));
  assert_near (heard.length / 16000.0, 3, 0.05);
  write_wav ("slow.wav", heard);
  track = praat_pitch ("slow.wav", 75, 400);
  g_assert_cmpfloat (share_in_tune (track, slow_phrase, 0.5), >, 0.95);
}

/* The worked example of Hirst (2007), with its misprinted D corrected. */
static void
tune_gives_the_published_pitches (void)
{
  static const double expected[] = { 240, 340, 240, 286, 220, 273, 242, 170 };
  g_autoptr (MgTrack) track = mg_track_new (0, 0.01, 300);
  g_autoptr (MgTargets) before = mg_targets_new ();
  g_autoptr (MgVariant) tune = mg_variant_new (
      "", keep (mg_variant_parse_tones ("m T L, h LHD b", NULL)), (MgSpan){ 0.5, 2.5 });
  g_autoptr (MgTargets) after = NULL;

  for (int i = 100; i <= 170; i++)
    track->hz[i] = 200;
  mg_targets_append (before, (MgTarget){ .time = 1.2, .hz = 99 });
  mg_targets_append (before, (MgTarget){ .time = 2.8, .hz = 111 });
  after = mg_variant_apply (tune, before, track, (MgRegister){ 240, 1 });
  g_assert_cmpuint (after->len, ==, 11);
  for (int i = 0; i < 8; i++)
    {
      assert_near (after->at[i + 1].estimate, expected[i], 1);
      assert_near (after->at[i + 1].time, 1 + 0.1 * i, 1e-9);
    }
  assert_near (mg_spline_at (&(MgSpline){ after, true, false }, 2.5), expected[7], 1);
  g_assert_cmpfloat (after->at[10].hz, ==, 111);
}

static void
tune_names_a_wrong_letter (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (mg_variant_parse_tones ("M É B", &error));
  assert_contains (error->message, "“É”");
  g_assert_null (mg_variant_parse_tones (" ", NULL));
}

static void
variants_are_saved_and_undone (void)
{
  g_autoptr (MgDocument) document = open_document (SPEECH);
  g_autoptr (MgState) read = NULL;

  mg_document_keep_variant (document, &(MgVariant){ { 1, 2 }, (char *) "question", (char *) "MT" });
  mg_document_keep_variant (document, &(MgVariant){ { 1, 2 }, (char *) "\"<é>", (char *) "TB" });
  mg_document_keep_variant (document,
                            &(MgVariant){ { 1, 2 }, (char *) "question", (char *) "MBT" });
  mg_document_keep_variant (document, &(MgVariant){ { 4, 5 }, (char *) "question", (char *) "T" });
  mg_document_remove_variant (document, 1);
  mg_document_undo (document);
  write_document (mg_document_get_state (document), "a.melograph");

  read = mg_file_read ("a.melograph", NULL);
  g_assert_cmpuint (mg_variants_count (read), ==, 3);
  g_assert_cmpstr (mg_variants_get (read, 2)->name, ==, "question 2");
  g_assert_cmpstr (mg_variants_get (read, 0)->tones, ==, "MBT");
  g_assert_cmpfloat (mg_variants_get (read, 0)->span.end, ==, 2);
  g_assert_cmpstr (mg_variants_get (read, 1)->name, ==, "\"<é>");
}

static void
exercise_hides_and_checks_tones (void)
{
  g_autoptr (MgSource) source = analyse (SPEECH);
  const MgTargets *targets = source->state->targets;
  g_autoptr (MgExercise) exercise =
      mg_exercise_new (source->state, (MgSpan){ 0, targets->at[3].time });

  g_assert_cmpstr (keep (mg_targets_spell (exercise->student->targets)), ==, "SSS");
  g_assert_cmpuint (mg_exercise_count_agreeing (exercise), ==, 0);
  mg_exercise_label (exercise, 0, targets->at[0].tone);
  mg_exercise_label (exercise, 1,
                     targets->at[1].tone == MG_TONE_TOP ? MG_TONE_BOTTOM : MG_TONE_TOP);
  g_assert_true (mg_exercise_agrees (exercise, 0));
  g_assert_cmpuint (mg_exercise_count_agreeing (exercise), ==, 1);
}

static double
siren (double time)
{
  return 160 + 40 * sin (time);
}

static void
live_pitch_keeps_up_with_the_sound (void)
{
  Wave wave = sing (siren, 9, 48000);
  g_autoptr (MgLive) live = mg_live_new (48000);

  for (int done = 24000; done <= wave.length; done += 24000)
    {
      g_autoptr (MgTrack) track = NULL;
      double newest = 0;

      mg_live_append (live, wave.samples + done - 24000, 24000);
      track = mg_live_track (live);
      newest = mg_track_time (track, track->length - 1);
      assert_near (newest, done / 48000.0, 0.035);
      assert_in_tune (track->hz[track->length - 1], siren (newest), 0.5);
    }
}

static void
example_has_a_melody_and_its_words (void)
{
  g_autoptr (MgSource) source = analyse (keep (mg_example_write ("here", NULL)));
  g_autoptr (MgTiers) tiers = mg_textgrid_read ("here/synthetic-example.TextGrid", NULL);

  g_assert_cmpuint (source->state->targets->len, >, 5);
  g_assert_cmpstr (
      mg_tier_item (mg_tiers_get (tiers, 0), (guint) mg_tier_find (mg_tiers_get (tiers, 0), 0.4, 0))
          ->label,
      ==, "Molly");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/teaching/warp-finds-a-held-frame", warp_finds_a_held_frame);
  add_test ("/teaching/slow-playing-keeps-the-pitch", slow_playing_keeps_the_pitch);
  add_test ("/teaching/tune-gives-the-published-pitches", tune_gives_the_published_pitches);
  add_test ("/teaching/tune-names-a-wrong-letter", tune_names_a_wrong_letter);
  add_test ("/teaching/variants-are-saved-and-undone", variants_are_saved_and_undone);
  add_test ("/teaching/exercise-hides-and-checks-tones", exercise_hides_and_checks_tones);
  add_test ("/teaching/live-pitch-keeps-up-with-the-sound", live_pitch_keeps_up_with_the_sound);
  add_test ("/teaching/example-has-a-melody-and-its-words", example_has_a_melody_and_its_words);
  return g_test_run ();
}
