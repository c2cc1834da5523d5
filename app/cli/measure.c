#include "base/names.h"
#include "cli/survey.h"

static MgExit
run (MgCall *call)
{
  g_auto (MgSurveyCall) survey = { 0 };
  g_autofree char *per_name = NULL;
  gboolean intensity = FALSE;
  int n_points = G_MININT;
  const GOptionEntry options[] = {
    { "per", 0, 0, G_OPTION_ARG_STRING, &per_name, N_ ("What a row stands for"),
      "target|interval|recording" },
    { "points", 0, 0, G_OPTION_ARG_INT, &n_points,
      N_ ("Divide each interval into this many equal parts, with a row for each"), "N" },
    MG_SURVEY_ENTRIES (survey),
    { "intensity", 0, 0, G_OPTION_ARG_NONE, &intensity,
      N_ ("Add the intensity, for which the sounds are read"), NULL },
    MG_OUTPUT_ENTRIES (survey.output, N_ ("Write the table here, and do not print it")),
    MG_SHARD_ENTRY (survey.shard),
    G_OPTION_ENTRY_NULL,
  };
  MgExit status = MG_EXIT_OK;
  int per = 0;

  if (!mg_call_parse (call, options))
    return MG_EXIT_USAGE;
  per = per_name != NULL ? mg_name_find (mg_per_names, per_name) : -1;
  if (per < 0)
    return mg_call_refuse (call, _ ("Give --per with target, interval or recording."));
  if (n_points != G_MININT && (per != MG_PER_INTERVAL || n_points < 1 || n_points > MG_MAX_POINTS))
    return mg_call_refuse (
        call, _ ("--points takes a number from 1 to %d, and needs --per interval."), MG_MAX_POINTS);
  if (per == MG_PER_RECORDING
      && (survey.tier != NULL || survey.label != NULL || survey.with != NULL))
    return mg_call_refuse (call, _ ("--tier, --label and --with do not go with --per recording."));

  status = mg_survey_call_begin (
      &survey, call,
      (MgRequest){ .per = (MgPer) per, .n_points = MAX (n_points, 0), .intensity = intensity });
  return status == MG_EXIT_OK ? mg_survey_call_write_table (&survey, NULL, NULL) : status;
}

const MgCommand mg_measure_command = {
  .name = "measure",
  .operands = "FILE|FOLDER…",
  .summary = N_ ("Print a table of measurements for R"),
  .details =
      N_ ("Uses each recording’s document, with its corrections, or analyses the recording.\n"
          "Semitones are counted from the speaker’s median, and a missing value is NA."),
  .example = "corpus --per interval --tier words -o words.csv",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
