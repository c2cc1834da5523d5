/* Tables of F0 and of targets from other programs. */
#include "support/support.h"

typedef struct
{
  const char *path;
  const char *heading;
  const char *row; /* gets the time and the F0 as text */
  double step;
  double per_second;
  const char *unvoiced; /* NULL: such rows are left out */
} Form;

static void
write_table (const Form *form)
{
  g_autoptr (GString) text = g_string_new (form->heading);

  for (int i = 1; i * form->step < 2; i++)
    {
      double time = i * form->step;
      const char *hz =
          phrase (time) > 0 ? keep (g_strdup_printf ("%.1f", phrase (time))) : form->unvoiced;

      if (hz != NULL)
        g_string_append_printf (text, form->row,
                                keep (g_strdup_printf ("%.3f", time * form->per_second)), hz);
    }
  write_text (form->path,
              strchr (form->row, ';') != NULL ? g_strdelimit (text->str, ".", ',') : text->str);
}

static void
assert_refused (const char *path, const char *text, const char *cause)
{
  g_autoptr (GError) error = NULL;

  write_text (path, text);
  g_assert_null (mg_source_open (path, &error));
  assert_contains (error->message, cause);
}

static void
tables_of_other_trackers_are_tracks (void)
{
  static const Form forms[] = {
    { "a.txt", "Time_s   F0_Hz\n", "%s   %s\n", 0.00625, 1, "--undefined--" },
    { "a.f0", "", "%s\t%s\r\n", 0.01, 1, "0" },
    { "a.hz", "", "%s %s\n", 0.005, 1, "-1" },
    { "a.pitch", "", "%s\t%s\t\n", 0.01, 1, "0" },
    { "a.csv", ",f0,time\n", "7,%2$s,%1$s\n", 256 / 44100.0, 1, "" },
    { "a.csv", "sep=;\r\nTime (ms);Pitch (Hz)\r\n", "%s;%s\r\n", 0.02, 1000, NULL },
    { "a.dat", "# F0 (Hz) time (s)\n", "%2$s %1$s\n", 128 / 22050.0, 1, NULL },
    { "a.tsv", "\"time\"\t\"F0\"\n", "\"1\"\t%s\t%s\n", 0.01, 1, "NA" },
    { "a", "EST_File Track\nNumFrames 400\nEST_Header_End\n", "%s 1 %s\n", 0.005, 1, "-1.0" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (MgSource) source = NULL;

      write_table (&forms[i]);
      source = analyse (forms[i].path);
      assert_near (source->state->track->step, forms[i].step, 2e-5);
      g_assert_cmpfloat (share_in_tune (source->state->track, phrase, 0.15), >=, 0.99);
      g_assert_cmpuint (source->state->targets->len, >, 2);
    }
}

static void
unsure_frames_are_unvoiced (void)
{
  write_text ("a.csv", "time,frequency,confidence\n0.00,90,0.1\n0.01,100,0.9\n");
  g_assert_cmpstr (cli ("pitch a.csv"), ==, "0.0000\t0\n0.0100\t100.00\n");
}

static void
empty_lines_never_shift_the_times (void)
{
  write_text ("a.hz", "\n\n100\n\n\n110\n\n");
  assert_contains (cli ("pitch a.hz"), "0.0200\t100.00\n0.0300\t0\n0.0400\t0\n0.0500\t110.00\n");
  write_text ("a.hz", "0\r\r\n100\r\r\n110\r\r\n");
  g_assert_cmpstr (cli ("pitch a.hz"), ==, "0.0000\t0\n0.0100\t100.00\n0.0200\t110.00\n");
  assert_refused ("a.hz", "0\n100\n\n110\n", "line 3: it is not clear whether this empty line");
}

static void
targets_go_by_their_heading (void)
{
  write_text ("a.momel", "F0 (Hz);time (s)\n120;0,25\n90;0,5\n");
  g_assert_cmpstr (cli ("momel a.momel"), ==, "250.00 120.00\n500.00 90.00\n");
  write_text ("a.PitchTier", "hz\tms\n120\t250\n90\t500\n");
  g_assert_cmpstr (cli ("momel a.PitchTier"), ==, "250.00 120.00\n500.00 90.00\n");
}

static void
what_is_ambiguous_is_refused (void)
{
  assert_refused ("a.momel", "120 250\n90 500\n130 800\n", "Name the columns");
  assert_refused ("a.momel", "0.25 120\n0.5 90\n0.8 130\n", "Name the columns");
  assert_refused ("a.txt", "120 0.01\n110 0.02\n100 0.03\n", "go backwards");
  assert_refused ("a.txt", "0 120\n1 110\n2 100\n", "frames must be");
  assert_refused ("a.txt", "0.01 1 120\n0.02 1 110\n", "no table of F0");
  assert_refused ("a.csv", "time,semitones\n0.01,3\n0.02,4\n", "no table of F0");
  assert_refused ("a.csv", "time,f0\n0.01,100\n0.02,x\n", "line 3");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/tables/tables-of-other-trackers-are-tracks", tables_of_other_trackers_are_tracks);
  add_test ("/tables/unsure-frames-are-unvoiced", unsure_frames_are_unvoiced);
  add_test ("/tables/empty-lines-never-shift-the-times", empty_lines_never_shift_the_times);
  add_test ("/tables/targets-go-by-their-heading", targets_go_by_their_heading);
  add_test ("/tables/what-is-ambiguous-is-refused", what_is_ambiguous_is_refused);
  return g_test_run ();
}
