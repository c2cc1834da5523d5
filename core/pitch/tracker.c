#include "pitch/tracker.h"

#include "pitch/scoring.h"
#include "signal/resample.h"

/* Blocks are measured apart, so their size is fixed whatever the number of threads. */
#define BLOCK_FRAMES 1500

const char *const mg_pitch_method_names[] = { "autocorrelation", "comb", NULL };

typedef struct
{
  const MgSound *sound;
  MgLattice *lattice;
  MgCues *cues;
} Analysis;

static MgFrames
get_block (const MgLattice *lattice, guint index)
{
  return (MgFrames){ (int) index * BLOCK_FRAMES,
                     MIN ((int) (index + 1) * BLOCK_FRAMES, lattice->length) };
}

/* With one frame more at each end, since a candidate is scored against its neighbours too. */
static gboolean
find_candidates (guint index, gpointer data, GError **error)
{
  Analysis *analysis = data;
  MgFrames block = get_block (analysis->lattice, index);
  int n_frames = block.end - block.first;
  int length = mg_frame_features_count_samples (n_frames + 2);
  g_autofree float *samples = g_new (float, length);
  g_autofree MgFrameFeatures *features = g_new (MgFrameFeatures, n_frames + 2);

  if (!mg_resample_read (analysis->sound, MG_FEATURES_RATE,
                         (gint64) (block.first - 1) * MG_FEATURES_HOP - MG_FEATURES_MARGIN, length,
                         samples, error))
    return FALSE;
  mg_frame_features_measure (samples, n_frames + 2, features);
  mg_score_candidates (&mg_fitted_networks, features + 1, n_frames,
                       analysis->lattice->frames + block.first, analysis->cues + block.first);
  return TRUE;
}

static gboolean
decide_voicing (guint index, gpointer data, G_GNUC_UNUSED GError **error)
{
  Analysis *analysis = data;
  MgFrames block = get_block (analysis->lattice, index);

  mg_score_voicing (&mg_fitted_networks, analysis->cues + block.first, block.end - block.first,
                    analysis->lattice->frames + block.first);
  return TRUE;
}

MgLattice *
mg_tracker_find_candidates (const MgSound *sound, double duration, const MgJob *job, GError **error)
{
  int n_frames = (int) ceil (MIN (duration, sound->duration) / MG_FRAME_STEP - 1e-6);
  guint n_blocks = (guint) (n_frames + BLOCK_FRAMES - 1) / BLOCK_FRAMES;
  g_autofree MgCues *cues = g_new (MgCues, n_frames + 2 * MG_CUE_REACH);
  g_autoptr (MgLattice) lattice = mg_lattice_new (n_frames);
  Analysis analysis = { sound, lattice, cues + MG_CUE_REACH };

  if (!mg_job_run_parts (job, n_blocks, find_candidates, &analysis, error))
    return NULL;
  mg_cues_relate_levels (analysis.cues, n_frames);
  mg_job_run_parts (&(MgJob){ .n_threads = mg_job_count_threads (job) }, n_blocks, decide_voicing,
                    &analysis, NULL);
  return g_steal_pointer (&lattice);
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

  g_return_val_if_fail (range != NULL, NULL);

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
