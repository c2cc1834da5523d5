#include "pitch/tracker.h"

#include "pitch/mains-hum.h"
#include "pitch/voicing.h"
#include "signal/resample.h"

/* Blocks are measured apart, so their size is fixed whatever the number of threads. */
#define BLOCK_FRAMES 1500

/* Hum that is found in this share of the blocks is taken to be in all. */
#define HUM_THROUGHOUT 0.25

const char *const mg_pitch_method_names[] = { "autocorrelation", "comb", NULL };

typedef struct
{
  const MgSound *sound;
  MgLattice *lattice;
  MgCues *cues;
  MgSurroundings *surroundings;
  MgMainsHum *hums;        /* found in each block; NULL if hum is to be kept */
  const MgMainsHum *known; /* to be removed from the blocks in which none was found */
} Analysis;

static MgFrames
get_block (const MgLattice *lattice, guint index)
{
  return (MgFrames){ (int) index * BLOCK_FRAMES,
                     MIN ((int) (index + 1) * BLOCK_FRAMES, lattice->length) };
}

/* Not in the margins beyond the sound's ends. */
static void
remove_hum (const Analysis *analysis, guint index, const MgExcerpt *excerpt)
{
  gint64 first = MAX (-excerpt->start, 0);
  gint64 end =
      MIN ((gint64) (analysis->sound->duration * excerpt->rate) - excerpt->start, excerpt->length);
  const MgMainsHum *hum = analysis->known;

  if (hum == NULL)
    {
      analysis->hums[index] = mg_mains_hum_find (excerpt->samples + first, (int) (end - first));
      hum = &analysis->hums[index];
    }
  mg_mains_hum_remove (excerpt->samples + first, (int) (end - first), hum);
}

static gboolean
find_candidates (guint index, gpointer data, GError **error)
{
  const Analysis *analysis = data;
  MgFrames block = get_block (analysis->lattice, index);
  int n_frames = block.end - block.first;
  int n_measured = n_frames + 2 * MG_FEATURES_CONTEXT;
  int length = mg_frame_features_count_samples (n_measured);
  g_autofree float *samples = g_new (float, length);
  g_autofree MgFrameFeatures *features = g_new (MgFrameFeatures, n_measured);
  gint64 start =
      (gint64) (block.first - MG_FEATURES_CONTEXT) * MG_FEATURES_HOP - MG_FEATURES_MARGIN;

  if (!mg_resample_read (analysis->sound, MG_FEATURES_RATE, start, length, samples, error))
    return FALSE;
  mg_frame_features_remove_rumble (samples, length);
  if (analysis->hums != NULL)
    remove_hum (analysis, index, &(MgExcerpt){ samples, start, length, MG_FEATURES_RATE });
  mg_frame_features_measure (samples, n_measured, features);
  mg_score_candidates (mg_candidate_weights, features + MG_FEATURES_CONTEXT, n_frames,
                       analysis->lattice->frames + block.first, analysis->cues + block.first);
  return TRUE;
}

/* Hum cannot be told from a voice in a block that has no pause, or nothing else. */
static gboolean
find_candidates_again (guint index, gpointer data, GError **error)
{
  return ((const Analysis *) data)->hums[index].n_lines > 0 || find_candidates (index, data, error);
}

/* Notes the hum in the lattice, and returns it if it is there throughout. */
static const MgMainsHum *
sum_up_hum (const Analysis *analysis, guint n_blocks)
{
  const MgMainsHum *fullest = NULL;
  guint n_found = 0;

  for (guint i = 0; analysis->hums != NULL && i < n_blocks; i++)
    if (analysis->hums[i].n_lines > 0)
      {
        n_found++;
        if (fullest == NULL || analysis->hums[i].n_lines > fullest->n_lines)
          fullest = &analysis->hums[i];
      }
  if (fullest != NULL)
    analysis->lattice->hum = fullest->lines[0].hz;
  return n_found >= HUM_THROUGHOUT * n_blocks ? fullest : NULL;
}

static gboolean
decide_voicing (guint index, gpointer data, G_GNUC_UNUSED GError **error)
{
  const Analysis *analysis = data;

  mg_score_voicing (mg_voicing_weights, analysis->cues, analysis->surroundings,
                    get_block (analysis->lattice, index), analysis->lattice);
  return TRUE;
}

MgLattice *
mg_tracker_find_candidates (const MgSound *sound, double duration, gboolean keep_hum,
                            const GArray *stretches, const MgJob *job, GError **error)
{
  int n_frames = (int) ceil (MIN (duration, sound->duration) / MG_FRAME_STEP - 1e-6);
  guint n_blocks = (guint) (n_frames + BLOCK_FRAMES - 1) / BLOCK_FRAMES;
  g_autofree MgCues *cues = g_new (MgCues, n_frames);
  g_autofree MgMainsHum *hums = keep_hum ? NULL : g_new0 (MgMainsHum, n_blocks);
  g_autofree MgSurroundings *surroundings = NULL;
  g_autoptr (MgLattice) lattice = mg_lattice_new (n_frames);
  Analysis analysis = { sound, lattice, cues, .hums = hums };
  MgJob quiet = mg_job_make_quiet (job);

  if (!mg_job_run_parts (job, n_blocks, find_candidates, &analysis, error))
    return NULL;
  analysis.known = sum_up_hum (&analysis, n_blocks);
  if (analysis.known != NULL
      && !mg_job_run_parts (&quiet, n_blocks, find_candidates_again, &analysis, error))
    return NULL;
  surroundings = stretches != NULL ? mg_surroundings_find_within (cues, n_frames, stretches)
                                   : mg_surroundings_find (cues, n_frames);
  analysis.surroundings = surroundings;
  if (!mg_job_run_parts (&quiet, n_blocks, decide_voicing, &analysis, error))
    return NULL;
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
