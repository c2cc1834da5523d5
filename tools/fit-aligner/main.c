/* Fits the aligner's acoustic model to a folder of American English, with a tier "words" in a
 * TextGrid beside each sound. Names that match REGEX are left out.
 *
 *   fit-aligner FOLDER [REGEX] > core/align/weights.c
 *
 * The words' times are given, and the phones are aligned within them, first with eSpeak NG's own
 * voice and then with each new model. */
#include "align/chunk.h"
#include "base/path.h"
#include "fit-aligner/estimate.h"
#include "formats/textgrid.h"
#include "reference/degrade.h"
#include "reference/random.h"
#include "tiers/roles.h"

#include <locale.h>
#include <string.h>

#define LANGUAGE "en-us"
#define N_ROUNDS 4

/* Of each recording: itself, and copies in a room, in noise or on a telephone. */
#define N_TAKES 4

/* In seconds: the weight of the belief that a phone is as long as eSpeak NG makes it. */
#define LENGTH_PRIOR 0.5

typedef struct
{
  GPtrArray *takes; /* of MgSound */
  MgTiers *tiers;
  GPtrArray *words;
  GArray *passages;
  MgPronunciation *pronunciation;
} Recording;

typedef struct
{
  double heard; /* seconds */
  double synthesised;
} Lengths;

typedef struct
{
  MgAcousticModel model;
  GArray *corrections; /* of MgCorrection; the first stands for silence */
  GArray *lengths;     /* of Lengths, for each of those */
  GArray *frames;      /* of MgAlignedFrame */
} Fitting;

static void
clear_recording (gpointer data)
{
  Recording *recording = data;

  g_ptr_array_unref (recording->takes);
  mg_tiers_unref (recording->tiers);
  g_ptr_array_unref (recording->words);
  g_array_unref (recording->passages);
  g_clear_pointer (&recording->pronunciation, mg_pronunciation_free);
}

static MgSound *
degrade (const MgSound *sound, GRand *random)
{
  g_autofree float *samples = g_new (float, sound->length);
  MgExcerpt excerpt = { samples, 0, (int) sound->length, sound->rate };

  mg_sound_read (sound, 0, sound->length, samples, NULL);
  if (mg_happens (random, 0.5))
    mg_degrade_add_room (&excerpt, random);
  if (mg_happens (random, 0.3))
    mg_degrade_filter (&excerpt, (MgBand){ 300, 3400, 8 });
  mg_degrade_add_noise (&excerpt, mg_between (random, -1, 0),
                        mg_degrade_rms (&excerpt) * mg_decibels_between (random, -40, -10), random);
  return mg_sound_new (sound->path, samples, sound->length, sound->rate);
}

static gboolean
load (const char *path, GArray *recordings, GError **error)
{
  g_autofree char *tiers_path = mg_path_with_suffix (path, ".TextGrid");
  g_autoptr (MgSound) sound = mg_sound_open (path, MG_CHANNEL_AUTO, NULL, error);
  g_autoptr (MgTiers) tiers = sound != NULL ? mg_textgrid_read (tiers_path, error) : NULL;
  const MgTier *words = mg_roles_find_spoken (NULL, tiers, MG_ROLE_WORDS);
  g_autoptr (GRand) random = g_rand_new_with_seed (recordings->len);
  Recording recording = { 0 };

  if (tiers == NULL)
    return FALSE;
  if (words == NULL)
    return TRUE;
  recording.takes = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_sound_unref);
  g_ptr_array_add (recording.takes, mg_sound_ref (sound));
  while (recording.takes->len < N_TAKES)
    g_ptr_array_add (recording.takes, degrade (sound, random));
  recording.tiers = mg_tiers_ref (tiers);
  recording.words = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  recording.passages = mg_passages_of_words (words, recording.words);
  recording.pronunciation =
      mg_pronunciation_new ((const char *const *) recording.words->pdata, LANGUAGE, NULL, error);
  g_array_append_val (recordings, recording);
  return recording.pronunciation != NULL;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

