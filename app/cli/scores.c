#include "teaching/scores.h"

#include "cli/terminal.h"

static gboolean
gather (const MgCall *call, gboolean all, const MgOutputOptions *output, GError **error)
{
  g_autofree char *warning = NULL;
  g_autoptr (MgSheet) scores = mg_scores_read ((const char *const *) call->files, &warning, error);
  g_autoptr (MgSheet) summary = NULL;
  g_autofree char *text = NULL;

  if (warning != NULL)
    mg_terminal_say ("%s", warning);
  if (scores == NULL)
    return FALSE;
  summary = mg_scores_summarise (scores);
  text = mg_sheet_format (all ? scores : summary);
  if (output->path != NULL)
    return mg_output_write_text (output->path, text, mg_output_options_mode (output), error);
  mg_terminal_put (text);
  return TRUE;
}

static MgExit
run (MgCall *call)
{
  g_auto (MgOutputOptions) output = { 0 };
  gboolean all = FALSE;
  const GOptionEntry entries[] = {
    MG_OUTPUT_ENTRIES (output, N_ ("Write the table to this file")),
    { "all", 0, 0, G_OPTION_ARG_NONE, &all, N_ ("Give a row for each exercise") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;

  if (!mg_call_parse (call, entries))
    return MG_EXIT_USAGE;
  return gather (call, all, &output, &error) ? MG_EXIT_OK : mg_terminal_fail (error);
}

const MgCommand mg_scores_command = {
  .name = "scores",
  .operands = "FILE|FOLDER…",
  .summary = N_ ("Put the scores of a class in one table"),
  .details =
      N_ ("Reads the files that students saved on a lesson page, and prints a CSV with a row\n"
          "for each student and lesson. Scores are from 0 to 1."),
  .example = "homework/ -o class.csv",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
