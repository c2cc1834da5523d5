/* The ways in which real recordings are worse than a studio's. All work in place. */
#pragma once

#include "signal/sound.h"

typedef struct
{
  double low; /* in hertz */
  double high;
  int order;     /* of both slopes */
  double tilt;   /* the gain goes with this power of frequency */
  double ripple; /* in decibels: peaks and hollows, as a microphone has */
  double ripple_phase;
} MgBand;

/* With no delay. */
void mg_degrade_filter (const MgExcerpt *sound, MgBand band);

/* A @tilt of 0 is white, -0.5 pink and -1 brown. */
void mg_degrade_add_noise (const MgExcerpt *sound, double tilt, double level, GRand *random);

/* Adds @other, which is as long, at that root mean square. */
void mg_degrade_mix (const MgExcerpt *sound, const MgExcerpt *other, double level);

/* Harmonics of 50 or 60 Hz. */
void mg_degrade_add_hum (const MgExcerpt *sound, double level, GRand *random);

/* @response is a room's, at the sound's rate. Its direct sound comes with no delay, and the level
 * stays.
 */
void mg_degrade_convolve (const MgExcerpt *sound, const MgExcerpt *response);

/* A made-up room, from a booth to a hall. */
void mg_degrade_add_room (const MgExcerpt *sound, GRand *random);

double mg_degrade_rms (const MgExcerpt *sound);
void mg_degrade_set_level (const MgExcerpt *sound, double rms);
