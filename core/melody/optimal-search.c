/* The curve between two targets depends on those two alone. So the best targets up to one node, a
 * time with a height, follow from the best up to each node before it. */
#include "melody/optimal-search.h"

#include "base/simd.h"
#include "pitch/track.h"

#include <stddef.h>

#define STRIDE MG_SEARCH_STRIDE
#define N_HEIGHTS 16
#define HEIGHT_STEP 0.4 /* in semitones */

/* In nodes: the distances between targets, and how far the voice may go on beyond an outermost one.
 */
#define LEAST_GAP 3
#define MOST_GAP 55
#define MOST_OVERHANG 16

#define SEMITONES_PER_NAT 17.31234
#define IMPOSSIBLE 1e30F

/* For each gap, how far the curve has got from one target to the next at each frame; then zeros. */
#define SHAPE_SIZE ((MOST_GAP * STRIDE / MG_LANES + 1) * MG_LANES)
typedef float Shapes[MOST_GAP + 1][SHAPE_SIZE];

/* Sums over frames: of the weight, and of that times the F0 and times its square. */
typedef struct
{
  double weight;
  double hz;
  double square;
} Sums;

typedef struct
{
  float heights[N_HEIGHTS];
  float costs[N_HEIGHTS]; /* of the best targets that end here, less the base */
  double base;
  Sums before; /* of all frames before the node */
} Node;

typedef struct
{
  const MgSearch *search;
  const Shapes *shapes;
  float *weights;  /* for distances in hertz; with room to read beyond the end */
  float *weighted; /* those times the F0 */
  Node *nodes;
  int n_nodes;
  Sums all;
} Table;

static const Shapes *
get_shapes (void)
{
  static Shapes shapes;
  static gsize filled;

  if (g_once_init_enter (&filled))
    {
      for (int gap = 1; gap <= MOST_GAP; gap++)
        for (int i = 0; i < gap * STRIDE; i++)
          {
            float share = (float) i / (float) (gap * STRIDE);

            shapes[gap][i] = share < 0.5F ? 2 * share * share : 1 - 2 * (1 - share) * (1 - share);
          }
      g_once_init_leave (&filled, 1);
    }
  return (const Shapes *) &shapes;
}

static double
get_time (const Table *table, int node)
{
  return table->search->start + node * STRIDE * MG_FRAME_STEP;
}

/* 0 unless a target is fixed there. */
static double
get_fixed_hz (const Table *table, int node)
{
  if (node == 0)
    return table->search->first_hz;
  return node == table->n_nodes - 1 ? table->search->last_hz : 0;
}

MG_INLINE Sums
subtract (Sums a, Sums b)
{
  return (Sums){ a.weight - b.weight, a.hz - b.hz, a.square - b.square };
}

MG_INLINE double
cost_of_level (Sums sums, double hz)
{
  return sums.square - 2 * hz * sums.hz + hz * hz * sums.weight;
}

/* The cost of the curve between two nodes, if their heights are @reference + a and @reference + b:
 * constant + a (aa a + a1) + b (bb b + b1) + ab a b. */
typedef struct
{
  float constant, aa, a1, bb, b1, ab;
} Quadratic;

MG_INLINE Quadratic
cost_of_curve (const Table *table, int from, int to, double reference)
{
  const float *shape = (*table->shapes)[to - from];
  const float *weights = table->weights + (ptrdiff_t) from * STRIDE;
  const float *weighted = table->weighted + (ptrdiff_t) from * STRIDE;
  Sums sums = subtract (table->nodes[to].before, table->nodes[from].before);
  MgLanes once = { 0 };
  MgLanes twice = { 0 };
  MgLanes with_hz = { 0 };

  for (int i = 0; i < (to - from) * STRIDE; i += MG_LANES)
    {
      MgLanes share = MG_LANES_AT (shape + i);

      once += share * MG_LANES_AT (weights + i);
      twice += share * share * MG_LANES_AT (weights + i);
      with_hz +=
          share * (MG_LANES_AT (weighted + i) - (float) reference * MG_LANES_AT (weights + i));
    }

  float s = MG_LANES_SUM (once);
  float ss = MG_LANES_SUM (twice);
  float sy = MG_LANES_SUM (with_hz);

  return (Quadratic){ (float) cost_of_level (sums, reference),
                      (float) sums.weight - 2 * s + ss,
                      2 * (sy - (float) (sums.hz - reference * sums.weight)),
                      ss,
                      -2 * sy,
                      2 * (s - ss) };
}

