#include "melody/agreement.h"

/* Each tested target takes the earliest free partner, which leaves the most for those after it. */
static void
match (MgAgreement *agreement, const MgTargets *tested, const MgTargets *reference,
       MgTolerance tolerance, bool *tested_taken, bool *reference_taken)
{
  for (guint i = 0; i < tested->len; i++)
    {
      const MgTarget *target = &tested->at[i];
      double reach = tolerance.seconds + 1e-9;

      for (guint j = mg_targets_search (reference, target->time - reach);
           !tested_taken[i] && j < reference->len && reference->at[j].time <= target->time + reach;
           j++)
        if (!reference_taken[j]
            && fabs (mg_semitones (target->hz, reference->at[j].hz)) <= tolerance.semitones + 1e-9)
          {
            tested_taken[i] = reference_taken[j] = true;
            agreement->tones[target->tone][reference->at[j].tone]++;
            agreement->n_matched++;
          }
    }
}

static void
add_distances (MgAgreement *agreement, const MgTargets *a, const MgTargets *b, const MgTrack *track)
{
  MgSpan span = mg_targets_widen (a, mg_targets_widen (b, (MgSpan){ G_MAXDOUBLE, -G_MAXDOUBLE }));

  int n_frames = track != NULL ? track->length : (int) (mg_span_length (span) / MG_FRAME_STEP) + 1;
  guint next_a = 0;
  guint next_b = 0;

  for (int i = 0; i < n_frames; i++)
    if (track == NULL || track->hz[i] > 0)
      {
        double time = track != NULL ? mg_track_time (track, i) : span.start + i * MG_FRAME_STEP;

        agreement->distance_sum +=
            fabs (mg_semitones (mg_spline_walk (&(MgSpline){ .targets = a }, &next_a, time),
                                mg_spline_walk (&(MgSpline){ .targets = b }, &next_b, time)));
        agreement->n_frames++;
      }
}

void
mg_agreement_add (MgAgreement *agreement, const MgTargets *tested, const MgTargets *reference,
                  const MgTrack *track, MgTolerance tolerance)
{
  g_autofree bool *tested_taken = g_new0 (bool, tested->len + 1);
  g_autofree bool *reference_taken = g_new0 (bool, reference->len + 1);

  /* A target that was left alone is paired with itself first, and not with a near neighbour. */
  match (agreement, tested, reference,
         (MgTolerance){ MIN (0.001, tolerance.seconds), tolerance.semitones }, tested_taken,
         reference_taken);
  match (agreement, tested, reference, tolerance, tested_taken, reference_taken);
  agreement->n_tested += tested->len;
  agreement->n_reference += reference->len;
  if (tested->len > 0 && reference->len > 0)
    add_distances (agreement, tested, reference, track);
}

static double
ratio (double part, double whole)
{
  return whole > 0 ? part / whole : NAN;
}

double
mg_agreement_precision (const MgAgreement *agreement)
{
  return ratio (agreement->n_matched, agreement->n_tested);
}

double
mg_agreement_recall (const MgAgreement *agreement)
{
  return ratio (agreement->n_matched, agreement->n_reference);
}

double
mg_agreement_f_measure (const MgAgreement *agreement)
{
  return ratio (2.0 * agreement->n_matched, agreement->n_tested + agreement->n_reference);
}

double
mg_agreement_distance (const MgAgreement *agreement)
{
  return ratio (agreement->distance_sum, agreement->n_frames);
}

double
mg_agreement_kappa (const MgAgreement *agreement)
{
  double n = agreement->n_matched;
  double observed = 0;
  double by_chance = 0;

  for (int tone = 0; tone < MG_N_TONES; tone++)
    {
      double in_tested = 0;
      double in_reference = 0;

      for (int other = 0; other < MG_N_TONES; other++)
        {
          in_tested += agreement->tones[tone][other];
          in_reference += agreement->tones[other][tone];
        }
      observed += n * agreement->tones[tone][tone];
      by_chance += in_tested * in_reference;
    }
  return ratio (observed - by_chance, n * n - by_chance);
}
