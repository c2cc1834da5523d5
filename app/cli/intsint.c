#include "base/number.h"
#include "cli/coding.h"
#include "cli/terminal.h"
#include "formats/plugin.h"

/* As comments, so that the output is still an .intsint file. */
static void
put_classes (const MgTargets *targets, MgCoding coding)
{
  mg_terminal_put ("; tone\tcount\tmean\tsd\tof\n");
  for (MgTone tone = 0; tone < MG_N_TONES; tone++)
    {
      MgToneClass class = mg_coding_describe (targets, coding, tone);
      g_autofree char *row = g_strdup_printf ("; %s\t%u\t%s\t%s\t%s\n", mg_tone_letter (tone),
                                              class.count, mg_number_fixed (class.mean, 1).text,
                                              mg_number_fixed (class.deviation, 1).text,
                                              class.of_asymptotes ? "asymptote" : "f0");

      if (class.count > 0)
        mg_terminal_put (row);
    }
}

static MgExit
run (MgCall *call)
{
  g_auto (MgCodingOptions) options = MG_CODING_DEFAULTS;
  const GOptionEntry entries[] = { MG_CODING_ENTRIES (options), G_OPTION_ENTRY_NULL };
  g_autoptr (MgSource) source = NULL;
  g_autoptr (MgState) coded = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  if (!mg_call_parse (call, entries) || !mg_coding_options_check (&options, call))
    return MG_EXIT_USAGE;
  source = mg_call_open (call, call->files[0], MG_STAGE_TONES, &error);
  coded = source != NULL ? mg_coding_options_apply (&options, source->state, &error) : NULL;
  if (coded == NULL)
    return mg_terminal_fail (error);

  text = mg_intsint_format (coded->targets, coded->voice, source->path);
  mg_terminal_put (text);
  if (options.coding != NULL)
    put_classes (coded->targets, options.recoding.coding);
  return MG_EXIT_OK;
}

const MgCommand mg_intsint_command = {
  .name = "intsint",
  .operands = "FILE",
  .summary = N_ ("Print the INTSINT tones"),
  .details = N_ (
      "Prints the key and range, then one line for each target: seconds, tone, hertz, and the\n"
      "tone’s hertz. With --coding, comments give each tone’s count, mean and standard deviation.\n"
      "FILE is a sound, an F0 track, targets, or a document, whose corrections are kept."),
  .example = "story.momel --key 180",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
