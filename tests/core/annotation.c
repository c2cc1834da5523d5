/* What annotating needs: splitting, moving and replacing labels, numbers, and the user's TextGrid.
 */
#include "document/readings.h"
#include "document/tier-edits.h"
#include "signal/spectrogram.h"
#include "signal/zero-crossings.h"
#include "storage/export.h"
#include "storage/import.h"
#include "support/support.h"

#define STATE mg_document_get_state (document)
#define ITEM(tier, index) mg_tier_item (mg_tiers_get (STATE->tiers, tier), index)

/* An octave up in each second. */
static double
rise (double time)
{
  return time > 0.1 && time < 1.9 ? 100 * exp2 (time) : 0;
}

static MgDocument *
open_with_words (void)
{
  MgDocument *document = NULL;

  write_wav ("a.wav", sing (rise, 2, 16000));
  document = open_document ("a.wav");
  mg_document_add_tier (document, "words", false);
  mg_document_set_label (document, 0, 0, "żaba Two two");
  return document;
}

static void
label_is_cut_at_the_caret (void)
{
  g_autoptr (MgDocument) document = open_with_words ();

  g_assert_cmpint (mg_document_add_boundaries (document, 0, (MgSpan){ 0.5, 1 }, (MgCaret){ 5, 8 }),
                   ==, 1);
  g_assert_cmpstr (ITEM (0, 0)->label, ==, "żaba");
  g_assert_cmpstr (ITEM (0, 1)->label, ==, "Two");
  g_assert_cmpstr (ITEM (0, 2)->label, ==, "two");
}

static void
boundaries_at_one_time_move_and_stop_together (void)
{
  g_autoptr (MgDocument) document = open_with_words ();
  g_autoptr (MgState) before = NULL;

  g_assert_true (mg_document_duplicate_tier (document, 0));
  mg_document_add_boundaries_on_all (document, (MgSpan){ 0.5, 0.5 });
  mg_document_add_boundaries (document, 1, (MgSpan){ 1, 1 }, MG_NO_CARET);
  g_assert_cmpfloat (mg_tiers_find_nearest_boundary (STATE->tiers, 0.8, 0.4), ==, 1);
  before = mg_state_ref (STATE);
  mg_document_move_boundaries_at (document, 0.5, 1.5);
  assert_near (ITEM (0, 1)->span.start, 1, 0.002);
  g_assert_cmpfloat (ITEM (1, 1)->span.start, ==, ITEM (0, 1)->span.start);
  g_assert_cmpfloat (mg_tiers_find_change (before->tiers, STATE->tiers).start, ==, 0.5);
  mg_document_move_tier (document, 1, 0);
  g_assert_cmpstr (mg_tiers_get (STATE->tiers, 0)->name, ==, "words_2");
}

static void
replacement_is_plain_text (void)
{
  const char *const expected[] = { "żaba \\1$ \\1$", "żaba Two \\1$" };

  for (int match_case = 0; match_case <= 1; match_case++)
    {
      g_autoptr (MgDocument) document = open_with_words ();
      MgQuery query = { "two", match_case };
      g_autoptr (GArray) matches = mg_search (STATE, &query);

      mg_document_replace_labels (document, &g_array_index (matches, MgMatch, 0), matches->len,
                                  &query, "\\1$");
      g_assert_cmpstr (ITEM (0, 0)->label, ==, expected[match_case]);
    }
}

static void
readings_are_those_of_the_signal (void)
{
  g_autoptr (MgDocument) document = open_with_words ();
  g_autoptr (GArray) readings = g_array_new (FALSE, FALSE, sizeof (MgReading));
  g_autoptr (MgState) state = mg_state_copy (STATE);
  MgTargets *targets = mg_targets_new ();
  const double expected[] = { 200, 250, 1, 100 * G_SQRT2 / G_LN2, 100 * G_SQRT2, 200 * G_SQRT2,
                              0.5, 12,  24 };

  mg_targets_append (targets, (MgTarget){ .time = 0.5, .hz = 100 });
  mg_targets_append (targets, (MgTarget){ .time = 1.5, .hz = 400 });
  mg_state_take_targets (state, targets);
  mg_readings_add_at (readings, state, 1);
  mg_readings_add_span (readings, STATE, (MgSpan){ 0.5, 1.5 });
  mg_readings_add_movement (readings, &(MgTarget){ .time = 1, .hz = 90 },
                            &(MgTarget){ .time = 1.5, .hz = 180 });
  g_assert_cmpuint (readings->len, ==, G_N_ELEMENTS (expected));
  for (guint i = 0; i < readings->len; i++)
    assert_near (g_array_index (readings, MgReading, i).value / expected[i], 1, 0.015);
}

