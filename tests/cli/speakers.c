/* Dialogues: a document for each speaker. */
#include "playback/renderer.h"
#include "storage/file.h"
#include "storage/recording.h"
#include "support/support.h"

#define HEADER "\"ooTextFile\"\n\"TextGrid\"\n0 4.4 <exists> "

static MgState *
read_document (const char *path)
{
  g_autoptr (GError) error = NULL;
  MgState *state = mg_file_read (path, &error);

  g_assert_no_error (error);
  return state;
}

static gboolean
is_voiced (const char *path, double start, double end)
{
  g_autoptr (MgState) state = read_document (path);

  return !isnan (mg_track_summarise (state->track, (MgSpan){ start, end }).mean);
}

static void
write_turns (const char *first, const char *second, const char *both, const char *last)
{
  write_two_voices ("a.wav", 1);
  write_text ("a.TextGrid",
              keep (g_strdup_printf (HEADER "1\n\"IntervalTier\" \"turns\" 0 4.4 4\n0 1.6 \"%s\"\n"
                                            "1.6 2.8 \"%s\"\n2.8 3.2 \"%s\"\n3.2 4.4 \"%s\"\n",
                                     first, second, both, last)));
}

static void
add_target (const char *path, double time, double hz)
{
  g_autoptr (MgState) state = read_document (path);
  MgTargets *targets = mg_targets_copy (state->targets);

  mg_targets_splice (targets, mg_targets_search (targets, time), 0,
                     &(MgTarget){ .time = time, .hz = hz, .placed = true }, 1);
  mg_state_take_targets (state, targets);
  g_assert_no_errno (remove (path));
  write_document (state, path);
}

static gboolean
has_target (const char *path, double time)
{
  g_autoptr (MgState) state = read_document (path);

  return mg_targets_find (state->targets, time) != NULL;
}

static guint
count_words_of (const char *path)
{
  g_autoptr (MgRecording) recording = mg_recording_open (path, &(MgOpenOptions){ 0 }, NULL, NULL);
  const MgState *state = recording->source->state;
  MgRoles roles = mg_speaker_choose_roles (state->links.speaker, state->tiers, (MgRoles){ 0 });
  const MgTier *words = mg_roles_find (&roles, state->tiers, MG_ROLE_WORDS);

  g_assert_nonnull (mg_tiers_find (state->tiers, "1 - words"));
  return words != NULL ? words->items->len : 0;
}

static void
leak_gives_no_f0_and_overlap_keeps_both (void)
{
  const Melody voices[] = { low_voice, high_voice };

  write_two_voices ("a.wav", 0.125);
  cli ("analyse a.wav --speakers channels");
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (MgState) state = read_document (keep (g_strdup_printf ("a.%d.melograph", i + 1)));

      g_assert_cmpfloat (share_in_tune (state->track, voices[i], 0.5), >, 0.97);
      assert_in_tune (mg_track_sample (state->track, 3), voices[i](3), 0.5);
      assert_in_tune (mg_track_median (state->track), i == 0 ? 115 : 270, 1.5);
    }
  g_assert_false (is_voiced ("a.1.melograph", 1.5, 2.7));
  g_assert_false (is_voiced ("a.2.melograph", 0, 1.7) || is_voiced ("a.2.melograph", 3.3, 4.4));
  assert_contains (run_cli ("analyse .").err, "written: 0; up to date: 2");
  assert_contains (run_cli ("analyse . --channel 2").err, "the speaker on channel 1");
  g_assert_false (exists ("a.melograph"));
}

static void
channels_that_cannot_be_told_apart_say_so (void)
{
  write_two_voices ("same.wav", 0.9);
  write_two_voices ("near.wav", 0.45);
  write_wav ("mono.wav", sing (phrase, 2, 16000));
  assert_contains (run_cli ("analyse same.wav --speakers channels").err, "about equally");
  assert_contains (run_cli ("analyse mono.wav --speakers channels").err, "only one channel");
  assert_contains (run_cli ("analyse near.wav --speakers channels").err, "only 7 dB weaker");
  g_assert_cmpint (run_cli ("analyse mono.wav --speakers turns").status, ==, 1);
  g_assert_false (exists ("same.1.melograph"));
}

