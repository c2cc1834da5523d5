/* What a draft, a document and a TextGrid that have drifted apart give when they are opened. */
#include "storage/recovery.h"
#include "document/channels.h"
#include "document/pitch-edits.h"
#include "document/tier-edits.h"
#include "storage/file.h"
#include "storage/merge.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <utime.h>

static MgRecording *
open_recording (const char *path)
{
  MgRecording *recording = mg_recording_open (
      path, &(MgOpenOptions){ .with_sound = true, .any_sound = true }, NULL, NULL);

  g_assert_true (mg_source_finish (recording->source, NULL, NULL));
  g_test_queue_destroy ((GDestroyNotify) mg_recording_free, recording);
  return recording;
}

static MgDocument *
edit (const MgRecording *recording)
{
  MgDocument *document = mg_document_new ();

  mg_document_reset (document, recording->source->state);
  g_test_queue_unref (document);
  return document;
}

static MgDraft *
write_draft (MgDocument *document, const MgRecording *recording)
{
  MgDraft *draft = mg_draft_new (&recording->source->state->links);

  g_assert_true (mg_draft_write (draft, mg_document_get_state (document), recording->source->state,
                                 recording->document_path, NULL));
  return draft;
}

static void
crash_after_adding_a_target (const char *path)
{
  MgRecording *recording = open_recording (path);
  MgDocument *document = edit (recording);

  mg_document_add_target (document, 1, 222);
  mg_draft_unref (write_draft (document, recording));
}

static MgRecovery *
recover (const char *path)
{
  MgRecovery *recovery = mg_recovery_open (open_recording (path), NULL, NULL, NULL);

  g_test_queue_destroy ((GDestroyNotify) mg_recovery_free, recovery);
  return recovery;
}

static double
get_pitch (const MgState *state, double time)
{
  const MgTarget *target = mg_targets_find (state->targets, time);

  return target != NULL ? target->hz : 0;
}

static const MgState *
get_offered (const MgRecovery *recovery)
{
  g_assert_cmpuint (recovery->offers->len, ==, 1);
  return ((MgOffer *) recovery->offers->pdata[0])->state;
}

static void
draft_is_merged_with_a_newer_document (void)
{
  MgDocument *later = NULL;
  const MgState *state = NULL;

  copy_file (SPEECH, "a.wav");
  crash_after_adding_a_target ("a.wav");
  cli ("analyse a.wav --window 200");
  later = edit (open_recording ("a.wav"));
  mg_document_add_target (later, 5, 111);
  mg_document_multiply_f0 (later, (MgSpan){ 3, 3.2 }, 0);
  write_document (mg_document_get_state (later), "a.melograph");

  state = recover ("a.wav")->state;
  g_assert_true (get_pitch (state, 1) == 222 && get_pitch (state, 5) == 111);
  g_assert_cmpfloat (mg_track_sample (state->track, 3.1), ==, 0);
  g_assert_cmpfloat (state->settings.momel.window, ==, 0.2);
}

static void
draft_does_not_hide_a_word_changed_in_praat (void)
{
  MgRecording *recording = NULL;
  MgDocument *document = NULL;
  const MgTier *words = NULL;

  copy_file (SPEECH, "a.wav");
  write_words ("a.TextGrid");
  recording = open_recording ("a.wav");
  document = edit (recording);
  mg_document_set_label (document, 0, 0, "here");
  mg_draft_unref (write_draft (document, recording));
  praat (
      "Read from file: \"a.TextGrid\"\nSet interval text: 1, 2, \"there\"\nSave as text file: \"a.TextGrid\"\n");

  words = mg_tiers_get (recover ("a.wav")->state->tiers, 0);
  g_assert_cmpstr (mg_tier_item (words, 0)->label, ==, "here");
  g_assert_cmpstr (mg_tier_item (words, 1)->label, ==, "there");
}

static void
conflict_shows_ours_and_offers_theirs (void)
{
  MgDocument *later = NULL;
  MgRecovery *recovery = NULL;

  copy_file (SPEECH, "a.wav");
  crash_after_adding_a_target ("a.wav");
  later = edit (open_recording ("a.wav"));
  mg_document_add_target (later, 1.01, 111);
  write_document (mg_document_get_state (later), "a.melograph");

  recovery = recover ("a.wav");
  g_assert_true (get_pitch (recovery->state, 1) == 222 && get_pitch (recovery->state, 1.01) == 0);
  g_assert_cmpfloat (get_pitch (get_offered (recovery), 1.01), ==, 111);
}

static void
draft_follows_its_folder_but_not_a_copy_of_it (void)
{
  copy_file (SPEECH, "anna/a.wav");
  copy_file (SPEECH, "boris/a.wav");
  crash_after_adding_a_target ("anna/a.wav");
  g_assert_null (recover ("boris/a.wav")->state);
  g_assert_cmpuint (recover ("boris/a.wav")->offers->len, ==, 0);

  g_assert_no_errno (g_rename ("anna", "renamed"));
  g_assert_cmpfloat (get_pitch (recover ("renamed/a.wav")->state, 1), ==, 222);

  /* It may have been moved to another disk, so only the user can tell. */
  g_assert_null (recover ("boris/a.wav")->state);
  g_assert_cmpfloat (get_pitch (get_offered (recover ("boris/a.wav")), 1), ==, 222);
}

