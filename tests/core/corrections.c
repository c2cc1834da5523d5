/* Edits of many targets at once, of the F0, and of tiers. */
#include "document/pitch-edits.h"
#include "document/search.h"
#include "document/tier-edits.h"
#include "support/support.h"

#define STATE mg_document_get_state (document)

static double
glide (double time)
{
  return time > 0.2 && time < 2.8 ? mg_transpose (200, 4 * sin (2 * G_PI * time)) : 0;
}

static MgDocument *
open_glide (void)
{
  write_wav ("a.wav", sing (glide, 3, 16000));
  return open_document ("a.wav");
}

static void
scaling_keeps_the_mean (void)
{
  g_autoptr (MgDocument) document = open_glide ();
  MgTarget a = STATE->targets->at[1];
  MgTarget b = STATE->targets->at[2];

  mg_document_scale_targets (document, CHOICE (1, 2), 2);
  assert_near (mg_semitones (STATE->targets->at[1].hz, STATE->targets->at[2].hz),
               2 * mg_semitones (a.hz, b.hz), 1e-9);
  assert_near (STATE->targets->at[1].hz * STATE->targets->at[2].hz, a.hz * b.hz, 1e-6);
}

static void
snapping_finds_the_voice (void)
{
  g_autoptr (MgDocument) document = open_glide ();

  mg_document_move_targets (document, CHOICE (2), 0.1, 9);
  mg_document_snap_targets (document, CHOICE (2));
  assert_in_tune (STATE->targets->at[2].hz, glide (STATE->targets->at[2].time), 0.2);
}

static void
pasting_stretches_and_resetting_brings_back (void)
{
  g_autoptr (MgDocument) document = open_glide ();
  g_autoptr (MgState) before = mg_state_ref (STATE);
  g_autoptr (MgTargets) contour = mg_targets_new ();
  g_autoptr (MgTargets) pasted = NULL;

  mg_targets_append (contour, (MgTarget){ .time = 10, .hz = 100 });
  mg_targets_append (contour, (MgTarget){ .time = 11, .hz = 300 });
  mg_targets_append (contour, (MgTarget){ .time = 14, .hz = 150 });
  mg_document_paste_targets (document, contour, (MgSpan){ 1, 2 });
  pasted = mg_targets_slice (STATE->targets, (MgSpan){ 0.99, 2.01 });
  g_assert_cmpuint (pasted->len, ==, 3);
  assert_near (pasted->at[1].time, 1.25, 1e-9);
  assert_near (pasted->at[1].hz, 300, 1e-9);

  mg_document_reset_targets (document, (MgSpan){ 0.9, 2.1 });
  assert_same_targets (STATE->targets, before->targets);
}

static void
momel_follows_the_f0_and_spares_what_was_placed (void)
{
  g_autoptr (MgDocument) document = open_glide ();
  int placed = 0;
  int peak = 0;

  mg_document_add_target (document, 1.5, 123);
  mg_document_multiply_f0 (document, (MgSpan){ 1, 2 }, 2);
  assert_in_tune (mg_track_sample (STATE->track, 1.25), 2 * glide (1.25), 0.2);
  assert_in_tune (mg_track_sample (STATE->track, 2.25), glide (2.25), 0.2);
  peak = mg_targets_nearest (STATE->targets, 1.25, 0.1);
  g_assert_cmpint (peak, >=, 0);
  assert_in_tune (STATE->targets->at[peak].hz, 2 * glide (1.25), 1.5);
  placed = mg_targets_nearest (STATE->targets, 1.5, 1e-9);
  g_assert_cmpint (placed, >=, 0);
  g_assert_cmpfloat (STATE->targets->at[placed].hz, ==, 123);

  mg_document_multiply_f0 (document, (MgSpan){ 1, 2 }, 0);
  g_assert_cmpfloat (mg_track_sample (STATE->track, 1.25), ==, 0);
  mg_document_restore_f0 (document, (MgSpan){ 0.5, 2.5 });
  assert_in_tune (mg_track_sample (STATE->track, 1.25), glide (1.25), 0.2);
}

