/* Who speaks when, where each speaker has a microphone that also hears the others. A voice reaches
 * another microphone weaker by a steady amount, so a channel holds speech of its own wherever it is
 * clearly louder than that leak explains. */
#pragma once

#include "signal/sound.h"

/* In decibels. With less separation than the first, two voices cannot be told apart; with less than
 * the second, overlapping speech is often given to one of them alone. */
#define MG_LEAST_SEPARATION 10.0
#define MG_SAFE_SEPARATION 20.0

typedef struct
{
  GPtrArray *stretches; /* for each channel, as in base/spans.h */

  /* In decibels, for the two channels that differ most. How much their difference in level changes
   * from one voice to the other; and that difference itself, which is large if one is unused. */
  double separation;
  double imbalance;
} MgCrosstalk;

/* Listens to the first @duration seconds of all the channels of @sound's file. */
gboolean mg_crosstalk_find (MgCrosstalk *crosstalk, const MgSound *sound, double duration,
                            const MgJob *job, GError **error);
void mg_crosstalk_clear (MgCrosstalk *crosstalk);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgCrosstalk, mg_crosstalk_clear)
