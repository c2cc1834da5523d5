#include "fuzz/targets.h"

#include "align/languages.h"
#include "align/reading.h"
#include "align/transcript.h"
#include "annotate/accents.h"
#include "annotate/syllables.h"
#include "corpus/metadata.h"
#include "document/remedies.h"
#include "document/variants.h"
#include "formats/melody-tiers.h"
#include "formats/plugin.h"
#include "formats/praat-duration.h"
#include "formats/praat-pitch.h"
#include "formats/target-table.h"
#include "formats/textgrid.h"
#include "formats/tier-file.h"
#include "listening/results.h"
#include "listening/service.h"
#include "listening/stimuli.h"
#include "listening/tasks.h"
#include "listening/trials.h"
#include "pitch/creak.h"
#include "playback/renderer.h"
#include "storage/draft-file.h"
#include "storage/file.h"
#include "storage/merge.h"
#include "teaching/scores.h"
#include "tiers/symbols.h"

#include <stdio.h>
#include <string.h>

/* A longer one is read, but analysing it would leave no time for fuzzing. */
#define LONGEST_SECONDS 20

static MgSource *
get_glide (void)
{
  static MgSource *glide;

  if (glide == NULL)
    {
      glide = mg_source_open (FIXTURES "/1/glide.wav", NULL);
      g_assert_true (mg_source_finish (glide, NULL, NULL));
    }
  return glide;
}

void
fuzz_write (const char *path, gconstpointer data, gsize size)
{
  FILE *file = fopen (path, "wb");

  g_assert_cmpuint (fwrite (data, 1, size, file), ==, size);
  g_assert_no_errno (fclose (file));
}

static char *
write_beside (const char *path, const char *text)
{
  char *again = g_strconcat (path, ".again", NULL);

  fuzz_write (again, text, strlen (text));
  return again;
}

static void
use_tiers (const MgTiers *tiers, const char *path)
{
  g_autofree char *text = mg_textgrid_format (tiers);
  g_autofree char *again = write_beside (path, text);
  g_autoptr (GError) error = NULL;
  g_autoptr (MgTiers) read = mg_textgrid_read (again, &error);
  g_autoptr (MgSource) source = mg_source_copy (get_glide ());
  g_autoptr (MgState) before = source->state;
  g_auto (MgStylised) stylised = { 0 };

  g_assert_no_error (error);
  g_assert_cmpuint (mg_tiers_count (read), ==, mg_tiers_count (tiers));
  g_free (mg_elan_format (tiers, "/a.wav", "/"));
  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    for (guint k = 0; k < mg_tiers_get (tiers, i)->items->len; k++)
      g_free (mg_symbols_to_letters (mg_tier_item (mg_tiers_get (tiers, i), k)->label));

  source->state = mg_state_copy (before);
  mg_state_take_tiers (source->state, mg_tiers_ref (tiers));
  if (mg_tiers_find (tiers, "syllables") != NULL
      && mg_syllables_run (source, &(MgStyliseOptions){ .keep_tunes = true }, &stylised, NULL,
                           NULL))
    mg_targets_unref (mg_stylised_to_targets (&stylised, TRUE));
  if (mg_tiers_find (tiers, "words") != NULL && mg_tiers_find (tiers, "tones") != NULL)
    mg_labelled_free (mg_accents_read_labelled (source, mg_tiers_find (tiers, "words"),
                                                mg_tiers_find (tiers, "tones"), NULL, NULL));
}

static void
use_state (const MgState *state)
{
  g_autoptr (MgTargetTable) table = mg_target_table_new (NULL);

  g_free (mg_momel_format (state->targets));
  g_free (mg_intsint_format (state->targets, state->voice, ""));
  g_free (mg_pitchtier_format (state->targets, state->duration));
  mg_tiers_unref (mg_melody_tiers_add (state->tiers, state->targets, state->duration, NULL));
  if (state->track == NULL)
    return;
  g_free (mg_hz_format (state->track, state->duration));
  g_array_unref (mg_creak_find (state->track, state->lattice));
  g_array_unref (mg_state_find_doubts (state, NULL));
  mg_target_table_add (table, "a", state->targets, state->track, state->tiers, NULL);
  g_free (mg_target_table_format (table));
  for (guint i = 0; i < mg_variants_count (state); i++)
    mg_targets_unref (
        mg_variant_apply (mg_variants_get (state, i), state->targets, state->track, state->voice));
}

