/* The places of a recording that a study is about: labels, sequences of tones, or both. */
#pragma once

#include "document/state.h"

/* The most tones that one hit can have. */
#define MG_LONGEST_HIT 100

/* Each may be NULL. */
typedef struct
{
  char *tier; /* a tier's name, or a role's; with only a label, that of the words */
  GRegex *label;
  GRegex *tones;
} MgCriteria;

/* An empty text is as good as NULL. @label is a regular expression. So is @tones, over their
 * letters, in which spaces and case do not count. Clear @criteria whatever this returns. */
gboolean mg_criteria_init (MgCriteria *criteria, const char *tier, const char *label,
                           const char *tones, GError **error);
void mg_criteria_clear (MgCriteria *criteria);

/* A tier, as far as it is the speaker's. */
typedef struct
{
  const MgTier *tier;
  const MgSpeaker *speaker; /* NULL if all of it is */
} MgOwnTier;

/* The tier of that name or else, if @name is a role's, with that role. Its tier is NULL if there is
 * none. */
MgOwnTier mg_own_tier_find (const MgState *state, const char *name);

/* Whether the item has a label, and is the speaker's. */
gboolean mg_own_tier_has (MgOwnTier own, guint index);

/* The label as letters, composed and without spaces around it. Free the result. */
char *mg_label_spell (const MgItem *item);

typedef struct
{
  MgSpan span; /* of the tones if they were sought; else of the item */
  int item;    /* in the tier; -1 if there is none */
  guint first_target;
  guint n_targets;
} MgToken;

/* An array of MgToken, in time order. @own is the tier of @criteria, and its tier is NULL if they
 * have none. Hits may overlap, but of those that end together only the longest counts. */
GArray *mg_tokens_find (const MgState *state, const MgCriteria *criteria, MgOwnTier own,
                        GError **error);
