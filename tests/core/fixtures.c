/* Files as each released format version stored them. They are never written again.
 *
 * The sound is 200 + 30 sin (2 pi t) Hz. In the editor, its second target was raised a semitone and
 * labelled T, 1.50 to 1.55 s was unvoiced, a word was added, and it was made linear and done. For
 * version 2, that document was given a variant. For version 3, the sound has a second channel, with
 * a target of 222 Hz added at 1 s, and the word was added to a blank tier of a TextGrid. For
 * version 4, it has pauses and a hum of 100 Hz, creak is skipped, and the optimal fit has a
 * closeness of 7, but of 0 from 1 s on. For version 5, the first sound is shared out between two
 * speakers at 1.2 s; another document has a variant with targets and one with a rhythm, on which a
 * listening test of format 2 was begun. The models are the starting models of their day. */
#include "annotate/accents.h"
#include "annotate/syllables.h"
#include "document/channels.h"
#include "document/variants.h"
#include "formats/sheet.h"
#include "listening/run.h"
#include "storage/draft-file.h"
#include "storage/file.h"
#include "support/support.h"

static const char *
locate (const char *name)
{
  return g_test_get_filename (G_TEST_DIST, "fixtures", name, NULL);
}

static void
assert_is_whole (const MgState *state)
{
  const MgItem *word = mg_tier_item (mg_tiers_get (state->tiers, 0), 1);
  const MgTarget *raised = &state->targets->at[mg_targets_nearest (state->targets, 0.75, 0.05)];

  assert_in_tune (raised->hz, mg_transpose (170, 1), 0.1);
  g_assert_true (raised->placed && raised->pinned && raised->tone == MG_TONE_TOP);
  assert_in_tune (state->automatic->at[1].hz, 170, 0.1);
  assert_in_tune (mg_track_sample (state->track, 1.25), 230, 0.1);
  g_assert_cmpfloat (mg_track_sample (state->track, 1.52), ==, 0);
  g_assert_cmpfloat (mg_track_sample (state->measured, 1.52), >, 0);
  g_assert_cmpint (state->lattice->length, ==, 200);
  g_assert_cmpstr (word->label, ==, "ʃə \"é\"");
  assert_near (word->span.start, 0.5, 1e-9);
  g_assert_true (state->linear && state->done);
}

static void
document_of_format_1_opens (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgState) state = mg_file_read (locate ("1/glide.melograph"), &error);
  g_autoptr (MgSound) sound = NULL;

  g_assert_no_error (error);
  assert_is_whole (state);
  sound = mg_state_open_sound (state, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpfloat (sound->duration, ==, 2);
}

static void
draft_of_format_1_is_recovered (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgSource) source = analyse (locate ("1/glide.wav"));
  g_autoptr (MgState) state = read_draft (source, locate ("1/draft.json"), &error);

  g_assert_no_error (error);
  assert_is_whole (state);
}

static void
document_and_draft_of_format_2_open (void)
{
  g_autoptr (MgSource) source = analyse (locate ("1/glide.wav"));
  MgState *states[] = { mg_file_read (locate ("2/glide.melograph"), NULL),
                        read_draft (source, locate ("2/draft.json"), NULL) };

  for (gsize i = 0; i < G_N_ELEMENTS (states); i++)
    {
      assert_is_whole (states[i]);
      g_assert_cmpstr (mg_variants_get (states[i], 0)->name, ==, "surprise é");
      g_assert_cmpstr (mg_variants_get (states[i], 0)->tones, ==, "MTB");
      mg_state_unref (states[i]);
    }
}

