/* Wypych's intonation decoder (section 2.3): a hidden Markov model of the grammar [wPT]{sPT}NT,
 * with a step for each syllable. */
#pragma once

#include "prosody/observation.h"

#define MG_MAX_TUNE_KINDS 24
#define MG_N_COMPONENTS 2

typedef enum
{
  MG_TUNE_NONE,
  MG_TUNE_WEAK,    /* wPT */
  MG_TUNE_STRONG,  /* sPT:kind */
  MG_TUNE_NUCLEAR, /* NT:kind */
} MgTuneClass;

MgTuneClass mg_tune_class (const char *label);

/* The place of a syllable in its tune. */
typedef enum
{
  MG_PLACE_ONLY,
  MG_PLACE_FIRST,
  MG_PLACE_MIDDLE,
  MG_PLACE_LAST,
  MG_N_PLACES
} MgTunePlace;

typedef struct
{
  double shares[MG_N_COMPONENTS];
  double means[MG_N_COMPONENTS][MG_N_MEASURES]; /* of the whitened measures */
  double variances[MG_N_COMPONENTS];
  double cues[MG_N_CUES]; /* the probability of each */
  double probability;     /* of this place, from the start of the tune or from within it */
} MgTuneState;

/* Each kind of strong or nuclear tune comes twice: as the weak tune that leads to it, and as
 * itself. So node 2k is a weak tune, and node 2k + 1 is of kind k. */
typedef struct
{
  GStrv labels; /* of the kinds */
  guint n_kinds;
  double whitening[MG_N_MEASURES]
                  [MG_N_MEASURES]; /* makes the covariance that all states share the identity */
  MgTuneState states[2 * MG_MAX_TUNE_KINDS][MG_N_PLACES];

  /* The probability of each node after each kind, and in the last row at the start. */
  double transitions[MG_MAX_TUNE_KINDS + 1][2 * MG_MAX_TUNE_KINDS];
} MgTuneModel;

void mg_tune_model_free (MgTuneModel *model);

/* Whether the grammar lets @node come after @kind; n_kinds stands for the start. */
gboolean mg_tune_model_allows (const MgTuneModel *model, guint kind, guint node);

void mg_tune_model_whiten (const MgTuneModel *model, const double *measures, double *whitened);

/* The posterior probability of the state's second component, given the measures. */
double mg_tune_state_posterior (const MgTuneState *state, const double *whitened);

/* The log probability of a syllable in this state. */
double mg_tune_state_score (const MgTuneState *state, const double *whitened, const int *cues);

/* The tier "tunes". @observations is from mg_observe(). Unref the result. */
MgTier *mg_tunes_decode (const MgTuneModel *model, const GArray *observations, MgSpan domain);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTuneModel, mg_tune_model_free)
