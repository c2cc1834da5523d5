#include "cli/terminal.h"
#include "teaching/lesson-notes.h"

typedef struct
{
  MgOutputOptions output;
  char *title;
  char *intro;
  char *notes;
  gboolean play_only;
  MgSpan span;
} Options;

static void
clear_options (Options *options)
{
  mg_output_options_clear (&options->output);
  g_free (options->title);
  g_free (options->intro);
  g_free (options->notes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
add_notes (MgLesson *lesson, const Options *options, GError **error)
{
  g_autofree char *warning = NULL;

  if (options->intro != NULL)
    {
      g_free (lesson->intro);
      lesson->intro = g_filename_display_name (options->intro);
    }
  if (options->notes != NULL && !mg_lesson_read_notes (lesson, options->notes, &warning, error))
    return FALSE;
  if (warning != NULL)
    mg_terminal_say ("%s: %s", options->notes, warning);
  return TRUE;
}

static gboolean
write_lesson (const MgCall *call, const Options *options, GError **error)
{
  g_autofree char *title =
      options->title != NULL ? g_filename_display_name (options->title) : g_strdup (_ ("Melodies"));
  g_autoptr (MgLesson) lesson = mg_lesson_new (title, options->play_only);
  MgWriteMode mode = mg_output_options_mode (&options->output);

  if (!mg_lesson_check_output (options->output.path, mode, error))
    return FALSE;
  for (char **path = call->files; *path != NULL; path++)
    {
      g_autoptr (MgSource) source = mg_call_open_recording (call, *path, error);

      if (source == NULL || !mg_lesson_add (lesson, source, NULL, options->span, error))
        return FALSE;
    }
  if (lesson->play_only && !options->play_only)
    mg_terminal_say ("%s", _ (MG_LESSON_ONLY_PLAYS));
  return add_notes (lesson, options, error)
         && mg_lesson_write (lesson, options->output.path, mode, error);
}

static MgExit
run (MgCall *call)
{
  g_auto (Options) options = { .span = { 0, G_MAXDOUBLE } };
  const GOptionEntry entries[] = {
    MG_OUTPUT_ENTRIES (options.output, N_ ("The .html to write")),
    { "title", 0, 0, G_OPTION_ARG_FILENAME, &options.title, N_ ("The page’s heading"), "TEXT" },
    { "intro", 0, 0, G_OPTION_ARG_FILENAME, &options.intro, N_ ("A note under that heading"),
      "TEXT" },
    { "notes", 0, 0, G_OPTION_ARG_FILENAME, &options.notes,
      N_ ("Titles and notes for the sentences, in the columns file, title and note"), "CSV" },
    { "from", 0, 0, G_OPTION_ARG_DOUBLE, &options.span.start, N_ ("Start each sentence here"),
      "SECONDS" },
    { "to", 0, 0, G_OPTION_ARG_DOUBLE, &options.span.end, N_ ("End each sentence here"),
      "SECONDS" },
    { "play-only", 0, 0, G_OPTION_ARG_NONE, &options.play_only,
      N_ ("Leave out editing and imitation, which need WebAssembly") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;

  if (!mg_call_parse (call, entries) || !mg_output_options_require (&options.output, call))
    return MG_EXIT_USAGE;
  if (!(options.span.start < options.span.end))
    return mg_call_refuse (call, _ ("--from must be before --to."));
  return write_lesson (call, &options, &error) ? MG_EXIT_OK : mg_terminal_fail (error);
}

const MgCommand mg_lesson_command = {
  .name = "lesson",
  .operands = "FILE…",
  .summary = N_ ("Write a web page on which students practise"),
  .details =
      N_ ("Each FILE is a sound or a document. Students hear its versions and variants, change\n"
          "its melody, imitate it, and do exercises. The page is one file, and needs no network."),
  .example = "statement.wav question.wav --title 'Week 3' -o week3.html",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
