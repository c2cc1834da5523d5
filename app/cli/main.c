#include "base/helper.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "config.h"
#include "locale-setup.h"

#include <errno.h>
#include <locale.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <signal.h>
#include <stdio.h>

static const MgCommand *const commands[] = {
  &mg_pitch_command,     &mg_momel_command,     &mg_intsint_command, &mg_synth_command,
  &mg_continuum_command, &mg_analyse_command,   &mg_export_command,  &mg_measure_command,
  &mg_search_command,    &mg_contours_command,  &mg_tiers_command,   &mg_compare_command,
  &mg_draw_command,      &mg_listening_command, &mg_imitate_command, &mg_lesson_command,
  &mg_scores_command,    &mg_align_command,     &mg_stylise_command, &mg_accents_command,
  &mg_train_command,     &mg_methods_command,
};

static char *
describe_commands (void)
{
  GString *text = g_string_new (_ ("Usage: melograph-cli COMMAND [OPTION…] FILE…"));

  g_string_append (text, "\n\n");
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    g_string_append_printf (text, "  %-10s %s\n", commands[i]->name, _ (commands[i]->summary));
  g_string_append_printf (
      text, "\n%s\n",
      _ ("“melograph-cli COMMAND --help” gives a command’s options and an example."));
  return g_string_free (text, FALSE);
}

static MgExit
run (char **arguments)
{
  g_autofree char *usage = describe_commands ();
  const char *name = arguments[0] != NULL ? arguments[0] : "";

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (name, commands[i]->name))
      {
        g_auto (MgCall) call = { .command = commands[i], .arguments = g_strdupv (arguments) };
        g_autofree char *program = g_strconcat ("melograph-cli ", name, NULL);

        g_set_prgname (program);
        return commands[i]->run (&call);
      }

  if (g_str_equal (name, "--help") || g_str_equal (name, "-h") || g_str_equal (name, "help"))
    mg_terminal_put (usage);
  else if (g_str_equal (name, "--version"))
    mg_terminal_put ("melograph-cli " MG_VERSION "\n");
  else
    {
      if (*name != '\0')
        mg_terminal_say (_ ("There is no command “%s”."), name);
      mg_terminal_say ("%s", g_strchomp (usage));
      return MG_EXIT_USAGE;
    }
  return MG_EXIT_OK;
}

int
main (int argc, char **argv)
{
#ifdef G_OS_WIN32
  g_auto (GStrv) arguments = g_win32_get_command_line (); /* argv is not Unicode there */
#else
  g_auto (GStrv) arguments = g_strdupv (argv);
#endif
  MgExit status = MG_EXIT_OK;

  /* Only local files are read, and loading GIO's network modules would take longer than that. */
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  mg_helper_set_program (arguments[0]);
  mg_locale_setup (argv[0]);
  (void) setlocale (LC_NUMERIC, "C");
#ifdef SIGXFSZ
  /* A limit on file size should be an error like a full disk, not sudden death. */
  (void) signal (SIGXFSZ, SIG_IGN);
#endif
#ifdef M_TRIM_THRESHOLD
  /* Each block of sound takes a few megabytes, and asking the system for them anew is slow. */
  mallopt (M_MMAP_THRESHOLD, 4 << 20);
  mallopt (M_TRIM_THRESHOLD, 16 << 20);
#endif

  status = run (arguments + (argc > 0));
  mg_terminal_clear_progress ();
  if (fflush (stdout) != 0 || ferror (stdout))
    {
      mg_terminal_say (_ ("The results could not be written (%s)."), g_strerror (errno));
      status = MG_EXIT_FAILED;
    }
  return (int) status;
}
