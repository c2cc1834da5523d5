#include "base/number.h"
#include "cli/terminal.h"

static MgExit
run (MgCall *call)
{
  g_autoptr (MgSource) source = NULL;
  g_autoptr (GError) error = NULL;
  const MgTrack *track = NULL;

  if (!mg_call_parse (call, NULL))
    return MG_EXIT_USAGE;
  source = mg_call_open (call, call->files[0], MG_STAGE_PITCH, &error);
  if (source == NULL)
    return mg_terminal_fail (error);

  track = source->state->track;
  for (int i = 0; i < track->length; i++)
    {
      mg_terminal_put (mg_number_fixed (mg_track_time (track, i), 4).text);
      mg_terminal_put ("\t");
      mg_terminal_put (mg_number_fixed (track->hz[i], track->hz[i] > 0 ? 2 : 0).text);
      mg_terminal_put ("\n");
    }
  return MG_EXIT_OK;
}

const MgCommand mg_pitch_command = {
  .name = "pitch",
  .operands = "FILE",
  .summary = N_ ("Print the F0 of a recording"),
  .details = N_ ("Prints one line for each frame: seconds, a tab, and hertz (0 if unvoiced).\n"
                 "FILE is a sound, an F0 track or a document."),
  .example = "story.wav --floor 120 --ceiling 450",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_PITCH,
  .run = run,
};
