#include "annotate/syllables.h"
#include "annotate/transplant.h"
#include "base/names.h"
#include "cli/coding.h"
#include "cli/terminal.h"
#include "cli/transcript.h"
#include "formats/praat-duration.h"
#include "formats/tier-file.h"
#include "playback/resynthesis.h"
#include "playback/version.h"

typedef struct
{
  const MgVersion *version;
  const char *targets_path;
  gboolean microprosody;
  const MgCodingOptions *coding;
  const char *variant;
  const char *durations_path;
  const char *melody_path; /* of another reading */
  const char *rhythm_path;
  MgFormats formats;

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
  if (result.annotation.caution != NULL)
    mg_terminal_say ("%s", result.annotation.caution);
  if (result.annotation.warning != NULL)
    mg_terminal_say ("%s: %s", source->path, result.annotation.warning);
  return mg_stylised_to_targets (&result, request->top_down);
}

static MgVariant *
transplant (const MgCall *call, const MgSource *source, const char *path, MgTransplant part,
            GError **error)
{
  g_autoptr (MgSource) donor =
      mg_call_open_recording (&(MgCall){ .command = call->command }, path, error);
  g_autofree char *warning = NULL;
  MgVariant *variant = NULL;

  if (donor != NULL)
    variant = mg_transplant (source, MG_SPAN_ALL, donor, part, &warning, &mg_terminal_job, error);
  if (warning != NULL)
    mg_terminal_say ("%s", warning);
  return variant;
}

/* The one that is named or transplanted; else one that changes nothing. */
static MgVariant *
choose_variant (const MgCall *call, const Request *request, const MgSource *source, GError **error)
{
  const MgVariant *named = NULL;

  if (request->melody_path != NULL)
    return transplant (call, source, request->melody_path, MG_TRANSPLANT_MELODY, error);
  if (request->variant == NULL)
    return mg_variant_new ("", NULL, (MgSpan){ 0 });
  named = mg_variants_require (source->state, request->variant, error);
  return named != NULL ? mg_variant_copy (named) : NULL;
}

static gboolean
change_rhythm (const MgCall *call, const Request *request, const MgSource *source,
               MgVariant *variant, GError **error)
{
  g_autoptr (MgVariant) other = NULL;

  if (request->durations_path != NULL)
    {
      mg_variant_take_rhythm (variant, NULL);
      return mg_durationtier_read (request->durations_path, &variant->rhythm, error);
    }
  if (request->rhythm_path == NULL)
    return TRUE;
  other = transplant (call, source, request->rhythm_path, MG_TRANSPLANT_RHYTHM, error);
  if (other != NULL)
    mg_variant_take_rhythm (variant, g_steal_pointer (&other->rhythm));
  return other != NULL;
}

static gboolean
write_sound (const Request *request, const MgSource *source, MgProsody value,
             const MgOutputOptions *output, GError **error)
{
  g_autoptr (MgProsody) prosody = mg_prosody_new (value);
  g_autofree char *warning = NULL;
  gboolean written =
      mg_resynthesis_write (source, prosody, request->formats, output->path,
                            mg_output_options_mode (output), &warning, &mg_terminal_job, error);

  if (warning != NULL)
    mg_terminal_say ("%s: %s", output->path, warning);
  return written;
}

/* A variant is in the document, which is then looked for beside the sound. */
static MgSource *
open_source (const MgCall *call, const Request *request, GError **error)
{
  if (request->variant != NULL || request->formats != 0)
    return mg_call_open_recording (call, call->files[0], error);
  return mg_call_open (call, call->files[0], MG_STAGE_TONES, error);
}

static gboolean
synthesise (const MgCall *call, const Request *request, const MgOutputOptions *output,
            GError **error)
{
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgState) coded = NULL;
  g_autoptr (MgTargets) own = NULL;
  g_autoptr (MgTargets) syllables = NULL;
  g_autoptr (MgVariant) variant = NULL;
  g_autoptr (MgTargets) tune = NULL;
  g_autoptr (MgProsody) prosody = NULL;
  MgProsody timed;

  if (mg_output_check (output->path, mg_output_options_mode (output), error))
    source = open_source (call, request, error);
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
  if (coded != NULL)
    variant = choose_variant (call, request, source, error);
  if (variant == NULL || !change_rhythm (call, request, source, variant, error))
    return FALSE;
  tune = mg_variants_apply (coded, variant);
  prosody = mg_version_make (request->version, &(MgVersionSource){ coded, own, syllables, tune });
  timed = *prosody;
  timed.rhythm = variant->rhythm;
  return write_sound (request, source, timed, output, error);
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
  g_autofree char *variant = NULL;
  g_autofree char *durations_path = NULL;
  g_autofree char *melody_path = NULL;
  g_autofree char *rhythm_path = NULL;
  g_autofree char *formats = NULL;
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
    { "variant", 0, 0, G_OPTION_ARG_STRING, &variant,
      N_ ("The melody and rhythm of a variant in its document"), "NAME" },
    { "melody-from", 0, 0, G_OPTION_ARG_FILENAME, &melody_path,
      N_ ("Transplant the melody of another reading"), "FILE" },
    { "rhythm-from", 0, 0, G_OPTION_ARG_FILENAME, &rhythm_path,
      N_ ("Transplant the rhythm of another reading"), "FILE" },
    { "durations", 0, 0, G_OPTION_ARG_FILENAME, &durations_path,
      N_ ("Change the rhythm by Praat’s DurationTier"), "FILE" },
    { "format", 0, 0, G_OPTION_ARG_STRING, &formats,
      N_ ("Also export these formats, with the times of the new sound"), "LIST" },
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
  if ((version_id != NULL) + (variant != NULL) + (melody_path != NULL) > 1
      || (durations_path != NULL && rhythm_path != NULL))
    return mg_call_refuse (
        call,
        _ ("Give one of --version, --variant and --melody-from; and one of --durations and --rhythm-from at most."));
  if (version_id != NULL)
    request.version = mg_version_find (version_id);
  else if (variant != NULL || melody_path != NULL)
    request.version = &mg_version_tune;
  else if (coding.coding != NULL)
    request.version = &mg_version_intsint;
  else if (durations_path != NULL || rhythm_path != NULL)
    request.version = &mg_version_original;
  if (request.version == NULL
      || (version_id != NULL && (request.version->flags & MG_VERSION_EDITOR_ONLY)))
    return mg_call_refuse (call, _ ("Give --version %s."), choices);
  request.formats = formats != NULL ? mg_names_parse (mg_format_names, formats) : 0;
  if (formats != NULL && request.formats == 0)
    return mg_call_refuse_name (call, "--format", formats, mg_format_names);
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
  request.variant = variant;
  request.durations_path = durations_path;
  request.melody_path = melody_path;
  request.rhythm_path = rhythm_path;
  return synthesise (call, &request, &output, &error) ? MG_EXIT_OK : mg_terminal_fail (error);
}

const MgCommand mg_synth_command = {
  .name = "synth",
  .operands = "FILE",
  .summary = N_ ("Resynthesise a recording with one of its melodies"),
  .details = N_ ("The result is mono, with the rate of the recording.\n"
                 "FILE is a sound or a document."),
  .example = "story.wav --version intsint -o story-intsint.wav",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