/* A periodic sound also repeats at twice its period, so that is always a candidate. */
static void
other_candidates_can_be_taken (void)
{
  g_autoptr (MgDocument) document = open_glide ();
  const MgSpan span = { 1.1, 1.4 };

  mg_document_narrow_f0 (document, span, (MgPitchRange){ 100, 140 });
  assert_in_tune (mg_track_sample (STATE->track, 1.25), glide (1.25) / 2, 0.3);
  mg_document_undo (document);

  mg_document_take_runners_up (document, span);
  g_assert_cmpfloat (fabs (mg_semitones (mg_track_sample (STATE->track, 1.25), glide (1.25))), >,
                     5);
  mg_document_take_candidate (document, 1.25, glide (1.25));
  assert_in_tune (mg_track_sample (STATE->track, 1.15), glide (1.15), 0.3);
  assert_in_tune (mg_track_sample (STATE->track, 1.35), glide (1.35), 0.3);
}

static void
assert_item (MgDocument *document, guint tier, guint index, MgSpan span, const char *label)
{
  const MgItem *item = mg_tier_item (mg_tiers_get (STATE->tiers, tier), index);

  assert_near (item->span.start, span.start, 0.003);
  assert_near (item->span.end, span.end, 0.003);
  g_assert_cmpstr (item->label, ==, label);
}

static void
boundaries_split_move_and_join (void)
{
  g_autoptr (MgDocument) document = open_glide ();

  g_assert_cmpint (mg_document_add_tier (document, "words", false), ==, 0);
  g_assert_cmpint (mg_document_add_boundaries (document, 0, (MgSpan){ 1, 2 }, MG_NO_CARET), ==, 1);
  mg_document_set_label (document, 0, 1, "one");
  mg_document_set_label (document, 0, 2, "two");
  mg_document_move_boundary (document, 0, 1, 2.5);
  assert_item (document, 0, 0, (MgSpan){ 0, 2 }, "");
  mg_document_move_boundary (document, 0, 1, 0.5);
  mg_document_remove_boundary (document, 0, 2);
  assert_item (document, 0, 1, (MgSpan){ 0.5, 3 }, "one two");

  g_assert_cmpint (mg_document_add_tier (document, "accents", true), ==, 1);
  mg_document_add_boundaries (document, 1, (MgSpan){ 2, 2 }, MG_NO_CARET);
  mg_document_remove_tier (document, 0);
  assert_item (document, 0, 0, (MgSpan){ 2, 2 }, "");
}

static guint
count_matches (MgDocument *document, const char *query)
{
  g_autoptr (GArray) matches = mg_search (STATE, &(MgQuery){ query });

  return matches->len;
}

static void
search_finds_labels_and_tones (void)
{
  g_autoptr (MgDocument) document = open_glide ();

  mg_document_add_tier (document, "phones", false);
  mg_document_add_boundaries (document, 0, (MgSpan){ 1, 2 }, MG_NO_CARET);
  mg_document_set_label (document, 0, 0, "\\shi");
  mg_document_set_label (document, 0, 2, "ÉTÉ");
  g_assert_cmpuint (count_matches (document, "ʃ"), ==, 1);
  g_assert_cmpuint (count_matches (document, "été"), ==, 1);

  mg_document_pin_tones (document, CHOICE (1, 2, 3), MG_TONE_SAME);
  g_assert_cmpuint (count_matches (document, "S S S"), ==, 1);
  g_assert_cmpuint (count_matches (document, "SSSSS"), ==, 0);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/corrections/scaling-keeps-the-mean", scaling_keeps_the_mean);
  add_test ("/corrections/snapping-finds-the-voice", snapping_finds_the_voice);
  add_test ("/corrections/pasting-stretches-and-resetting-brings-back",
            pasting_stretches_and_resetting_brings_back);
  add_test ("/corrections/momel-follows-the-f0-and-spares-what-was-placed",
            momel_follows_the_f0_and_spares_what_was_placed);
  add_test ("/corrections/other-candidates-can-be-taken", other_candidates_can_be_taken);
  add_test ("/corrections/boundaries-split-move-and-join", boundaries_split_move_and_join);
  add_test ("/corrections/search-finds-labels-and-tones", search_finds_labels_and_tones);
  return g_test_run ();
}