/* What it costs to come from each height of @from to height b of @to, above that node's lowest:
 * offsets[i] + slopes[i] b + own[b]. */
typedef struct
{
  float offsets[N_HEIGHTS];
  float slopes[N_HEIGHTS];
  Quadratic curve;
} Ways;

MG_INLINE Ways
find_ways (const Table *table, int from, int to)
{
  const Node *source = &table->nodes[from];
  const Node *node = &table->nodes[to];
  Ways ways = { .curve = cost_of_curve (table, from, to, node->heights[0]) };
  float constant = ways.curve.constant + (float) (source->base - node->base);

  for (int i = 0; i < N_HEIGHTS; i++)
    {
      float a = source->heights[i] - node->heights[0];

      ways.offsets[i] = source->costs[i] + constant + a * (ways.curve.aa * a + ways.curve.a1);
      ways.slopes[i] = ways.curve.b1 + ways.curve.ab * a;
    }
  return ways;
}

/* Two fixed targets may be nearer than others. */
static int
get_last_source (const Table *table, int node)
{
  return get_fixed_hz (table, node) > 0 ? MAX (node - LEAST_GAP, 0) : node - LEAST_GAP;
}

/* Whether the outermost target on one side may be @from_end nodes from that end. The
 * @n_barred outermost nodes are not free, and a target that is fixed beyond them may be out of
 * reach. */
static gboolean
may_be_outermost (int from_end, int n_barred, double fixed_hz)
{
  if (fixed_hz > 0 && n_barred < MOST_GAP - LEAST_GAP)
    return from_end == 0;
  return from_end >= n_barred && from_end <= n_barred + MOST_OVERHANG;
}

static int
count_nodes (double seconds)
{
  return (int) (MAX (seconds, 0) / (STRIDE * MG_FRAME_STEP));
}

/* With no target before it, the curve is level. */
static double
cost_of_start (const Table *table, int node, int height)
{
  const Node *at = &table->nodes[node];

  if (!may_be_outermost (node, count_nodes (table->search->free.start - table->search->start),
                         table->search->first_hz))
    return IMPOSSIBLE;
  return cost_of_level (at->before, at->heights[height]) - at->base;
}

MG_VECTORISED static void
reach (const Table *table, int to)
{
  Node *node = &table->nodes[to];
  float costs[N_HEIGHTS];
  float rises[N_HEIGHTS];

  for (int j = 0; j < N_HEIGHTS; j++)
    {
      costs[j] = (float) cost_of_start (table, to, j);
      rises[j] = node->heights[j] - node->heights[0];
    }
  for (int from = MAX (0, to - MOST_GAP); from <= get_last_source (table, to) && from < to; from++)
    {
      Ways ways = find_ways (table, from, to);

      for (int j = 0; j < N_HEIGHTS; j += MG_LANES)
        {
          MgLanes b = MG_LANES_AT (rises + j);
          MgLanes least = ways.offsets[0] + ways.slopes[0] * b;

#pragma GCC unroll 16
          for (int i = 1; i < N_HEIGHTS; i++)
            least = MG_LANES_MIN (least, ways.offsets[i] + ways.slopes[i] * b);
          least += ways.curve.bb * b * b;
          *(MgLanes *) (costs + j) = MG_LANES_MIN (MG_LANES_AT (costs + j), least);
        }
    }
  for (int j = 0; j < N_HEIGHTS; j++)
    node->costs[j] = costs[j] + (float) table->search->price;
}

