/* What becomes of a document's work when its sound is not the file that was analysed. Corrections
 * still hold for speech that was only cleaned, converted or moved to another channel. */
#pragma once

#include "storage/source.h"

/* @source has the new sound and the old state, and gets a state that is true of that sound. Each
 * channel's corrections that fit none of its channels are added to @displaced, as a new reference
 * to an MgState on the new sound. */
gboolean mg_follow_changed_sound (MgSource *source, GPtrArray *displaced, const MgJob *job,
                                  GError **error);
