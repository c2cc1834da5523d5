#include "pitch/tracker.h"

#include "pitch/evidence.h"

/* Blocks are measured apart, so their size is fixed whatever the number of threads. */
#define BLOCK_FRAMES 2000

typedef struct
{
  const MgSound *sound;
  MgEvidence *evidence;
  int n_frames;
} Listening;

static gboolean
measure_block (guint index, gpointer data, GError **error)
{
  Listening *listening = data;
  int first = (int) index * BLOCK_FRAMES;

  return mg_evidence_measure (listening->sound, first,
                              MIN (BLOCK_FRAMES, listening->n_frames - first),
                              listening->evidence + first, error);
}

static void
judge_frame (const MgEvidence *evidence, float loudest, MgLatticeFrame *frame)
{
  float strength[MG_N_CANDIDATES];
  float best = 0;
  float correlation = 0;

  for (int i = 0; i < MG_N_CANDIDATES; i++)
    {
      const MgCandidate *candidate = &evidence->candidates[i];

      frame->pitch[i] = mg_pitch_from_hz (candidate->hz);
      strength[i] = 0.5F * (candidate->height + candidate->correlation)
                    + 0.03F * log2f (MAX (candidate->hz, 1) / 150);
      best = MAX (best, strength[i]);
      correlation = MAX (correlation, candidate->correlation);
    }
  for (int i = 0; i < MG_N_CANDIDATES; i++)
    frame->cost[i] = (guint16) (MG_COST_UNIT * 10 * (best - strength[i]));
  frame->voicing =
      (gint16) (MG_COST_UNIT
                * (10 * (best - 0.47F) + 0.4F * MIN (0, evidence->level - loudest + 28)));
}

MgLattice *
mg_tracker_listen (const MgSound *sound, double duration, const MgJob *job, GError **error)
{
  int n_frames = (int) ceil (MIN (duration, sound->duration) / MG_FRAME_STEP - 1e-6);
  g_autofree MgEvidence *evidence = g_new (MgEvidence, n_frames);
  Listening listening = { sound, evidence, n_frames };
  MgLattice *lattice = NULL;
  float loudest = -80;

  if (!mg_job_run_parts (job, (guint) (n_frames + BLOCK_FRAMES - 1) / BLOCK_FRAMES, measure_block,
                         &listening, error))
    return NULL;

  lattice = mg_lattice_new (n_frames);
  for (int i = 0; i < n_frames; i++)
    loudest = MAX (loudest, evidence[i].level);
  for (int i = 0; i < n_frames; i++)
    judge_frame (&evidence[i], loudest, &lattice->frames[i]);
  return lattice;
}

static MgPitchRange
override_range (MgPitchRange range, const MgPitchOptions *options)
{
  return (MgPitchRange){ options->floor > 0 ? options->floor : range.floor,
                         options->ceiling > 0 ? options->ceiling : range.ceiling };
}

MgTrack *
mg_tracker_first_pass (const MgLattice *lattice, const MgPitchOptions *options)
{
  return mg_path_find (lattice, (MgFrames){ 0, lattice->length },
                       override_range (mg_range_of_first_pass (options->rule), options), NULL);
}

MgTrack *
mg_tracker_choose (const MgLattice *lattice, const MgPitchOptions *options, MgPitchRange *range)
{
  g_autoptr (MgTrack) first_pass = mg_tracker_first_pass (lattice, options);
  g_autofree guint16 *centres = NULL;

  if (options->rule == MG_RANGE_AUTO)
    {
      centres = mg_range_find_centres (first_pass);
      *range = mg_range_of_first_pass (options->rule);
    }
  else
    {
      g_autoptr (GArray) voiced = mg_track_sort_voiced (first_pass);

      *range = mg_range_from_quartiles (options->rule, voiced);
    }
  *range = override_range (*range, options);
  return mg_path_find (lattice, (MgFrames){ 0, lattice->length }, *range, centres);
}
