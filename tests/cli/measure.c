/* Tables, searches and contours. R reads each table, and does the checking. */
#include "support/support.h"

#define HEADER "\"ooTextFile\"\n\"TextGrid\"\n0 2 <exists> "

/* Runs a command, and then R code in which its table is t. */
static void
check (const char *command, const char *conditions)
{
  write_text ("t.csv", cli ("%s", command));
  rscript (keep (g_strdup_printf (
      "t <- read.csv ('t.csv', encoding = 'UTF-8')\n"
      "near <- function (a, b, by) length (a) > 0 && all (abs (a - b) <= by)\nstopifnot (%s)",
      conditions)));
}

/* 6 semitones a second, from 100 Hz at 0.2 s. */
static double
glide (double time)
{
  return time >= 0.2 && time < 1.8 ? mg_transpose (100, 6 * (time - 0.2)) : 0;
}

static double
glide_down (double time)
{
  return glide (2 - time);
}

static double
glide_an_octave_up (double time)
{
  return 2 * glide (time);
}

static void
write_recording (const char *name, Melody melody, const char *label)
{
  write_wav (keep (g_strconcat (name, ".wav", NULL)), sing (melody, 2, 16000));
  write_text (keep (g_strconcat (name, ".TextGrid", NULL)),
              keep (g_strdup_printf (HEADER "1\n\"IntervalTier\" \"words\" 0 2 3\n0 0.5 \"\"\n"
                                            "0.5 1.5 \"%s\"\n1.5 2 \"\"\n",
                                     label)));
}

/* The tones of a.wav are M T L H D D B, from 0.3 s on and 0.2 s apart. */
static void
write_tones (void)
{
  write_wav ("a.wav", sing (glide, 2, 16000));
  write_text ("a.TextGrid", HEADER
              "4\n\"IntervalTier\" \"words\" 0 2 4\n0 0.4 \"oh\"\n0.4 1 \"yes\"\n"
              "1 1.6 \"=no,\"\"x\"\"\"\n1.6 2 \"\\sh\"\n"
              "\"TextTier\" \"tones\" 0 2 1\n0.52 \"H*\"\n"
              "\"TextTier\" \"Momel\" 0 2 7\n0.3 \"150\" 0.5 \"200\" 0.7 \"140\" 0.9 \"170\"\n"
              "1.1 \"150\" 1.3 \"135\" 1.5 \"100\"\n"
              "\"TextTier\" \"Intsint\" 0 2 7\n0.3 \"M\" 0.5 \"T\" 0.7 \"L\" 0.9 \"H\"\n"
              "1.1 \"D\" 1.3 \"D\" 1.5 \"B\"\n");
}

static void
interval_has_the_figures_of_its_glide (void)
{
  write_recording ("a", glide, "up");
  write_recording ("b", glide_down, "down");
  check ("measure . --per interval --tier words",
         "t$label == c ('up', 'down'), t$duration == 1, t$voiced == 1,"
         "near (t$excursion, c (5.94, -5.94), 0.05), near (t$slope, c (6, -6), 0.05),"
         "near (t$peak_velocity, c (6, -6), 1), near (t$st_mean, 0.09, 0.1),"
         "near (t$time_max, c (1.49, 0.5), 0.001), is.na (t$syllables)");
  check ("measure a.wav --per interval --points 4",
         "t$point == 1:4, near (t$time, c (0.625, 0.875, 1.125, 1.375), 1e-9),"
         "near (t$st, 6 * (t$time - 1), 0.08)");
}

