/* Praat is the authority on its own formats: it writes what we read, and reads what we write. */
#include "formats/plugin.h"
#include "formats/praat-pitch.h"
#include "formats/textgrid.h"
#include "support/support.h"
#include "tiers/symbols.h"

static const char *const forms[] = { "text file", "short text file", "binary file" };

static void
resave (const char *from, const char *form, const char *to)
{
  praat (
      "Text writing preferences: \"try ASCII, then UTF-16\"\nRead from file: \"%s\"\nSave as %s: \"%s\"\n",
      from, form, to);
}

static const char *
random_label (GRand *random)
{
  static const char *const pieces[] = { "a", " ",    "\"", "\n",  "\t",       "é",        "ʃ", "한",
                                        "𝒯", "\\sh", "!",  "[1]", "xmin = 3", "<exists>", "-0" };
  GString *label = g_string_new (NULL);

  for (int n = g_rand_int_range (random, 0, 5); n > 0; n--)
    g_string_append (label, pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);
  return keep (g_string_free (label, FALSE));
}

static MgTiers *
random_tiers (GRand *random)
{
  MgTiers *tiers = mg_tiers_new ((MgSpan){ 0, 10 });

  for (int n = g_rand_int_range (random, 1, 5); n > 0; n--)
    {
      MgTier *tier = mg_tier_new (g_rand_boolean (random) ? "same" : "été", g_rand_boolean (random),
                                  tiers->domain);
      double start = 0;

      while (start < 10)
        {
          double length = g_rand_double_range (random, 1e-5, 3);
          double end = MIN (10, start + length);

          mg_tier_append (tier, (MgSpan){ start, tier->points ? start : end },
                          random_label (random));
          start = end;
        }
      g_ptr_array_add (tiers->list, tier);
    }
  return tiers;
}

static void
assert_textgrid_is (const char *path, const MgTiers *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgTiers) tiers = mg_textgrid_read (path, &error);

  g_assert_no_error (error);
  assert_same_tiers (tiers, expected);
}

static void
textgrid_survives_praat_in_every_form (void)
{
  for (guint32 seed = 1; seed <= 8; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (MgTiers) tiers = random_tiers (random);

      write_text ("ours.TextGrid", keep (mg_textgrid_format (tiers)));
      assert_textgrid_is ("ours.TextGrid", tiers);
      for (gsize i = 0; i <= G_N_ELEMENTS (forms); i++)
        {
          resave ("ours.TextGrid", i < G_N_ELEMENTS (forms) ? forms[i] : "chronological text file",
                  "theirs.TextGrid");
          assert_textgrid_is ("theirs.TextGrid", tiers);
        }
    }
}

static void
textgrid_is_read_as_other_programs_write_it (void)
{
  const char *const texts[] = {
    "File type = \"ooTextFile short\"\n\"TextGrid\"\n-0 1e0 <exists> ! 7 tiers\n1 \"IntervalTier\" \"w\" 0 1 2 0 5e-1 \"\xe9t\xe9\" .5 1 \"\"",
    "\xef\xbb\xbf"
    "File type = \"ooTextFile\"\r\nObject class = \"TextGrid\"\r\n\r\nxmin=0\r\nxmax=1\r\ntiers? <exists>\r\nsize=1\r\nitem[]:\r\n\titem[1]:\r\n"
    "class=\"IntervalTier\"\r\nname=\"w\"\r\nxmin=0\r\nxmax=1\r\nintervals: size=2\r\nintervals [ 1 ]\r\nxmin=0,0\r\nxmax=0,5\r\ntext=\"été\"\r\n"
    "intervals [2]\r\nxmin=0,5\r\nxmax=1,0\r\ntext=\"\"\r\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      write_text ("a.TextGrid", texts[i]);
      g_assert_cmpstr (cli ("tiers a.TextGrid"), ==, "w\t0\t0.5\tété\nw\t0.5\t1\t\n");
    }
}

