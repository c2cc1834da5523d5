#include "listening/trials.h"

#include "listening/tasks.h"

static GArray *
list_items_of (const MgDesign *design, guint stimulus)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (MgTrial));

  design->task->add_items (items, stimulus, design);
  return items;
}

guint
mg_trials_count_items (const MgDesign *design)
{
  g_autoptr (GArray) items = list_items_of (design, 0);

  return items->len;
}

static guint
count_lists (const MgDesign *design)
{
  return design->lists ? MAX (1, mg_trials_count_items (design)) : 1;
}

guint
mg_trials_find_list (const MgDesign *design, guint order)
{
  return (order - 1) % count_lists (design) + 1;
}

/* In a Latin square, each list starts one item further on, and so does each stimulus. */
static GArray *
list_items (const MgDesign *design, guint order)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (MgTrial));

  for (guint stimulus = 0; stimulus < design->stimuli->len; stimulus++)
    {
      g_autoptr (GArray) own = list_items_of (design, stimulus);

      if (design->lists && own->len > 0)
        g_array_append_val (items, g_array_index (own, MgTrial, (stimulus + order - 1) % own->len));
      else
        g_array_append_vals (items, own->data, own->len);
    }
  return items;
}

/* Practice with feedback is of those that have a right answer, if any do. */
static GArray *
list_practice_items (const MgDesign *design, GArray *items)
{
  g_autoptr (GArray) keyed = g_array_new (FALSE, FALSE, sizeof (MgTrial));

  for (guint i = 0; design->feedback && i < items->len; i++)
    if (mg_form_find_right (design, &g_array_index (items, MgTrial, i)) >= 0)
      g_array_append_val (keyed, g_array_index (items, MgTrial, i));
  return g_array_ref (keyed->len > 0 ? keyed : items);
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

/* One at a random place in each of as many equal parts of what counts. */
static void
add_catch_trials (GArray *trials, const MgDesign *design, guint order)
{
  g_autoptr (GRand) random =
      g_rand_new_with_seed_array ((const guint32[]){ design->seed, order }, 2);
  double part = (double) (trials->len - design->practice) / MAX (1, design->catch_trials);

  for (guint i = design->catch_trials; i > 0; i--)
    {
      guint place = design->practice + (guint) (part * (i - 1 + g_rand_double (random)));
      MgTrial trial = { .series = g_array_index (trials, MgTrial, place).series,
                        .n_sounds = 1,
                        .beeps = (guint) g_rand_int_range (random, 1, MG_MAX_BEEPS + 1) };

      g_array_insert_val (trials, place, trial);
    }
}

static void
add_breaks (GArray *trials, const MgDesign *design)
{
  for (guint i = design->practice + design->break_every; design->break_every > 0 && i < trials->len;
       i += design->break_every)
    g_array_index (trials, MgTrial, i).after_break = true;
}

GArray *
mg_trials_list (const MgDesign *design, guint order)
{
  g_return_val_if_fail (order >= 1, NULL);

  g_autoptr (GArray) counted = list_items (design, order);
  g_autoptr (GArray) practised = list_practice_items (design, counted);
  g_autoptr (GRand) random = g_rand_new_with_seed (design->seed);
  guint row = (order - 1) / count_lists (design);
  GArray *trials = g_array_new (FALSE, FALSE, sizeof (MgTrial));

  if (counted->len == 0)
    return trials;
  for (guint series = 1; series <= mg_design_count_series (design); series++)
    {
      bool practice = series == 1 && design->practice > 0;
      const GArray *items = practice ? practised : counted;
      guint n = items->len;
      g_autofree guint *shuffled = shuffle (random, n);

      for (guint place = 0; place < (practice ? design->practice : n); place++)
        {
          guint index = shuffled[read_williams_square (n, row, place % n)];
          MgTrial trial = g_array_index (items, MgTrial, index);
          guint turn = practice ? g_rand_int (random) : find_turn (design, row + 1, index, series);

          if (design->task->arrange != NULL)
            design->task->arrange (&trial, turn);
          trial.series = series;
          trial.practice = practice;
          g_array_append_val (trials, trial);
        }
    }
  add_catch_trials (trials, design, order);
  add_breaks (trials, design);
  return trials;
}

void
mg_items_add_together (GArray *items, guint stimulus, const MgDesign *design)
{
  MgTrial item = { .stimulus = stimulus, .n_sounds = MIN (design->n_conditions, MG_MAX_BUTTONS) };

  for (guint i = 0; i < item.n_sounds; i++)
    item.sounds[i] = design->conditions[i];
  g_array_append_val (items, item);
}

void
mg_items_add_each (GArray *items, guint stimulus, const MgDesign *design)
{
  for (guint i = 0; i < design->n_conditions; i++)
    g_array_append_vals (
        items,
        &((MgTrial){ .stimulus = stimulus, .n_sounds = 1, .sounds = { design->conditions[i] } }),
        1);
}

void
mg_items_add_pairs (GArray *items, guint stimulus, const MgDesign *design)
{
  for (guint i = 0; i < design->n_conditions; i++)
    for (guint j = i + 1; j < design->n_conditions; j++)
      if (design->distance == 0 || j - i == design->distance)
        {
          MgTrial item = { .stimulus = stimulus,
                           .n_sounds = 2,
                           .sounds = { design->conditions[i], design->conditions[j] },
                           .pair = { design->conditions[i], design->conditions[j] } };

          g_array_append_val (items, item);
        }
}

/* Three sounds have an order of turns of their own, by which stored tests resume. */
void
mg_trial_permute_from (MgTrial *trial, guint first, guint turn)
{
  static const guint orders[6][3] = { { 0, 1, 2 }, { 1, 2, 0 }, { 2, 0, 1 },
                                      { 2, 1, 0 }, { 0, 2, 1 }, { 1, 0, 2 } };
  const MgTrial plain = *trial;
  guint n = trial->n_sounds - first;

  for (guint i = 0; i < n; i++)
    trial->sounds[first + i] =
        plain
            .sounds[first
                    + (n == 3 ? orders[turn % 6][i] : read_williams_square (n, turn % (2 * n), i))];
}

void
mg_trial_permute (MgTrial *trial, guint turn)
{
  mg_trial_permute_from (trial, 0, turn);
}

void
mg_trial_put_pair (const MgTrial *trial, MgSheet *sheet)
{
  g_autofree char *pair = g_strjoin ("-", trial->pair[0]->name, trial->pair[1]->name, NULL);

  mg_sheet_put (sheet, "pair", pair);
  mg_sheet_put (sheet, "a", trial->sounds[0]->name);
  mg_sheet_put (sheet, "b", trial->sounds[1]->name);
}
