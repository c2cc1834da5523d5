#include "melody/continuum.h"

#include "base/error.h"
#include "melody/spline.h"

/* In seconds: where targets cannot be paired, the curves are sampled this often. */
#define SAMPLE_STEP 0.005

static void
clear_step (gpointer data)
{
  MgContinuumStep *step = data;

  g_free (step->name);
  mg_targets_unref (step->targets);
  g_clear_pointer (&step->rhythm, mg_rhythm_unref);
}

static MgContinuum *
create (const char *from, const char *to, int target)
{
  MgContinuum continuum = { g_array_new (FALSE, FALSE, sizeof (MgContinuumStep)), g_strdup (from),
                            g_strdup (to), target };

  g_array_set_clear_func (continuum.steps, clear_step);
  return g_atomic_rc_box_dup (sizeof continuum, &continuum);
}

MgContinuum *
mg_continuum_ref (const MgContinuum *continuum)
{
  return g_atomic_rc_box_acquire ((MgContinuum *) continuum);
}

static void
clear (gpointer data)
{
  MgContinuum *continuum = data;

  g_array_unref (continuum->steps);
  g_free (continuum->from);
  g_free (continuum->to);
  g_free (continuum->warning);
}

void
mg_continuum_unref (MgContinuum *continuum)
{
  g_atomic_rc_box_release_full (continuum, clear);
}

static int
count_digits (guint number)
{
  return 1 + (int) log10 (number);
}

static gboolean
is_same_place (const MgTarget *a, const MgTarget *b)
{
  return a->time == b->time && a->hz == b->hz;
}

/* From the last target that they share before they part, to the first after they have met again. */
static MgSpan
find_difference (const MgTargets *a, const MgTargets *b)
{
  MgSpan span = mg_targets_widen (b, mg_targets_widen (a, (MgSpan){ G_MAXDOUBLE, -G_MAXDOUBLE }));
  guint most = MIN (a->len, b->len);
  guint first = 0;

  for (; first < most && is_same_place (&a->at[first], &b->at[first]); first++)
    span.start = a->at[first].time;
  for (guint i = 1; first + i <= most && is_same_place (&a->at[a->len - i], &b->at[b->len - i]);
       i++)
    span.end = a->at[a->len - i].time;
  return span;
}

/* The same curve, through a target for each sample of @span. */
static MgTargets *
sample (const MgContinuumEnd *end, MgSpan span)
{
  const MgSpline curve = { .targets = end->targets, .linear = end->linear };
  int count = MAX (1, (int) ceil (mg_span_length (span) / SAMPLE_STEP));
  g_autoptr (MgTargets) samples = mg_targets_new ();
  MgTargets *targets = mg_targets_copy (end->targets);

  for (int i = 0; i <= count; i++)
    {
      double time = span.start + mg_span_length (span) * i / count;

      mg_targets_append (samples, (MgTarget){ .time = time, .hz = mg_spline_at (&curve, time) });
    }
  mg_targets_replace (targets, (MgSpan){ span.start, nextafter (span.end, G_MAXDOUBLE) }, samples);
  return targets;
}

static MgTargets *
blend (const MgTargets *a, const MgTargets *b, double share)
{
  MgTargets *targets = mg_targets_copy_bare (a);

  for (guint i = 0; i < targets->len; i++)
    {
      targets->at[i].time += share * (b->at[i].time - a->at[i].time);
      targets->at[i].hz =
          mg_transpose (a->at[i].hz, share * mg_semitones (b->at[i].hz, a->at[i].hz));
    }
  return targets;
}

static gboolean
is_same_melody (const MgTargets *a, const MgTargets *b)
{
  for (guint i = 0; i < a->len; i++)
    if (!is_same_place (&a->at[i], &b->at[i]))
      return FALSE;
  return TRUE;
}

