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
  source = mg_call_open (call, call->files[0], MG_STAGE_REFINEMENT, &error);
  if (source == NULL)
    return mg_terminal_fail (error);

  text = mg_momel_format (source->state->targets);
  mg_terminal_put (text);

  return MG_EXIT_OK;
}

const MgCommand mg_momel_command = {
  .name = "momel",
  .operands = "FILE",
  .summary = N_("Print the Momel targets"),
      .details =
          N_("A line a target: milliseconds, a space, and hertz.\n"
                "FILE is a sound, an F0 track, targets, or a document, whose corrections are kept."),
              .example = "story.wav > story.momel", .least_files = 1, .most_files = 1,
              .settings_until = MG_STAGE_REFINEMENT, .run = run,
      };
