#include "locale-setup.h"

#include "config.h"

#include <glib/gi18n.h>
#include <locale.h>

/* Beside the program if they are there, so that it can be moved, or run where it was built. */
static char *
find_translations (const char *program)
{
  static const char *const places[] = { "../share/locale", "../po" };
  g_autofree char *path = program != NULL ? g_find_program_in_path (program) : NULL;
  g_autofree char *folder = path != NULL ? g_path_get_dirname (path) : NULL;

  for (gsize i = 0; folder != NULL && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *place = g_canonicalize_filename (places[i], folder);
      g_autofree char *french =
          g_build_filename (place, "fr", "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL);

      if (g_file_test (french, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&place);
    }
  return g_strdup (MG_LOCALE_DIR);
}

void
mg_locale_setup (const char *program)
{
  g_autofree char *translations = find_translations (program);

  (void) setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
