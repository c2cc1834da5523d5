#include "align/aligner.h"
#include "cli/terminal.h"
#include "cli/transcript.h"

static MgExit
align (const MgCall *call, const MgTranscriptOptions *options, const MgOutputOptions *output)
{

  g_autoptr (GError) error = NULL;
  g_autoptr (MgSource) source = mg_source_open (call->files[0], &error);
  g_autoptr (MgTiers) tiers = NULL;
  g_autofree char *warning = NULL;

  if (source != NULL && mg_source_need_sound (source, &error))
    tiers = mg_align_text (source->sound, options->text, options->transcript.verbatim,
                           options->language, &warning, &mg_terminal_job, &error);
  if (tiers == NULL)
    return mg_terminal_fail (error);
  if (source->sound->warning != NULL)
    mg_terminal_say ("%s", source->sound->warning);
  return mg_textgrid_output_write (output, call, tiers, warning);
}

static MgExit
run (MgCall *call)
{
  g_auto (MgTranscriptOptions) options = { 0 };
  g_auto (MgOutputOptions) output = { 0 };
  const GOptionEntry entries[] = {
    MG_TEXT_ENTRIES (options),
    MG_LANGUAGE_ENTRY (options),
    MG_OUTPUT_ENTRIES (output, N_ ("The .TextGrid to write")),
    G_OPTION_ENTRY_NULL,
  };
  MgExit status = MG_EXIT_OK;

  if (!mg_call_parse (call, entries))
    return MG_EXIT_USAGE;
  if (options.text_path == NULL)
    return mg_call_refuse (call, _ ("Give what is said, with --text."));
  status = mg_textgrid_output_check (&output, call);
  if (status == MG_EXIT_OK)
    status = mg_transcript_options_load (&options, call);
  return status == MG_EXIT_OK ? align (call, &options, &output) : status;
}

const MgCommand mg_align_command = {
  .name = "align",
  .operands = "FILE",
  .summary = N_ ("Find the words, syllables and phones of a text in a recording"),
  .details = N_ ("Each spoken word becomes one interval of the tier “words”, as typed.\n"
                 "FILE is a sound or a document. This needs eSpeak NG, and no model."),
  .example = "story.wav --text story.txt --language pl -o story.TextGrid",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
