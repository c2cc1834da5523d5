/* What matching and teaching need of a recording. They know no document, so that they also run in a
 * browser. */
#pragma once

#include "annotate/utterance.h"
#include "storage/source.h"
#include "tiers/roles.h"

/* @source must be analysed, and have its sound. */
MgAnalysedSound mg_speech_of (const MgSource *source);

/* An array of MgItem: the words whose middle lies in @span, as letters. @roles may be NULL. Unref
 * the result. */
GArray *mg_speech_list_words (const MgState *state, const MgRoles *roles, MgSpan span);
