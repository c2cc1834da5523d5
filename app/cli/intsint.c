#include "cli/terminal.h"
#include "formats/plugin.h"

static MgExit
run (MgCall *call)
{
  g_autoptr (MgSource) source = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  if (!mg_call_parse (call, NULL))
    return MG_EXIT_USAGE;
  source = mg_call_open (call, call->files[0], MG_STAGE_TONES, &error);
  if (source == NULL)
    return mg_terminal_fail (error);

  text = mg_intsint_format (source->state->targets, source->state->voice, source->path);
  mg_terminal_put (text);
  return MG_EXIT_OK;
}

const MgCommand mg_intsint_command = {
  .name = "intsint",
  .operands = "FILE",
  .summary = N_ ("Print the INTSINT tones"),
  .details =
      N_ ("Key and range, then a line a target: seconds, tone, hertz, and the tone’s hertz.\n"
          "FILE is a sound, an F0 track, targets, or a document, whose corrections are kept."),
  .example = "story.momel --key 180",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
