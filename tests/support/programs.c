#include "support/support.h"

#include <sys/wait.h>

#define FORMAT_ARGUMENTS(result, format)                                                           \
  G_STMT_START                                                                                     \
  {                                                                                                \
    va_list arguments;                                                                             \
    va_start (arguments, format);                                                                  \
    (result) = keep (g_strdup_vprintf (format, arguments));                                        \
    va_end (arguments);                                                                            \
  }                                                                                                \
  G_STMT_END

Outcome
run (const char *format, ...)
{
  g_autoptr (GError) error = NULL;
  const char *command = NULL;
  char *out = NULL;
  char *err = NULL;
  int status = 0;

  FORMAT_ARGUMENTS (command, format);
  g_spawn_command_line_sync (command, &out, &err, &status, &error);
  g_assert_no_error (error);
  return (Outcome){ WIFEXITED (status) ? WEXITSTATUS (status) : -1, keep (out), keep (err) };
}

Outcome
run_cli (const char *format, ...)
{
  const char *words = NULL;

  FORMAT_ARGUMENTS (words, format);
  return run ("'%s' %s", g_getenv ("MG_TEST_CLI"), words);
}

static const char *
require_success (Outcome outcome, const char *what)
{
  if (outcome.status != 0)
    g_error ("%s\nended with status %d:\n%s", what, outcome.status, outcome.err);
  return outcome.out;
}

const char *
cli (const char *format, ...)
{
  const char *words = NULL;

  FORMAT_ARGUMENTS (words, format);
  return require_success (run_cli ("%s", words), words);
}

/* Praat finds files from the script's folder. */
const char *
praat (const char *format, ...)
{
  const char *script = NULL;

  FORMAT_ARGUMENTS (script, format);
  write_text ("script.praat", script);
  return require_success (
      run ("praat --no-pref-files --run '%s/script.praat'", (char *) keep (g_get_current_dir ())),
      script);
}

MgTrack *
praat_pitch (const char *path, double floor, double ceiling)
{
  g_auto (GStrv) lines = g_strsplit (praat ("Read from file: \"%s\"\n"
                                            "To Pitch: 0.01, %.0f, %.0f\n"
                                            "time# = List all frame times\n"
                                            "hz# = List values in all frames: \"Hertz\"\n"
                                            "appendInfo: time# [1]\n"
                                            "for i to size (hz#)\n"
                                            "  appendInfo: newline$, hz# [i]\n"
                                            "endfor\n",
                                            path, floor, ceiling),
                                     "\n", -1);
  MgTrack *track =
      mg_track_new (g_ascii_strtod (lines[0], NULL), 0.01, (int) g_strv_length (lines) - 1);

  for (int i = 0; i < track->length; i++)
    track->hz[i] = (float) g_ascii_strtod (lines[i + 1], NULL);
  return track;
}

const char *
rscript (const char *code)
{
  Outcome outcome;

  write_text ("script.R", keep (g_strconcat ("options (warn = 2)\n", code, "\n", NULL)));
  outcome = run ("env LC_ALL=C.UTF-8 Rscript --vanilla script.R");
  g_assert_cmpstr (outcome.status == 0 ? "" : outcome.err, ==, "");
  return outcome.out;
}
