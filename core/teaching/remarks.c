#include "teaching/remarks.h"

#include <glib/gi18n.h>
#include <stdlib.h>

/* In semitones: a turn that ends a movement, a movement that a listener would miss, and a distance
 * that is worth a word. */
#define TURN 1.5
#define SALIENT 3.0
#define FAR 2.5
/* In seconds: how far from the model's a movement is sought, and may start; how long the voice must
 * be far off. */
#define REACH 0.25
#define TOLERANCE 0.08
#define LASTING 0.12
/* The least share of the model's movement that counts as one, and as enough. */
#define TRACE 0.25
#define ENOUGH 0.55
/* A movement has started once this share of it is done. */
#define ONSET 0.25

typedef struct
{
  int first;
  int last;
  double size; /* negative for a fall */
} Movement;

static GArray *
find_movements (const double *melody, int length)
{
  GArray *movements = g_array_new (FALSE, FALSE, sizeof (Movement));
  int turn = 0;
  int extreme = 0;

  for (int i = 1; i <= length; i++)
    {
      double size = melody[extreme] - melody[turn];
      double direction = size < 0 ? -1 : 1;
      double onward = i < length ? (melody[i] - melody[extreme]) * direction : -G_MAXDOUBLE;

      if (onward > 0)
        extreme = i;
      else if (-onward > MIN (TURN, fabs (size)))
        {
          if (fabs (size) >= TURN)
            g_array_append_vals (movements, &((Movement){ turn, extreme, size }), 1);
          turn = extreme;
          extreme = MIN (i, length - 1);
        }
    }
  return movements;
}

static int
find_share (const double *melody, const Movement *movement, double share)
{
  int i = movement->first;

  while (i < movement->last && (melody[i] - melody[movement->first]) / movement->size < share)
    i++;
  return i;
}

/* The attempt's movement in the same direction whose middle is nearest, or NULL. */
static const Movement *
find_match (const MgMelodyPair *pair, const Movement *wanted, const GArray *made)
{
  const Movement *match = NULL;
  int middle = find_share (pair->model, wanted, 0.5);
  double nearest = REACH / pair->step + (wanted->last - wanted->first) / 4.0;

  for (guint i = 0; i < made->len; i++)
    {
      const Movement *movement = &g_array_index (made, Movement, i);
      int distance = abs (find_share (pair->attempt, movement, 0.5) - middle);

      if (movement->size / wanted->size > TRACE && distance < nearest)
        {
          match = movement;
          nearest = distance;
        }
    }
  return match;
}

static gboolean
judge (const MgMelodyPair *pair, const Movement *wanted, const GArray *made, MgFault *fault)
{
  const Movement *match = find_match (pair, wanted, made);
  double share = (pair->attempt[wanted->last] - pair->attempt[wanted->first]) / wanted->size;
  double delay = 0;

  if (match == NULL)
    {
      *fault = share < -TRACE ? MG_FAULT_REVERSED : MG_FAULT_MISSING;
      return share < ENOUGH;
    }
  delay = pair->step
          * (find_share (pair->attempt, match, ONSET) - find_share (pair->model, wanted, ONSET));
  share = match->size / wanted->size;
  if (share < ENOUGH || share > 1 / ENOUGH)
    *fault = share < 1 ? MG_FAULT_SMALL : MG_FAULT_LARGE;
  else
    *fault = delay > 0 ? MG_FAULT_LATE : MG_FAULT_EARLY;
  return *fault >= MG_FAULT_SMALL || fabs (delay) > TOLERANCE;
}

static double
measure_voiced (const MgMelodyPair *pair, int first, int last)
{
  int count = 0;

  for (int i = first; i <= last; i++)
    count += pair->voiced[i];
  return count * pair->step;
}

static MgSpan
to_span (const MgMelodyPair *pair, int first, int last)
{
  return (MgSpan){ pair->start + first * pair->step, pair->start + last * pair->step };
}

static gboolean
is_explained (const GArray *remarks, MgSpan span)
{
  for (guint i = 0; i < remarks->len; i++)
    if (g_array_index (remarks, MgRemark, i).span.start < span.end
        && g_array_index (remarks, MgRemark, i).span.end > span.start)
      return TRUE;
  return FALSE;
}

static void
remark_on_levels (const MgMelodyPair *pair, GArray *remarks)
{
  for (int i = 0, first = 0; i <= pair->length; i++)
    if (i == pair->length || fabs (pair->attempt[i] - pair->model[i]) < FAR)
      {
        MgSpan span = to_span (pair, first, i - 1);

        if (measure_voiced (pair, first, i - 1) >= LASTING && !is_explained (remarks, span))
          g_array_append_vals (
              remarks,
              &((MgRemark){ span, MG_FAULT_LEVEL, pair->attempt[first] > pair->model[first] }), 1);
        first = i + 1;
      }
}

GArray *
mg_remarks_find (const MgMelodyPair *pair)
{
  g_autoptr (GArray) wanted = find_movements (pair->model, pair->length);
  g_autoptr (GArray) made = find_movements (pair->attempt, pair->length);
  GArray *remarks = g_array_new (FALSE, FALSE, sizeof (MgRemark));

  for (guint i = 0; i < wanted->len; i++)
    {
      const Movement *movement = &g_array_index (wanted, Movement, i);
      int first = find_share (pair->model, movement, 0.05);
      int last = find_share (pair->model, movement, 0.95);
      MgRemark remark = { .span = to_span (pair, first, last), .rising = movement->size > 0 };

      /* Nobody hears a movement that is made in a pause. */
      if (fabs (movement->size) >= SALIENT
          && measure_voiced (pair, first, last) >= mg_span_length (remark.span) / 3
          && judge (pair, movement, made, &remark.fault))
        g_array_append_val (remarks, remark);
    }
  remark_on_levels (pair, remarks);
  g_array_sort (remarks, mg_compare_keys);
  return remarks;
}

const char *
mg_remark_describe (const MgRemark *remark)
{
  static const char *const texts[][2] = {
    [MG_FAULT_MISSING] = { N_ ("The fall is missing"), N_ ("The rise is missing") },
    [MG_FAULT_REVERSED] = { N_ ("The voice rises where it should fall"),
                            N_ ("The voice falls where it should rise") },
    [MG_FAULT_LATE] = { N_ ("The fall starts too late"), N_ ("The rise starts too late") },
    [MG_FAULT_EARLY] = { N_ ("The fall starts too early"), N_ ("The rise starts too early") },
    [MG_FAULT_SMALL] = { N_ ("The fall is too small"), N_ ("The rise is too small") },
    [MG_FAULT_LARGE] = { N_ ("The fall is too large"), N_ ("The rise is too large") },
    [MG_FAULT_LEVEL] = { N_ ("The voice is too low"), N_ ("The voice is too high") },
  };

  return _ (texts[remark->fault][remark->rising]);
}
