#include "cli/tally.h"

#define MOST_JOBS 1024

static gboolean
parse_shard (const char *text, guint64 *index, guint64 *count)
{
  g_auto (GStrv) parts = g_strsplit (text, "/", 2);

  return g_strv_length (parts) == 2
         && g_ascii_string_to_unsigned (parts[1], 10, 1, G_MAXINT, count, NULL)
         && g_ascii_string_to_unsigned (parts[0], 10, 1, *count, index, NULL);
}

/* Recordings, or whole speakers, are dealt out like cards. */
static GPtrArray *
take_shard (const GPtrArray *entries, gboolean by_speaker, guint64 index, guint64 count)
{
  g_autoptr (GPtrArray) groups = mg_corpus_group (entries, by_speaker);
  GPtrArray *shard = g_ptr_array_new ();

  for (guint64 i = index - 1; i < groups->len; i += count)
    g_ptr_array_extend (shard, groups->pdata[i], NULL, NULL);
  return shard;
}

static MgExit
run (MgCall *call)
{
  g_autofree char *folder = NULL;
  g_autofree char *shard_text = NULL;
  gboolean force = FALSE;
  gboolean discard = FALSE;
  gboolean per_folder = FALSE;
  int n_jobs = 0;
  const GOptionEntry options[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &folder,
      N_ ("Write under this folder, not beside each recording"), "DIR" },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force,
      N_ ("Analyse also what is up to date, keeping corrections"), NULL },
    { "discard-corrections", 0, 0, G_OPTION_ARG_NONE, &discard,
      N_ ("Start afresh from the sound alone"), NULL },
    { "per-folder", 0, 0, G_OPTION_ARG_NONE, &per_folder,
      N_ ("One F0 range, key and range for each folder"), NULL },
    { "jobs", 'j', 0, G_OPTION_ARG_INT, &n_jobs, N_ ("Use this many threads (one for each core)"),
      "N" },
    { "shard", 0, 0, G_OPTION_ARG_STRING, &shard_text, N_ ("Do only part I of N, counted from 1"),
      "I/N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) entries = NULL;
  g_autoptr (GPtrArray) shard = NULL;
  MgJob job = mg_terminal_job;
  g_auto (MgTally) tally = { 0 };
  guint64 index = 1;
  guint64 count = 1;

  if (!mg_call_parse (call, options))
    return MG_EXIT_USAGE;
  if (shard_text != NULL && !parse_shard (shard_text, &index, &count))
    return mg_call_refuse (call, _ ("--shard takes I/N, with I from 1 to N."));
  if (n_jobs < 0 || n_jobs > MOST_JOBS)
    return mg_call_refuse (call, _ ("--jobs takes a number from 1 to %d."), MOST_JOBS);
  entries = mg_tally_scan (&tally, call, folder);
  if (entries == NULL)
    return MG_EXIT_FAILED;

  job.n_threads = (guint) n_jobs;
  shard = take_shard (entries, per_folder, index, count);
  mg_batch_analyse (&(MgBatch){ .folder = folder,
                                .report = mg_tally_note,
                                .report_data = &tally,
                                .overrides = call->overrides,
                                .force = force,
                                .afresh = discard,
                                .share_range = per_folder,
                                .share_register = per_folder },
                    shard, &job, NULL);
  return mg_tally_finish (&tally);
}

const MgCommand mg_analyse_command = {
  .name = "analyse",
  .operands = "FILE|FOLDER…",
  .summary = N_ ("Analyse recordings into documents"),
  .details =
      N_ ("Writes NAME.melograph for each. Takes in the files of Praat’s plugin, skips what is\n"
          "up to date or marked as done, and keeps what was corrected by hand."),
  .example = "corpus --per-folder",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
