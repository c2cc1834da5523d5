/* The conditions under which a stimulus can be played; to the user, its versions. */
#pragma once

#include "melody/codings.h"

typedef enum
{
  MG_CONDITION_TARGETS_CORRECTED, /* as they are saved */
  MG_CONDITION_TARGETS_AUTOMATIC,
  MG_CONDITION_TARGETS_REFINED,
  MG_CONDITION_TARGETS_BOTTOM_UP, /* from the syllables */
  MG_CONDITION_TARGETS_TOP_DOWN,
} MgConditionTargets;

typedef struct
{
  const char *name;    /* in designs and answers; it also seeds the name and the draw of a sound */
  const char *title;   /* marked for translation; NULL for that of the coding */
  const char *version; /* the id of the version that is played */
  MgConditionTargets targets;
  MgCoding coding; /* for the version "intsint" */
} MgCondition;

/* Seeded trials follow from the order of these rows. A new one may go anywhere, but those that are
 * released must keep their order. */
extern const MgCondition mg_conditions[];
extern const guint mg_n_conditions;

/* In any letter case; NULL if there is none. */
const MgCondition *mg_condition_find (const char *name);

/* Translated. */
const char *mg_condition_title (const MgCondition *condition);

/* Whether it is drawn afresh for each series. */
gboolean mg_condition_is_random (const MgCondition *condition);

gboolean mg_condition_needs_syllables (const MgCondition *condition);
