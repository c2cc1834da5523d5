/* What measure, search and contours share: their options, and going through the recordings. */
#pragma once

#include "cli/tally.h"
#include "corpus/survey.h"

typedef struct
{
  MgTally tally;
  char *tier;
  char *label;
  char *tones;
  GStrv with;
  char *shard;
  MgOutputOptions output;

  /* Once it has begun. */
  GPtrArray *entries;
  MgMeasurer *measurer;
  MgShard part;
  guint n_rows;
} MgSurveyCall;

#define MG_SURVEY_ENTRIES(survey)                                                                  \
  { "tier",                                                                                        \
    0,                                                                                             \
    0,                                                                                             \
    G_OPTION_ARG_STRING,                                                                           \
    &(survey).tier,                                                                                \
    N_ ("The tier whose labelled intervals count"),                                                \
    "NAME" },                                                                                      \
      { "label", 0, 0, G_OPTION_ARG_STRING, &(survey).label, N_ ("Only the labels that match"),    \
        "REGEX" },                                                                                 \
      { "with",                                                                                    \
        0,                                                                                         \
        0,                                                                                         \
        G_OPTION_ARG_STRING_ARRAY,                                                                 \
        &(survey).with,                                                                            \
        N_ ("Add a column with the labels of this tier"),                                          \
        "NAME" },                                                                                  \
      MG_METADATA_ENTRIES ((survey).tally)

#define MG_TONES_ENTRY(survey)                                                                     \
  {                                                                                                \
    "tones", 0, 0, G_OPTION_ARG_STRING, &(survey).tones,                                           \
        N_ ("A sequence such as “T L” or “[TH] D+”; with a tier, within an interval"), "TONES"     \
  }

/* Checks the options, with which it completes @request, and lists the recordings. Anything but
 * MG_EXIT_OK comes after a complaint. */
MgExit mg_survey_call_begin (MgSurveyCall *survey, const MgCall *call, MgRequest request);

/* Gives the rows to @take, and lists the recordings that failed. @finished tells whether it went
 * through them all. */
MgExit mg_survey_call_run (MgSurveyCall *survey, MgRowsFunc take, gpointer data,
                           gboolean *finished);

/* The same, and writes the table to the output file, or else prints it. @take may be NULL. */
MgExit mg_survey_call_write_table (MgSurveyCall *survey, MgRowsFunc take, gpointer data);

void mg_survey_call_clear (MgSurveyCall *survey);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgSurveyCall, mg_survey_call_clear)
