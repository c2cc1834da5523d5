#include "cli/terminal.h"
#include "cli/transcript.h"

/* A plain sound needs no analysis; with a tier to go by, what lies beside it is read too. */
static MgSource *
open_source (const MgCall *call, const MgTranscript *transcript, GError **error)
{
  g_autoptr (MgSource) source = NULL;

  if (transcript->utterances != NULL)
    return mg_call_open_recording (call, call->files[0], error);
  source = mg_source_open (call->files[0], error);
  if (source == NULL || !mg_source_need_sound (source, error))
    return NULL;
  if (source->sound->warning != NULL)
    mg_terminal_say ("%s", source->sound->warning);
  return g_steal_pointer (&source);
}

static MgExit
align (const MgCall *call, const MgTranscript *transcript, const MgOutputOptions *output)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgSource) source = open_source (call, transcript, &error);
  g_autoptr (MgTiers) tiers = NULL;
  g_autofree char *warning = NULL;

  if (source != NULL)
    tiers = mg_words_find_text (source, transcript, &warning, &mg_terminal_job, &error);
  if (tiers == NULL)
    return mg_terminal_fail (error);
  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    mg_tier_rename (tiers->list->pdata[i], mg_speaker_name_tier (source->state->links.speaker,
                                                                 mg_tiers_get (tiers, i)->name));
  return mg_textgrid_output_write (output, call, tiers, warning);
}

static MgExit
run (MgCall *call)
{
  g_auto (MgTranscriptOptions) options = { .transcript.span = { 0, G_MAXDOUBLE } };
  g_auto (MgOutputOptions) output = { 0 };
  g_autofree char *tier = NULL;
  const GOptionEntry entries[] = {
    MG_TEXT_ENTRIES (options),
    MG_LANGUAGE_ENTRY (options),
    { "tier", 0, 0, G_OPTION_ARG_STRING, &tier,
      N_ ("Align each labelled interval of this tier alone"), "TIER" },
    { "from", 0, 0, G_OPTION_ARG_DOUBLE, &options.transcript.span.start, N_ ("Where to start"),
      "SECONDS" },
    { "to", 0, 0, G_OPTION_ARG_DOUBLE, &options.transcript.span.end, N_ ("Where to end"),
      "SECONDS" },
    MG_OUTPUT_ENTRIES (output, N_ ("The .TextGrid to write")),
    G_OPTION_ENTRY_NULL,
  };
  MgExit status = MG_EXIT_OK;

  if (!mg_call_parse (call, entries))
    return MG_EXIT_USAGE;
  if (options.text_path == NULL && tier == NULL)
    return mg_call_refuse (call, _ ("Give what is said, with --text."));
  if (options.language == NULL)
    return mg_call_refuse (call, _ ("Give the language of the text, with --language."));
  if (!(options.transcript.span.start < options.transcript.span.end))
    return mg_call_refuse (call, _ ("--from must be before --to."));
  options.transcript.utterances = tier;
  status = mg_textgrid_output_check (&output, call);
  if (status == MG_EXIT_OK)
    status = mg_transcript_options_load (&options, call);
  return status == MG_EXIT_OK ? align (call, &options.transcript, &output) : status;
}

const MgCommand mg_align_command = {
  .name = "align",
  .operands = "FILE",
  .summary = N_ ("Find the words, syllables and phones of a text in a recording"),
  .details =
      N_ ("Each spoken word becomes one interval of the tier “words”, as typed.\n"
          "The tier “confidence” says how sure each word is. “mismatches” shows words that are\n"
          "not spoken, and speech that is not in the text. With --tier, the text has one line for\n"
          "each labelled interval; without --text, the labels are the text.\n"
          "FILE is a sound or a document. In a speaker’s document, only that speaker is aligned."),
  .example = "story.wav --text story.txt --language pl -o story.TextGrid",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
