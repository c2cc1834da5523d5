#include "corpus/methods.h"

#include "base/error.h"
#include "storage/file.h"
#include "storage/methods.h"

char *
mg_corpus_describe_methods (const GPtrArray *entries, char **warning, const MgJob *job,
                            GError **error)
{
  g_autoptr (MgMethods) methods = mg_methods_new ();
  guint n_missing = 0;

  for (guint i = 0; i < entries->len; i++)
    {
      g_autofree char *path = mg_entry_output (entries->pdata[i], NULL, MG_DOCUMENT_SUFFIX);
      g_autoptr (MgState) state = NULL;

      if (!g_file_test (path, G_FILE_TEST_EXISTS))
        {
          n_missing++;
          continue;
        }
      state = mg_file_read (path, error);
      if (state == NULL || !mg_job_advance (job, (i + 1.0) / entries->len, error))
        return NULL;
      mg_methods_add (methods, state);
    }
  if (n_missing == entries->len)
    {
      g_set_error_literal (error, MG_ERROR, MG_ERROR_INVALID,
                           _ ("None of these recordings has a document. Analyse them first."));
      return NULL;
    }
  if (n_missing > 0)
    mg_warn (warning, _ ("Recordings that have no document were left out: %u."), n_missing);
  return mg_methods_format (methods);
}