static void
turns_name_the_speakers_and_leave_overlap_out (void)
{
  write_turns ("Ann", "B", "Ann+B", " ann ");
  assert_contains (run_cli ("analyse a.wav --speakers turns").err,
                   "For 0.4 s, several people speak");
  g_assert_true (is_voiced ("a.Ann.melograph", 0, 1.4) && is_voiced ("a.Ann.melograph", 3.3, 4));
  g_assert_false (is_voiced ("a.Ann.melograph", 1.61, 3.19));
  g_assert_true (is_voiced ("a.B.melograph", 1.8, 2.7));
  g_assert_false (is_voiced ("a.B.melograph", 2.81, 4.4));

  write_turns ("../x", "a/b", "", "");
  cli ("analyse a.wav --speakers turns -o out");
  g_assert_true (exists ("out/a.___x.melograph") && exists ("out/a.a_b.melograph"));
}

static void
each_speaker_may_have_a_tier (void)
{
  write_two_voices ("a.wav", 1);
  write_text (
      "a.TextGrid", HEADER
      "2\n\"IntervalTier\" \"Ann - words\" 0 4.4 4\n0 1.4 \"one\"\n1.4 2.8 \"sil\"\n"
      "2.8 3.1 \"two\"\n3.1 4.4 \"three\"\n"
      "\"IntervalTier\" \"Ben - words\" 0 4.4 3\n0 1.8 \"\"\n1.8 3.2 \"four\"\n3.2 4.4 \"\"\n");
  cli ("analyse a.wav --speakers 'Ann - words, Ben - words'");
  write_text ("t.csv", cli ("measure . --per interval --tier words --label '^[^s]'"));
  g_assert_cmpstr (
      rscript ("t <- read.csv ('t.csv'); cat (t$file[1], t$speaker, t$label, t$voiced == 0)"), ==,
      "a.wav Ann Ann Ann Ben one two three four FALSE TRUE FALSE FALSE");
  assert_contains (cli ("measure a.Ann.melograph --per interval --tier 'Ann - words'"), "\"two\"");
}

/* Each says one sentence on a channel of their own. The text calls them by other names. */
static void
each_speaker_gets_their_own_words (void)
{
  g_assert_cmpint (run ("sox " SENTENCE " second.wav pad 7.1").status, ==, 0);
  g_assert_cmpint (run ("sox -M " SPEECH " second.wav a.wav").status, ==, 0);
  write_text ("a.txt", "Zoe: " SPEECH_TEXT "\nAnn: He was not an ill disposed young man.\n");
  cli ("analyse a.wav --speakers channels");
  assert_contains (run_cli ("align a.1.melograph --text a.txt --language en -o a.TextGrid").err,
                   "“Zoe” were taken");
  g_assert_cmpuint (count_words_of ("a.2.melograph"), ==, 0);
  assert_contains (
      run_cli ("stylise a.2.melograph --text a.txt --language en -o a.TextGrid --force").err,
      "“Ann” were taken");
  assert_contains (read_text ("a.TextGrid"), "\"2 - tunes\"");
  g_assert_null (strstr (read_text ("a.TextGrid"), "(auto"));
  write_text ("t.csv", cli ("measure a.wav --per recording"));
  g_assert_cmpstr (rscript ("cat (read.csv ('t.csv')$words)"), ==, "22 8");
  assert_contains (cli ("methods a.2.melograph"), "separated by their microphones");
}

static void
corrections_go_to_their_speaker_and_never_cross (void)
{
  write_turns ("A", "B", "", "A");
  cli ("analyse a.wav");
  add_target ("a.melograph", 0.777, 150);
  add_target ("a.melograph", 2.222, 333);
  cli ("analyse a.wav --speakers turns");
  g_assert_true (has_target ("a.A.melograph", 0.777) && !has_target ("a.A.melograph", 2.222));
  g_assert_true (has_target ("a.B.melograph", 2.222) && !has_target ("a.B.melograph", 0.777));
  g_assert_true (has_target ("a.melograph", 0.777) && has_target ("a.melograph", 2.222));

  write_turns ("A", "B", "", "");
  assert_contains (run_cli ("analyse .").err, "used instead of its own");
  g_assert_false (is_voiced ("a.A.melograph", 3.2, 4.4));
  g_assert_true (has_target ("a.A.melograph", 0.777));
  cli ("analyse . --discard-corrections");
  g_assert_false (has_target ("a.A.melograph", 0.777) || is_voiced ("a.A.melograph", 1.7, 4.4));
}