static void
draft_in_use_is_no_leftover (void)
{
  MgRecording *recording = NULL;
  MgDocument *document = NULL;
  MgDraft *draft = NULL;

  copy_file (SPEECH, "a.wav");
  recording = open_recording ("a.wav");
  document = edit (recording);
  mg_document_add_target (document, 1, 222);
  draft = write_draft (document, recording);
  g_assert_true (recover ("a.wav")->in_use);
  g_assert_null (recover ("a.wav")->state);
  mg_draft_unref (draft);
  g_assert_nonnull (recover ("a.wav")->state);
}

static void
corrections_of_another_sound_are_offered_but_not_applied (void)
{
  Wave speech = read_sound (SPEECH);
  Wave other = { keep (g_new0 (float, speech.length)), speech.length, speech.rate };
  MgDocument *document = NULL;
  MgRecording *recording = NULL;
  g_autoptr (MgSource) fresh = NULL;

  write_wav ("a.wav", speech);
  document = edit (open_recording ("a.wav"));
  mg_document_add_target (document, 1, 222);
  write_document (mg_document_get_state (document), "a.melograph");
  for (int i = 0; i < speech.length; i++)
    other.samples[i] = speech.samples[(i + speech.rate) % speech.length];
  write_wav ("a.wav", other);

  recording = open_recording ("a.wav");
  fresh = analyse ("a.wav");
  g_assert_true (mg_track_equal (recording->source->state->track, fresh->state->track));
  assert_same_targets (recording->source->state->targets, fresh->state->targets);
  g_assert_cmpfloat (get_pitch (get_offered (recover ("a.wav")), 1), ==, 222);
}

static void
draft_holds_the_work_of_each_channel (void)
{
  Wave speech = read_sound (SPEECH);
  MgRecording *recording = NULL;
  MgDocument *document = NULL;
  g_autoptr (MgSource) source = NULL;
  const MgState *state = NULL;

  /* Alternate samples go to the two channels. */
  write_sound ("a.wav", (Wave){ speech.samples, speech.length / 2, speech.rate / 2 }, 2,
               SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  cli ("analyse a.wav --channel 1");
  recording = open_recording ("a.wav");
  document = edit (recording);
  mg_document_add_target (document, 1, 222);
  source = mg_source_copy (recording->source);
  mg_source_take_state (source, mg_state_ref (mg_document_get_state (document)));
  g_assert_true (mg_source_set_channel (source, 2, NULL) && mg_source_finish (source, NULL, NULL));
  mg_document_apply (document, source->state, "Analyse");
  mg_document_add_target (document, 5, 111);
  mg_draft_unref (write_draft (document, recording));

  state = recover ("a.wav")->state;
  g_assert_true (state->channel == 2 && get_pitch (state, 5) == 111 && get_pitch (state, 1) == 0);
  g_assert_cmpfloat (get_pitch (mg_channels_find (state, 1), 1), ==, 222);
}

/* Format 2 had no base, and named a draft by its sound alone. */
static void
early_draft_does_not_override_a_newer_document (void)
{
  MgDocument *later = NULL;
  const MgLinks *links = NULL;
  g_autoptr (GString) text = g_string_new (
      read_text (g_test_get_filename (G_TEST_DIST, "fixtures", "2", "draft.json", NULL)));
  g_autoptr (GRegex) sound = g_regex_new ("(?<=\"sound\" : \")[^\"]*", 0, 0, NULL);
  const char *path = NULL;
  const MgState *state = NULL;

  copy_file (g_test_get_filename (G_TEST_DIST, "fixtures", "1", "glide.wav", NULL), "a.wav");
  later = edit (open_recording ("a.wav"));
  links = &mg_document_get_state (later)->links;
  path = keep (g_strdup_printf (
      "%s/melograph/drafts/%016" G_GINT64_MODIFIER "x-%016" G_GINT64_MODIFIER "x.json",
      g_get_user_state_dir (), mg_fingerprint_data (links->sound_path, strlen (links->sound_path)),
      links->sound_fingerprint));
  write_text (path,
              keep (g_regex_replace_literal (sound, text->str, -1, 0, links->sound_path, 0, NULL)));
  g_assert_no_errno (g_utime (path, &(struct utimbuf){ 1000, 1000 }));
  mg_document_add_target (later, 1, 222);
  write_document (mg_document_get_state (later), "a.melograph");

  state = recover ("a.wav")->state;
  g_assert_cmpfloat (get_pitch (state, 1), ==, 222);
  g_assert_true (state->targets->at[mg_targets_nearest (state->targets, 0.75, 0.05)].pinned);
  g_assert_true (state->linear && state->done && mg_tiers_count (state->tiers) == 1);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/recovery/draft-is-merged-with-a-newer-document",
            draft_is_merged_with_a_newer_document);
  add_test ("/recovery/draft-does-not-hide-a-word-changed-in-praat",
            draft_does_not_hide_a_word_changed_in_praat);
  add_test ("/recovery/conflict-shows-ours-and-offers-theirs",
            conflict_shows_ours_and_offers_theirs);
  add_test ("/recovery/draft-follows-its-folder-but-not-a-copy-of-it",
            draft_follows_its_folder_but_not_a_copy_of_it);
  add_test ("/recovery/draft-in-use-is-no-leftover", draft_in_use_is_no_leftover);
  add_test ("/recovery/corrections-of-another-sound-are-offered-but-not-applied",
            corrections_of_another_sound_are_offered_but_not_applied);
  add_test ("/recovery/draft-holds-the-work-of-each-channel", draft_holds_the_work_of_each_channel);
  add_test ("/recovery/early-draft-does-not-override-a-newer-document",
            early_draft_does_not_override_a_newer_document);
  return g_test_run ();
}
