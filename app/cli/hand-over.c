/* The commands that draw, as melograph-cli has them. Loading Cairo and Pango takes longer than
 * analysing a sentence, and scripts start the program once for each file. So it is linked without
 * them, and hands these commands over to melograph-draw, which is the same program with them. */
#include "cli/command.h"

static MgExit
hand_over (MgCall *call)
{
  return mg_run_helper ("melograph-draw", (const char *const *) call->arguments);
}

const MgCommand mg_contours_command = {
  .name = "contours",
  .summary = N_ ("Draw the contours of a search over each other"),
  .run = hand_over,
};

const MgCommand mg_draw_command = {
  .name = "draw",
  .summary = N_ ("Draw a figure for print"),
  .run = hand_over,
};

const MgCommand mg_listening_command = {
  .name = "listening",
  .summary = N_ ("Prepare a listening test, put it on the web, or analyse its answers"),
  .run = hand_over,
};
