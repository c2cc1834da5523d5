#include "base/job.h"

#include <stdatomic.h>

typedef struct
{
  const MgJob *job;
  MgPartFunc part;
  gpointer data;
  guint n_parts;
  atomic_uint n_started;
  atomic_uint n_finished;
  _Atomic (GError *) first_error;
} Crew;

gboolean
mg_job_advance (const MgJob *job, double fraction, GError **error)
{
  if (job == NULL)
    return TRUE;
  if (job->report != NULL)
    job->report (fraction, job->report_data);
  return !g_cancellable_set_error_if_cancelled (job->cancellable, error);
}

guint
mg_job_count_threads (const MgJob *job)
{
  return job != NULL && job->n_threads > 0 ? job->n_threads : g_get_num_processors ();
}

MgJob
mg_job_make_quiet (const MgJob *job)
{
  return (MgJob){ .cancellable = job != NULL ? job->cancellable : NULL,
                  .n_threads = mg_job_count_threads (job) };
}

static gpointer
work (gpointer data)
{
  Crew *crew = data;

  while (crew->first_error == NULL)
    {
      guint index = crew->n_started++;
      GError *error = NULL;
      GError *none = NULL;

      if (index >= crew->n_parts)
        break;
      if (crew->part (index, crew->data, &error))
        mg_job_advance (crew->job, (double) ++crew->n_finished / crew->n_parts, &error);
      if (error != NULL && !atomic_compare_exchange_strong (&crew->first_error, &none, error))
        g_error_free (error);
    }
  return NULL;
}

gboolean
mg_job_run_parts (const MgJob *job, guint n_parts, MgPartFunc part, gpointer data, GError **error)
{
  Crew crew = { .job = job, .part = part, .data = data, .n_parts = n_parts };
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();
  guint n_threads = mg_job_count_threads (job);

  g_return_val_if_fail (part != NULL, FALSE);

  /* If the system refuses a thread, the others do its share. */
  for (guint i = 1; i < MIN (n_threads, n_parts); i++)
    {
      GThread *thread = g_thread_try_new ("melograph-part", work, &crew, NULL);

      if (thread != NULL)
        g_ptr_array_add (threads, thread);
    }
  work (&crew);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (threads->pdata[i]);

  if (crew.first_error == NULL)
    return TRUE;
  g_propagate_error (error, crew.first_error);
  return FALSE;
}

static void
report_stage (double fraction, gpointer data)
{
  const MgJobStage *stage = data;

  stage->whole->report (stage->from + fraction * (stage->to - stage->from),
                        stage->whole->report_data);
}

const MgJob *
mg_job_stage (MgJobStage *stage, const MgJob *whole, double from, double to)
{
  *stage = (MgJobStage){ mg_job_make_quiet (whole), whole, from, to };
  if (whole != NULL && whole->report != NULL)
    {
      stage->job.report = report_stage;
      stage->job.report_data = stage;
    }
  return &stage->job;
}
