#include "corpus/methods.h"

#include "cli/command.h"
#include "cli/terminal.h"

static MgExit
run (MgCall *call)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = NULL;
  g_autofree char *warning = NULL;
  g_autofree char *text = NULL;

  if (!mg_call_parse (call, NULL))
    return MG_EXIT_USAGE;
  entries = mg_corpus_scan ((const char *const *) call->files, MG_SCAN_RECORDINGS, NULL, NULL,
                            &mg_terminal_job, &error);
  if (entries != NULL)
    text = mg_corpus_describe_methods (entries, &warning, &mg_terminal_job, &error);
  if (text == NULL)
    return mg_terminal_fail (error);
  if (warning != NULL)
    mg_terminal_say ("%s", warning);
  mg_terminal_clear_progress ();
  mg_terminal_put (text);
  return MG_EXIT_OK;
}

const MgCommand mg_methods_command = {
  .name = "methods",
  .operands = "FILE|FOLDER…",
  .summary = N_ ("Describe the analysis for a paper"),
  .details = N_ ("Prints a paragraph in English from the recordings’ documents: the version, the\n"
                 "settings, the share of targets that were corrected, and the papers to cite."),
  .example = "corpus/",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
