/* Figures about the whole recording. They take too long to work out for each frame of a drag, so
 * they follow the document from another thread.
 *
 * Signal "changed". */
#pragma once

#include "base/task.h"
#include "document/document.h"
#include "melody/agreement.h"
#include "melody/doubts.h"
#include "session/melodies.h"

typedef struct
{
  double distances[MG_MAX_VERSIONS]; /* in semitones, of each of mg_versions that is measured; else
                                        NaN */
  MgAgreement agreement;             /* of the automatic targets with the corrected ones */
  double median;                     /* of the F0 */
  GArray *creak;                     /* of MgSpan; NULL if there are no targets */
  GArray *doubts; /* of MgDoubt, the weightiest first; NULL if there are no targets */
} MgFigures;

#define MG_TYPE_STATISTICS (mg_statistics_get_type ())
G_DECLARE_FINAL_TYPE (MgStatistics, mg_statistics, MG, STATISTICS, GObject)

/* The distance of the third version is that of the coding that @melodies has. */
MgStatistics *mg_statistics_new (MgDocument *document, MgMelodies *melodies);
const MgFigures *mg_statistics_get (MgStatistics *self);

/* Whether the figures are those of the document as it is now. */
gboolean mg_statistics_are_current (MgStatistics *self);