MgContinuum *
mg_continuum_new (const MgContinuumEnd *from, const MgContinuumEnd *to, guint n_steps,
                  GError **error)
{
  gboolean paired = from->targets->len == to->targets->len;
  MgSpan span = find_difference (from->targets, to->targets);
  g_autoptr (MgTargets) a = NULL;
  g_autoptr (MgTargets) b = NULL;
  MgContinuum *continuum = NULL;

  g_return_val_if_fail (n_steps >= 2 && n_steps <= MG_MAX_STEPS, NULL);

  if (from->targets->len == 0 || to->targets->len == 0)
    {
      g_set_error (error, MG_ERROR, MG_ERROR_INVALID, _ ("“%s” has no targets."),
                   from->targets->len == 0 ? from->name : to->name);
      return NULL;
    }
  a = paired ? mg_targets_copy (from->targets) : sample (from, span);
  b = paired ? mg_targets_copy (to->targets) : sample (to, span);
  continuum = create (from->name, to->name, -1);
  if (is_same_melody (a, b) && mg_rhythm_equal (from->rhythm, to->rhythm))
    mg_warn (&continuum->warning, _ ("The two melodies are the same, and so are all the steps."));
  else if (!paired)
    mg_warn (
        &continuum->warning,
        _ ("The melodies have different numbers of targets, so the steps blend their pitch at each moment, and no target moves in time."));

  for (guint i = 0; i < n_steps; i++)
    {
      double share = i / (n_steps - 1.0);
      MgContinuumStep step = { g_strdup_printf ("%0*u", count_digits (n_steps), i + 1),
                               blend (a, b, share),
                               mg_rhythm_blend (from->rhythm, to->rhythm, share),
                               share,
                               NAN,
                               NAN };

      g_array_append_val (continuum->steps, step);
    }
  return continuum;
}

static gboolean
move (MgContinuumStep *step, guint index, GError **error)
{
  MgTarget *target = &step->targets->at[index];
  double earliest = index > 0 ? target[-1].time + MG_TARGET_GAP : -G_MAXDOUBLE;
  double latest = index + 1 < step->targets->len ? target[1].time - MG_TARGET_GAP : G_MAXDOUBLE;

  target->time += step->seconds;
  target->hz = mg_transpose (target->hz, step->semitones);
  if (step->seconds != 0 && (target->time < earliest || target->time > latest))
    g_set_error (
        error, MG_ERROR, MG_ERROR_INVALID,
        _ ("Moved by %.0f ms, the target would pass its neighbour. Move it less, or delete the neighbour."),
        1000 * step->seconds);
  else if (target->hz < MG_TARGET_MIN_HZ || target->hz > MG_TARGET_MAX_HZ)
    g_set_error (error, MG_ERROR, MG_ERROR_INVALID,
                 _ ("Moved by %g semitones, the target would be outside %g to %g Hz."),
                 step->semitones, MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ);
  else
    return TRUE;
  return FALSE;
}

MgContinuum *
mg_continuum_new_grid (const MgContinuumEnd *from, guint target, const GArray *semitones,
                       const GArray *seconds, GError **error)
{
  g_autoptr (MgContinuum) continuum = create (from->name, "", (int) target);

  g_return_val_if_fail (target < from->targets->len && semitones->len > 0 && seconds->len > 0,
                        NULL);

  if ((guint64) semitones->len * seconds->len > MG_MAX_STEPS)
    {
      g_set_error (error, MG_ERROR, MG_ERROR_LIMIT, _ ("A continuum can have %d steps at most."),
                   MG_MAX_STEPS);
      return NULL;
    }
  for (guint height = 0; height < semitones->len; height++)
    for (guint time = 0; time < seconds->len; time++)
      {
        MgContinuumStep step = {
          g_strdup_printf ("h%0*u_t%0*u", count_digits (semitones->len), height + 1,
                           count_digits (seconds->len), time + 1),
          mg_targets_copy (from->targets),
          mg_rhythm_ref (from->rhythm),
          NAN,
          g_array_index (semitones, double, height),
          g_array_index (seconds, double, time),
        };

        g_array_append_val (continuum->steps, step);
        if (!move (&step, target, error))
          return NULL;
      }
  return g_steal_pointer (&continuum);
}
