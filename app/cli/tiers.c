#include "base/number.h"
#include "base/path.h"
#include "cli/terminal.h"
#include "formats/tier-file.h"
#include "storage/file.h"
#include "storage/recording.h"

static void
put_item (const MgTier *tier, const MgItem *item)
{
  g_autofree char *times = g_strdup_printf ("\t%s\t%s\t", mg_number_exact (item->span.start).text,
                                            mg_number_exact (item->span.end).text);

  mg_terminal_put_cell (tier->name);
  mg_terminal_put (times);
  mg_terminal_put_cell (item->label);
  mg_terminal_put ("\n");
}

static MgTiers *
read_tiers (const MgCall *call, GError **error)
{
  g_autoptr (MgRecording) recording = NULL;
  const MgTiers *tiers = NULL;

  if (!mg_path_has_suffix (call->files[0], MG_DOCUMENT_SUFFIX))
    return mg_tier_file_read (call->files[0], NULL, 0, error);
  recording = mg_recording_open (call->files[0], &(MgOpenOptions){ 0 }, NULL, error);
  if (recording == NULL)
    return NULL;
  tiers = recording->source->state->tiers;
  return tiers != NULL ? mg_tiers_ref (tiers) : mg_tiers_new ((MgSpan){ 0 });
}

static MgExit
run (MgCall *call)
{
  g_autoptr (MgTiers) tiers = NULL;
  g_autoptr (GError) error = NULL;

  if (!mg_call_parse (call, NULL))
    return MG_EXIT_USAGE;
  tiers = read_tiers (call, &error);
  if (tiers == NULL)
    return mg_terminal_fail (error);

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    for (guint j = 0; j < mg_tiers_get (tiers, i)->items->len; j++)
      put_item (mg_tiers_get (tiers, i), mg_tier_item (mg_tiers_get (tiers, i), j));
  return MG_EXIT_OK;
}

const MgCommand mg_tiers_command = {
  .name = "tiers",
  .operands = "FILE",
  .summary = N_ ("Print the tiers of a TextGrid, an ELAN file or a document"),
  .details = N_ ("Prints one line for each item: tier, start, end and label, separated by tabs.\n"
                 "For a point, the start and the end are the same."),
  .example = "story.TextGrid",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
