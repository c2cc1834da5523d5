#include "listening/trials.h"

#include "listening/tasks.h"

static GArray *
list_items (const MgDesign *design)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (MgTrial));

  for (guint stimulus = 0; stimulus < design->stimuli->len; stimulus++)
    design->task->add_items (items, stimulus, design->conditions, design->n_conditions);
  return items;
}

/* Rows begin 0, 1, n - 1, 2, n - 2. An odd square needs its mirror image too. */
static guint
read_williams_square (guint n, guint row, guint place)
{
  if (n % 2 == 1 && row % 2 == 1)
    place = n - 1 - place;
  if (n % 2 == 1)
    row /= 2;
  if (place % 2 == 1)
    return ((place + 1) / 2 + row) % n;
  return (n - place / 2 + row) % n;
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

/* Over the series that count, an item takes successive turns, in an order that the listener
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
  guint n = items->len;
  GArray *trials = NULL;

  g_return_val_if_fail (order >= 1, NULL);

  trials = g_array_new (FALSE, FALSE, sizeof (MgTrial));
  for (guint series = 1; series <= mg_design_count_series (design) && n > 0; series++)
    {
      g_autofree guint *shuffled = shuffle (random, n);
      bool practice = series == 1 && design->practice > 0;
      guint length = practice ? design->practice : n;

      for (guint place = 0; place < length; place++)
        {
          guint index = shuffled[read_williams_square (n, order - 1, place % n)];
          MgTrial trial = g_array_index (items, MgTrial, index);
          guint turn = practice ? g_rand_int (random) : find_turn (design, order, index, series);

          if (design->task->arrange != NULL)
            design->task->arrange (&trial, turn);
          trial.series = series;
          trial.practice = practice;
          g_array_append_val (trials, trial);
        }
    }
  return trials;
}

void
mg_items_add_together (GArray *items, guint stimulus, const MgCondition *const *conditions,
                       guint count)
{
  MgTrial item = { .stimulus = stimulus, .n_sounds = count };

  g_return_if_fail (count <= MG_MAX_SOUNDS);

  for (guint i = 0; i < count; i++)
    item.sounds[i] = conditions[i];
  g_array_append_val (items, item);
}

void
mg_trial_permute_three (MgTrial *trial, guint turn)
{
  static const guint orders[6][3] = { { 0, 1, 2 }, { 1, 2, 0 }, { 2, 0, 1 },
                                      { 2, 1, 0 }, { 0, 2, 1 }, { 1, 0, 2 } };
  const MgTrial plain = *trial;

  g_return_if_fail (trial->n_sounds == 3);

  for (guint i = 0; i < 3; i++)
    trial->sounds[i] = plain.sounds[orders[turn % 6][i]];
}

void
mg_trial_put_pair (const MgTrial *trial, MgSheet *sheet)
{
  g_autofree char *pair = g_strjoin ("-", trial->pair[0]->name, trial->pair[1]->name, NULL);

  mg_sheet_put (sheet, "pair", pair);
  mg_sheet_put (sheet, "a", trial->sounds[0]->name);
  mg_sheet_put (sheet, "b", trial->sounds[1]->name);
}
