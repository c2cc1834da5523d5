#include "cli/survey.h"
#include "corpus/excerpts.h"

#define MOST_MARGIN 60

static gboolean
write_excerpts (const MgEntry *entry, GPtrArray *rows, gpointer options, GError **error)
{
  return rows->len == 0
         || mg_excerpts_write (entry, (const MgRow *const *) rows->pdata, rows->len, options, NULL,
                               error);
}

static MgExit
run (MgCall *call)
{
  g_auto (MgSurveyCall) survey = { 0 };
  g_autofree char *folder = NULL;
  MgExcerptOptions excerpts = { .margin = MG_USUAL_MARGIN };
  const GOptionEntry options[] = {
    MG_TONES_ENTRY (survey),
    MG_SURVEY_ENTRIES (survey),
    MG_OUTPUT_ENTRIES (survey.output, N_ ("Write the table here, and do not print it")),
    { "sounds", 0, 0, G_OPTION_ARG_FILENAME, &folder,
      N_ ("Write each hit to this folder, as a sound and a TextGrid"), "DIR" },
    { "margin", 0, 0, G_OPTION_ARG_DOUBLE, &excerpts.margin,
      N_ ("With this much on each side (0.1)"), "SECONDS" },
    MG_SHARD_ENTRY (survey.shard),
    G_OPTION_ENTRY_NULL,
  };
  MgExit status = MG_EXIT_OK;

  if (!mg_call_parse (call, options))
    return MG_EXIT_USAGE;
  if (survey.tones == NULL && survey.tier == NULL && survey.label == NULL)
    return mg_call_refuse (call, _ ("Say what to find, with --tones, --tier or --label."));
  if (!(excerpts.margin >= 0 && excerpts.margin <= MOST_MARGIN))
    return mg_call_refuse (call, _ ("--margin takes a number from 0 to %d."), MOST_MARGIN);

  excerpts.folder = folder;
  excerpts.mode = mg_output_options_mode (&survey.output);
  status = mg_survey_call_begin (&survey, call, (MgRequest){ .per = MG_PER_HIT });
  if (status != MG_EXIT_OK)
    return status;
  return mg_survey_call_write_table (&survey, folder != NULL ? write_excerpts : NULL, &excerpts);
}

const MgCommand mg_search_command = {
  .name = "search",
  .operands = "FILE|FOLDER…",
  .summary = N_ ("Find tones and labels in a corpus"),
  .details = N_ ("Prints a CSV with a row for each hit, its context and its F0."),
  .example = "corpus --tones 'T L' --tier words --label '^(yes|no)$'",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
