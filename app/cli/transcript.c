#include "cli/transcript.h"

#include "align/languages.h"
#include "base/path.h"
#include "cli/terminal.h"
#include "formats/textgrid.h"

MgExit
mg_transcript_options_load (MgTranscriptOptions *options, const MgCall *call)
{
  g_autoptr (GError) error = NULL;

  if (options->text_path != NULL && options->language == NULL)
    return mg_call_refuse (call, _ ("Give the language of the text, with --language."));
  if (options->language != NULL && mg_espeak_is_present ())
    g_free (mg_language_find (options->language, &error));
  if (error != NULL)
    return mg_call_refuse (call, "%s", error->message);
  if (options->text_path != NULL)
    options->text = mg_input_read_text (options->text_path, &error);
  return error != NULL ? mg_terminal_fail (error) : MG_EXIT_OK;
}

void
mg_transcript_options_clear (MgTranscriptOptions *options)
{
  g_free (options->text_path);
  g_free (options->language);
  g_free (options->model_path);
  g_free (options->text);
}

MgExit
mg_textgrid_output_check (const MgOutputOptions *output, const MgCall *call)
{
  g_autoptr (GError) error = NULL;

  if (!mg_output_options_require (output, call))
    return MG_EXIT_USAGE;
  if (!mg_path_has_suffix (output->path, ".TextGrid"))
    return mg_call_refuse (call, _ ("The name of the output must end in .TextGrid."));
  return mg_output_check (output->path, mg_output_options_mode (output), &error)
             ? MG_EXIT_OK
             : mg_terminal_fail (error);
}

MgExit
mg_textgrid_output_write (const MgOutputOptions *output, const MgCall *call, const MgTiers *tiers,
                          const char *warning)
{
  g_autofree char *text = mg_textgrid_format (tiers);
  g_autoptr (GError) error = NULL;

  if (warning != NULL)
    mg_terminal_say ("%s: %s", call->files[0], warning);
  return mg_output_write_text (output->path, text, mg_output_options_mode (output), &error)
             ? MG_EXIT_OK
             : mg_terminal_fail (error);
}