/* Praat takes in the frames on both ends, so no boundary lies on a frame. */
static void
figures_agree_with_praats_on_the_same_f0 (void)
{
  copy_file (SPEECH, "a.wav");
  write_text ("a.TextGrid", "\"ooTextFile\"\n\"TextGrid\"\n0 7.1 <exists> 1\n"
                            "\"IntervalTier\" \"words\" 0 7.1 3\n0 1.505 \"a\"\n1.505 4.005 \"b\"\n"
                            "4.005 7.1 \"c\"\n");
  cli ("export a.wav --format plugin -o out");
  write_text (
      "praat.csv",
      praat (
          "sound = Read from file: \"a.wav\"\npitch = Read from file: \"out/a.Pitch\"\n"
          "writeInfoLine: \"mean,min,max,at,db,median,sd,low\"\nedges# = {0, 1.505, 4.005, 7.1}\n"
          "for i to 3\na = edges# [i]\nb = edges# [i + 1]\nselectObject: pitch\n"
          "mean = Get mean: a, b, \"Hertz\"\nleast = Get minimum: a, b, \"Hertz\", \"none\"\n"
          "most = Get maximum: a, b, \"Hertz\", \"none\"\n"
          "at = Get time of maximum: a, b, \"Hertz\", \"none\"\n"
          "median = Get quantile: 0, 0, 0.5, \"Hertz\"\nlow = Get quantile: 0, 0, 0.05, \"Hertz\"\n"
          "sd = Get standard deviation: 0, 0, \"semitones\"\nselectObject: sound\n"
          "Extract part: a, b, \"rectangular\", 1, \"no\"\ndb = Get intensity (dB)\n"
          "appendInfoLine: mean, \",\", least, \",\", most, \",\", at, \",\", db, \",\", median, "
          "\",\", sd, \",\", low\nendfor\n"));
  check (
      "measure a.wav --per interval --intensity",
      "is.list (p <- read.csv ('praat.csv')), near (t$f0_mean, p$mean, 0.02),"
      "near (t$f0_min, p$min, 0.02), near (t$f0_max, p$max, 0.02), near (t$time_max, p$at, 0.001),"
      "near (t$intensity, p$db, 0.02)");
  check ("measure a.wav --per recording",
         "is.list (p <- read.csv ('praat.csv')), near (t$f0_median, p$median, 0.2),"
         "near (t$st_sd, p$sd, 0.01), near (t$f0_05, p$low, 0.5)");
}

static void
target_has_its_place_and_its_movement (void)
{
  write_tones ();
  check ("measure a.wav --per target --tier words --with tones",
         "t$tone == strsplit ('MTLHDDB', '')[[1]], t$label[1:2] == c ('oh', 'yes'),"
         "t$label[5] == \"'=no,\\\"x\\\"\", near (t$delay[2:4], c (0.1, 0.3, 0.5), 1e-9),"
         "near (t$proportion[3], 0.5, 1e-9), near (t$excursion[1], 12 * log2 (200 / 150), 0.001),"
         "near (t$slope[2], 60 * log2 (140 / 200), 0.01), is.na (t$excursion[7]),"
         "t$tones[2] == 'H*', is.na (t$tones[-2]), is.logical (t$corrected)");
  check ("measure a.wav --per interval --label yes --points 6",
         "near (t$curve[2:3], c (192.5, 147.5), 0.01)");
  check ("measure a.wav --per target --label yes", "t$time == c (0.5, 0.7, 0.9)");
}

static void
rate_and_pauses_come_from_the_tiers (void)
{
  write_wav ("a.wav", sing (glide, 2, 16000));
  write_text ("a.TextGrid", HEADER
              "2\n\"IntervalTier\" \"ORT-MAU\" 0 2 6\n0 0.2 \"<p:>\"\n0.2 0.6 \"a\"\n"
              "0.6 0.7 \"\"\n0.7 1 \"b\"\n1 1.4 \"<p:>\"\n1.4 1.8 \"c\"\n"
              "\"IntervalTier\" \"syllables\" 0 2 6\n0 0.2 \"\"\n0.2 0.4 \"a\"\n0.4 0.6 \"a\"\n"
              "0.6 1 \"b\"\n1 1.4 \"\"\n1.4 1.8 \"c\"\n");
  check ("measure a.wav --per recording",
         "t$pauses == 1, t$pause_time == 0.4, t$speech_time == 1.6, t$timed_by == 'ORT-MAU',"
         "t$words == 3, t$speech_rate == 2.5, t$articulation_rate == 3.33, t$voiced == 1");
  check ("measure a.wav --per interval --label '^[a-c]'",
         "t$syllables == c (2, 1, 1), t$speech_rate[1] == 5, t$pause_after[1:2] == c (0.1, 0.4)");
}

static void
semitones_count_from_the_speakers_median (void)
{
  write_recording ("ann_1", glide, "x");
  write_recording ("ann_2", glide, "x");
  write_recording ("bob_1", glide_an_octave_up, "x");
  assert_contains (run_cli ("measure . --per recording").err, "may be of several people");
  check ("measure . --per recording --speaker-pattern '^([^_]+)'",
         "t$speaker == c ('ann', 'ann', 'bob'), near (t$st_median, 0, 0.02),"
         "near (12 * log2 (t$speaker_median / 100), c (4.8, 4.8, 16.8), 0.1)");
  check ("measure . --per recording --speaker-pattern '_(.)'",
         "near (t$st_median[3] - t$st_median[1], 12, 0.05), near (t$st_median[2], 0, 0.02)");
}

