/* Which tier holds the words, which the syllables, and so on: as the user says, or else as the
 * names and labels of the usual aligners suggest. */
#pragma once

#include "tiers/tiers.h"

typedef enum
{
  MG_ROLE_WORDS,
  MG_ROLE_SYLLABLES,
  MG_ROLE_PHONES,
  MG_ROLE_TUNES,
  MG_ROLE_TONES, /* accents and boundary tones; the only one of points */
  MG_N_ROLES,
} MgRole;

/* As in flags and actions, and as we name the tiers that we make. It ends with NULL. */
extern const char *const mg_role_names[];

/* The tiers that an alignment has beside its words. */
#define MG_CONFIDENCE_TIER "confidence"
#define MG_MISMATCH_TIER "mismatches"
#define MG_UNTRANSCRIBED "untranscribed" /* one of its labels */
#define MG_ANCHOR_TIER "anchors"         /* points: the boundaries that the user has placed */

/* The name of the tier that was chosen for each, as an interned string, or NULL. A choice that a
 * recording has no tier for does not count. */
typedef struct
{
  const char *names[MG_N_ROLES];

  /* Interned, or NULL. A tier such as “Ann - words” then counts only if Ann is this speaker, or if
   * it was chosen. */
  const char *speaker;
} MgRoles;

/* “Ann - words” for Ann's "words", as an interned string; @name itself if @speaker is NULL. */
const char *mg_tier_name_for_speaker (const char *name, const char *speaker);
gboolean mg_tier_is_named_after (const MgTier *tier, const char *speaker);

/* Whether @tier is of the kind, points or intervals, that the role needs. */
gboolean mg_role_suits (MgRole role, const MgTier *tier);

/* The best tier for @role, or NULL. @roles and @tiers may be NULL. The set owns the result. */
const MgTier *mg_roles_find (const MgRoles *roles, const MgTiers *tiers, MgRole role);

/* The same, but NULL unless something in it is spoken. */
const MgTier *mg_roles_find_spoken (const MgRoles *roles, const MgTiers *tiers, MgRole role);

/* The speaker whom a tier of that role names, as “Ann - words” and “word@Ann” do; else NULL. Free
 * the result. */
char *mg_role_name_speaker (MgRole role, const MgTier *tier);

/* What to show as the words: their tier, else the first of intervals, else NULL. */
const MgTier *mg_roles_find_shown_words (const MgRoles *roles, const MgTiers *tiers);

/* Adds to @warning which tier has @role, if that is a guess, and which other might have it. */
void mg_roles_warn_of_guess (const MgRoles *roles, const MgTiers *tiers, MgRole role,
                             char **warning);

/* Whether it has a length, and a label that is more than a sign of a pause or a noise. */
gboolean mg_item_is_spoken (const MgItem *item);
