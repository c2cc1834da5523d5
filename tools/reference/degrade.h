/* The ways in which real recordings are worse than a studio's. All work in place. */
#pragma once

#include "signal/sound.h"

typedef enum
{
  MG_CLEAN,
  MG_NOISE,     /* pink, 10 dB under the recording */
  MG_TELEPHONE, /* 300 to 3400 Hz */
  MG_N_CONDITIONS,
} MgCondition;

extern const char *const mg_condition_names[MG_N_CONDITIONS];

void mg_degrade (const MgExcerpt *sound, MgCondition condition, GRand *random);

typedef struct
{
  double low; /* in hertz */
  double high;
  int order;   /* of both slopes */
  double tilt; /* the gain goes with this power of frequency */
} MgBand;

/* With no delay. */
void mg_degrade_filter (const MgExcerpt *sound, MgBand band);

/* A @tilt of 0 is white, -0.5 pink and -1 brown. */
void mg_degrade_add_noise (const MgExcerpt *sound, double tilt, double level, GRand *random);

/* A room whose echo dies by 60 dB in @seconds, and has @share of the direct sound's amplitude. */
void mg_degrade_reverberate (const MgExcerpt *sound, double seconds, double share, GRand *random);

double mg_degrade_rms (const MgExcerpt *sound);