static void
metadata_join_every_table (void)
{
  write_recording ("x/a", glide, "x");
  write_recording ("x/b", glide_an_octave_up, "x");
  write_recording ("y/c", glide, "x");
  write_text ("files.csv", "File;Speaker;task;key\nx/a.wav;Zoë;read;k\nb;Zoë;\"free; long\";k\n");
  write_text ("people.csv", "speaker,age\nZoë,31\ny,44\n");
  assert_contains (run_cli ("measure . --per recording --metadata files.csv").err,
                   "”: 1. The first is y/c.wav");
  check ("measure . --per recording --metadata people.csv --metadata files.csv",
         "t$speaker == c ('Zoë', 'Zoë', 'y'), t$age == c (31, 31, 44), t$task[2] == 'free; long',"
         "is.na (t$task[3]), is.numeric (t$key), t$key_2[1] == 'k'");
  check ("export x --table - --metadata people.csv --metadata files.csv",
         "names (t)[1:2] == c ('file', 'time'), t$age == 31");
  cli ("analyse . --per-speaker --metadata files.csv");
  check ("measure . --per recording", "t$key[1] == t$key[2], t$key[3] != t$key[1]");
  write_text ("people.csv", "speaker,age\ny,31\ny,44\n");
  assert_contains (run_cli ("measure . --per recording --metadata people.csv").err,
                   "line 3: “y” has a row already");
}

static void
search_finds_tones_labels_and_both (void)
{
  write_tones ();
  check ("search . --tones 't l'",
         "t$start == 0.5, t$end == 0.7, t$before == 'oh', t$label == 'yes'");
  check ("search . --tones '[TH] D+'", "t$tones == 'H D D'");
  check ("search . --tones 'D+'", "t$tones == 'D D'");
  check ("search . --tones '. D'", "t$tones == c ('H D', 'D D')");
  check ("search . --tones 'H D' --tier words", "nrow (t) == 0");
  check ("search . --tones '^T .' --label '^y'", "t$tones == 'T L', t$label_end == 1");
  check ("search . --label 'ʃ'", "t$start == 1.6");
  check ("search . --tier tones --label 'H\\*' --with words", "t$start == 0.52, t$words == 'yes'");
}

static void
hits_become_sounds_with_textgrids (void)
{
  write_tones ();
  cli ("search a.wav --label yes --sounds hits");
  g_assert_cmpint (read_sound ("hits/a_000300-001100.wav").length, ==, 12800);
  g_assert_cmpstr (praat ("Read from file: \"hits/a_000300-001100.TextGrid\"\n"
                          "label$ = Get label of interval: 1, 2\n"
                          "start = Get start time of interval: 1, 2\n"
                          "writeInfo: label$, \" \", fixed$ (start, 3)\n"),
                   ==, "yes 0.100");
  assert_contains (run_cli ("search a.wav --label yes --sounds hits").err, "--force");
}