static void
broken_textgrid_is_refused_with_line_and_cause (void)
{
  const char *const cases[][2] = {
    { "2000000000\n", "line 3: it claims 2000000000 tiers" },
    { "1\n\"IntervalTier\" \"words\" 0 1 2000000000\n0 1 \"a\"\n",
      "line 6: the file ends inside tier “words” (1 of 2000000000 items)" },
    { "1\n\"IntervalTier\" \"w\" 0 1 1\n0 1 \"say \"no\" now\"\n",
      "line 5: a quote inside a label must be doubled" },
    { "1\n\"IntervalTier\" \"w\" 0 1 1\n1 0 \"a\"\n", "line 5: an end, 0 s, is before its start" },
    { "1\n\"TextTier\" \"w\" 0 1 1\n0.2 \"a\"\n0.4 \"b\"\n",
      "line 6: the file has more tiers or items than its counts" },
    { "1\n\"TextTier\" \"w\" 0 1 1\n1e9 \"a\"\n",
      "line 5: a time is undefined, or beyond the limit" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      write_text ("a.TextGrid", keep (g_strconcat ("\"ooTextFile\"\n\"TextGrid\"\n0 1 <exists> ",
                                                   cases[i][0], NULL)));
      g_assert_null (mg_textgrid_read ("a.TextGrid", &error));
      assert_contains (error->message, cases[i][1]);
    }
}

static void
no_cut_of_a_file_is_taken_for_whole (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  g_autoptr (MgTiers) tiers = random_tiers (random);
  g_autofree char *data = NULL;
  gsize size = 0;

  write_text ("ours.TextGrid", keep (mg_textgrid_format (tiers)));
  resave ("ours.TextGrid", "binary file", "theirs.TextGrid");
  g_assert_true (g_file_get_contents ("theirs.TextGrid", &data, &size, NULL));
  for (gsize length = 0; length < size; length++)
    {
      g_assert_true (g_file_set_contents_full ("cut", data, (gssize) length, 0, 0600, NULL));
      g_assert_null (mg_textgrid_read ("cut", NULL));
    }
}

static void
symbols_become_the_letters_that_praat_shows (void)
{
  g_auto (GStrv) lines =
      g_strsplit (praat ("for i from 32 to 126\n for j from 32 to 126\n"
                         "  s$ = \"\\\" + unicode$ (i) + unicode$ (j)\n"
                         "  appendInfoLine: s$, backslashTrigraphsToUnicode$ (s$)\n"
                         " endfor\nendfor\n"),
                  "\n", -1);

  g_assert_cmpuint (g_strv_length (lines), >, 9000);
  for (char **line = lines; **line != '\0'; line++)
    if (strncmp (*line, *line + 3, 3) != 0)
      g_assert_cmpstr (keep (mg_symbols_to_letters (keep (g_strndup (*line, 3)))), ==, *line + 3);

  /* An older Praat does not know these. */
  g_assert_cmpstr (keep (mg_symbols_to_letters ("ma\\-5\\-1 \\|d\\dZ\\NE")), ==, "ma˥˩ ꜜʤ↗");
  g_assert_cmpstr (keep (mg_symbols_to_letters ("\\zz \\s")), ==, "\\zz \\s");
}

static MgTrack *
random_track (GRand *random, double start)
{
  MgTrack *track = mg_track_new (start, 0.01, 120);

  for (int i = 0; i < track->length; i++)
    track->hz[i] = g_rand_int_range (random, 0, 9) == 0 && i % 119 != 0
                       ? 0
                       : (float) g_rand_double_range (random, 50, 1000);
  return track;
}

static void
assert_same_track (MgTrack *read, const MgTrack *track, double tolerance)
{
  assert_near (read->start, track->start, 1e-9);
  assert_near (read->step, track->step, 1e-9);
  g_assert_cmpint (read->length, ==, track->length);
  for (int i = 0; i < track->length; i++)
    assert_near (read->hz[i], track->hz[i], tolerance);
  mg_track_unref (read);
}

static void
pitch_survives_praat_in_every_form (void)
{
  for (guint32 seed = 0; seed < 2 * G_N_ELEMENTS (forms); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (MgTrack) track = random_track (random, g_rand_double_range (random, 0, 0.03));

      write_text ("ours.Pitch", keep (mg_pitch_format (track, 1.25, 600)));
      resave ("ours.Pitch", forms[seed % G_N_ELEMENTS (forms)], "theirs.Pitch");
      assert_same_track (mg_pitch_read ("theirs.Pitch", NULL, NULL), track, 1e-9);
    }
}

static void
praats_own_pitch_is_read_as_praat_lists_it (void)
{
  g_autoptr (MgTrack) listed = praat_pitch (SPEECH, 75, 300);

  praat ("Read from file: \"" SPEECH
         "\"\nTo Pitch: 0.01, 75, 300\nSave as binary file: \"a.Pitch\"\n");
  assert_same_track (mg_pitch_read ("a.Pitch", NULL, NULL), listed, 1e-3);
}

static void
hz_survives_writing (void)
{
  for (guint32 seed = 0; seed < 20; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (MgTrack) track = random_track (random, 0);

      write_text ("a.hz", keep (mg_hz_format (track, 1.2)));
      assert_same_track (mg_hz_read ("a.hz", NULL), track, 1e-3);
    }
}

static MgTargets *
random_targets (GRand *random)
{
  MgTargets *targets = mg_targets_new ();
  double time = 0;

  for (int n = g_rand_int_range (random, 1, 40); n > 0; n--)
    {
      time += g_rand_double_range (random, 0.003, 0.6);
      mg_targets_append (targets,
                         (MgTarget){ .time = time,
                                     .hz = g_rand_double_range (random, 50, 900),
                                     .tone = (MgTone) g_rand_int_range (random, 0, MG_N_TONES) });
    }
  return targets;
}

static void
assert_close_targets (MgTargets *read, const MgTargets *targets, double seconds, double hz)
{
  g_assert_cmpuint (read->len, ==, targets->len);
  for (guint i = 0; i < targets->len; i++)
    {
      assert_near (read->at[i].time, targets->at[i].time, seconds);
      assert_near (read->at[i].hz, targets->at[i].hz, hz);
    }
  mg_targets_unref (read);
}

static void
pitchtier_survives_praat_in_every_form (void)
{
  const char *const all_forms[] = { "text file", "short text file", "binary file",
                                    "PitchTier spreadsheet file", "headerless spreadsheet file" };

  for (guint32 seed = 0; seed < 2 * G_N_ELEMENTS (all_forms); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (MgTargets) targets = random_targets (random);
      MgTargets *read = NULL;
      MgTrack *track = NULL;

      write_text ("ours.PitchTier", keep (mg_pitchtier_format (targets, 30)));
      resave ("ours.PitchTier", all_forms[seed % G_N_ELEMENTS (all_forms)], "theirs.PitchTier");
      g_assert_true (mg_pitchtier_read ("theirs.PitchTier", &read, &track, NULL));
      assert_close_targets (read, targets, 1e-12, 1e-9);
    }
}

static void
pitchtier_with_a_point_every_frame_is_a_track (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  g_autoptr (MgTrack) track = random_track (random, 0.005);
  MgTargets *targets = NULL;
  MgTrack *read = NULL;

  write_text ("a.Pitch", keep (mg_pitch_format (track, 1.25, 600)));
  praat ("Read from file: \"a.Pitch\"\nDown to PitchTier\nSave as text file: \"a.PitchTier\"\n");
  g_assert_true (mg_pitchtier_read ("a.PitchTier", &targets, &read, NULL));
  assert_same_track (read, track, 1e-9);

  write_text ("a.PitchTier", "\"ooTextFile\"\n\"PitchTier\"\n0 1 2\n0.2 100\n0.6 --undefined--\n");
  assert_contains (run_cli ("momel a.PitchTier").err,
                   "a.PitchTier, line 5: a target’s pitch must be a positive number");
}

static void
momel_and_intsint_survive_writing (void)
{
  for (guint32 seed = 0; seed < 20; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (MgTargets) targets = random_targets (random);
      MgRegister voice = { g_rand_int_range (random, 60, 400),
                           g_rand_int_range (random, 5, 25) / 10.0 };
      MgRegister read_voice = { 0 };
      MgTargets *read = NULL;

      write_text ("a.momel", keep (mg_momel_format (targets)));
      assert_close_targets (mg_momel_read ("a.momel", NULL), targets, 0.0000051, 0.0051);

      write_text ("a.intsint", keep (mg_intsint_format (targets, voice, "a\n1 T 2 3.wav")));
      read = mg_intsint_read ("a.intsint", &read_voice, NULL);
      g_assert_cmpmem (&read_voice, sizeof voice, &voice, sizeof voice);
      g_assert_cmpstr (keep (mg_targets_spell (read)), ==, keep (mg_targets_spell (targets)));
      assert_close_targets (read, targets, 0.00051, 0.51);
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/praat/textgrid-survives-praat-in-every-form", textgrid_survives_praat_in_every_form);
  add_test ("/praat/textgrid-is-read-as-other-programs-write-it",
            textgrid_is_read_as_other_programs_write_it);
  add_test ("/praat/broken-textgrid-is-refused-with-line-and-cause",
            broken_textgrid_is_refused_with_line_and_cause);
  add_test ("/praat/no-cut-of-a-file-is-taken-for-whole", no_cut_of_a_file_is_taken_for_whole);
  add_test ("/praat/symbols-become-the-letters-that-praat-shows",
            symbols_become_the_letters_that_praat_shows);
  add_test ("/praat/pitch-survives-praat-in-every-form", pitch_survives_praat_in_every_form);
  add_test ("/praat/praats-own-pitch-is-read-as-praat-lists-it",
            praats_own_pitch_is_read_as_praat_lists_it);
  add_test ("/praat/hz-survives-writing", hz_survives_writing);
  add_test ("/praat/pitchtier-survives-praat-in-every-form",
            pitchtier_survives_praat_in_every_form);
  add_test ("/praat/pitchtier-with-a-point-every-frame-is-a-track",
            pitchtier_with_a_point_every_frame_is_a_track);
  add_test ("/praat/momel-and-intsint-survive-writing", momel_and_intsint_survive_writing);
  return g_test_run ();
}
