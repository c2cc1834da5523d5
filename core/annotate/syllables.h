/* The flow from sound and text to syllables, tunes and a stylised melody (Wypych, figure 1). */
#pragma once

#include "annotate/words.h"
#include "prosody/decoder.h"

/* Begins, and adds the syllables unless the user has them. They come from their words, else from
 * the text, else from the sound alone. @source must have its sound and its F0. */
gboolean mg_syllables_complete (MgAnnotation *annotation, const MgSource *source,
                                const MgTranscript *transcript, const MgJob *job, GError **error);

/* What the decoder makes of those. */
GArray *mg_syllables_observe (const MgAnnotation *annotation, const MgSeries *comb,
                              const MgTrack *track);

/* The segments of the syllables; with @top_down, as the tunes make them. */
GArray *mg_syllables_stylise (const MgTiers *tiers, const MgRoles *roles, const MgSeries *comb,
                              gboolean top_down);

typedef struct
{
  MgTranscript transcript;
  const char *model_path; /* NULL: the starting model */
  bool keep_tunes;        /* the user's, if there are any */
} MgStyliseOptions;

typedef struct
{
  MgAnnotation annotation;
  MgSeries *comb;
} MgStylised;

/* All of that. Clear @result whatever this returns. */
gboolean mg_syllables_run (const MgSource *source, const MgStyliseOptions *options,
                           MgStylised *result, const MgJob *job, GError **error);
void mg_stylised_clear (MgStylised *result);

/* The ends of its segments, as a new list: what the version "syllables" is made from. */
MgTargets *mg_stylised_to_targets (const MgStylised *stylised, gboolean top_down);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgStylised, mg_stylised_clear)
