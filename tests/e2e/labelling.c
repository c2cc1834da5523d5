#include "formats/textgrid.h"
#include "robot.h"

#define SYLLABLES 0x8a5a2b

static const MgTier *
get_tier (const MgState *state, const char *name)
{
  return mg_tiers_find (state->tiers, name);
}

static void
text_is_aligned_and_its_tunes_are_heard (void)
{
  g_autoptr (MgState) state = NULL;
  const MgTier *words = NULL;

  open_speech ("a.wav");
  press ("ctrl+shift+a");
  enter_window ("Align a Text");
  enter ("english");
  xdo ("type --delay 4 '" SPEECH_TEXT "'");
  press ("ctrl+Return");
  await (is_enabled ("undo"));
  activate ("stylise");
  await (find_colour (SYLLABLES).x >= 0);
  start_listening ();
  activate ("play::syllables");
  g_assert_cmpfloat (rms (finish_listening (1).samples, 48000), >, 0.01);

  state = save ("a.melograph");
  words = get_tier (state, "words");
  g_assert_cmpstr (mg_tier_item (words, (guint) mg_tier_find (words, 1.3, 0))->label, ==,
                   "Dashwood");
  g_assert_nonnull (get_tier (state, "tunes"));
  activate ("undo");
  await (find_colour (SYLLABLES).x < 0);
  activate ("redo");
  quit_editor ();
}

static MgSpan
find_word (const MgState *state, const char *word)
{
  const MgTier *words = get_tier (state, "words");

  for (guint i = 0; i < words->items->len; i++)
    if (g_str_equal (mg_tier_item (words, i)->label, word))
      return mg_tier_item (words, i)->span;
  g_assert_not_reached ();
}

static gboolean
has_saved_anchor (void)
{
  g_autoptr (MgState) state = save ("a.melograph");

  return get_tier (state, "anchors") != NULL;
}

/* The words were aligned with a copy that starts later, so all are wrong by that much. */
static void
dragging_one_boundary_mends_its_neighbours (void)
{
  const double delay = 0.4;
  g_autoptr (MgState) late = NULL;
  g_autoptr (MgState) mended = NULL;
  Point first;
  double scale = 0;

  run ("sox " SPEECH " late.wav pad %g trim 0 7.1", delay);
  write_text (
      "late.txt",
      "And Mr. John Dashwood had then leisure to consider how much there might be prudently in his power");
  cli ("align late.wav --text late.txt --language en -o a.TextGrid");
  open_speech ("a.wav");
  activate ("language::en");
  late = save ("a.melograph");
  mg_state_take_tiers (late, mg_textgrid_read ("a.TextGrid", NULL));
  first = select_target (1);
  scale =
      (select_target (10).x - first.x) / (late->targets->at[10].time - late->targets->at[1].time);
  first.x += (int) (scale * (find_word (late, "leisure").start - late->targets->at[1].time));
  drag ((Point){ first.x, find_tone_lane () + 36 }, (int) (-delay * scale), 0);
  await (has_saved_anchor ());

  mended = save ("a.melograph");
  assert_near (find_word (mended, "Dashwood").start, find_word (late, "Dashwood").start - delay,
               0.05);
  assert_near (find_word (mended, "consider").start, find_word (late, "consider").start - delay,
               0.05);
  activate ("undo");
  g_assert_false (is_enabled ("undo"));
  kill_editor ();
}

static guint
count_unsure (void)
{
  g_autoptr (MgState) state = save ("a.melograph");
  const MgTier *tones = get_tier (state, "tones");
  guint count = 0;

  for (guint i = 0; i < tones->items->len; i++)
    count += (guint) g_str_has_prefix (mg_tier_item (tones, i)->label, MG_UNSURE);
  return count;
}

static void
unsure_accents_are_confirmed_among_the_doubts (void)
{
  open_speech ("a.wav");
  activate ("align::" SPEECH_TEXT);
  await (is_enabled ("undo"));
  press ("ctrl+shift+k");
  await (shows_notice (INFO_TINT));
  g_assert_cmpuint (count_unsure (), >, 0);
  press ("n");
  await (is_enabled ("dismiss-doubt"));
  for (int i = 0; i < 16; i++)
    press ("x");
  g_assert_cmpuint (count_unsure (), ==, 0);
  quit_editor ();
}

static void
training_takes_the_recordings_that_are_done (void)
{
  for (int i = 0; i < 11; i++)
    {
      copy_file (SPEECH, keep (g_strdup_printf ("corpus/%02d.wav", i)));
      write_text ("a.txt", SPEECH_TEXT);
      cli ("accents corpus/%02d.wav --text a.txt --language en -o corpus/%02d.TextGrid", i, i);
    }
  copy_file (SPEECH, "corpus/unlabelled.wav");
  cli ("analyse corpus");
  g_assert_cmpint (run ("sh -c 'sed -i /status/s/analysed/done/ corpus/[01]*.melograph'").status,
                   ==, 0);
  start_editor ("corpus");
  await (is_enabled ("suggest-accents"));
  activate ("ask-training::accents");
  enter_window ("Training Is Done");
  press ("Return");
  choose_file ("Save the New Model", "mine.json");
  await (exists ("mine.json"));
  assert_contains (read_text ("mine.json"), "melograph-accents");
  kill_editor ();
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/labelling/text-is-aligned-and-its-tunes-are-heard",
            text_is_aligned_and_its_tunes_are_heard);
  add_test ("/labelling/dragging-one-boundary-mends-its-neighbours",
            dragging_one_boundary_mends_its_neighbours);
  add_test ("/labelling/unsure-accents-are-confirmed-among-the-doubts",
            unsure_accents_are_confirmed_among_the_doubts);
  add_test ("/labelling/training-takes-the-recordings-that-are-done",
            training_takes_the_recordings_that_are_done);
  return g_test_run ();
}
