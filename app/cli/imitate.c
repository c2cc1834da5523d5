#include "annotate/speech.h"
#include "base/number.h"
#include "cli/terminal.h"
#include "playback/version.h"
#include "teaching/imitation.h"

static void
print (const MgImitation *imitation)
{
  mg_terminal_put ("similarity\t");
  mg_terminal_put (mg_number_fixed (imitation->similarity, 2).text);
  mg_terminal_put ("\n");
  for (guint i = 0; i < imitation->remarks->len; i++)
    {
      const MgRemark *remark = &g_array_index (imitation->remarks, MgRemark, i);
      g_autofree char *text = mg_remark_describe (remark);
      g_autofree char *line =
          g_strdup_printf ("%s\t%s\t%s\n", mg_number_fixed (remark->span.start, 2).text,
                           mg_number_fixed (remark->span.end, 2).text, text);

      mg_terminal_put (line);
    }
}

static MgImitation *
compare (const MgSource *model, const MgSource *attempt, GError **error)
{
  g_autoptr (GArray) words = mg_speech_list_words (model->state, NULL, MG_SPAN_ALL);

  return mg_imitation_new (mg_speech_of (model), MG_SPAN_ALL, words, mg_speech_of (attempt),
                           &mg_terminal_job, error);
}

static gboolean
imitate (const MgCall *call, const MgOutputOptions *output, GError **error)
{
  g_autoptr (MgSource) model = mg_call_open_recording (call, call->files[0], error);
  g_autoptr (MgSource) attempt =
      model != NULL ? mg_call_open_recording (call, call->files[1], error) : NULL;
  g_autoptr (MgImitation) imitation = attempt != NULL ? compare (model, attempt, error) : NULL;

  if (imitation == NULL)
    return FALSE;
  if (output->path != NULL
      && (!mg_check_not_recording (model->sound, output->path, error)
          || !mg_output_options_write_sound (output, imitation->sound, imitation->lent, error)))
    return FALSE;
  mg_terminal_clear_progress ();
  print (imitation);
  return TRUE;
}

static MgExit
run (MgCall *call)
{
  g_auto (MgOutputOptions) output = { 0 };
  const GOptionEntry entries[] = {
    MG_OUTPUT_ENTRIES (output, N_ ("Write the attempt with the model’s melody")),
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;

  if (!mg_call_parse (call, entries))
    return MG_EXIT_USAGE;
  return imitate (call, &output, &error) ? MG_EXIT_OK : mg_terminal_fail (error);
}

const MgCommand mg_imitate_command = {
  .name = "imitate",
  .operands = "MODEL ATTEMPT",
  .summary = N_ ("Compare a student’s melody with a model’s"),
  .details =
      N_ ("Prints the similarity, from 0 to 1, and then up to three remarks, the most important\n"
          "first. Each has its start and end in the model, and says what is wrong. At 0.8 or more\n"
          "there is no remark. The sound that is written has the attempt’s voice, length and key."),
  .example = "teacher.wav student.wav -o student-corrected.wav",
  .least_files = 2,
  .most_files = 2,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
