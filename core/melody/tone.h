/* The eight tones of INTSINT, and the pitch that each stands for (Hirst 2007, section 3.3). */
#pragma once

#include <glib.h>

typedef enum
{
  MG_TONE_TOP,
  MG_TONE_MID,
  MG_TONE_BOTTOM,
  MG_TONE_HIGHER,
  MG_TONE_LOWER,
  MG_TONE_SAME,
  MG_TONE_UPSTEPPED,
  MG_TONE_DOWNSTEPPED,
} MgTone;

#define MG_N_TONES 8

/* A speaker's pitch domain. */
typedef struct
{
  double key;   /* in hertz */
  double range; /* in octaves */
} MgRegister;

static inline gboolean
mg_register_equal (MgRegister a, MgRegister b)
{
  return a.key == b.key && a.range == b.range;
}

#define MG_MIN_RANGE 0.1
#define MG_MAX_RANGE 5.0

/* "T", "M" and so on. */
const char *mg_tone_letter (MgTone tone);

/* Translated. */
const char *mg_tone_name (MgTone tone);

/* Reads a letter in either case. */
gboolean mg_tone_parse (const char *text, MgTone *tone);

static inline gboolean
mg_tone_is_absolute (MgTone tone)
{
  return tone <= MG_TONE_BOTTOM;
}

/* The same as the next, with @previous and the result in octaves above the key. */
double mg_tone_step (MgTone tone, double previous, double range);

/* @previous is the estimate of the tone before, in hertz, or the key if there is none. */
double mg_tone_estimate (MgTone tone, double previous, MgRegister voice);
