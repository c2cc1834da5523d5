/* Where one melody differs from another, in a teacher's words. */
#pragma once

#include "base/units.h"

typedef enum
{
  MG_FAULT_MISSING,
  MG_FAULT_REVERSED,
  MG_FAULT_LATE,
  MG_FAULT_EARLY,
  MG_FAULT_SMALL,
  MG_FAULT_LARGE,
  MG_FAULT_LEVEL, /* the voice is too high, if @rising, or too low */
} MgFault;

typedef struct
{
  MgSpan span;
  MgFault fault;
  bool rising; /* the model's movement */
} MgRemark;

/* Two melodies in semitones, at the same times. */
typedef struct
{
  const double *model;
  const double *attempt;
  const bool *voiced; /* in both */
  double start;
  double step;
  int length;
} MgMelodyPair;

/* An array of MgRemark, in time order. */
GArray *mg_remarks_find (const MgMelodyPair *pair);

/* Translated. */
const char *mg_remark_describe (const MgRemark *remark);
