/* Fits the tracker's two networks to a folder of recordings with reference F0.
 *
 *   fit-tracker FOLDER > core/pitch/weights.c
 *   fit-tracker FOLDER REGEX      fits without the recordings that match, and tests on those */
#include "fit-tracker/learn.h"
#include "fit-tracker/takes.h"
#include "pitch/scoring.h"
#include "pitch/tracker.h"

#include <stdio.h>

#define TAKES_PER_RECORDING 70
#define MADE_UP_TAKES 1000
#define N_BATCHES 30000

/* A candidate within this many octaves of the reference is right. */
#define NEAR_ENOUGH 0.15

static void
fit_candidates (MgPitchNetworks *networks, const GPtrArray *takes, GRand *random)
{
  g_autoptr (GArray) examples = g_array_new (FALSE, FALSE, sizeof (MgExample));
  g_autoptr (GPtrArray) tables = g_ptr_array_new_with_free_func (g_free);

  for (guint t = 0; t < takes->len; t++)
    {
      const MgTake *take = takes->pdata[t];
      float (*inputs)[MG_N_CANDIDATES][MG_CANDIDATE_INPUTS] =
          g_malloc_n ((gsize) take->n_frames, sizeof *inputs);

      g_ptr_array_add (tables, inputs);
      for (int i = 0; i < take->n_frames; i++)
        {
          mg_describe_candidates (&take->features[i], inputs[i]);
          for (int k = 0; k < MG_N_CANDIDATES && take->truth[i] >= 0; k++)
            {
              float octave = take->features[i].candidates[k].octave;
              MgExample example = { inputs[i][k],
                                    take->truth[i] > 0
                                        && fabsf (octave - log2f (take->truth[i])) < NEAR_ENOUGH };

              if (octave > 0)
                g_array_append_val (examples, example);
            }
        }
    }
  mg_learn (networks->candidate, MG_CANDIDATE_INPUTS, examples, N_BATCHES, 0.01, random);
}

/* Fills @lattice but for its voicing. The cues of the first frame are MG_CUE_REACH into the result.
 */
static MgCues *
find_cues (const MgPitchNetworks *networks, const MgTake *take, MgLattice *lattice)
{
  MgCues *cues = g_new (MgCues, take->n_frames + 2 * MG_CUE_REACH);

  mg_score_candidates (networks, take->features, take->n_frames, lattice->frames,
                       cues + MG_CUE_REACH);
  mg_cues_relate_levels (cues + MG_CUE_REACH, take->n_frames);
  return cues;
}

/* A voiced frame whose likely candidates are all wrong is better left unvoiced: a wrong F0 makes a
 * wrong target, and a gap does not. */
static gboolean
can_follow (const MgLatticeFrame *frame, float hz)
{
  for (int k = 0; k < MG_N_CANDIDATES && hz > 0; k++)
    if (frame->cost[k] < 2 * MG_COST_UNIT
        && fabsf (mg_pitch_to_hz (frame->pitch[k]) / hz - 1) < 0.16F)
      return TRUE;
  return FALSE;
}

static void
fit_voicing (MgPitchNetworks *networks, const GPtrArray *takes, GRand *random)
{
  g_autoptr (GArray) examples = g_array_new (FALSE, FALSE, sizeof (MgExample));
  g_autoptr (GPtrArray) tables = g_ptr_array_new_with_free_func (g_free);

  for (guint t = 0; t < takes->len; t++)
    {
      const MgTake *take = takes->pdata[t];
      g_autoptr (MgLattice) lattice = mg_lattice_new (take->n_frames);
      MgCues *cues = find_cues (networks, take, lattice);

      g_ptr_array_add (tables, cues);
      for (int i = 0; i < take->n_frames; i++)
        if (take->truth[i] >= 0)
          g_array_append_vals (
              examples,
              &((MgExample){ cues[i].values, can_follow (&lattice->frames[i], take->truth[i]) }),
              1);
    }
  mg_learn (networks->voicing, MG_VOICING_INPUTS, examples, 3 * N_BATCHES, 0.02, random);
}

static void
test (const MgPitchNetworks *networks, const GPtrArray *references, GRand *random)
{
  for (int condition = 0; condition < MG_N_CONDITIONS; condition++)
    {
      MgErrors errors = { 0 };

      for (guint i = 0; i < references->len; i++)
        {
          const MgReference *reference = references->pdata[i];
          MgTake *take = mg_take_plain (reference, (MgCondition) condition, random);
          g_autoptr (MgLattice) lattice = mg_lattice_new (take->n_frames);
          g_autofree MgCues *cues = find_cues (networks, take, lattice);
          g_autoptr (MgTrack) track = NULL;
          MgPitchRange range;

          mg_score_voicing (networks, cues + MG_CUE_REACH, take->n_frames, lattice->frames);
          track = mg_tracker_choose (lattice, &(MgPitchOptions){ 0 }, &range);
          mg_errors_add (&errors, track, reference->frames);
          mg_take_free (take);
        }
      mg_errors_print (&errors, mg_condition_names[condition], "held out");
    }
}

static void
print_weights (const char *name, const float *weights, gsize count)
{
  g_print ("  .%s = {", name);
  for (gsize i = 0; i < count; i++)
    g_print ("%s%.4fF,", i % 9 == 0 ? "\n    " : " ", weights[i]);
  g_print ("\n  },\n");
}

static void
print_networks (const MgPitchNetworks *networks, guint n_recordings)
{
  g_print ("/* Written by tools/fit-tracker from %u recordings; docs/methods.md says which. */\n",
           n_recordings);
  g_print (
      "#include \"pitch/scoring.h\"\n\n/* clang-format off */\nconst MgPitchNetworks mg_fitted_networks = {\n");
  print_weights ("candidate", networks->candidate, G_N_ELEMENTS (networks->candidate));
  print_weights ("voicing", networks->voicing, G_N_ELEMENTS (networks->voicing));
  g_print ("};\n/* clang-format on */\n");
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) references = NULL;
  g_autoptr (GPtrArray) takes = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_take_free);
  g_autoptr (GPtrArray) held_out = g_ptr_array_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autofree MgPitchNetworks *networks = g_new0 (MgPitchNetworks, 1);

  if (argc == 2 || argc == 3)
    references = mg_references_load (argv[1], &error);
  if (references == NULL)
    {
      g_printerr ("%s\n", error != NULL ? error->message : "Usage: fit-tracker FOLDER [REGEX]");
      return 1;
    }
  for (guint i = 0; i < references->len; i++)
    {
      MgReference *reference = references->pdata[i];

      if (argc == 3 && g_regex_match_simple (argv[2], reference->name, 0, 0))
        g_ptr_array_add (held_out, reference);
      else
        for (int n = 0; n < TAKES_PER_RECORDING; n++)
          g_ptr_array_add (takes, mg_take_altered (reference, random));
    }
  for (int n = 0; n < MADE_UP_TAKES; n++)
    g_ptr_array_add (takes, mg_take_made_up (random));

  fit_candidates (networks, takes, random);
  fit_voicing (networks, takes, random);
  if (argc == 3)
    test (networks, held_out, random);
  else
    print_networks (networks, references->len);
  return 0;
}
