/* Mending an alignment: the same words are aligned again, and the user's boundaries stay. Those are
 * kept as the points of the tier "anchors". */
#pragma once

#include "annotate/words.h"

/* Begins, and aligns again the words in the transcript's span. If that is empty, the boundary of
 * the words at its time becomes an anchor, and the words around it are aligned. The syllables,
 * phones and confidence follow if they are Melograph's. @source must have its sound. */
gboolean mg_words_realign (MgAnnotation *annotation, const MgSource *source,
                           const MgTranscript *transcript, const MgJob *job, GError **error);
