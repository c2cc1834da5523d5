/* Measuring or searching many recordings, on all cores, going on past those that fail. The rows
 * come in order, and only a few recordings are in memory at a time. */
#pragma once

#include "corpus/batch.h"
#include "measure/measurer.h"
#include "storage/recording.h"

/* Gets the array of MgRow of one entry, and may steal them. Called in order, on the caller's
 * thread. */
typedef gboolean (*MgRowsFunc) (const MgEntry *entry, GPtrArray *rows, gpointer data,
                                GError **error);

typedef struct
{
  const MgMeasurer *measurer;
  const GPtrArray *entries; /* of MgEntry; all count towards their speakers' medians */
  guint first;              /* those to measure, up to but not including @end */
  guint end;

  /* An entry that is being edited, and its state, which stands for what is on disk; or NULL. */
  const MgEntry *open_entry;
  const MgState *open_state;

  MgRowsFunc take;
  MgOutcomeFunc report; /* in order too */
  gpointer data;        /* for both */
} MgSurvey;

/* Fails if it is cancelled, if a pattern is too costly, or if taking rows fails. @warning gets what
 * concerns all the rows. */
gboolean mg_survey_run (const MgSurvey *survey, char **warning, const MgJob *job, GError **error);

/* With its tiers, and analysed. The sound is read only if it must be, or if @with_sound. */
MgRecording *mg_survey_open (const MgEntry *entry, gboolean with_sound, const MgJob *job,
                             GError **error);