static gboolean
load_folder (const char *folder, const char *unwanted, GArray *recordings, GError **error)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, error);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);

  for (const char *name = NULL; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    if ((mg_path_has_suffix (name, ".wav") || mg_path_has_suffix (name, ".flac"))
        && (unwanted == NULL || !g_regex_match_simple (unwanted, name, 0, 0)))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (paths, compare_names);
  for (guint i = 0; i < paths->len; i++)
    if (!load (paths->pdata[i], recordings, error))
      return FALSE;
  return dir != NULL;
}

static void
list_kinds (Fitting *fitting, const GArray *recordings)
{
  for (guint i = 0; i < recordings->len; i++)
    {
      const GPtrArray *kinds = g_array_index (recordings, Recording, i).pronunciation->kinds;

      for (guint k = 0; k < kinds->len; k++)
        if (mg_acoustic_find_correction (&fitting->model, LANGUAGE, kinds->pdata[k]) == NULL)
          {
            g_array_append_vals (fitting->corrections, &((MgCorrection){ kinds->pdata[k], 1 }), 1);
            fitting->model.english = (const MgCorrection *) fitting->corrections->data;
            fitting->model.n_english = (int) fitting->corrections->len;
          }
    }
}

static guint
get_kind (const Fitting *fitting, const MgChunk *chunk, const MgLink *link)
{
  return (guint) (chunk->task->corrections[link->kind] - fitting->model.english);
}

/* A phone's length goes to each of its kinds. */
static void
add_lengths (const Fitting *fitting, const MgChunk *chunk)
{
  g_autoptr (GArray) phones = g_array_new (FALSE, FALSE, sizeof (MgPhone));

  mg_chunk_list_phones (chunk, phones);
  for (guint i = 0; i < chunk->links->len; i++)
    {
      const MgLink *link = &g_array_index (chunk->links, MgLink, i);
      Lengths *lengths =
          &g_array_index (fitting->lengths, Lengths, get_kind (fitting, chunk, link));

      if (i > 0 && link[-1].kind == link->kind)
        continue;
      lengths->heard += mg_span_length (g_array_index (phones, MgPhone, link->phone).span);
      lengths->synthesised += mg_span_length (
          mg_pronunciation_phone (chunk->task->pronunciation, (guint) link->phone)->span);
    }
}

/* The frames of @take, with the phones that @chunk has found in the clean recording. */
static void
add_frames (const Fitting *fitting, const MgChunk *chunk, const MgChunk *take)
{
  const MgSeries *cepstra = take->extract->cepstra;
  guint first = fitting->frames->len;
  MgAlignedFrame *frames = NULL;

  g_array_set_size (fitting->frames, first + (guint) cepstra->length);
  frames = &g_array_index (fitting->frames, MgAlignedFrame, first);
  for (int i = 0; i < cepstra->length; i++)
    mg_acoustic_get_context (cepstra, i, frames[i].context);
  for (guint i = 0; i < chunk->links->len; i++)
    {
      const MgLink *link = &g_array_index (chunk->links, MgLink, i);

      for (int k = link->frames.first; k < link->frames.end; k++)
        {
          frames[k].kind = get_kind (fitting, chunk, link);
          mg_phone_part_get_mfcc (
              mg_pronunciation_part (chunk->task->pronunciation, (guint) link->part),
              frames[k].synthetic);
        }
    }
}

static void
add_recording (const Fitting *fitting, const Recording *recording)
{
  MgScript script = { 0 };
  g_auto (MgAlignTask) task = mg_align_task_make (recording->takes->pdata[0], &script,
                                                  recording->pronunciation, &fitting->model);
  const MgPassage *passages = (const MgPassage *) recording->passages->data;
  g_autoptr (MgChunk) chunk = mg_chunk_new (&task, passages, recording->passages->len, NULL, NULL);

  mg_chunk_refine (chunk);
  add_lengths (fitting, chunk);
  for (guint i = 0; i < recording->takes->len; i++)
    {
      g_autoptr (MgChunk) take = NULL;

      task.sound = recording->takes->pdata[i];
      take = mg_chunk_new (&task, passages, recording->passages->len, NULL, NULL);
      add_frames (fitting, chunk, take);
    }
}

