#include "document/analysis.h"
#include "document/pitch-edits.h"
#include "document/tier-edits.h"
#include "storage/file.h"
#include "storage/recovery.h"
#include "support/support.h"

static const MgTargets *
targets_of (MgDocument *document)
{
  return mg_document_get_state (document)->targets;
}

static void
assert_same_state (const MgState *a, const MgState *b)
{
  assert_same_targets (a->targets, b->targets);
  g_assert_cmpmem (&a->voice, sizeof a->voice, &b->voice, sizeof b->voice);
  g_assert_cmpint (mg_settings_compare (&a->settings, &b->settings), ==, MG_STAGE_NONE);
  g_assert_cmpmem (a->track->hz, sizeof (float) * a->track->length, b->track->hz,
                   sizeof (float) * b->track->length);
  g_assert_cmpmem (a->lattice->frames, sizeof (MgLatticeFrame) * a->lattice->length,
                   b->lattice->frames, sizeof (MgLatticeFrame) * b->lattice->length);
  g_assert_cmpuint (a->automatic->len, ==, b->automatic->len);
  g_assert_true (mg_tiers_equal (a->tiers, b->tiers));
  g_assert_cmpint (a->linear, ==, b->linear);
  g_assert_cmpint (a->measured != NULL, ==, b->measured != NULL);
  g_assert_cmpuint (a->dismissed ? a->dismissed->len : 0, ==, b->dismissed ? b->dismissed->len : 0);
  g_assert_cmpstr (a->links.sound_path, ==, b->links.sound_path);
}

static void
targets_cannot_cross (void)
{
  g_autoptr (MgDocument) document = open_document (SPEECH);

  mg_document_move_targets (document, CHOICE (3), 5, 0);
  assert_near (targets_of (document)->at[3].time, targets_of (document)->at[4].time - MG_TARGET_GAP,
               1e-9);
  mg_document_move_targets (document, CHOICE (0, 1), -5, 0);
  assert_near (targets_of (document)->at[0].time, 0, 1e-9);
}

static void
relabelling_changes_one_label (void)
{
  g_autoptr (MgDocument) document = open_document (SPEECH);
  g_autoptr (MgState) before = mg_state_ref (mg_document_get_state (document));

  mg_document_pin_tones (document, CHOICE (4), MG_TONE_TOP);
  g_assert_cmpfloat (mg_document_get_state (document)->voice.key, ==, before->voice.key);
  assert_near (targets_of (document)->at[4].estimate,
               before->voice.key * exp2 (before->voice.range / 2), 1e-9);
  for (guint i = 0; i < before->targets->len; i++)
    {
      g_assert_cmpint (targets_of (document)->at[i].tone, ==,
                       i == 4 ? MG_TONE_TOP : before->targets->at[i].tone);
      g_assert_cmpfloat (targets_of (document)->at[i].hz, ==, before->targets->at[i].hz);
    }
}

static void
moving_recodes_unless_pinned (void)
{
  g_autoptr (MgDocument) document = open_document (SPEECH);

  mg_document_move_targets (document, CHOICE (4), 0, 24);
  g_assert_cmpint (targets_of (document)->at[4].tone, ==, MG_TONE_TOP);
  mg_document_pin_tones (document, CHOICE (4), MG_TONE_LOWER);
  mg_document_move_targets (document, CHOICE (4), 0, 1);
  g_assert_cmpint (targets_of (document)->at[4].tone, ==, MG_TONE_LOWER);
  mg_document_unpin_tones (document, CHOICE (4));
  g_assert_cmpint (targets_of (document)->at[4].tone, ==, MG_TONE_TOP);
}

static void
gesture_is_one_step_or_none (void)
{
  g_autoptr (MgDocument) document = open_document (SPEECH);
  g_autoptr (MgState) before = mg_state_ref (mg_document_get_state (document));

  mg_document_begin_gesture (document);
  mg_document_move_targets (document, CHOICE (2), 0, 5);
  mg_document_cancel_gesture (document);
  assert_same_state (mg_document_get_state (document), before);
  g_assert_false (mg_document_is_modified (document));

  mg_document_begin_gesture (document);
  for (int semitones = 1; semitones <= 12; semitones++)
    mg_document_move_targets (document, CHOICE (2), 0, semitones);
  mg_document_end_gesture (document);
  assert_near (targets_of (document)->at[2].hz, 2 * before->targets->at[2].hz, 1e-9);
  mg_document_undo (document);
  assert_same_state (mg_document_get_state (document), before);
  g_assert_null (mg_document_get_undo_name (document));
}

