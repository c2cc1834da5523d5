/* From what the first pass found: where text and sound part, and the short passages between those
 * places, which the second pass aligns. */
#pragma once

#include "align/task.h"

typedef enum
{
  MG_MISMATCH_UNSPOKEN,      /* words with no speech */
  MG_MISMATCH_UNTRANSCRIBED, /* speech with no words */
  MG_MISMATCH_DIFFERENT,     /* both, at one place */
} MgMismatchKind;

typedef struct
{
  MgSpan span; /* of the speech; else the pause in which the words should be */
  MgMismatchKind kind;
  guint first; /* word */
  guint end;
} MgMismatch;

typedef struct
{
  GArray *passages;   /* of MgPassage */
  GArray *mismatches; /* of MgMismatch; their words are in no passage */
  GArray *forced;     /* of MgPassage: words that were not found, but have room where they belong */
} MgPlan;

/* Clear @plan whatever this returns. */
gboolean mg_plan_make (MgPlan *plan, const MgAlignTask *task, const MgJob *job, GError **error);
void mg_plan_clear (MgPlan *plan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgPlan, mg_plan_clear)
