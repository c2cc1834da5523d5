/* Keeps the syllables' segments up to date with the tiers "syllables" and "tunes", in the
 * background. They are no part of the document. Adds the action "win.top-down". */
#pragma once

#include "session/session.h"

/* Arrays of MgSegment; NULL unless the recording has both tiers. */
typedef struct
{
  GArray *bottom_up;
  GArray *top_down;
} MgStylisation;

void mg_stylist_add (MgSession *session);

/* Valid until the melodies' "changed". */
const MgStylisation *mg_stylist_get (MgSession *session);
