/* Making excerpts equally loud. Levels are in decibels of full scale. */
#pragma once

#include "signal/sound.h"

typedef struct
{
  double level; /* of the speech, without its pauses */
  double peak;
} MgLoudness;

MgLoudness mg_loudness_measure (const MgExcerpt *excerpt);
void mg_loudness_amplify (MgExcerpt *excerpt, double decibels);

/* In and out, by half a cosine. */
void mg_loudness_fade (MgExcerpt *excerpt, double seconds);
