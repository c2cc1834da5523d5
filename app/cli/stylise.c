#include "annotate/syllables.h"
#include "cli/terminal.h"
#include "cli/transcript.h"

static MgExit
stylise (const MgCall *call, const MgTranscriptOptions *options, gboolean top_down,
         const MgOutputOptions *output)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgSource) source = mg_call_open_recording (call, call->files[0], &error);
  g_auto (MgStylised) result = { 0 };
  MgAnnotation *annotation = &result.annotation;
  g_autoptr (GArray) segments = NULL;

  if (source == NULL || !mg_transcript_options_check (options, source, &error)
      || !mg_syllables_run (source, &(MgStyliseOptions){ options->transcript, options->model_path },
                            &result, &mg_terminal_job, &error))
    return mg_terminal_fail (error);
  segments = mg_syllables_stylise (annotation->tiers, &annotation->roles, result.comb, top_down);
  mg_annotation_add (annotation, mg_segments_to_tier (segments, annotation->tiers->domain));
  if (annotation->caution != NULL)
    mg_terminal_say ("%s", annotation->caution);
  return mg_textgrid_output_write (output, call, annotation->tiers, annotation->warning);
}

static MgExit
run (MgCall *call)
{
  g_auto (MgTranscriptOptions) options = { 0 };
  g_auto (MgOutputOptions) output = { 0 };
  gboolean top_down = TRUE;
  const GOptionEntry entries[] = {
    MG_TEXT_ENTRIES (options),    MG_LANGUAGE_ENTRY (options),
    MG_ROLE_ENTRY (options),      MG_MODEL_ENTRY (options),
    MG_TOP_DOWN_ENTRY (top_down), MG_OUTPUT_ENTRIES (output, N_ ("The .TextGrid to write")),
    G_OPTION_ENTRY_NULL,
  };
  MgExit status =
      mg_call_parse (call, entries) ? mg_textgrid_output_check (&output, call) : MG_EXIT_USAGE;

  if (status == MG_EXIT_OK)
    status = mg_transcript_options_load (&options, call);
  return status == MG_EXIT_OK ? stylise (call, &options, top_down, &output) : status;
}

const MgCommand mg_stylise_command = {
  .name = "stylise",
  .operands = "FILE",
  .summary = N_ ("Stylise a melody syllable by syllable, and name its tunes"),
  .details =
      N_ ("The syllables come from the tier “syllables” or “words” beside the recording, else\n"
          "from the text, else from the sound alone. The output adds “tunes” and “segments”.\n"
          "The starting model has only heard made-up melodies: train your own."),
  .example = "story.wav --text story.txt --language pl -o story-tunes.TextGrid",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
