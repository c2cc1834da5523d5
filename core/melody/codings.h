/* The codings that came before today's INTSINT, for comparing by ear. */
#pragma once

#include "melody/targets.h"

typedef enum
{
  MG_CODING_2007, /* the targets' own tones */
  MG_CODING_2000, /* means and regressions, in place of key and range */

  /* Hirst, Nicolas & Espesser (1991). Their values are drawn at random. */
  MG_CODING_A1,   /* no tones */
  MG_CODING_A2,   /* higher and lower */
  MG_CODING_A3,   /* INTSINT within intonation units */
  MG_CODING_A4,   /* the same, with T and B only beyond an octave around the mean */
  MG_CODING_MEAN, /* A4's tones, with values from the mean F0 alone */
} MgCoding;

#define MG_N_CODINGS 7

/* As in flags and files; ends with NULL. */
extern const char *const mg_coding_names[];

/* Translated. */
const char *mg_coding_title (MgCoding coding);

static inline gboolean
mg_coding_is_random (MgCoding coding)
{
  return coding >= MG_CODING_A1;
}

/* The targets that have one tone. In the codings of 1991, a relative tone is described by its
 * asymptotes; any other by its pitches. */
typedef struct
{
  double mean;
  double deviation; /* of a sample; 0 for a class of one */
  guint count;
  bool of_asymptotes;
} MgToneClass;

/* A copy of @targets, which must be coded under @voice, with other tones and estimates. @breaks is
 * a rising array of double: the times at which intonation units end. Unref the result. */
MgTargets *mg_coding_apply (const MgTargets *targets, MgRegister voice, MgCoding coding,
                            const GArray *breaks, guint32 seed);

/* Of the result of that. */
MgToneClass mg_coding_describe (const MgTargets *coded, MgCoding coding, MgTone tone);

/* Its part for MG_CODING_2000. */
void mg_coding_regress (MgTargets *targets, MgRegister voice);
