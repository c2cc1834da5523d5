#include "teaching/lesson.h"

#include "cli/terminal.h"

static gboolean
write_lesson (const MgCall *call, const char *title, MgSpan span, const MgOutputOptions *output,
              GError **error)
{
  g_autoptr (MgLesson) lesson = mg_lesson_new (title);

  if (!mg_lesson_check_output (output->path, mg_output_options_mode (output), error))
    return FALSE;
  for (char **path = call->files; *path != NULL; path++)
    {
      g_autoptr (MgSource) source = mg_call_open_recording (call, *path, error);

      if (source == NULL || !mg_lesson_add (lesson, source, span, &mg_terminal_job, error))
        return FALSE;
    }
  return mg_lesson_write (lesson, output->path, mg_output_options_mode (output), error);
}

static MgExit
run (MgCall *call)
{
  g_auto (MgOutputOptions) output = { 0 };
  g_autofree char *title = NULL;
  MgSpan span = { 0, G_MAXDOUBLE };
  const GOptionEntry entries[] = {
    MG_OUTPUT_ENTRIES (output, N_ ("The .html to write")),
    { "title", 0, 0, G_OPTION_ARG_FILENAME, &title, N_ ("The page’s heading"), "TEXT" },
    { "from", 0, 0, G_OPTION_ARG_DOUBLE, &span.start, N_ ("Start each figure here"), "SECONDS" },
    { "to", 0, 0, G_OPTION_ARG_DOUBLE, &span.end, N_ ("End each figure here"), "SECONDS" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;
  g_autofree char *heading = NULL;

  if (!mg_call_parse (call, entries) || !mg_output_options_require (&output, call))
    return MG_EXIT_USAGE;
  if (!(span.start < span.end))
    return mg_call_refuse (call, _ ("--from must be before --to."));
  heading = title != NULL ? g_filename_display_name (title) : g_strdup (_ ("Melodies"));
  return write_lesson (call, heading, span, &output, &error) ? MG_EXIT_OK
                                                             : mg_terminal_fail (error);
}

const MgCommand mg_lesson_command = {
  .name = "lesson",
  .operands = "FILE…",
  .summary = N_ ("Write a web page of figures that can be played"),
  .details = N_ ("Each FILE is a sound or a document, and gets a figure with its three versions.\n"
                 "The page is one file, and needs no network."),
  .example = "statement.wav question.wav --title 'Week 3' -o week3.html",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