static void
document_and_draft_of_format_3_open (void)
{
  g_autoptr (MgSource) source = analyse (locate ("3/pair.wav"));
  g_auto (MgJson) draft = { 0 };
  g_autoptr (MgState) base = NULL;
  MgState *states[] = { mg_file_read (locate ("3/pair.melograph"), NULL),
                        read_draft (source, locate ("3/draft.json"), NULL) };

  for (gsize i = 0; i < G_N_ELEMENTS (states); i++)
    {
      const MgTiers *textgrid = states[i]->links.tiers;

      assert_is_whole (states[i]);
      g_assert_cmpfloat (mg_targets_find (mg_channels_find (states[i], 2)->targets, 1)->hz, ==,
                         222);
      g_assert_false (mg_tier_has_labels (mg_tiers_get (textgrid, 0)));
      g_assert_cmpstr (mg_tier_item (mg_tiers_get (textgrid, 1), 0)->label, ==, "kept");
      mg_state_unref (states[i]);
    }
  g_assert_true (mg_draft_file_open (&draft, locate ("3/draft.json"), NULL));
  g_assert_true (mg_draft_file_read_base (&draft, source, "none", &base, NULL, NULL));
  g_assert_true (base->channel == 1 && !base->done && mg_channels_count_others (base) == 1);
}

static void
document_and_draft_of_format_4_open (void)
{
  g_autoptr (MgSource) source = analyse (locate ("4/hum.wav"));
  MgState *states[] = { mg_file_read (locate ("4/hum.melograph"), NULL),
                        read_draft (source, locate ("4/draft.json"), NULL) };

  assert_same_targets (states[0]->targets, states[1]->targets);
  for (gsize i = 0; i < G_N_ELEMENTS (states); i++)
    {
      const MgTargets *targets = states[i]->targets;

      assert_near (states[i]->lattice->hum, 100, 0.2);
      assert_in_tune (targets->at[mg_targets_nearest (targets, 0.75, 0.05)].hz, 170, 0.2);
      g_assert_true (states[i]->settings.optimal && states[i]->settings.skip_creak
                     && states[i]->automatic_is_edited);
      g_assert_cmpfloat (states[i]->settings.closeness, ==, 7);
      mg_state_unref (states[i]);
    }
}

static void
document_of_format_4_keeps_its_textgrid (void)
{
  assert_contains (cli ("tiers %s", locate ("4/linked.melograph")), "from elsewhere");
}

static void
tune_model_of_format_1_decodes (void)
{
  g_autoptr (MgSource) source = analyse (SPEECH);
  g_auto (MgStylised) result = { 0 };

  g_assert_true (mg_syllables_run (
      source, &(MgStyliseOptions){ .model_path = locate ("2/tunes-1.json") }, &result, NULL, NULL));
  g_assert_nonnull (mg_annotation_get (&result.annotation, MG_ROLE_TUNES));
}

static void
accent_models_of_each_format_label (void)
{
  const char *const models[] = { "2/accents-1.json", "5/accents-2.json" };
  g_autoptr (MgSource) source = analyse (SPEECH);

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_auto (MgAnnotation) result = { 0 };

      g_assert_true (mg_accents_suggest (
          &result, source, &(MgAccentOptions){ .model_path = locate (models[i]) }, NULL, NULL));
      g_assert_cmpuint (mg_tiers_find (result.tiers, "tones")->items->len, >, 0);
    }
}

/* The 1991 protocol, interrupted after two scripted answers. */
static void
listening_test_of_format_1_resumes (void)
{
  g_autoptr (MgDesign) design = mg_design_read (locate ("1/listening-test.json"), NULL);
  g_autoptr (MgRun) resumed = mg_run_open (design, locate ("1/listening-test"), "scripted", NULL);
  g_autoptr (MgSheet) answers = mg_sheet_read (resumed->path, NULL);

  g_assert_cmpuint (resumed->next, ==, 2);
  g_assert_cmpuint (resumed->trials->len, ==, 15);
  for (guint i = 0; i < resumed->trials->len; i++)
    {
      const MgTrial *trial = &g_array_index (resumed->trials, MgTrial, i);
      const char *path = keep (
          mg_test_sound_path (design, (MgTestSound){ 0, trial->sounds[0], trial->series }, ""));

      assert_contains (read_text (locate ("1/listening-test/key.csv")),
                       keep (g_path_get_basename (path)));
      if (i < resumed->next)
        g_assert_cmpstr (mg_sheet_get (answers, i, "version"), ==, trial->sounds[0]->name);
    }
}

