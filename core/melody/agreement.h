/* How far two annotations of the same speech agree (Hirst 2007, section 3.2). The counts of
 * several recordings add up. */
#pragma once

#include "melody/spline.h"

/* Targets match, one to one, if they are this near in both time and pitch. */
typedef struct
{
  double seconds;
  double semitones;
} MgTolerance;

#define MG_USUAL_TOLERANCE ((MgTolerance){ 0.05, 1.0 })

typedef struct
{
  guint n_tested;
  guint n_reference;
  guint n_matched;
  guint tones[MG_N_TONES][MG_N_TONES]; /* of the matched pairs: tested, reference */
  double distance_sum;
  guint n_frames;
} MgAgreement;

/* The curves are compared on the voiced frames of @track or, if that is NULL, every 10 ms from
 * the first target to the last. */
void mg_agreement_add (MgAgreement *agreement, const MgTargets *tested, const MgTargets *reference,
                       const MgTrack *track, MgTolerance tolerance);

/* Each is NaN where it is not defined. */
double mg_agreement_precision (const MgAgreement *agreement);
double mg_agreement_recall (const MgAgreement *agreement);
double mg_agreement_f_measure (const MgAgreement *agreement);
double mg_agreement_distance (const MgAgreement *agreement); /* the mean, in semitones */
double mg_agreement_kappa (const MgAgreement *agreement);    /* Cohen's, of the tones */