static void
outdated_speakers_are_warned_of (void)
{
  write_turns ("A", "B", "", "A");
  cli ("analyse a.wav --speakers turns");
  g_assert_null (strstr (run_cli ("measure . --per recording").err, "twice"));
  write_turns ("A", "C", "", "A");
  assert_contains (run_cli ("analyse .").err, "Speaker C is new");
  cli ("analyse a.wav --speakers turns");
  assert_contains (run_cli ("measure . --per recording").err, "may count twice");
  assert_contains (run_cli ("measure . --per recording").err, "turns have changed");

  write_text ("a.TextGrid", HEADER "1\n\"IntervalTier\" \"w\" 0 4.4 4\n0 0.4 \"so\"\n"
                                   "0.4 0.8 \"we\"\n0.8 1.2 \"go\"\n1.2 4.4 \"\"\n");
  assert_contains (run_cli ("analyse a.wav --speakers w -o out").err, "its labels are names");
}

static void
another_document_of_that_name_is_kept (void)
{
  write_two_voices ("a.wav", 0.1);
  cli ("analyse a.wav");
  copy_file ("a.melograph", "a.1.melograph");
  assert_contains (run_cli ("analyse a.wav --speakers channels").err, "it is another document");
  g_assert_cmpstr (read_text ("a.1.melograph"), ==, read_text ("a.melograph"));
}

static void
exports_are_named_by_speaker (void)
{
  const char *shared = NULL;

  write_turns ("A", "B", "", "A");
  cli ("export a.wav --format plugin --force");
  shared = read_text ("a.TextGrid");
  cli ("analyse a.wav --speakers turns");
  g_assert_false (is_voiced ("a.B.melograph", 0, 1.5));
  cli ("export a.wav --format textgrid,pitchtier");
  assert_contains (cli ("tiers a.B.TextGrid"), "\nB - Intsint\t");
  g_assert_true (exists ("a.A.PitchTier") && exists ("a.B.PitchTier"));
  g_assert_cmpstr (read_text ("a.TextGrid"), ==, shared);
  assert_contains (run_cli ("analyse .").err, "written: 0; up to date: 2");
}

static double
hear (const char *path, const MgMix *mix, double time)
{
  g_autoptr (MgSound) sound = mg_sound_open (path, 1, NULL, NULL);
  g_autoptr (MgProsody) prosody = mg_prosody_new ((MgProsody){ .mix = mix });
  g_autoptr (MgRenderer) renderer = mg_renderer_new (sound, prosody);
  float samples[1600];

  g_assert_true (mg_renderer_read (renderer, mg_sound_index (sound, time), 1600, samples, NULL));
  return rms (samples, 1600);
}

static void
other_voice_can_be_added_or_muted (void)
{
  write_two_voices ("a.wav", 0.125);
  cli ("analyse a.wav --speakers channels");

  g_autoptr (MgState) low = read_document ("a.1.melograph");
  g_autoptr (MgState) high = read_document ("a.2.melograph");
  g_autoptr (MgSound) second = mg_sound_open ("a.wav", 2, NULL, NULL);
  g_autoptr (MgMix) alone = mg_mix_new (low->links.speaker->stretches);
  g_autoptr (MgMix) both = mg_mix_new (NULL);

  mg_mix_add (both, second, high->links.speaker->stretches);
  g_assert_cmpfloat (hear ("a.wav", alone, 2.2), ==, 0);
  assert_near (hear ("a.wav", both, 2.2) / hear ("a.wav", NULL, 2.2), 9, 0.1);
  assert_near (hear ("a.wav", both, 0.8), hear ("a.wav", alone, 0.8), 1e-6);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/speakers/leak-gives-no-f0-and-overlap-keeps-both",
            leak_gives_no_f0_and_overlap_keeps_both);
  add_test ("/speakers/channels-that-cannot-be-told-apart-say-so",
            channels_that_cannot_be_told_apart_say_so);
  add_test ("/speakers/turns-name-the-speakers-and-leave-overlap-out",
            turns_name_the_speakers_and_leave_overlap_out);
  add_test ("/speakers/each-speaker-may-have-a-tier", each_speaker_may_have_a_tier);
  add_test ("/speakers/corrections-go-to-their-speaker-and-never-cross",
            corrections_go_to_their_speaker_and_never_cross);
  add_test ("/speakers/outdated-speakers-are-warned-of", outdated_speakers_are_warned_of);
  add_test ("/speakers/another-document-of-that-name-is-kept",
            another_document_of_that_name_is_kept);
  add_test ("/speakers/exports-are-named-by-speaker", exports_are_named_by_speaker);
  add_test ("/speakers/other-voice-can-be-added-or-muted", other_voice_can_be_added_or_muted);
  add_test ("/speakers/each-speaker-gets-their-own-words", each_speaker_gets_their_own_words);
  return g_test_run ();
}
