#include "base/number.h"

#include "base/path.h"
#include "cli/terminal.h"
#include "corpus/corpus.h"
#include "formats/plugin.h"
#include "melody/agreement.h"
#include "melody/reconcile.h"
#include "storage/recording.h"

typedef struct
{
  MgTolerance tolerance;
  MgAgreement total;
  gboolean folders;
  guint n_rows;
  MgExit status;
} Comparison;

static void
put_row (const char *name, const MgAgreement *agreement)
{
  const double figures[] = { mg_agreement_precision (agreement), mg_agreement_recall (agreement),
                             mg_agreement_f_measure (agreement), mg_agreement_distance (agreement),
                             mg_agreement_kappa (agreement) };
  g_autoptr (GString) row = g_string_new (NULL);

  g_string_printf (row, "\t%u\t%u\t%u", agreement->n_tested, agreement->n_reference,
                   agreement->n_matched);
  for (gsize i = 0; i < G_N_ELEMENTS (figures); i++)
    g_string_append_printf (row, "\t%s",
                            isnan (figures[i]) ? "NA" : mg_number_fixed (figures[i], 3).text);
  mg_terminal_put_cell (name);
  mg_terminal_put (g_string_append_c (row, '\n')->str);
}

/* Targets alone would be coded afresh, so their tones come from the .intsint beside them. */
static void
add_tones (MgSource *source)
{
  g_autofree char *path = mg_companion_path (source->path, MG_COMPANION_INTSINT);
  MgRegister voice = { 0 };
  g_autoptr (MgTargets) labelled = mg_intsint_read (path, &voice, NULL);

  if (labelled != NULL && voice.key > 0 && voice.range > 0)
    mg_reconcile_tones (source->state->targets, NULL, labelled, voice, FALSE);
}

/* A sound stands for the work beside it; any other file, for itself. */
static MgSource *
load (Comparison *comparison, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgRecording) recording = NULL;
  g_autoptr (MgSource) source = NULL;

  if (mg_source_is_recording (path))
    {
      recording = mg_recording_open (path, &(MgOpenOptions){ 0 }, NULL, &error);
      source = recording != NULL ? g_steal_pointer (&recording->source) : NULL;
    }
  else
    source = mg_source_open (path, &error);

  if (source != NULL)
    {
      if (mg_source_complete (source, NULL, MG_STAGE_TONES, NULL, &error))
        {
          if (comparison->folders
              && (mg_path_has_suffix (path, ".PitchTier") || mg_path_has_suffix (path, ".momel")))
            add_tones (source);
          return g_steal_pointer (&source);
        }
    }
  comparison->status = mg_terminal_fail (error);
  return NULL;
}

/* Without a @reference, the automatic targets are compared with the corrected ones. */
static void
add_agreement (MgAgreement *agreement, const MgState *state, const MgState *reference,
               MgTolerance tolerance)
{
  if (reference == NULL)
    mg_agreement_add (agreement, state->automatic, state->targets, state->track, tolerance);
  else
    mg_agreement_add (agreement, state->targets, reference->targets,
                      reference->track != NULL ? reference->track : state->track, tolerance);
}

/* Without @reference_path, the automatic targets are tested against the corrected ones. */
static void
compare (Comparison *comparison, const MgEntry *entry, const char *reference_path)
{
  g_autoptr (MgSource) first = load (comparison, entry->path);
  g_autoptr (MgSource) second =
      first != NULL && reference_path != NULL ? load (comparison, reference_path) : NULL;
  const MgState *reference = second != NULL ? second->state : NULL;
  MgAgreement agreement = { 0 };

  if (first == NULL || (reference_path != NULL && second == NULL))
    return;
  if (reference == NULL && !mg_source_is_recording (entry->path))
    {
      mg_terminal_say (
          _ ("%s: this file has only one set of targets. Give a second file to compare it with."),
          entry->path);
      comparison->status = MG_EXIT_FAILED;
      return;
    }
  add_agreement (&agreement, first->state, reference, comparison->tolerance);
  add_agreement (&comparison->total, first->state, reference, comparison->tolerance);

  if (comparison->n_rows++ == 0)
    mg_terminal_put (
        "file\ttargets_a\ttargets_b\tmatched\tprecision\trecall\tf_measure\tdistance_st\tkappa\n");
  put_row (entry->name, &agreement);
}

