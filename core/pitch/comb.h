/* Wypych's weighted F0 extractor (section 2.1): a bank of combs in the frequency domain. It tracks
 * nothing, and when it errs it rather halves than doubles. */
#pragma once

#include "pitch/lattice.h"
#include "signal/series.h"
#include "signal/sound.h"

/* The columns of its result. */
enum
{
  MG_COMB_HZ,       /* of the comb that responds most, in every frame */
  MG_COMB_WEIGHT,   /* the greatest response less the least: near 0 unless loud and harmonic */
  MG_COMB_CONTRAST, /* the same, whatever the loudness */
  MG_COMB_COLUMNS
};

/* Of the first @duration seconds. Free the result with g_free(); NULL on error. */
MgSeries *mg_comb_filter (const MgSound *sound, double duration, const MgJob *job, GError **error);

/* Frames are voiced if their weight is above this. */
double mg_comb_threshold (const MgSeries *comb);

/* With one candidate in each voiced frame, so that no path can depart from the filter. Unref the
 * result. */
MgLattice *mg_comb_to_lattice (const MgSeries *comb);
