/* Fits the tracker's two networks to a folder of recordings with reference F0, without those whose
 * names match REGEX.
 *
 *   fit-tracker FOLDER [REGEX] > core/pitch/weights.c */
#include "fit-tracker/learn.h"
#include "fit-tracker/takes.h"
#include "pitch/voicing.h"
#include "reference/random.h"

#define N_TAKES 24000
#define CANDIDATE_BATCHES 40000
#define VOICING_BATCHES 50000

/* The most by which an input is disturbed: throughout an example, and from frame to frame. */
#define OFFSET 0.15
#define NOISE 0.25

/* A candidate within this many octaves of the reference is right. */
#define NEAR_ENOUGH 0.15

typedef struct
{
  const GPtrArray *references;
  GPtrArray *takes;
  const float *candidate_weights;
} Fitting;

static gboolean
make_take (guint index, gpointer data, G_GNUC_UNUSED GError **error)
{
  Fitting *fitting = data;
  g_autoptr (GRand) random = g_rand_new_with_seed (index);

  fitting->takes->pdata[index] = mg_take_new (fitting->references, random);
  return TRUE;
}

static const MgTake *
draw_take (const Fitting *fitting, GRand *random)
{
  return fitting->takes->pdata[g_rand_int_range (random, 0, (int) fitting->takes->len)];
}

static void
draw_candidates (gconstpointer fitting, GRand *random, MgExample *example)
{
  float (*inputs)[MG_CANDIDATE_INPUTS] = (float (*)[MG_CANDIDATE_INPUTS]) example->inputs;

  for (example->n_rows = 0; example->n_rows < MG_EXAMPLE_ROWS / 2;)
    {
      const MgTake *take = draw_take (fitting, random);
      int frame = g_rand_int_range (random, 0, take->n_frames);
      float hz = take->truth[frame];

      mg_describe_candidates (&take->features[frame], inputs + example->n_rows);
      for (int k = 0; k < MG_N_CANDIDATES && hz >= 0; k++)
        {
          float octave = take->features[frame].candidates[k].octave;
          gboolean right = hz > 0 && fabsf (octave - log2f (hz)) < NEAR_ENOUGH;

          example->answers[example->n_rows++] = octave > 0 ? (float) right : -1;
        }
    }
}

static gboolean
score_take (guint index, gpointer data, G_GNUC_UNUSED GError **error)
{
  const Fitting *fitting = data;
  MgTake *take = fitting->takes->pdata[index];

  take->lattice = mg_lattice_new (take->n_frames);
  take->cues = g_new (MgCues, take->n_frames);
  mg_score_candidates (fitting->candidate_weights, take->features, take->n_frames,
                       take->lattice->frames, take->cues);
  take->surroundings = mg_surroundings_find (take->cues, take->n_frames);
  return TRUE;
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

/* So that no one input is relied on, and no speaker is known by them. */
static void
disturb (MgExample *example, GRand *random)
{
  float offsets[MG_VOICING_INPUTS];
  float noise[1009];
  float *inputs = example->inputs;

  for (gsize i = 0; i < G_N_ELEMENTS (offsets); i++)
    offsets[i] = (float) mg_between (random, -OFFSET, OFFSET);
  for (gsize i = 0; i < G_N_ELEMENTS (noise); i++)
    noise[i] = (float) mg_between (random, -NOISE, NOISE);
  for (int row = 0; row < example->n_rows; row++)
    for (int i = 0, first = g_rand_int_range (random, 0, G_N_ELEMENTS (noise) - MG_VOICING_INPUTS);
         i < MG_VOICING_INPUTS; i++)
      *inputs++ += offsets[i] + noise[first + i];
}

static void
draw_voicing (gconstpointer fitting, GRand *random, MgExample *example)
{
  const MgTake *take = draw_take (fitting, random);
  int middle = g_rand_int_range (random, 0, take->n_frames);
  int first = CLAMP (middle - MG_EXAMPLE_ROWS / 2, 0, MAX (take->n_frames - MG_EXAMPLE_ROWS, 0));

  example->n_rows = MIN (take->n_frames, MG_EXAMPLE_ROWS);
  mg_describe_voicing (take->cues, take->surroundings, (MgFrames){ first, first + example->n_rows },
                       example->inputs);
  disturb (example, random);
  for (int i = 0; i < example->n_rows; i++)
    {
      float hz = take->truth[first + i];

      example->answers[i] =
          hz >= 0 ? (float) can_follow (&take->lattice->frames[first + i], hz) : -1;
    }
}

static void
print_weights (const char *name, const float *weights, const MgNetworkShape *shape)
{
  g_print ("\nconst float %s[] = {", name);
  for (int i = 0; i < mg_network_count_weights (shape); i++)
    g_print ("%s%.3fF,", i % MG_UNITS == 0 ? "\n  " : " ", weights[i]);
  g_print ("\n};\n");
}

static void
fit (const GPtrArray *references)
{
  g_autoptr (GPtrArray) takes = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_take_free);
  g_autofree float *candidate_weights = NULL;
  g_autofree float *voicing_weights = NULL;
  Fitting fitting = { references, takes };

  g_printerr ("Making takes of %u recordings\n", references->len);
  g_ptr_array_set_size (takes, N_TAKES);
  mg_job_run_parts (NULL, takes->len, make_take, &fitting, NULL);

  g_printerr ("Fitting the candidates' network\n");
  candidate_weights = mg_learn (&mg_candidate_shape, draw_candidates, &fitting, CANDIDATE_BATCHES);
  fitting.candidate_weights = candidate_weights;
  mg_job_run_parts (NULL, takes->len, score_take, &fitting, NULL);

  g_printerr ("Fitting the voicing network\n");
  voicing_weights = mg_learn (&mg_voicing_shape, draw_voicing, &fitting, VOICING_BATCHES);

  g_print ("/* Written by tools/fit-tracker from %u recordings; docs/methods.md says which. */\n",
           references->len);
  g_print ("#include \"pitch/voicing.h\"\n\n/* clang-format off */");
  print_weights ("mg_candidate_weights", candidate_weights, &mg_candidate_shape);
  print_weights ("mg_voicing_weights", voicing_weights, &mg_voicing_shape);
  g_print ("/* clang-format on */\n");
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) references = NULL;
  g_autoptr (GRegex) unwanted = argc == 3 ? g_regex_new (argv[2], 0, 0, &error) : NULL;

  if (argc == 2 || unwanted != NULL)
    references = mg_references_load (argv[1], &error);
  if (references == NULL)
    {
      g_printerr ("%s\n", error != NULL ? error->message : "Usage: fit-tracker FOLDER [REGEX]");
      return 1;
    }
  for (guint i = references->len; unwanted != NULL && i-- > 0;)
    if (g_regex_match (unwanted, ((MgReference *) references->pdata[i])->name, 0, NULL))
      g_ptr_array_remove_index (references, i);
  if (references->len == 0)
    {
      g_printerr ("Every recording matches %s, so none is left to fit to.\n", argv[2]);
      return 1;
    }
  fit (references);
  return 0;
}