static void
report_lonely (Comparison *comparison, const MgEntry *entry)
{
  mg_terminal_say (_ ("%s: the other folder has nothing of that name, so it was left out."),
                   entry->path);
  comparison->status = MG_EXIT_FAILED;
}

static void
compare_folders (Comparison *comparison, const GPtrArray *tested, const GPtrArray *references)
{
  g_autoptr (GHashTable) partners = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < references->len; i++)
    g_hash_table_insert (partners, mg_entry_title (references->pdata[i]), references->pdata[i]);
  for (guint i = 0; i < tested->len; i++)
    {
      g_autofree char *key = mg_entry_title (tested->pdata[i]);
      const MgEntry *partner = g_hash_table_lookup (partners, key);

      if (partner != NULL)
        compare (comparison, tested->pdata[i], partner->path);
      else
        report_lonely (comparison, tested->pdata[i]);
      g_hash_table_remove (partners, key);
    }
  for (guint i = 0; i < references->len; i++)
    {
      g_autofree char *key = mg_entry_title (references->pdata[i]);

      if (g_hash_table_contains (partners, key))
        report_lonely (comparison, references->pdata[i]);
    }
}

static GPtrArray *
scan (const char *path, GError **error)
{
  GPtrArray *entries =
      mg_corpus_scan ((const char *[]){ path, NULL }, MG_SCAN_ANNOTATIONS, NULL, NULL, NULL, error);

  if (entries != NULL && entries->len == 0)
    {
      mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                         _ ("there are no recordings in this folder."));
      g_clear_pointer (&entries, g_ptr_array_unref);
    }
  return entries;
}

static MgExit
run (MgCall *call)
{
  Comparison comparison = { .tolerance = MG_USUAL_TOLERANCE };
  double milliseconds = 1000 * comparison.tolerance.seconds;
  const GOptionEntry options[] = {
    { "tolerance", 0, 0, G_OPTION_ARG_DOUBLE, &milliseconds,
      N_ ("Targets match within this time (50)"), "MS" },
    { "pitch-tolerance", 0, 0, G_OPTION_ARG_DOUBLE, &comparison.tolerance.semitones,
      N_ ("and within this interval (1)"), "SEMITONES" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) tested = NULL;
  g_autoptr (GPtrArray) references = NULL;
  g_autoptr (GError) error = NULL;
  gboolean folders = FALSE;

  if (!mg_call_parse (call, options))
    return MG_EXIT_USAGE;
  if (!(milliseconds >= 0 && comparison.tolerance.semitones >= 0))
    return mg_call_refuse (call, _ ("A tolerance cannot be negative."));
  folders = g_file_test (call->files[0], G_FILE_TEST_IS_DIR);
  if (call->n_files == 2 && folders != g_file_test (call->files[1], G_FILE_TEST_IS_DIR))
    return mg_call_refuse (call, _ ("Give two files or two folders."));

  comparison.folders = folders;
  comparison.tolerance.seconds = milliseconds / 1000;
  tested = scan (call->files[0], &error);
  references =
      tested != NULL && folders && call->n_files == 2 ? scan (call->files[1], &error) : NULL;
  if (tested == NULL || error != NULL)
    return mg_terminal_fail (error);

  if (references != NULL)
    compare_folders (&comparison, tested, references);
  for (guint i = 0; references == NULL && i < tested->len; i++)
    compare (&comparison, tested->pdata[i], call->files[1]);
  if (folders && comparison.n_rows > 0)
    put_row ("all", &comparison.total);
  return comparison.status;
}

const MgCommand mg_compare_command = {
  .name = "compare",
  .operands = "A [B]",
  .summary = N_ ("Measure how far two annotations agree"),
  .details =
      N_ ("A and B are files or folders, and B is the reference. Given A alone, its automatic\n"
          "targets are compared with its corrected ones. Prints a table with tabs."),
  .example = "anna/ boris/ --tolerance 30",
  .least_files = 1,
  .most_files = 2,
  .settings_until = MG_STAGE_NONE,
  .run = run,
};
