#include "cli/rendition.h"
#include "cli/terminal.h"
#include "document/version.h"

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

static MgExit
run (MgCall *call)
{
  g_autofree char *version_id = NULL;
  g_autofree char *targets_path = NULL;
  g_autofree char *output = NULL;
  g_auto (MgCodingOptions) options = MG_CODING_DEFAULTS;
  gboolean microprosody = FALSE;
  gboolean force = FALSE;
  const GOptionEntry entries[] = {
    { "version", 0, 0, G_OPTION_ARG_STRING, &version_id, N_ ("The melody to give it"),
      "original|momel|intsint" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("The .wav, .flac, .aiff or .ogg to write"), "OUT" },
    { "targets", 0, 0, G_OPTION_ARG_FILENAME, &targets_path,
      N_ ("Take the targets from another file"), "FILE" },
    MG_CODING_ENTRIES (options),
    { "microprosody", 0, 0, G_OPTION_ARG_NONE, &microprosody,
      N_ ("Put the microprosodic profile back"), NULL },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace the output if it exists"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgState) coded = NULL;
  g_autoptr (MgRenderer) renderer = NULL;
  g_autoptr (GError) error = NULL;
  MgVersion version = MG_VERSION_ORIGINAL;
  MgWriteMode mode = MG_WRITE_NEW;

  if (!mg_call_parse (call, entries) || !mg_coding_options_check (&options, call))
    return MG_EXIT_USAGE;
  if (version_id == NULL && options.coding != NULL)
    version_id = g_strdup (mg_version_id (MG_VERSION_INTSINT));
  if (version_id == NULL || !mg_version_parse (version_id, &version) || version == MG_VERSION_TUNE)
    return mg_call_refuse (call, _ ("Give --version original, momel or intsint."));
  if (options.coding != NULL && version != MG_VERSION_INTSINT)
    return mg_call_refuse (call, _ ("--coding goes with --version intsint."));
  if (output == NULL)
    return mg_call_refuse (call, _ ("Give the file to write, with -o."));

  mode = force ? MG_WRITE_REPLACE : MG_WRITE_NEW;
  if (mg_output_check (output, mode, &error))
    source = mg_call_open (call, call->files[0], MG_STAGE_TONES, &error);
  if (source == NULL || !mg_source_need_sound (source, &error))
    return mg_terminal_fail (error);

  /* The profile is the recording's own, whatever targets it is put on. */
  if (microprosody)
    source->state->profile_base = mg_targets_ref (source->state->targets);
  if (targets_path == NULL || use_targets (call, targets_path, source, &error))
    coded = mg_coding_options_apply (&options, source->state, &error);
  if (coded == NULL)
    return mg_terminal_fail (error);

  renderer = mg_renderer_new (source->sound, coded, version);
  if (!mg_renderer_write (renderer, MG_SPAN_ALL, output, mode, &mg_terminal_job, &error))
    return mg_terminal_fail (error);
  return MG_EXIT_OK;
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