static void
fit_round (Fitting *fitting, const GArray *recordings)
{
  MgCorrection *corrections = (MgCorrection *) fitting->corrections->data;

  g_array_set_size (fitting->frames, 0);
  g_array_set_size (fitting->lengths, 0);
  g_array_set_size (fitting->lengths, fitting->corrections->len);
  for (guint i = 0; i < recordings->len; i++)
    add_recording (fitting, &g_array_index (recordings, Recording, i));
  mg_estimate_model (fitting->frames, &fitting->model, corrections);
  for (guint i = 1; i < fitting->corrections->len; i++)
    {
      Lengths lengths = g_array_index (fitting->lengths, Lengths, i);

      corrections[i].stretch =
          (float) ((lengths.heard + LENGTH_PRIOR) / (lengths.synthesised + LENGTH_PRIOR));
    }
}

static void
print_row (const char *before, const float *values, int count, const char *after)
{
  g_print ("%s{", before);
  for (int i = 0; i < count; i++)
    g_print (" %.3fF,", values[i]);
  g_print (" }%s,\n", after);
}

static void
print_model (const MgAcousticModel *model, guint n_recordings)
{
  g_print ("/* Written by tools/fit-aligner from %u recordings; docs/methods.md says which. */\n"
           "#include \"align/acoustic.h\"\n\n/* clang-format off */\n"
           "static const MgCorrection english[] = {\n",
           n_recordings);
  for (int i = 1; i < model->n_english; i++)
    {
      g_print ("  { \"%s\", %.2fF, ", model->english[i].kind, model->english[i].stretch);
      print_row ("", model->english[i].offset, MG_FRAME_WIDTH, " }");
    }
  g_print ("};\n\nconst MgAcousticModel mg_acoustic_model = {\n  .projection = {\n");
  for (int k = 0; k < MG_FRAME_WIDTH; k++)
    print_row ("    ", model->projection[k], MG_CONTEXT_WIDTH, "");
  g_print ("  },\n  .map = {\n");
  for (int k = 0; k < MG_FRAME_WIDTH; k++)
    print_row ("    ", model->map[k], MG_FRAME_WIDTH + 1, "");
  g_print ("  },\n  .english = english,\n  .n_english = G_N_ELEMENTS (english),\n};\n"
           "/* clang-format on */\n");
}

static void
fit (const GArray *recordings)
{
  g_autoptr (GArray) corrections = g_array_new (FALSE, FALSE, sizeof (MgCorrection));
  g_autoptr (GArray) lengths = g_array_new (FALSE, TRUE, sizeof (Lengths));
  g_autoptr (GArray) frames = g_array_new (FALSE, TRUE, sizeof (MgAlignedFrame));
  Fitting fitting = { .corrections = corrections, .lengths = lengths, .frames = frames };

  for (int k = 0; k < MG_FRAME_WIDTH; k++)
    fitting.model.projection[k][MG_FRAME_WIDTH + k] = fitting.model.map[k][k] = 1;
  list_kinds (&fitting, recordings);
  for (int i = 0; i < N_ROUNDS; i++)
    fit_round (&fitting, recordings);
  print_model (&fitting.model, recordings->len);
}

int
main (int argc, char **argv)
{
  g_autoptr (GArray) recordings = g_array_new (FALSE, FALSE, sizeof (Recording));
  g_autoptr (GError) error = NULL;

  g_array_set_clear_func (recordings, clear_recording);
  (void) setlocale (LC_CTYPE, "C.UTF-8");
  if (argc < 2 || argc > 3 || !load_folder (argv[1], argv[2], recordings, &error)
      || recordings->len == 0)
    {
      g_printerr ("%s\n", error != NULL
                              ? error->message
                              : "Usage: fit-aligner FOLDER [REGEX], with words for a sound");
      return 1;
    }
  fit (recordings);
  return 0;
}
