#include "cli/terminal.h"
#include "cli/transcript.h"
#include "corpus/training.h"

static gboolean
train (const MgCall *call, MgTrainFunc learn, const MgTranscript *given,
       const MgOutputOptions *output, GError **error)
{
  g_autoptr (GPtrArray) entries = NULL;
  g_autoptr (GString) report = g_string_new (NULL);
  g_autoptr (GString) cautions = g_string_new (NULL);
  g_autofree char *model = NULL;

  if (mg_output_check (output->path, mg_output_options_mode (output), error))
    entries = mg_corpus_scan ((const char *const *) call->files + 1, MG_SCAN_RECORDINGS, NULL, NULL,
                              &mg_terminal_job, error);
  if (entries != NULL)
    model = learn (&(MgTraining){ entries, given->language, report, cautions, given->roles },
                   &mg_terminal_job, error);
  if (model == NULL
      || !mg_output_write_text (output->path, model, mg_output_options_mode (output), error))
    return FALSE;
  mg_terminal_clear_progress ();
  mg_terminal_put (report->str);
  if (cautions->len > 0)
    mg_terminal_say ("%s", g_strchomp (cautions->str));
  return TRUE;
}

static MgExit
run (MgCall *call)
{
  g_auto (MgTranscriptOptions) options = { 0 };
  g_auto (MgOutputOptions) output = { 0 };
  const GOptionEntry entries[] = {
    MG_LANGUAGE_ENTRY (options),
    MG_ROLE_ENTRY (options),
    MG_OUTPUT_ENTRIES (output, N_ ("The model to write")),
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GError) error = NULL;
  MgTrainFunc learn = NULL;
  MgExit status = MG_EXIT_OK;

  if (!mg_call_parse (call, entries) || !mg_output_options_require (&output, call))
    return MG_EXIT_USAGE;
  if (g_str_equal (call->files[0], "tunes"))
    learn = mg_train_tunes;
  else if (g_str_equal (call->files[0], "accents"))
    learn = mg_train_accents;
  else
    return mg_call_refuse (call, _ ("%s takes %s."), call->command->name, call->command->operands);
  status = mg_transcript_options_load (&options, call);
  if (status != MG_EXIT_OK)
    return status;
  return train (call, learn, &options.transcript, &output, &error) ? MG_EXIT_OK
                                                                   : mg_terminal_fail (error);
}

const MgCommand mg_train_command = {
  .name = "train",
  .operands = "tunes|accents FILE|FOLDER…",
  .summary = N_ ("Learn tunes or accents from labelled recordings"),
  .details = N_ ("Reads the tier “words” and the tier “tunes” or “tones” beside each recording,\n"
                 "and learns whatever labels it finds there."),
  .example = "tunes --language pl -o tunes.json corpus/",
  .least_files = 2,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