static void
analyse_again (MgDocument *document, GRand *random)
{
  const MgState *state = mg_document_get_state (document);
  MgSettings settings = state->settings;
  g_autoptr (MgState) result = NULL;

  settings.pitch.rule = (MgRangeRule) g_rand_int_range (random, 0, 3);
  settings.momel.window = g_rand_double_range (random, 0.15, 0.4);
  result = mg_analysis_run (state, &settings, MG_STAGE_PITCH, MG_STAGE_TONES, NULL, NULL, NULL);
  mg_document_apply (document, result, "Analyse");
}

static MgSpan
pick_span (GRand *random)
{
  double start = g_rand_double_range (random, -0.5, 7);

  return (MgSpan){ start, start + g_rand_double_range (random, 0, 1) };
}

static void
edit_f0 (MgDocument *document, GRand *random)
{
  MgSpan span = pick_span (random);

  switch (g_rand_int_range (random, 0, 5))
    {
    case 0:
      mg_document_multiply_f0 (document, span, g_rand_int_range (random, 0, 5) / 2.0);
      break;
    case 1:
      mg_document_restore_f0 (document, span);
      break;
    case 2:
      mg_document_narrow_f0 (document, span,
                             (MgPitchRange){ 50, g_rand_double_range (random, 51, 200) });
      break;
    case 3:
      mg_document_take_runners_up (document, span);
      break;
    default:
      mg_document_take_candidate (document, span.start, g_rand_double_range (random, 50, 200));
      break;
    }
}

static void
edit_tiers (MgDocument *document, GRand *random)
{
  const MgTiers *tiers = mg_document_get_state (document)->tiers;
  guint tier = g_rand_int (random) % (MIN (mg_tiers_count (tiers), 3) + 1);
  guint n_items = tier < mg_tiers_count (tiers) ? mg_tiers_get (tiers, tier)->items->len : 0;
  guint item = g_rand_int (random) % MAX (n_items, 1);
  int kind = g_rand_int_range (random, 0, 9);

  if (tier == mg_tiers_count (tiers))
    mg_document_add_tier (document, "new", g_rand_boolean (random));
  else if (kind == 0)
    mg_document_remove_tier (document, tier);
  else if (kind == 1)
    mg_document_rename_tier (document, tier, "é \"2\"");
  else if (kind < 6 || n_items == 0)
    mg_document_add_boundaries (document, tier, pick_span (random), MG_NO_CARET);
  else if (kind == 6)
    mg_document_move_boundary (document, tier, item, pick_span (random).end);
  else if (kind == 7)
    mg_document_remove_boundary (document, tier, item);
  else
    mg_document_set_label (document, tier, item, "\\sh\n<ə>");
}

static void
edit_contour (MgDocument *document, MgChoice choice, GRand *random)
{
  g_autoptr (MgTargets) contour = mg_targets_slice (targets_of (document), pick_span (random));

  switch (g_rand_int_range (random, 0, 6))
    {
    case 0:
      mg_document_scale_targets (document, choice, g_rand_double_range (random, 0, 9));
      break;
    case 1:
      mg_document_snap_targets (document, choice);
      break;
    case 2:
      mg_document_paste_targets (document, contour, pick_span (random));
      break;
    case 3:
      mg_document_reset_targets (document, pick_span (random));
      break;
    case 4:
      mg_document_set_linear (document, g_rand_boolean (random));
      break;
    default:
      mg_document_dismiss_doubt (document, pick_span (random).end);
      break;
    }
}

static void
edit_at_random (MgDocument *document, GRand *random)
{
  guint indices[8];
  MgChoice choice = { indices, 0 };

  for (guint i = (guint) g_rand_int_range (random, 0, 30);
       i < targets_of (document)->len && choice.len < G_N_ELEMENTS (indices);
       i += (guint) g_rand_int_range (random, 1, 12))
    indices[choice.len++] = i;

  switch (g_rand_int_range (random, 0, 20))
    {
    case 14:
    case 15:
      edit_f0 (document, random);
      break;
    case 16:
    case 17:
      edit_tiers (document, random);
      break;
    case 18:
    case 19:
      edit_contour (document, choice, random);
      break;
    case 0:
      mg_document_remove_targets (document, choice);
      break;
    case 1:
      mg_document_pin_tones (document, choice, (MgTone) g_rand_int_range (random, 0, MG_N_TONES));
      break;
    case 2:
      mg_document_unpin_tones (document, choice);
      break;
    case 3:
      mg_document_set_register (document, (MgRegister){ g_rand_double_range (random, 0, 400),
                                                        g_rand_double_range (random, 0, 3) });
      break;
    case 4:
      mg_document_recode (document);
      break;
    case 5:
      mg_document_fit_register (document);
      break;
    case 6:
      analyse_again (document, random);
      break;
    case 11:
      {
        g_autoptr (MgState) refined = mg_edit_refine (mg_document_get_state (document), NULL);

        mg_document_apply (document, refined, "Refine");
        break;
      }
    case 7:
      mg_document_undo (document);
      break;
    case 8:
      mg_document_redo (document);
      break;
    case 9:
    case 10:
      mg_document_move_targets (document, choice, g_rand_double_range (random, -1, 1),
                                g_rand_double_range (random, -30, 30));
      break;
    default:
      mg_document_add_target (document, g_rand_double_range (random, -1, 8),
                              g_rand_double_range (random, 0, 3000));
      break;
    }
}

