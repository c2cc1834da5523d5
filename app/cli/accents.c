#include "annotate/accents.h"

#include "cli/terminal.h"
#include "cli/transcript.h"

static MgExit
suggest (const MgCall *call, const MgTranscriptOptions *options, gboolean mark_unsure,
         const MgOutputOptions *output)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgSource) source = mg_call_open_recording (call, call->files[0], &error);
  g_auto (MgAnnotation) result = { 0 };

  if (source == NULL || !mg_transcript_options_check (options, source, &error)
      || !mg_accents_suggest (
          &result, source,
          &(MgAccentOptions){ options->transcript, options->model_path, mark_unsure },
          &mg_terminal_job, &error))
    return mg_terminal_fail (error);
  if (result.caution != NULL)
    mg_terminal_say ("%s", result.caution);
  return mg_textgrid_output_write (output, call, result.tiers, result.warning);
}

static MgExit
run (MgCall *call)
{
  g_auto (MgTranscriptOptions) options = { 0 };
  g_auto (MgOutputOptions) output = { 0 };
  gboolean mark_unsure = FALSE;
  const GOptionEntry entries[] = {
    MG_TEXT_ENTRIES (options),
    MG_LANGUAGE_ENTRY (options),
    MG_ROLE_ENTRY (options),
    MG_MODEL_ENTRY (options),
    { "mark-unsure", 0, 0, G_OPTION_ARG_NONE, &mark_unsure,
      N_ ("Put a ? before each label that is unsure"), NULL },
    MG_OUTPUT_ENTRIES (output, N_ ("The .TextGrid to write")),
    G_OPTION_ENTRY_NULL,
  };
  MgExit status =
      mg_call_parse (call, entries) ? mg_textgrid_output_check (&output, call) : MG_EXIT_USAGE;

  if (status == MG_EXIT_OK)
    status = mg_transcript_options_load (&options, call);
  return status == MG_EXIT_OK ? suggest (call, &options, mark_unsure, &output) : status;
}

const MgCommand mg_accents_command = {
  .name = "accents",
  .operands = "FILE",
  .summary = N_ ("Suggest pitch accents and boundary tones"),
  .details = N_ ("It takes the words from the tier “words”, or from --text. With neither, it uses\n"
                 "syllables that it finds in the sound. The output adds the point tier “tones”.\n"
                 "The starting model has only heard seven minutes of Dutch: train your own."),
  .example = "story.wav --text story.txt --language nl -o story-tones.TextGrid",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
