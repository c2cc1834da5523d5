#include "base/names.h"
#include "cli/tally.h"

static MgExit
write_all (MgBatch *batch, MgTally *tally, const GPtrArray *entries, const char *table_path)
{
  MgWriteMode mode = batch->replace == MG_REPLACE_NOTHING ? MG_WRITE_NEW : MG_WRITE_REPLACE;
  gboolean to_file = table_path != NULL && !g_str_equal (table_path, "-");
  g_autoptr (GError) error = NULL;
  g_autofree char *table = NULL;
  MgExit status = MG_EXIT_OK;

  if (to_file && !mg_output_check (table_path, mode, &error))
    return mg_terminal_fail (error);
  batch->report = mg_tally_note;
  batch->report_data = tally;
  mg_batch_export (batch, entries, table_path != NULL ? &table : NULL, &mg_terminal_job, NULL);
  status = mg_tally_finish (tally);

  if (to_file && !mg_output_write_text (table_path, table, mode, &error))
    return mg_terminal_fail (error);
  if (!to_file && table != NULL)
    mg_terminal_put (table);
  return status;
}

static MgExit
run (MgCall *call)
{
  g_auto (MgTally)
      tally = { .on_conflict =
                    _ ("Run “analyse” to import the change, or add --discard-praat-edits.") };
  g_autofree char *list = NULL;
  g_autofree char *folder = NULL;
  g_autofree char *table_path = NULL;
  g_autofree char *variant = NULL;
  gboolean force = FALSE;
  gboolean discard = FALSE;
  const GOptionEntry options[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &list,
      N_ ("Any of plugin, textgrid, pitchtier, csv, eaf and methods"), "LIST" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &folder,
      N_ ("Write the results in this folder, and not beside each recording"), "DIR" },
    { "table", 0, 0, G_OPTION_ARG_FILENAME, &table_path,
      N_ ("Write one CSV for all recordings; - prints it"), "FILE" },
    { "variant", 0, 0, G_OPTION_ARG_STRING, &variant,
      N_ ("Write this variant instead, with its sound"), "NAME" },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace files that exist"), NULL },
    { "discard-praat-edits", 0, 0, G_OPTION_ARG_NONE, &discard,
      N_ ("Also replace files with changes that were not imported"), NULL },
    MG_METADATA_ENTRIES (tally),
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) entries = NULL;
  MgBatch batch = { 0 };

  if (!mg_call_parse (call, options))
    return MG_EXIT_USAGE;
  batch.formats = list != NULL ? mg_names_parse (mg_format_names, list) : 0;
  if (batch.formats == 0 && (list != NULL || table_path == NULL))
    return mg_call_refuse (
        call,
        _ ("Give --format with any of plugin, textgrid, pitchtier, csv, eaf and methods, joined by commas."));
  if (variant != NULL && table_path != NULL)
    return mg_call_refuse (call, _ ("--table does not go with --variant. Give --format csv."));
  entries = mg_tally_scan (&tally, call, MG_SCAN_RECORDINGS, folder);
  if (entries == NULL)
    return MG_EXIT_FAILED;

  batch.folder = folder;
  batch.variant = variant;
  batch.detail_names = mg_metadata_get_columns (tally.metadata);
  if (table_path != NULL)
    batch.formats &= ~MG_FORMAT_CSV;
  if (force || discard)
    batch.replace = discard ? MG_REPLACE_EVERYTHING : MG_REPLACE_KNOWN;
  return write_all (&batch, &tally, entries, table_path);
}

const MgCommand mg_export_command = {
  .name = "export",
  .operands = "FILE|FOLDER…",
  .summary = N_ ("Write targets and tones for Praat, ELAN or R"),
  .details = N_ (
      "Uses each recording’s document, or analyses the recording. A TextGrid keeps your own tiers."),
  .example = "corpus --format textgrid,csv -o results",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
