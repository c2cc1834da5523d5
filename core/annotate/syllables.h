/* The flow from sound and text to syllables, tunes and a stylised melody (Wypych, figure 1). */
#pragma once

#include "prosody/decoder.h"
#include "storage/source.h"

/* What is known of what is said. Either may be NULL, but a text needs a language. */
typedef struct
{
  const char *text;
  const char *language;
} MgTranscript;

/* Fails if the user's words or syllables are points, and warns if they go on beyond the sound.
 * @warning may be NULL. */
gboolean mg_transcript_check_tiers (const MgSource *source, char **warning, GError **error);

/* The user's tiers, with "syllables". Unless they have that, it comes from their "words", else from
 * the text, else from the sound alone. @source must have its sound and its F0. */
MgTiers *mg_syllables_complete (const MgSource *source, const MgTranscript *transcript,
                                char **warning, const MgJob *job, GError **error);

/* What the decoder makes of such tiers. */
GArray *mg_syllables_observe (const MgTiers *tiers, const MgSeries *comb, const MgTrack *track);

/* Their segments; with @top_down, as the tier "tunes" makes them. */
GArray *mg_syllables_stylise (const MgTiers *tiers, const MgSeries *comb, gboolean top_down);

typedef struct
{
  MgTranscript transcript;
  const char *model_path; /* NULL: the starting model */
  bool keep_tunes;        /* the user's, if there are any */
} MgStyliseOptions;

typedef struct
{
  MgTiers *tiers;
  MgSeries *comb;
  char *warning;
} MgStylised;

/* All of that. Clear @result whatever this returns. */
gboolean mg_syllables_run (const MgSource *source, const MgStyliseOptions *options,
                           MgStylised *result, const MgJob *job, GError **error);
void mg_stylised_clear (MgStylised *result);

/* The ends of its segments, as a new list: what the version "syllables" is made from. */
MgTargets *mg_stylised_to_targets (const MgStylised *stylised, gboolean top_down);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgStylised, mg_stylised_clear)