static void
wrong_or_costly_pattern_is_explained (void)
{
  write_recording ("a", glide, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!");
  assert_contains (run_cli ("search . --label '(a'").err, "“(a” is not a valid pattern");
  assert_contains (run_cli ("search . --tones 'T X'").err, "not a pattern of tones");
  assert_contains (run_cli ("search . --tones 'T*'").err, "even where there is no tone");
  assert_contains (run_cli ("search . --label '^(a+)+$' -o t.csv").err, "would take too long");
  assert_contains (run_cli ("search . --tier word").err, "Its tiers are “words”");
  g_assert_cmpint (run_cli ("search . --tones 'T X'").status, ==, 2);
  g_assert_cmpint (run_cli ("search .").status, ==, 2);
  g_assert_false (exists ("t.csv"));
}

static void
shards_make_the_whole_table (void)
{
  g_autoptr (GString) joined = g_string_new (NULL);

  write_recording ("a", glide, "x");
  write_recording ("b", glide_down, "y");
  write_recording ("c", glide_an_octave_up, "z");
  for (int i = 1; i <= 4; i++)
    {
      const char *part = cli ("measure . --per target --shard %d/4", i);

      g_string_append (joined, i > 1 ? strchr (part, '\n') + 1 : part);
    }
  g_assert_cmpstr (joined->str, ==, cli ("measure . --per target"));
}

/* The sound is spoilt but keeps its date, so only reading it can tell. */
static void
analysed_sound_is_not_read_unless_it_has_changed (void)
{
  const char *table = NULL;

  write_recording ("a", glide, "x");
  cli ("analyse .");
  table = cli ("measure . --per interval");
  write_text ("a.wav", "not a sound");
  run ("touch -d 2001-01-01 a.wav");
  g_assert_cmpstr (cli ("measure . --per interval"), ==, table);
  write_recording ("a", glide_down, "x");
  run ("touch -d tomorrow a.wav");
  assert_contains (run_cli ("measure . --per interval").err, "not the sound that the document");
}

/* Speaker a has two tokens, and counts once. */
static void
mean_contour_has_speakers_as_its_units (void)
{
  const char *const common = "--speaker-pattern '^(.)' --tier words";

  write_recording ("a1", glide, "x");
  write_recording ("a2", glide, "x");
  write_recording ("b1", glide_down, "x");
  write_recording ("c1", glide_an_octave_up, "x");
  write_recording ("d1", glide_down, "<y>");
  write_text ("points.csv", cli ("measure . %s --per interval --label x --points 2", common));
  check (keep (g_strdup_printf ("contours . %s --group label -o c.svg", common)),
         "nrow (x <- t[t$group == 'x' & t$time == 0.25, ]) == 1, x$tokens == 4, x$speakers == 3,"
         "is.list (p <- subset (read.csv ('points.csv'), point == 1)),"
         "is.list (test <- t.test (tapply (p$curve_st, p$speaker, mean))),"
         "near (c (x$mean, x$low, x$high), c (test$estimate, test$conf.int), 0.01),"
         "is.na (t$low[t$group == '<y>'])");
  check (keep (g_strdup_printf ("contours . %s --align end -o c.pdf", common)),
         "range (t$time) == c (-1, 0)");
  g_assert_cmpint (run ("xmllint --noout c.svg").status, ==, 0);
  assert_contains (run_cli ("contours . --group age -o d.pdf").err, "The names are: file, speaker");
}

static void
hits_whose_margins_fill_the_sound_make_one_excerpt (void)
{
  write_tones ();
  cli ("search a.wav --tones D --margin 5 --sounds hits");
  g_assert_true (exists ("hits/a_000000-002000.wav"));
}

static void
exported_hits_in_the_corpus_are_warned_of (void)
{
  write_recording ("a", glide, "x");
  g_assert_null (strstr (run_cli ("search . --label x --sounds hits").err, "twice"));
  assert_contains (run_cli ("search . --label x").err,
                   "counts twice: 1. The first is hits/a_000400-001600.wav");
}

/* The targets fall from 0.5 to 0.7 s, while the F0 only rises. */
static void
peak_velocity_never_goes_against_its_movement (void)
{
  write_tones ();
  check ("measure a.wav --per target",
         "t$excursion[2] < 0, is.na (t$peak_velocity[2]), near (t$peak_velocity[1], 6, 1.5)");
}

static void
decimal_commas_in_metadata_become_numbers (void)
{
  write_recording ("a", glide, "x");
  write_text ("m.csv", "file;height;note\r\na;1,65;1,2,3\r\n");
  check ("measure a.wav --per recording --metadata m.csv",
         "t$height + 1 == 2.65, t$note == '1,2,3'");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/measure/write-tones", write_tones);
  add_test ("/measure/interval-has-the-figures-of-its-glide",
            interval_has_the_figures_of_its_glide);
  add_test ("/measure/figures-agree-with-praats-on-the-same-f0",
            figures_agree_with_praats_on_the_same_f0);
  add_test ("/measure/target-has-its-place-and-its-movement",
            target_has_its_place_and_its_movement);
  add_test ("/measure/rate-and-pauses-come-from-the-tiers", rate_and_pauses_come_from_the_tiers);
  add_test ("/measure/semitones-count-from-the-speakers-median",
            semitones_count_from_the_speakers_median);
  add_test ("/measure/metadata-join-every-table", metadata_join_every_table);
  add_test ("/measure/search-finds-tones-labels-and-both", search_finds_tones_labels_and_both);
  add_test ("/measure/hits-become-sounds-with-textgrids", hits_become_sounds_with_textgrids);
  add_test ("/measure/wrong-or-costly-pattern-is-explained", wrong_or_costly_pattern_is_explained);
  add_test ("/measure/shards-make-the-whole-table", shards_make_the_whole_table);
  add_test ("/measure/analysed-sound-is-not-read-unless-it-has-changed",
            analysed_sound_is_not_read_unless_it_has_changed);
  add_test ("/measure/mean-contour-has-speakers-as-its-units",
            mean_contour_has_speakers_as_its_units);
  add_test ("/measure/exported-hits-in-the-corpus-are-warned-of",
            exported_hits_in_the_corpus_are_warned_of);
  add_test ("/measure/peak-velocity-never-goes-against-its-movement",
            peak_velocity_never_goes_against_its_movement);
  add_test ("/measure/decimal-commas-in-metadata-become-numbers",
            decimal_commas_in_metadata_become_numbers);
  add_test ("/measure/hits-whose-margins-fill-the-sound-make-one-excerpt",
            hits_whose_margins_fill_the_sound_make_one_excerpt);
  return g_test_run ();
}
