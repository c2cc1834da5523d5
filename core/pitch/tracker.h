/* F0 in two passes (Hirst 2007, section 3.1). The sound is read once, into a lattice; each pass is
 * a path through that. */
#pragma once

#include "pitch/range.h"
#include "signal/sound.h"

typedef enum
{
  MG_METHOD_AUTOCORRELATION,
  MG_METHOD_COMB,
} MgPitchMethod;

/* As in files and flags; ends with NULL. */
extern const char *const mg_pitch_method_names[];

typedef struct
{
  MgRangeRule rule;
  double floor;   /* in hertz; 0: by the rule */
  double ceiling; /* 0: by the rule */
} MgPitchOptions;

/* Of the first @duration seconds of @sound, without its mains hum unless @keep_hum. If there are
 * @stretches, as in base/spans.h, only those show what the voice is like. The result does not
 * depend on the number of threads. Unref it; NULL on error. */
MgLattice *mg_tracker_find_candidates (const MgSound *sound, double duration, gboolean keep_hum,
                                       const GArray *stretches, const MgJob *job, GError **error);

/* The path through the rule's wide first range, or the one in @options. Unref the result. */
MgTrack *mg_tracker_first_pass (const MgLattice *lattice, const MgPitchOptions *options);

/* Both passes. @range, which is required, receives the range of the second. Unref the result. */
MgTrack *mg_tracker_choose (const MgLattice *lattice, const MgPitchOptions *options,
                            MgPitchRange *range);
