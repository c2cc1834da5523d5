/* The median F0 of each speaker, over all that speaker's recordings. */
#pragma once

#include "corpus/corpus.h"
#include "pitch/track.h"

/* Any thread may call these. Its memory grows with the speakers, not with their recordings. */
typedef struct MgMedians MgMedians;

MgMedians *mg_medians_new (void);
void mg_medians_free (MgMedians *medians);

void mg_medians_add (MgMedians *medians, const MgEntry *entry, const MgTrack *track);

/* In hertz, to a cent; 0 if nothing voiced was added for the entry's speaker. */
double mg_medians_get (MgMedians *medians, const MgEntry *entry);

/* Adds to @warning if some speaker's recordings seem to be of several people. */
void mg_medians_warn_of_mixed_voices (MgMedians *medians, char **warning);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMedians, mg_medians_free)
