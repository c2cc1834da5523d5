#include "annotate/syllables.h"
#include "cli/coding.h"
#include "cli/terminal.h"
#include "cli/transcript.h"
#include "formats/tier-file.h"
#include "playback/version.h"

typedef struct
{
  const MgVersion *version;
  const char *targets_path;
  gboolean microprosody;
  const MgCodingOptions *coding;

  /* For the version "syllables". */
  const MgTranscriptOptions *transcript;
  const char *tiers_path;
  gboolean top_down;
} Request;

static gboolean
use_targets (const MgCall *call, const char *path, MgSource *source, GError **error)
{
  g_autoptr (MgSource) other = mg_source_open (path, error);
  MgSettings settings;

  if (other == NULL)
    return FALSE;
  settings = other->state->settings;
  settings.fixed = mg_overrides_apply (&call->overrides, settings).fixed;
  if (!mg_source_complete (other, &settings, MG_STAGE_TONES, &mg_terminal_job, error))
    return FALSE;
  mg_state_take_targets (source->state, mg_targets_ref (other->state->targets));
  source->state->voice = other->state->voice;
  return TRUE;
}

static MgTargets *
stylise (const Request *request, MgSource *source, GError **error)
{
  const MgTranscriptOptions *given = request->transcript;
  g_auto (MgStylised) result = { 0 };

  if (request->tiers_path != NULL)
    {
      mg_state_take_tiers (source->state,
                           mg_tier_file_read (request->tiers_path, source->sound->path,
                                              source->sound->duration, error));
      if (source->state->tiers == NULL)
        return NULL;
    }
  if (!mg_transcript_options_check (given, source, error)
      || !mg_syllables_run (
          source,
          &(MgStyliseOptions){ given->transcript, given->model_path, given->model_path == NULL },
          &result, &mg_terminal_job, error))
    return NULL;
  if (result.annotation.warning != NULL)
    mg_terminal_say ("%s: %s", source->path, result.annotation.warning);
  return mg_stylised_to_targets (&result, request->top_down);
}

static gboolean
synthesise (const MgCall *call, const Request *request, const MgOutputOptions *output,
            GError **error)
{
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgState) coded = NULL;
  g_autoptr (MgTargets) own = NULL;
  g_autoptr (MgTargets) syllables = NULL;
  g_autoptr (MgProsody) prosody = NULL;

  if (mg_output_check (output->path, mg_output_options_mode (output), error))
    source = mg_call_open (call, call->files[0], MG_STAGE_TONES, error);
  if (source == NULL || !mg_source_need_sound (source, error))
    return FALSE;

  /* The profile is the recording's own, whatever targets it is put on. */
  if (request->microprosody)
    own = mg_targets_ref (source->state->targets);
  if (request->targets_path != NULL && !use_targets (call, request->targets_path, source, error))
    return FALSE;
  if (request->version == &mg_version_syllables)
    {
      syllables = stylise (request, source, error);
      if (syllables == NULL)
        return FALSE;
    }
  coded = mg_coding_options_apply (request->coding, source->state, error);
  if (coded == NULL)
    return FALSE;
  prosody = mg_version_make (request->version, &(MgVersionSource){ coded, own, syllables, NULL });
  return mg_output_options_write_sound (output, source->sound, prosody, error);
}

static char *
list_versions (void)
{
  GString *ids = g_string_new (NULL);

  for (guint i = 0; mg_versions[i] != NULL; i++)
    if (!(mg_versions[i]->flags & (MG_VERSION_UNTOUCHED | MG_VERSION_EDITOR_ONLY)))
      g_string_append_printf (ids, "%s%s", ids->len > 0 ? "|" : "", mg_versions[i]->id);
  return g_string_free (ids, FALSE);
}

static MgExit
run (MgCall *call)
{
  g_autofree char *version_id = NULL;
  g_autofree char *targets_path = NULL;
  g_autofree char *tiers_path = NULL;
  g_auto (MgOutputOptions) output = { 0 };
  g_auto (MgCodingOptions) coding = MG_CODING_DEFAULTS;
  g_auto (MgTranscriptOptions) transcript = { 0 };
  g_autofree char *choices = list_versions ();
  Request request = { .coding = &coding, .transcript = &transcript, .top_down = TRUE };
  const GOptionEntry entries[] = {
    { "version", 0, 0, G_OPTION_ARG_STRING, &version_id, N_ ("The melody to give it"), choices },
    MG_OUTPUT_ENTRIES (output, N_ ("The .wav, .flac, .aiff or .ogg to write")),
    { "targets", 0, 0, G_OPTION_ARG_FILENAME, &targets_path,
      N_ ("Take the targets from another file"), "FILE" },
    MG_CODING_ENTRIES (coding),
    { "microprosody", 0, 0, G_OPTION_ARG_NONE, &request.microprosody,
      N_ ("Put the microprosodic profile back"), NULL },
    { "tiers", 0, 0, G_OPTION_ARG_FILENAME, &tiers_path,
      N_ ("Take the syllables, words and tunes from here"), "TEXTGRID" },
    MG_TEXT_ENTRIES (transcript),
    MG_LANGUAGE_ENTRY (transcript),
    MG_ROLE_ENTRY (transcript),
    MG_MODEL_ENTRY (transcript),
    MG_TOP_DOWN_ENTRY (request.top_down),
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;
  MgExit status = MG_EXIT_OK;

  if (!mg_call_parse (call, entries) || !mg_coding_options_check (&coding, call))
    return MG_EXIT_USAGE;
  if (version_id != NULL)
    request.version = mg_version_find (version_id);
  else if (coding.coding != NULL)
    request.version = &mg_version_intsint;
  if (request.version == NULL || (request.version->flags & MG_VERSION_EDITOR_ONLY))
    return mg_call_refuse (call, _ ("Give --version %s."), choices);
  if (coding.coding != NULL && request.version != &mg_version_intsint)
    return mg_call_refuse (call, _ ("--coding goes with --version intsint."));
  if (request.version != &mg_version_syllables
      && (tiers_path != NULL || transcript.text_path != NULL || transcript.model_path != NULL
          || !request.top_down))
    return mg_call_refuse (
        call, _ ("--tiers, --text, --model and --no-top-down go with --version syllables."));
  status = mg_output_options_require (&output, call)
               ? mg_transcript_options_load (&transcript, call)
               : MG_EXIT_USAGE;
  if (status != MG_EXIT_OK)
    return status;

  request.targets_path = targets_path;
  request.tiers_path = tiers_path;
  return synthesise (call, &request, &output, &error) ? MG_EXIT_OK : mg_terminal_fail (error);
}

const MgCommand mg_synth_command = {
  .name = "synth",
  .operands = "FILE",
  .summary = N_ ("Resynthesise a recording with one of its melodies"),
  .details = N_ ("The result is mono, with the rate and length of the recording.\n"
                 "FILE is a sound or a document."),
  .example = "story.wav --version intsint -o story-intsint.wav",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