static void
assert_survives_saving (const MgState *state)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgState) read = NULL;

  write_document (state, "a.melograph");
  read = mg_file_read ("a.melograph", &error);
  g_assert_no_error (error);
  g_assert_no_errno (remove ("a.melograph"));
  assert_same_state (read, state);
}

static void
assert_survives_a_crash (const MgState *state, const MgState *base)
{
  g_autoptr (MgRecording) recording = mg_recording_open (
      SPEECH, &(MgOpenOptions){ .document_path = "a.melograph", .with_sound = true }, NULL, NULL);
  MgDraft *draft = mg_draft_new (&state->links);
  g_autoptr (MgRecovery) recovery = NULL;

  g_assert_true (mg_draft_write (draft, state, base, "a.melograph", NULL));
  g_assert_null (strstr (read_text (mg_draft_get_path (draft)), "candidates\" : \""));
  mg_draft_unref (draft);
  recovery = mg_recovery_open (recording, NULL, NULL, NULL);
  assert_same_state (recovery->state, state);
  g_assert_cmpuint (recovery->offers->len, ==, 0);
  mg_drafts_remove (recovery->leftovers->pdata[0]);
}

static void
any_edits_undo_to_the_start_and_survive_saving (void)
{
  for (guint32 seed = 1; seed <= 12; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (MgDocument) document = open_document (SPEECH);
      g_autoptr (MgState) start = mg_state_ref (mg_document_get_state (document));
      g_autoptr (MgState) end = NULL;
      g_autoptr (MgState) saved = NULL;
      int n_steps = 0;

      for (int i = 1; i <= 200; i++)
        {
          edit_at_random (document, random);
          for (guint k = 1; k < targets_of (document)->len; k++)
            g_assert_cmpfloat (targets_of (document)->at[k].time, >,
                               targets_of (document)->at[k - 1].time);
          if (i == 180)
            saved = mg_state_ref (mg_document_get_state (document));
          if (i % 20 == 0)
            assert_survives_saving (mg_document_get_state (document));
        }
      end = mg_state_ref (mg_document_get_state (document));
      assert_survives_a_crash (end, NULL);
      write_document (saved, "a.melograph");
      assert_survives_a_crash (end, saved);
      g_assert_no_errno (remove ("a.melograph"));

      for (; mg_document_get_undo_name (document) != NULL; n_steps++)
        mg_document_undo (document);
      g_assert_cmpint (n_steps, >, 50);
      assert_same_state (mg_document_get_state (document), start);
      g_assert_false (mg_document_is_modified (document));

      while (n_steps-- > 0)
        mg_document_redo (document);
      assert_same_state (mg_document_get_state (document), end);
    }
}

static void
edits_of_a_provisional_analysis_stay (void)
{
  g_autoptr (MgSource) bare = mg_source_open (SPEECH, NULL);
  g_autoptr (MgSource) whole = analyse (SPEECH);
  g_autoptr (MgState) preview = mg_analysis_preview (bare->state, bare->sound, 3, NULL, NULL);
  g_autoptr (MgDocument) document = mg_document_new ();

  g_assert_cmpint (preview->track->length, ==, 300);
  mg_document_reset (document, preview);
  mg_document_move_targets (document, CHOICE (2), 0, 12);
  mg_document_rebase (document, whole->state);
  g_assert_cmpuint (targets_of (document)->len, >=, whole->state->targets->len);
  assert_near (mg_targets_find (targets_of (document), preview->targets->at[2].time)->hz,
               2 * preview->targets->at[2].hz, 1e-9);

  mg_document_undo (document);
  assert_same_state (mg_document_get_state (document), whole->state);
  g_assert_false (mg_document_get_state (document)->provisional);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/document/targets-cannot-cross", targets_cannot_cross);
  add_test ("/document/relabelling-changes-one-label", relabelling_changes_one_label);
  add_test ("/document/moving-recodes-unless-pinned", moving_recodes_unless_pinned);
  add_test ("/document/gesture-is-one-step-or-none", gesture_is_one_step_or_none);
  add_test ("/document/any-edits-undo-to-the-start-and-survive-saving",
            any_edits_undo_to_the_start_and_survive_saving);
  add_test ("/document/edits-of-a-provisional-analysis-stay", edits_of_a_provisional_analysis_stay);
  return g_test_run ();
}
