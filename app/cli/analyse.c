#include "cli/tally.h"

#define MOST_JOBS 1024

/* Recordings, or whole speakers, are dealt out like cards. */
static GPtrArray *
take_shard (const GPtrArray *entries, gboolean by_speaker, MgShard shard)
{
  g_autoptr (GPtrArray) groups = mg_corpus_group (entries, by_speaker);
  GPtrArray *part = g_ptr_array_new ();

  for (guint64 i = shard.index - 1; i < groups->len; i += shard.count)
    g_ptr_array_extend (part, groups->pdata[i], NULL, NULL);
  return part;
}

static MgExit
analyse (const MgBatch *batch, const GPtrArray *entries, MgShard shard, const MgJob *job)
{
  g_autoptr (GPtrArray) part = take_shard (entries, batch->share_range, shard);

  mg_batch_analyse (batch, part, job, NULL);
  return mg_tally_finish (batch->report_data);
}

static MgExit
separate (MgBatch batch, const GPtrArray *sounds, const char *source, MgShard shard,
          const MgJob *job)
{
  g_autoptr (GPtrArray) part = take_shard (sounds, FALSE, shard);
  g_autoptr (GPtrArray) speakers = mg_batch_separate (&batch, part, source, job, NULL);

  batch.afresh = false;
  if (!mg_tally_apply_metadata (batch.report_data, speakers))
    return MG_EXIT_FAILED;
  return analyse (&batch, speakers, (MgShard){ 1, 1 }, job);
}

static MgExit
run (MgCall *call)
{
  g_auto (MgTally) tally = { 0 };
  g_autofree char *folder = NULL;
  g_autofree char *speakers = NULL;
  g_autofree char *shard_text = NULL;
  gboolean force = FALSE;
  gboolean discard = FALSE;
  gboolean share = FALSE;
  int n_jobs = 0;
  const GOptionEntry options[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &folder,
      N_ ("Write the results in this folder, and not beside each recording"), "DIR" },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force,
      N_ ("Also analyse recordings that are up to date. Corrections are kept"), NULL },
    { "discard-corrections", 0, 0, G_OPTION_ARG_NONE, &discard,
      N_ ("Start afresh from the sound alone"), NULL },
    { "speakers", 0, 0, G_OPTION_ARG_STRING, &speakers,
      N_ ("A document for each speaker: by channel, or by a tier of turns"), "channels|TIER" },
    { "per-speaker", 0, 0, G_OPTION_ARG_NONE, &share,
      N_ ("Give each speaker one F0 range, and one INTSINT key and range"), NULL },
    { "per-folder", 0, 0, G_OPTION_ARG_NONE, &share, N_ ("The same as --per-speaker"), NULL },
    MG_METADATA_ENTRIES (tally),
    { "jobs", 'j', 0, G_OPTION_ARG_INT, &n_jobs,
      N_ ("Use this many threads (by default, one for each core)"), "N" },
    MG_SHARD_ENTRY (shard_text),
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) entries = NULL;
  MgJob job = mg_terminal_job;
  MgShard shard;
  MgBatch batch;

  if (!mg_call_parse (call, options) || !mg_shard_parse (&shard, shard_text, call))
    return MG_EXIT_USAGE;
  if (n_jobs < 0 || n_jobs > MOST_JOBS)
    return mg_call_refuse (call, _ ("--jobs takes a number from 1 to %d."), MOST_JOBS);
  if (speakers != NULL && share && shard.count > 1)
    return mg_call_refuse (
        call, _ ("With --shard, run --speakers first, and --per-speaker once all have finished."));
  entries =
      mg_tally_scan (&tally, call, speakers != NULL ? MG_SCAN_SOUNDS : MG_SCAN_RECORDINGS, folder);
  if (entries == NULL)
    return MG_EXIT_FAILED;

  job.n_threads = (guint) n_jobs;
  batch = (MgBatch){ .folder = folder,
                     .report = mg_tally_note,
                     .report_data = &tally,
                     .overrides = call->overrides,
                     .force = force,
                     .afresh = discard,
                     .share_range = share,
                     .share_register = share };
  return speakers != NULL ? separate (batch, entries, speakers, shard, &job)
                          : analyse (&batch, entries, shard, &job);
}

const MgCommand mg_analyse_command = {
  .name = "analyse",
  .operands = "FILE|FOLDER…",
  .summary = N_ ("Analyse recordings into documents"),
  .details = N_ (
      "Writes NAME.melograph for each recording. It imports the files of Praat’s plugin, skips\n"
      "recordings that are up to date or marked as done, and keeps your corrections."),
  .example = "corpus --per-speaker",
  .least_files = 1,
  .most_files = G_MAXUINT,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