static void
document_of_format_5_keeps_its_speaker (void)
{
  g_autoptr (MgState) state = mg_file_read (locate ("5/talk.Zoe.melograph"), NULL);
  const MgSpeaker *speaker = state->links.speaker;

  g_assert_cmpstr (speaker->name, ==, "Zoe");
  g_assert_cmpstr (speaker->source, ==, "turns");
  g_assert_cmpstrv (speaker->everyone, ((const char *[]){ "Al", "Zoe", NULL }));
  g_assert_true (speaker->stretches->len == 1 && mg_spans_get (speaker->stretches, 0).start == 1.2);
  g_assert_cmpfloat (mg_track_sample (state->track, 0.75), ==, 0);
  assert_in_tune (mg_track_sample (state->track, 1.75), 170, 0.1);
  assert_contains (cli ("tiers %s", locate ("5/talk.Zoe.melograph")), "\t1.2\t2\tZoe");
}

static void
document_and_draft_of_format_5_keep_their_variants (void)
{
  g_autoptr (MgSource) source = analyse (locate ("5/talk.wav"));
  MgState *states[] = { mg_file_read (locate ("5/variants.melograph"), NULL),
                        read_draft (source, locate ("5/draft.json"), NULL) };

  for (gsize i = 0; i < G_N_ELEMENTS (states); i++)
    {
      const MgVariant *drawn = mg_variants_require (states[i], "drawn é", NULL);

      g_assert_true (drawn->targets->len == 2 && drawn->targets->at[1].time == 1.4
                     && drawn->targets->at[1].hz == 300);
      assert_near (mg_rhythm_map (mg_variants_require (states[i], "slow", NULL)->rhythm, 2), 2.5,
                   1e-9);
      mg_state_unref (states[i]);
    }
}

static void
listening_test_of_format_2_resumes (void)
{
  g_autoptr (MgDesign) design = mg_design_read (locate ("5/listening-test.json"), NULL);
  g_autoptr (MgRun) resumed = mg_run_open (design, locate ("5/listening-test"), "scripted", NULL);
  g_autoptr (MgSheet) stored = mg_sheet_read (resumed->path, NULL);
  g_autoptr (MgSheet) again = mg_run_new_sheet (design);

  g_assert_true (resumed->order == 2 && resumed->next == 7 && resumed->trials->len == 1 + 6 + 2);
  g_assert_cmpstrv (resumed->background, ((const char *[]){ "31", "right", NULL }));
  g_assert_cmpstrv (stored->columns, again->columns);
  for (guint i = 0; i < resumed->next; i++)
    {
      mg_run_put_trial (again, design, &g_array_index (resumed->trials, MgTrial, i),
                        &(MgAnswer){ .values = { 1 } });
      for (const char *const *column =
               (const char *[]){ "series", "stimulus", "step", "answer", "check", NULL };
           *column != NULL; column++)
        g_assert_cmpstr (mg_sheet_get (again, i, *column), ==, mg_sheet_get (stored, i, *column));
    }
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/fixtures/document-of-format-1-opens", document_of_format_1_opens);
  add_test ("/fixtures/draft-of-format-1-is-recovered", draft_of_format_1_is_recovered);
  add_test ("/fixtures/document-and-draft-of-format-2-open", document_and_draft_of_format_2_open);
  add_test ("/fixtures/document-and-draft-of-format-3-open", document_and_draft_of_format_3_open);
  add_test ("/fixtures/document-and-draft-of-format-4-open", document_and_draft_of_format_4_open);
  add_test ("/fixtures/document-of-format-4-keeps-its-textgrid",
            document_of_format_4_keeps_its_textgrid);
  add_test ("/fixtures/tune-model-of-format-1-decodes", tune_model_of_format_1_decodes);
  add_test ("/fixtures/accent-models-of-each-format-label", accent_models_of_each_format_label);
  add_test ("/fixtures/listening-test-of-format-1-resumes", listening_test_of_format_1_resumes);
  add_test ("/fixtures/document-of-format-5-keeps-its-speaker",
            document_of_format_5_keeps_its_speaker);
  add_test ("/fixtures/document-and-draft-of-format-5-keep-their-variants",
            document_and_draft_of_format_5_keep_their_variants);
  add_test ("/fixtures/listening-test-of-format-2-resumes", listening_test_of_format_2_resumes);
  return g_test_run ();
}
