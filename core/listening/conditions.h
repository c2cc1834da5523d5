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
  MG_CONDITION_TARGETS_FLAT,    /* a monotone at the median */
  MG_CONDITION_TARGETS_VARIANT, /* those of the variant that has its name */
} MgConditionTargets;

typedef struct
{
  const char *name;    /* in designs and answers; it also seeds the name and the draw of a sound */
  const char *title;   /* marked for translation; NULL for that of the coding */
  const char *version; /* the id of the version that is played; NULL for a sound made elsewhere */
  MgConditionTargets targets;
  MgCoding coding; /* for the version "intsint" */
  bool low_pass;
  bool is_anchor; /* poor on purpose */
  const char *id; /* in designs, if that is not its name */
} MgCondition;

/* Seeded trials follow from the order of these rows. A new one may go anywhere, but those that are
 * released must keep their order. */
extern const MgCondition mg_conditions[];
extern const guint mg_n_conditions;

/* In any letter case; NULL if there is none. */
const MgCondition *mg_condition_find (const char *name);

/* The same, or one of the designer's own: "variant:NAME" or "sound:NAME". An id always gives the
 * same pointer, which is never freed. */
const MgCondition *mg_condition_parse (const char *id);
const char *mg_condition_get_id (const MgCondition *condition);

#define MG_VARIANT_PREFIX "variant:"
#define MG_SOUND_PREFIX "sound:"

/* Translated. */
const char *mg_condition_title (const MgCondition *condition);

/* Whether it is drawn afresh for each series. */
gboolean mg_condition_is_random (const MgCondition *condition);

gboolean mg_condition_needs_syllables (const MgCondition *condition);
