#include "listening/trials.h"

static void
add_pairs (GArray *items, MgListeningTask task, guint stimulus, const MgCondition *list,
           guint count)
{
  for (guint i = 0; i < count; i++)
    for (guint j = i + 1; j < count; j++)
      {
        MgTrial trial = { .stimulus = stimulus,
                          .n_sounds = task == MG_LISTENING_ABX ? 3 : 2,
                          .sounds = { list[i], list[j] },
                          .pair = { list[i], list[j] } };

        g_array_append_val (items, trial);
        trial.sounds[1] = list[i];
        if (task == MG_LISTENING_SAME)
          g_array_append_val (items, trial);
      }
}

static GArray *
list_items (const MgDesign *design)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (MgTrial));
  MgCondition list[MG_N_CONDITIONS];
  guint count = mg_design_list_conditions (design, list);

  for (guint stimulus = 0; stimulus < design->stimuli->len; stimulus++)
    if (design->task == MG_LISTENING_RATING)
      for (guint i = 0; i < count; i++)
        g_array_append_vals (
            items, &((MgTrial){ .stimulus = stimulus, .n_sounds = 1, .sounds = { list[i] } }), 1);
    else if (design->task >= MG_LISTENING_CHOICE)
      g_array_append_vals (items,
                           &((MgTrial){ .stimulus = stimulus,
                                        .n_sounds = 3,
                                        .sounds = { list[0], list[1], list[2] } }),
                           1);
    else
      add_pairs (items, design->task, stimulus, list, count);
  return items;
}

/* Successive turns go through all the arrangements of a trial. */
static MgTrial
arrange (MgTrial trial, MgListeningTask task, guint turn)
{
  static const guint orders[6][3] = { { 0, 1, 2 }, { 1, 2, 0 }, { 2, 0, 1 },
                                      { 2, 1, 0 }, { 0, 2, 1 }, { 1, 0, 2 } };
  MgTrial plain = trial;

  for (guint i = 0; i < trial.n_sounds; i++)
    if (task == MG_LISTENING_CHOICE || task == MG_LISTENING_RANKING)
      trial.sounds[i] = plain.sounds[orders[turn % 6][i]];
    else if (task != MG_LISTENING_RATING && i < 2)
      trial.sounds[i] = plain.pair[(turn + (plain.sounds[i] != plain.sounds[0])) % 2];
  if (task == MG_LISTENING_ABX)
    trial.sounds[2] = trial.sounds[(turn + turn / 2) % 2];
  return trial;
}

/* Rows begin 0, 1, n - 1, 2, n - 2. An odd square needs its mirror image too. */
static guint
read_williams_square (guint n, guint row, guint place)
{
  if (n % 2 == 1 && row % 2 == 1)
    place = n - 1 - place;
  if (n % 2 == 1)
    row /= 2;
  return ((place % 2 == 1 ? (place + 1) / 2 : n - place / 2) + row) % n;
}

static guint *
shuffle (GRand *random, guint count)
{
  guint *indices = g_new0 (guint, count);

  for (guint i = 0; i < count; i++)
    {
      guint other = (guint) g_rand_int_range (random, 0, (int) i + 1);

      indices[i] = indices[other];
      indices[other] = i;
    }
  return indices;
}

/* Over the series that count, a item takes successive turns, in an order that the listener
 * cannot foresee. */
static guint
find_turn (const MgDesign *design, guint order, guint item, guint repeat)
{
  g_autoptr (GRand) random =
      g_rand_new_with_seed_array ((const guint32[]){ design->seed, order, item }, 3);
  g_autofree guint *turns = shuffle (random, design->repeats);

  return item + order + turns[repeat % design->repeats];
}

GArray *
mg_trials_list (const MgDesign *design, guint order)
{
  g_autoptr (GArray) items = list_items (design);
  g_autoptr (GRand) random = g_rand_new_with_seed (design->seed);
  GArray *trials = g_array_new (FALSE, FALSE, sizeof (MgTrial));
  guint n = items->len;

  for (guint series = 1; series <= mg_design_count_series (design) && n > 0; series++)
    {
      g_autofree guint *shuffled = shuffle (random, n);

      bool practice = series == 1 && design->practice > 0;

      for (guint place = 0; place < (practice ? design->practice : n); place++)
        {
          guint index = shuffled[read_williams_square (n, order - 1, place % n)];
          MgTrial trial =
              arrange (g_array_index (items, MgTrial, index), design->task,
                       practice ? g_rand_int (random) : find_turn (design, order, index, series));

          trial.series = series;
          trial.practice = practice;
          g_array_append_val (trials, trial);
        }
    }
  return trials;
}

guint
mg_trial_find_key (const MgTrial *trial, MgListeningTask task)
{
  return trial->sounds[task == MG_LISTENING_ABX ? 2 : 1] != trial->sounds[0];
}
