#include "application.h"
#include "audio/host.h"
#include "base/helper.h"
#include "base/path.h"
#include "locale-setup.h"

/* GApplication would take ".." out of a file's name as text. */
static GStrv
resolve_arguments (char **argv)
{
  GStrv arguments = g_strdupv (argv);

  for (guint i = 1; i < g_strv_length (arguments); i++)
    if (strstr (arguments[i], "..") != NULL && g_file_test (arguments[i], G_FILE_TEST_EXISTS))
      {
        g_free (arguments[i]);
        arguments[i] = mg_path_absolute (argv[i]);
      }
  return arguments;
}

int
main (int argc, char **argv)
{
  g_autoptr (AdwApplication) application = NULL;
  g_auto (GStrv) arguments = resolve_arguments (argv);

  mg_locale_setup (argv[0]);
  mg_helper_set_program (argv[0]);
  mg_audio_host_silence ();
  g_set_application_name ("Melograph");
  application = mg_application_new ();
  return g_application_run (G_APPLICATION (application), argc, arguments);
}