static gboolean
try_source (const char *path, GError **error)
{
  g_autoptr (MgSource) source = mg_source_open (path, error);
  MgSettings settings = mg_settings_defaults ();

  if (source == NULL || source->state->duration > LONGEST_SECONDS)
    return source != NULL;
  settings = source->state->settings;
  if (!mg_source_complete (source, &settings, MG_STAGE_TONES, &(MgJob){ .n_threads = 1 }, error))
    return FALSE;
  use_state (source->state);
  return TRUE;
}

static gboolean
try_textgrid (const char *path, GError **error)
{
  g_autoptr (MgTiers) tiers = mg_tier_file_read (path, "a.wav", 0, error);

  if (tiers != NULL)
    {
      use_tiers (tiers, path);
      try_source (path, NULL);
    }
  return tiers != NULL;
}

static gboolean
try_value (const char *path, GError **error)
{
  return mg_value_read (path, error) > 0;
}

static gboolean
try_draft (const char *path, GError **error)
{
  const MgJob job = { .n_threads = 1 };
  const MgState *glide = get_glide ()->state;
  g_auto (MgJson) json = { 0 };
  g_autoptr (MgState) base = NULL;
  g_autoptr (MgState) draft = NULL;
  g_autoptr (MgState) merged = NULL;

  if (!mg_draft_file_open (&json, path, error))
    return FALSE;
  mg_draft_file_relate (&json, &glide->links, "glide.melograph");
  if (mg_draft_file_read_base (&json, get_glide (), "glide.melograph", &base, &job, error))
    draft = mg_draft_file_read_state (&json, get_glide (), &job, error);
  if (draft == NULL)
    return FALSE;
  merged = mg_merge (base, draft, glide, &glide->links, NULL);
  mg_merge_includes (merged, draft);
  use_state (merged);
  return TRUE;
}

static gboolean
try_design (const char *path, GError **error)
{
  g_autoptr (MgDesign) design = mg_design_read (path, error);
  g_autofree char *text = design != NULL ? mg_design_format (design, path) : NULL;
  g_autofree char *again = design != NULL ? write_beside (path, text) : NULL;

  if (design != NULL)
    g_array_unref (mg_trials_list (design, 2));
  g_assert_true (design == NULL || mg_design_is_in (design, again));
  return design != NULL;
}

static gboolean
try_answers (const char *path, GError **error)
{
  g_autoptr (MgAnswers) answers = mg_answers_read ((const char *[]){ path, NULL }, error);

  if (answers != NULL)
    {
      g_ptr_array_unref (mg_results_report (answers));
      g_free (mg_answers_join ((const char *[]){ path, NULL }, NULL));
    }
  return answers != NULL;
}

static gboolean
try_tune_model (const char *path, GError **error)
{
  g_auto (MgStylised) result = { 0 };

  return mg_syllables_run (get_glide (), &(MgStyliseOptions){ .model_path = path }, &result, NULL,
                           error);
}

static gboolean
try_accent_model (const char *path, GError **error)
{
  g_auto (MgAnnotation) result = { 0 };

  return mg_accents_suggest (&result, get_glide (),
                             &(MgAccentOptions){ .model_path = path, .mark_unsure = true }, NULL,
                             error);
}

/* Plain text, as a tune and as words to be read aloud. */
static gboolean
try_text (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);

  if (text == NULL)
    return FALSE;
  g_free (mg_variant_parse_tones (text, NULL));
  g_strfreev (mg_reading_split (text));
  return TRUE;
}

/* Slow, since a wrong name is compared with every language's. */
static gboolean
try_language (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_autofree char *code = text != NULL ? mg_language_find (text, error) : NULL;

  return code != NULL;
}

/* Slow, since eSpeak NG reads each text. */
static gboolean
try_alignment (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_auto (MgAnnotation) result = { 0 };

  return text != NULL
         && mg_words_align (&result, get_glide (), &(MgTranscript){ text, "pl" }, NULL, error);
}

/* The encodings and the marks alone, which is much quicker. */
static gboolean
try_transcript (const char *path, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_auto (MgSpokenText) spoken = { 0 };

  if (text == NULL)
    return FALSE;
  spoken = mg_transcript_parse (text, FALSE);
  g_assert_true (spoken.cues->len == 0 || spoken.cues->len == spoken.words->len - 1);
  return TRUE;
}

