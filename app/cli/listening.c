#include "cli/terminal.h"
#include "draw/plot.h"
#include "listening/page.h"
#include "listening/results.h"
#include "listening/stimuli.h"

#define USUAL_PORT 8000

static gboolean
render (const MgDesign *design, const char *folder, MgWriteMode mode, GError **error)
{
  if (!mg_listening_prepare (design, folder, mode, &mg_terminal_job, error))
    return FALSE;
  mg_terminal_say (_ ("The stimuli and their key are in %s."), folder);
  return TRUE;
}

static void
warn_of_twins (const MgDesign *design, const char *folder)
{
  g_autofree char *warning = mg_listening_find_twins (design, folder);

  if (warning != NULL)
    mg_terminal_say ("%s", warning);
}

static void
warn_of_changed_sources (const MgDesign *design, const char *folder)
{
  g_autofree char *warning = mg_listening_find_changed_sources (design, folder);

  if (warning != NULL)
    mg_terminal_say (
        "%s %s", warning,
        _ ("If nobody has answered yet, “listening prepare --force” makes them again."));
}

static MgExit
prepare (const char *path, const char *output, MgWriteMode mode)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgDesign) design = mg_design_read (path, &error);
  g_autofree char *folder = output != NULL ? g_strdup (output) : mg_listening_folder (path);

  if (design == NULL)
    return mg_terminal_fail (error);
  if (mode == MG_WRITE_NEW && mg_listening_check (design, folder) == MG_LISTENING_READY)
    mg_terminal_say (
        _ ("%s already has the stimuli of this design. If nobody has answered yet, --force makes them again."),
        folder);
  else if (!render (design, folder, mode, &error))
    return mg_terminal_fail (error);
  warn_of_twins (design, folder);
  return MG_EXIT_OK;
}

/* Prepares it, unless it is ready. */
static MgDesign *
open_prepared (const char *path, const char *folder, MgWriteMode mode, GError **error)
{
  g_autoptr (MgDesign) design = mg_design_read (path, error);

  if (design == NULL)
    return NULL;
  if (mg_listening_check (design, folder) == MG_LISTENING_READY)
    warn_of_changed_sources (design, folder);
  else if (!render (design, folder, mode, error))
    return NULL;
  warn_of_twins (design, folder);
  return g_steal_pointer (&design);
}

static MgExit
publish (const char *path, const char *output, MgWriteMode mode)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = mg_listening_folder (path);
  g_autoptr (MgDesign) design = open_prepared (path, folder, mode, &error);

  if (design == NULL || !mg_page_publish (design, folder, output, mode, &mg_terminal_job, &error))
    return mg_terminal_fail (error);
  mg_terminal_say (
      _ ("The page is in %s. Each listener saves their answers as a file, and sends it to you."),
      output);
  return MG_EXIT_OK;
}

static MgExit
serve (const char *path, const char *address, int port, MgWriteMode mode)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = mg_listening_folder (path);
  g_autofree char *answers = g_build_filename (folder, "answers", NULL);
  g_autoptr (MgDesign) design = open_prepared (path, folder, mode, &error);

  if (design == NULL)
    return mg_terminal_fail (error);
  mg_terminal_say (_ ("The answers go to %s. Ctrl+C stops the server."), answers);
  return mg_run_helper ("melograph-serve",
                        (const char *[]){ path, address, mg_number_fixed (port, 0).text, NULL });
}

static MgExit
report (const char *const *paths, const char *plot, const char *script, MgWriteMode mode)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgAnswers) answers = mg_answers_read (paths, &error);
  g_autoptr (GPtrArray) sections = answers != NULL ? mg_results_report (answers) : NULL;
  g_autofree char *text = NULL;

  if (sections == NULL || (plot != NULL && !mg_plots_write (sections, plot, mode, &error))
      || (script != NULL && !mg_listening_write_script (script, mode, &error)))
    return mg_terminal_fail (error);
  text = mg_report_format (sections);
  mg_terminal_put (text);
  return MG_EXIT_OK;
}

static MgExit
run (MgCall *call)
{
  g_auto (MgOutputOptions) output = { 0 };
  g_autofree char *script = NULL;
  g_autofree char *address = NULL;
  int port = USUAL_PORT;
  const GOptionEntry entries[] = {
    MG_OUTPUT_ENTRIES (
        output,
        N_ ("The folder to prepare or publish; or a .pdf, .svg or .png for the results’ plots")),
    { "script", 0, 0, G_OPTION_ARG_FILENAME, &script,
      N_ ("With the results, write the R script for a mixed model"), "FILE.R" },
    { "address", 0, 0, G_OPTION_ARG_STRING, &address,
      N_ ("Serve at this address (127.0.0.1: this computer only)"), "IP" },
    { "port", 0, 0, G_OPTION_ARG_INT, &port,
      N_ ("Serve at this port (8000); 0 takes any free port"), "N" },
    G_OPTION_ENTRY_NULL,
  };
  MgWriteMode mode = MG_WRITE_NEW;

  if (!mg_call_parse (call, entries))
    return MG_EXIT_USAGE;
  mode = mg_output_options_mode (&output);
  if (port < 0 || port > G_MAXUINT16)
    return mg_call_refuse (call, _ ("--port takes a number from 0 to %d."), G_MAXUINT16);
  if (g_str_equal (call->files[0], "results"))
    return report ((const char *const *) call->files + 1, output.path, script, mode);
  if (g_str_equal (call->files[0], "prepare") && call->n_files == 2)
    return prepare (call->files[1], output.path, mode);
  if (g_str_equal (call->files[0], "publish") && call->n_files == 2)
    return mg_output_options_require (&output, call) ? publish (call->files[1], output.path, mode)
                                                     : MG_EXIT_USAGE;
  if (g_str_equal (call->files[0], "serve") && call->n_files == 2 && output.path == NULL)
    return serve (call->files[1], address != NULL ? address : "127.0.0.1", port, mode);
  return mg_call_refuse (call, _ ("%s takes %s."), call->command->name, call->command->operands);
}

const MgCommand mg_listening_command = {
  .name = "listening",
  .operands = "prepare|publish|serve DESIGN.json | results FILE.csv…",
  .summary = N_ ("Prepare a listening test, put it on the web, or analyse its answers"),
  .details = N_ (
      "“prepare” renders a design’s stimuli, with neutral names and a key. “publish” writes the\n"
      "test as a web page. “serve” gives out that page, and collects the answers.\n"
      "“results” analyses answers, also another program’s; the manual lists the columns."),
  .example = "results atom/answers/*.csv -o plots.pdf",
  .least_files = 2,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