/* Costs are floats, and stay exact by being kept near 0: each node has its own base. */
static void
fill (const Table *table)
{
  for (int i = 0; i < table->n_nodes; i++)
    {
      Node *node = &table->nodes[i];
      float least = IMPOSSIBLE;

      for (int j = 0; j < N_HEIGHTS; j++)
        node->costs[j] = IMPOSSIBLE;
      if (get_fixed_hz (table, i) > 0
          || mg_span_contains (table->search->free, get_time (table, i)))
        reach (table, i);
      for (int j = 0; j < N_HEIGHTS; j++)
        least = MIN (least, node->costs[j]);
      if (i + 1 < table->n_nodes)
        node[1].base = node->base + (least < IMPOSSIBLE / 2 ? least : 0);
    }
}

typedef struct
{
  int node; /* -1: none */
  int height;
  double cost;
} Choice;

static void
consider (Choice *best, Choice other)
{
  if (other.cost < best->cost)
    *best = other;
}

static Choice
choose_last (const Table *table)
{
  Choice best = { -1, 0, IMPOSSIBLE / 2 };
  int last = table->n_nodes - 1;
  int n_barred = count_nodes (get_time (table, last) - table->search->free.end);

  for (int i = 0; i <= last; i++)
    for (int j = 0; j < N_HEIGHTS && may_be_outermost (last - i, n_barred, table->search->last_hz);
         j++)
      {
        const Node *node = &table->nodes[i];

        consider (&best, (Choice){ i, j,
                                   node->base + node->costs[j]
                                       + cost_of_level (subtract (table->all, node->before),
                                                        node->heights[j]) });
      }
  return best;
}

/* Finding the way again is cheaper than noting it for each node. */
MG_VECTORISED static Choice
choose_previous (const Table *table, Choice next)
{
  const Node *node = &table->nodes[next.node];
  float b = node->heights[next.height] - node->heights[0];
  Choice best = { -1, 0, cost_of_start (table, next.node, next.height) };

  for (int from = MAX (0, next.node - MOST_GAP);
       from <= get_last_source (table, next.node) && from < next.node; from++)
    {
      Ways ways = find_ways (table, from, next.node);

      for (int i = 0; i < N_HEIGHTS; i++)
        consider (&best,
                  (Choice){ from, i, ways.offsets[i] + (ways.slopes[i] + ways.curve.bb * b) * b });
    }
  return best;
}

static void
lay_out (Table *table)
{
  const MgSearch *search = table->search;
  float ratios[N_HEIGHTS];

  for (int j = 0; j < N_HEIGHTS; j++)
    ratios[j] = (float) mg_transpose (1, (j - (N_HEIGHTS - 1) / 2.0) * HEIGHT_STEP);
  for (int i = 0; i < search->length; i++)
    {
      double hz = search->hz[i];
      double weight = search->weights[i] * pow (SEMITONES_PER_NAT / hz, 2);

      if (i % STRIDE == 0)
        {
          Node *node = &table->nodes[i / STRIDE];
          float fixed = (float) get_fixed_hz (table, i / STRIDE);

          node->before = table->all;
          for (int j = 0; j < N_HEIGHTS; j++)
            node->heights[j] = fixed > 0 ? fixed : search->centres[i] * ratios[j];
        }
      table->weights[i] = (float) weight;
      table->weighted[i] = (float) (weight * hz);
      table->all = (Sums){ table->all.weight + weight, table->all.hz + weight * hz,
                           table->all.square + weight * hz * hz };
    }
}

MgTargets *
mg_optimal_search (const MgSearch *search)
{
  int n_nodes = search->length / STRIDE + 1;
  g_autofree float *weights = g_new0 (float, search->length + MG_LANES);
  g_autofree float *weighted = g_new0 (float, search->length + MG_LANES);
  g_autofree Node *nodes = g_new0 (Node, n_nodes);
  Table table = { search, get_shapes (), weights, weighted, nodes, n_nodes };
  MgTargets *targets = mg_targets_new ();

  lay_out (&table);
  fill (&table);
  for (Choice choice = choose_last (&table); choice.node >= 0;
       choice = choose_previous (&table, choice))
    mg_targets_append (targets, (MgTarget){ .time = get_time (&table, choice.node),
                                            .hz = nodes[choice.node].heights[choice.height] });
  mg_targets_sort (targets);
  return targets;
}
