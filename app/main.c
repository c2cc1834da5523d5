#include "align/espeak.h"
#include "application.h"
#include "audio/host.h"
#include "locale-setup.h"

int
main (int argc, char **argv)
{
  g_autoptr (AdwApplication) application = NULL;

  mg_locale_setup (argv[0]);
  mg_espeak_start ();
  mg_audio_host_silence ();
  g_set_application_name ("Melograph");
  application = mg_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
