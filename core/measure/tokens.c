#include "measure/tokens.h"

#include "base/error.h"
#include "base/names.h"
#include "base/pattern.h"
#include "tiers/symbols.h"

#include <string.h>

#define TONE_SIGNS "TMBHLSUD.|()[]^$?*+{},0123456789"

static gboolean
is_given (const char *text)
{
  return text != NULL && *text != '\0';
}

static GRegex *
compile_tones (const char *text, GError **error)
{
  g_autoptr (GString) letters = g_string_ascii_up (g_string_new (text));
  g_autofree char *shown = g_utf8_make_valid (text, -1);
  g_autofree char *outside = NULL;
  g_autoptr (GRegex) counts = g_regex_new ("\\{[0-9,]+\\}", 0, 0, NULL);
  g_autoptr (GRegex) pattern = NULL;

  g_string_replace (letters, " ", "", 0);
  if (letters->str[strspn (letters->str, TONE_SIGNS)] == '\0')
    outside = g_regex_replace_literal (counts, letters->str, -1, 0, "", 0, NULL);
  if (outside == NULL || strpbrk (outside, "{},0123456789") != NULL)
    {
      g_set_error (
          error, MG_ERROR, MG_ERROR_PATTERN,
          _ ("“%s” is not a pattern of tones. Use T, M, B, H, L, S, U and D, a dot for any tone, and signs such as [TH], D+ and (T|H)."),
          shown);
      return NULL;
    }
  pattern = mg_pattern_new (letters->str, error);
  if (pattern == NULL || !g_regex_match (pattern, "", 0, NULL))
    return g_steal_pointer (&pattern);
  g_set_error (error, MG_ERROR, MG_ERROR_PATTERN,
               _ ("“%s” matches even where there is no tone. Ask for at least one."), shown);
  return NULL;
}

gboolean
mg_criteria_init (MgCriteria *criteria, const char *tier, const char *label, const char *tones,
                  GError **error)
{
  *criteria = (MgCriteria){ 0 };
  if (is_given (tier) || is_given (label))
    criteria->tier = g_strdup (is_given (tier) ? tier : mg_role_names[MG_ROLE_WORDS]);
  if (is_given (label))
    {
      criteria->label = mg_pattern_new (label, error);
      if (criteria->label == NULL)
        return FALSE;
    }
  if (is_given (tones))
    criteria->tones = compile_tones (tones, error);
  return !is_given (tones) || criteria->tones != NULL;
}

void
mg_criteria_clear (MgCriteria *criteria)
{
  g_clear_pointer (&criteria->tier, g_free);
  g_clear_pointer (&criteria->label, g_regex_unref);
  g_clear_pointer (&criteria->tones, g_regex_unref);
}

/* A tier that is the speaker's own counts whole, also where another speaks at the same time. */
MgOwnTier
mg_own_tier_find (const MgState *state, const char *name)
{
  const MgSpeaker *speaker = state->links.speaker;
  const MgRoles roles = mg_speaker_choose_roles (speaker, state->tiers, (MgRoles){ 0 });
  const MgTier *named = mg_tiers_find (state->tiers, mg_speaker_name_tier (speaker, name));
  MgOwnTier own = { mg_tiers_find (state->tiers, name), speaker };
  int named_role = mg_name_find (mg_role_names, name);

  if (named != NULL)
    return (MgOwnTier){ named, NULL };
  if (own.tier == NULL && named_role >= 0)
    own.tier = mg_roles_find (&roles, state->tiers, (MgRole) named_role);
  for (MgRole role = 0; own.tier != NULL && role < MG_N_ROLES; role++)
    if (g_strcmp0 (roles.names[role], own.tier->name) == 0)
      own.speaker = NULL;
  return own;
}

gboolean
mg_own_tier_has (MgOwnTier own, guint index)
{
  const MgItem *item = mg_tier_item (own.tier, index);

  return item->label[strspn (item->label, " \t\r\n")] != '\0'
         && mg_speaker_owns (own.speaker, item->span);
}

char *
mg_label_spell (const MgItem *item)
{
  g_autofree char *letters = mg_symbols_to_letters (item->label);

  return g_utf8_normalize (g_strstrip (letters), -1, G_NORMALIZE_NFC);
}

/* Among the targets of @within. ^ and $ stand for its ends. */
static gboolean
find_tones (GArray *tokens, const MgTargets *targets, const GRegex *pattern, MgToken within,
            GError **error)
{
  guint end = within.first_target + within.n_targets;
  guint reached = 0;
  GError *fault = NULL;

  for (guint first = within.first_target; first < end && fault == NULL; first++)
    {
      guint count = MIN (end - first, MG_LONGEST_HIT);
      GRegexMatchFlags flags = G_REGEX_MATCH_ANCHORED | G_REGEX_MATCH_NOTEMPTY
                               | (first > within.first_target ? G_REGEX_MATCH_NOTBOL : 0)
                               | (first + count < end ? G_REGEX_MATCH_NOTEOL : 0);
      g_autoptr (GMatchInfo) match = NULL;
      char letters[MG_LONGEST_HIT + 1] = "";
      int length = 0;

      for (guint i = 0; i < count; i++)
        letters[i] = *mg_tone_letter (targets->at[first + i].tone);
      if (mg_pattern_match (pattern, letters, flags, &match, &fault)
          && g_match_info_fetch_pos (match, 0, NULL, &length) && first + (guint) length > reached)
        {
          MgToken token = { .item = within.item,
                            .first_target = first,
                            .n_targets = (guint) length };

          reached = first + token.n_targets;
          token.span = (MgSpan){ targets->at[first].time, targets->at[reached - 1].time };
          g_array_append_val (tokens, token);
        }
    }
  return mg_hand_over (&fault, error);
}

static gboolean
find_in_item (GArray *tokens, const MgTargets *targets, const MgCriteria *criteria,
              const MgTier *tier, guint index, GError **error)
{
  const MgItem *item = mg_tier_item (tier, index);
  g_autofree char *label = criteria->label != NULL ? mg_label_spell (item) : NULL;
  guint first = mg_targets_search (targets, item->span.start);
  MgToken token = { item->span, (int) index, first,
                    mg_targets_search (targets, item->span.end) - first };
  GError *fault = NULL;

  if (label != NULL && !mg_pattern_match (criteria->label, label, 0, NULL, &fault))
    return mg_hand_over (&fault, error);
  if (criteria->tones != NULL)
    return find_tones (tokens, targets, criteria->tones, token, error);
  g_array_append_val (tokens, token);
  return TRUE;
}

GArray *
mg_tokens_find (const MgState *state, const MgCriteria *criteria, MgOwnTier own, GError **error)
{
  g_autoptr (GArray) tokens = g_array_new (FALSE, FALSE, sizeof (MgToken));
  const MgToken all = { .item = -1, .n_targets = state->targets->len };

  if (own.tier == NULL && criteria->tones != NULL
      && !find_tones (tokens, state->targets, criteria->tones, all, error))
    return NULL;
  for (guint i = 0; own.tier != NULL && i < own.tier->items->len; i++)
    if (mg_own_tier_has (own, i)
        && !find_in_item (tokens, state->targets, criteria, own.tier, i, error))
      return NULL;
  return g_steal_pointer (&tokens);
}
