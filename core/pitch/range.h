/* The speaker's F0 range, from a first pass over the recording. */
#pragma once

#include "pitch/path.h"

typedef enum
{
  MG_RANGE_AUTO,   /* no fixed range: the second pass prefers F0 near the local median */
  MG_RANGE_2007,   /* Hirst (2007): 0.75 q1 to 1.5 q3 */
  MG_RANGE_PLUGIN, /* the Praat plugin: 0.75 q1 rounded down to 10 Hz, to four times that */
} MgRangeRule;

/* As in files and flags; ends with NULL. */
extern const char *const mg_range_rule_names[];

MgPitchRange mg_range_of_first_pass (MgRangeRule rule);

/* @voiced is as from mg_track_sort_voiced(). Where one fixed range is needed of MG_RANGE_AUTO, it
 * is a generous one. */
MgPitchRange mg_range_from_quartiles (MgRangeRule rule, const GArray *voiced);

/* For each frame, the median pitch of the voiced frames nearest to it; NULL if none is voiced. The
 * pitches are in the lattice's units. Free the result with g_free(). */
guint16 *mg_range_find_centres (const MgTrack *track);