static void
sine_has_its_level_and_zero_crossings (void)
{
  Wave wave = { keep (g_new (float, 16000)), 16000, 16000 };
  g_autoptr (MgSound) sound = NULL;
  g_autoptr (GArray) crossings = NULL;

  for (int i = 0; i < wave.length; i++)
    wave.samples[i] = (float) (0.1 * sin (2 * G_PI * 500 * i / wave.rate + 0.3));
  write_wav ("a.wav", wave);
  sound = open_sound ("a.wav");
  assert_near (mg_spectrogram_measure (sound, MG_BAND_NARROW, 0.5, 500), -20, 0.3);
  crossings = mg_zero_crossings_find (sound, (MgSpan){ -0.1, 0.6 }, NULL);
  assert_near (mg_zero_crossings_snap (crossings, 0.5002, 0.01), 0.5 - 0.3 / (2 * G_PI * 500),
               4e-5);
}

static void
linked_textgrid_is_updated_but_not_over_a_change (void)
{
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgDocument) document = mg_document_new ();
  g_autoptr (MgState) linked = NULL;
  g_autoptr (MgState) updated = NULL;
  g_autoptr (MgState) refused = NULL;
  g_autoptr (GError) error = NULL;
  MgImport import = { .files = MG_COMPANION_BIT (MG_COMPANION_TEXTGRID),
                      .textgrid_path = "other.TextGrid" };

  copy_file (SPEECH, "a.wav");
  write_words ("other.TextGrid");
  source = analyse ("a.wav");
  linked = mg_import (source->state, &import, source->sound, NULL, NULL);
  g_assert_false (mg_export_textgrid_is_behind (linked));
  mg_document_reset (document, linked);
  mg_document_set_label (document, 0, 1, "new");
  g_assert_true (mg_export_textgrid_is_behind (STATE));

  updated = mg_state_copy (STATE);
  g_assert_true (mg_export_update_textgrid (updated, NULL));
  g_assert_false (mg_export_textgrid_is_behind (updated));
  assert_contains (read_text ("other.TextGrid"), "\"new\"");
  g_assert_null (strstr (read_text ("other.TextGrid"), "Momel"));
  g_assert_false (exists ("a.TextGrid"));

  refused = mg_state_copy (STATE);
  write_text ("other.TextGrid", "changed in Praat");
  g_assert_false (mg_export_update_textgrid (refused, &error));
  g_assert_error (error, MG_ERROR, MG_ERROR_CONFLICT);
  g_assert_cmpstr (read_text ("other.TextGrid"), ==, "changed in Praat");
}

static void
exported_targets_fall_behind_when_one_moves (void)
{
  g_autoptr (MgDocument) document = open_with_words ();
  g_autoptr (MgState) exported = mg_state_copy (STATE);

  g_assert_true (mg_export (exported, MG_FORMAT_TEXTGRID, exported->links.sound_path,
                            MG_REPLACE_NOTHING, &(bool){ false }, NULL));
  mg_document_set_links (document, &exported->links);
  g_assert_false (mg_export_textgrid_is_behind (STATE));
  mg_document_move_targets (document, CHOICE (0), 0, 3);
  g_assert_true (mg_export_textgrid_is_behind (STATE));
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/annotation/label-is-cut-at-the-caret", label_is_cut_at_the_caret);
  add_test ("/annotation/boundaries-at-one-time-move-and-stop-together",
            boundaries_at_one_time_move_and_stop_together);
  add_test ("/annotation/replacement-is-plain-text", replacement_is_plain_text);
  add_test ("/annotation/readings-are-those-of-the-signal", readings_are_those_of_the_signal);
  add_test ("/annotation/sine-has-its-level-and-zero-crossings",
            sine_has_its_level_and_zero_crossings);
  add_test ("/annotation/linked-textgrid-is-updated-but-not-over-a-change",
            linked_textgrid_is_updated_but_not_over_a_change);
  add_test ("/annotation/exported-targets-fall-behind-when-one-moves",
            exported_targets_fall_behind_when_one_moves);
  return g_test_run ();
}
