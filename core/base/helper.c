#include "base/helper.h"

#include "base/path.h"
#include "config.h"

static char *program_folder;

void
mg_helper_set_program (const char *program)
{
  g_autofree char *path = g_file_read_link ("/proc/self/exe", NULL);

  if (path == NULL && program != NULL)
    path = g_find_program_in_path (program);
  g_free (program_folder);
  program_folder = path != NULL ? mg_path_folder (path) : NULL;
}

char *
mg_helper_find (const char *name)
{
  static const char *const places[] = { ".", "../libexec/melograph" };

  if (g_getenv ("MELOGRAPH_LIBEXEC") != NULL)
    return g_build_filename (g_getenv ("MELOGRAPH_LIBEXEC"), name, NULL);
  for (gsize i = 0; program_folder != NULL && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *path = g_build_filename (program_folder, places[i], name, NULL);
      char *found = g_find_program_in_path (path);

      if (found != NULL)
        return found;
    }
  return g_build_filename (MG_LIBEXEC_DIR, name, NULL);
}

char *
mg_helper_find_manual (const char *page)
{
  static const char *const suffixes[] = { ".html", ".md" };
  static const char *const places[] = { "../docs", "../../docs", "../share/doc/melograph/docs",
                                        MG_MANUAL_DIR };

  for (gsize s = 0; s < G_N_ELEMENTS (suffixes); s++)
    for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
      {
        g_autofree char *name = g_strconcat (places[i], "/", page, suffixes[s], NULL);
        g_autofree char *path = mg_path_resolve (name, program_folder);

        if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
          return g_steal_pointer (&path);
      }
  return NULL;
}
