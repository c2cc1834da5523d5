/* base/job.h and base/error.h, with one thread, no cancelling and no messages. */
#include "base/error.h"
#include "base/job.h"

gboolean
mg_job_advance (G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED double fraction,
                G_GNUC_UNUSED GError **error)
{
  return TRUE;
}

MgJob
mg_job_make_quiet (G_GNUC_UNUSED const MgJob *job)
{
  return (MgJob){ .n_threads = 1 };
}

gboolean
mg_job_run_parts (G_GNUC_UNUSED const MgJob *job, guint n_parts, MgPartFunc part, gpointer data,
                  GError **error)
{
  for (guint i = 0; i < n_parts; i++)
    if (!part (i, data, error))
      return FALSE;
  return TRUE;
}

void
mg_set_file_error (GError **error, MgError code, G_GNUC_UNUSED const char *path,
                   G_GNUC_UNUSED guint line, G_GNUC_UNUSED const char *format, ...)
{
  g_propagate_error (error, g_memdup2 (&(GError){ (int) code }, sizeof (GError)));
}