static gboolean
try_metadata (const char *path, GError **error)
{
  g_autoptr (MgMetadata) metadata = mg_metadata_new ("^(.)", (const char *[]){ path, NULL }, error);
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_entry_free);

  g_ptr_array_add (entries, mg_entry_new ("x/a.wav", "x/a.wav", FALSE));
  g_ptr_array_add (entries, mg_entry_new ("b.A.melograph", "b.A.melograph", TRUE));
  return metadata != NULL && mg_metadata_apply (metadata, entries, NULL, error);
}

static gboolean
try_scores (const char *path, GError **error)
{
  g_autofree char *warning = NULL;
  g_autoptr (MgSheet) scores = mg_scores_read ((const char *[]){ path, NULL }, &warning, error);
  g_autoptr (MgSheet) summary = scores != NULL ? mg_scores_summarise (scores) : NULL;

  return summary != NULL;
}

static gboolean
try_durations (const char *path, GError **error)
{
  g_autoptr (MgRhythm) rhythm = NULL;
  g_autoptr (MgProsody) prosody = NULL;
  g_autoptr (MgRenderer) renderer = NULL;

  if (!mg_durationtier_read (path, &rhythm, error))
    return FALSE;
  prosody =
      mg_prosody_new ((MgProsody){ .measured = get_glide ()->state->track, .rhythm = rhythm });
  renderer = mg_renderer_new (get_glide ()->sound, prosody);
  g_free (mg_renderer_render (renderer, (MgSpan){ 0.1, 0.3 }, NULL).samples);
  return TRUE;
}

/* One text is sent to each address of a test's server, whose folder is then emptied. */
static gboolean
try_request (const char *path, GError **error)
{
  const char *const addresses[] = { "/open", "/begin", "/answer", "/answer" };
  g_autofree char *body = mg_input_read_text (path, error);
  g_autofree char *folder = g_strconcat (path, "-test", NULL);
  g_autofree char *roster = g_build_filename (folder, "listeners.csv", NULL);
  g_autoptr (MgDesign) design = mg_design_new ();
  g_autoptr (MgService) service = NULL;
  g_auto (GStrv) answers = NULL;

  design->task = mg_listening_task_find ("ranking");
  mg_design_add (design, &(MgStimulus){ (char *) "a", (char *) "/a.wav", { 0, 0 }, (char *) "" });
  service = mg_service_new (design, folder, NULL);
  for (gsize i = 0; body != NULL && i < G_N_ELEMENTS (addresses); i++)
    {
      g_auto (MgReply) reply = mg_service_post (service, addresses[i], body);

      g_assert_null (reply.fault);
    }
  answers = mg_listening_list_answers (folder);
  for (char **file = answers; *file != NULL; file++)
    g_assert_no_errno (remove (*file));
  (void) remove (roster);
  return body != NULL;
}

const FuzzTarget fuzz_targets[] = {
  { "TextGrid", try_textgrid },
  { "Pitch", try_source },
  { "PitchTier", try_source },
  { "hz", try_source },
  { "momel", try_source },
  { "intsint", try_source },
  { "min_f0", try_value },
  { "melograph", try_source },
  { "draft", try_draft },
  { "design", try_design },
  { "csv", try_answers },
  { "tunes", try_tune_model },
  { "accents", try_accent_model },
  { "txt", try_text },
  { "language", try_language },
  { "eaf", try_textgrid },
  { "f0", try_source },
  { "srt", try_transcript },
  { "lab", try_alignment },
  { "metadata", try_metadata },
  { "scores", try_scores },
  { "DurationTier", try_durations },
  { "request", try_request },
  { "wav", try_source },
  { NULL },
};

const FuzzTarget *
fuzz_find (const char *name)
{
  for (const FuzzTarget *target = fuzz_targets; target->name != NULL; target++)
    if (g_strcmp0 (target->name, name) == 0)
      return target;
  return NULL;
}

gboolean
fuzz_try (const FuzzTarget *target, const char *path)
{
  g_autoptr (GError) error = NULL;
  gboolean accepted = target->try_file (path, &error);

  g_assert_true (accepted == (error == NULL));
  g_assert_true (accepted || g_utf8_validate (error->message, -1, NULL));
  return accepted;
}
