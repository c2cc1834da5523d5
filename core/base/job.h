/* Progress, cancelling and threads for work that can be long.
 *
 * Every function that takes a job also takes NULL: no progress, no cancelling, all cores. */
#pragma once

#include <gio/gio.h>

/* Called on any of the job's threads, with a fraction from 0 to 1. */
typedef void (*MgProgressFunc) (double fraction, gpointer data);

typedef struct
{
  GCancellable *cancellable;
  MgProgressFunc report;
  gpointer report_data;
  guint n_threads; /* 0: one for each core */
} MgJob;

/* Reports progress, and fails if the job has been cancelled. */
gboolean mg_job_advance (const MgJob *job, double fraction, GError **error);

guint mg_job_count_threads (const MgJob *job);

/* @job without its reports, for work whose progress is not that of the whole. */
MgJob mg_job_make_quiet (const MgJob *job);

typedef struct
{
  MgJob job;
  const MgJob *whole;
  double from;
  double to;
} MgJobStage;

/* A job for one stage of @whole, whose progress goes from @from to @to there. It lives in @stage.
 */
const MgJob *mg_job_stage (MgJobStage *stage, const MgJob *whole, double from, double to);

typedef gboolean (*MgPartFunc) (guint index, gpointer data, GError **error);

/* Calls @part for each index below @n_parts, on the job's threads, the caller's among them.
 * Parts are started in order; none is started after one has failed. */
gboolean mg_job_run_parts (const MgJob *job, guint n_parts, MgPartFunc part, gpointer data,
                           GError **error);
