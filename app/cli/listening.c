#include "cli/terminal.h"
#include "draw/plot.h"
#include "listening/results.h"
#include "listening/stimuli.h"

static MgExit
prepare (const char *path, const char *output, MgWriteMode mode)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgDesign) design = mg_design_read (path, &error);
  g_autofree char *folder = output != NULL ? g_strdup (output) : mg_listening_folder (path);

  g_autofree char *warning = NULL;

  if (design == NULL)
    return mg_terminal_fail (error);
  if (mode == MG_WRITE_NEW && mg_listening_check (design, folder) == MG_LISTENING_READY)
    mg_terminal_say (
        _ ("%s has this design’s stimuli already. Until it has answers, --force renders them again."),
        folder);
  else if (mg_listening_prepare (design, folder, mode, &mg_terminal_job, &error))
    mg_terminal_say (_ ("The stimuli and their key are in %s."), folder);
  else
    return mg_terminal_fail (error);
  warning = mg_listening_find_twins (design, folder);
  if (warning != NULL)
    mg_terminal_say ("%s", warning);
  return MG_EXIT_OK;
}

static MgExit
report (const char *const *paths, const char *plot, MgWriteMode mode)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgAnswers) answers = mg_answers_read (paths, &error);
  g_autoptr (GPtrArray) sections = answers != NULL ? mg_results_report (answers) : NULL;
  g_autofree char *text = NULL;

  if (sections == NULL || (plot != NULL && !mg_plots_write (sections, plot, mode, &error)))
    return mg_terminal_fail (error);
  text = mg_report_format (sections);
  mg_terminal_put (text);
  return MG_EXIT_OK;
}

static MgExit
run (MgCall *call)
{
  g_autofree char *output = NULL;
  gboolean force = FALSE;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("The folder to prepare; or a .pdf, .svg or .png for the results’ plots"), "OUT" },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace the output if it exists"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!mg_call_parse (call, entries))
    return MG_EXIT_USAGE;
  if (g_str_equal (call->files[0], "prepare") && call->n_files == 2)
    return prepare (call->files[1], output, force ? MG_WRITE_REPLACE : MG_WRITE_NEW);
  if (g_str_equal (call->files[0], "results"))
    return report ((const char *const *) call->files + 1, output,
                   force ? MG_WRITE_REPLACE : MG_WRITE_NEW);
  return mg_call_refuse (call, _ ("%s takes %s."), call->command->name, call->command->operands);
}

const MgCommand mg_listening_command = {
  .name = "listening",
  .operands = "prepare DESIGN.json | results FILE.csv…",
  .summary = N_ ("Prepare a listening test, or analyse its answers"),
  .details = N_ (
      "“prepare” renders a design’s stimuli, with neutral names and a key. Design and run tests\n"
      "in the editor. “results” needs the columns listener,series,stimulus,version,score\n"
      "for ratings, and listener,stimulus,pair,correct for ABX. docs/listening.md has the rest."),
  .example = "results atom/answers/*.csv -o plots.pdf",
  .least_files = 2,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
