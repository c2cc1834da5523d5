/* What is said to a learner about an attempt. */
#pragma once

#include "tiers/tiers.h"

#define MG_MAX_REMARKS 3

/* The most important first. Each comment says what @up means. */
typedef enum
{
  /* The attempt cannot be judged. */
  MG_FAULT_NOISE,
  MG_FAULT_CREAK,

  /* Of the words */
  MG_FAULT_OTHER_WORDS,
  MG_FAULT_CUT, /* it is the end that is missing, and not the beginning */
  MG_FAULT_LEFT_OUT,

  /* Of the final tune */
  MG_FAULT_END_REVERSED, /* the model rises */
  MG_FAULT_END_CREAKY,   /* nothing; the model rises */
  MG_FAULT_END_MISSING,  /* the model rises */
  MG_FAULT_END_MOVES,    /* the attempt rises, where the model is level */
  MG_FAULT_END_HEIGHT,   /* the attempt is higher */

  MG_FAULT_ACCENT, /* the model's is later */
  MG_FAULT_RANGE,  /* the attempt's is wider */

  /* Of another movement: the model rises */
  MG_FAULT_REVERSED,
  MG_FAULT_MISSING,
  MG_FAULT_LATE,
  MG_FAULT_EARLY,

  MG_FAULT_LEVEL, /* the attempt is higher */
  MG_N_FAULTS,
} MgFault;

typedef struct
{
  MgSpan span; /* in the model */
  MgFault fault;
  bool up;
  char *words;  /* those that it is about; may be NULL */
  MgSpan heard; /* what to play of the model for it */
  MgSpan heard_in_attempt;
} MgRemark;

/* Else it is about the words or the recording, which another melody would not put right. */
static inline gboolean
mg_remark_is_of_melody (const MgRemark *remark)
{
  return remark->fault > MG_FAULT_LEFT_OUT;
}

/* An array of MgRemark, which frees their words. */
GArray *mg_remarks_new (void);

/* Names the words of @words, an array of MgItem, that lie mostly in its span, or else the one that
 * it overlaps most. Its span becomes theirs. */
void mg_remark_name_words (MgRemark *remark, const GArray *words);

/* Translated, and without a full stop. Free it. */
char *mg_remark_describe (const MgRemark *remark);
