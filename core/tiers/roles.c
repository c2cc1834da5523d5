#include "tiers/roles.h"

#include "base/error.h"
#include "base/names.h"

#include <string.h>

const char *const mg_role_names[] = { "words", "syllables", "phones", "tunes", "tones", NULL };

/* Those of the Montreal Forced Aligner, FAVE, WebMAUS, SPPAS and EasyAlign, and plain words for the
 * same in some languages. WebMAUS's KAN-MAU and KAS-MAU have a word to an interval. */
static const char *const usual_names[MG_N_ROLES] = {
  [MG_ROLE_WORDS] =
      ("words?|wrd|ort(-mau)?|tokensalign|mots?|wort|w(ö|oe)rter|woord(en)?|palabras?|"
       "palavras?|parol[ae]|s[łl]ow[ao]|wyrazy?|слов[ао]"),
  [MG_ROLE_SYLLABLES] =
      "syllables?|syll?s?|syllalign|mas|syllabes?|silben?|s[ií]labas?|sylab[ay]|слоги?",
  [MG_ROLE_PHONES] = "phones?|phonemes?|phon|phn|phonalign|(?<!ort-|kan-|kas-)mau",
  [MG_ROLE_TUNES] = "tunes",
  [MG_ROLE_TONES] = "tones?|tobi|todi",
};

/* How well a tier's name speaks for a role. */
typedef enum
{
  FIT_NONE,
  FIT_WITH_SPEAKER,
  FIT_USUAL,
  FIT_OURS,
  FIT_OWN,
  FIT_CHOSEN,
} Fit;

/* Its groups are a speaker before the name, and one after it. */
static const GRegex *
get_pattern (MgRole role)
{
  static GRegex *patterns[MG_N_ROLES];

  if (g_once_init_enter (&patterns[role]))
    {
      g_autofree char *text = g_strdup_printf (
          "^(?<before>.+[-_:. ]){0,1}?(?:%s)(?<after>@.+|[-_ ]+(?:\\w|\\d+|spk.*|speaker.*))?$",
          usual_names[role]);

      g_once_init_leave (&patterns[role], g_regex_new (text, G_REGEX_CASELESS, 0, NULL));
    }
  return patterns[role];
}

gboolean
mg_role_suits (MgRole role, const MgTier *tier)
{
  return tier->points == (role == MG_ROLE_TONES);
}

char *
mg_role_name_speaker (MgRole role, const MgTier *tier)
{
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *name = NULL;

  if (!mg_role_suits (role, tier) || !g_regex_match (get_pattern (role), tier->name, 0, &match))
    return NULL;
  name = g_match_info_expand_references (match, "\\g<before>\\g<after>", NULL);
  g_strstrip (g_strdelimit (name, "-_:@", ' '));
  return *name != '\0' ? g_steal_pointer (&name) : NULL;
}

const char *
mg_tier_name_for_speaker (const char *name, const char *speaker)
{
  g_autofree char *own = speaker != NULL ? g_strconcat (speaker, " - ", name, NULL) : NULL;

  return g_intern_string (own != NULL ? own : name);
}

gboolean
mg_tier_is_named_after (const MgTier *tier, const char *speaker)
{
  return g_str_has_prefix (tier->name, mg_tier_name_for_speaker ("", speaker));
}

static Fit
find_fit (const MgRoles *roles, const MgTier *tier, MgRole role)
{
  g_autofree char *speaker = NULL;

  if (!mg_role_suits (role, tier))
    return FIT_NONE;
  if (roles != NULL && g_strcmp0 (roles->names[role], tier->name) == 0)
    return FIT_CHOSEN;
  if (g_ascii_strcasecmp (tier->name, mg_role_names[role]) == 0)
    return FIT_OURS;
  if (!g_regex_match (get_pattern (role), tier->name, 0, NULL))
    return FIT_NONE;
  if (roles != NULL && roles->speaker != NULL && strstr (tier->name, " - ") != NULL)
    return mg_tier_is_named_after (tier, roles->speaker) ? FIT_OWN : FIT_NONE;
  speaker = mg_role_name_speaker (role, tier);
  return speaker != NULL ? FIT_WITH_SPEAKER : FIT_USUAL;
}

static gboolean
has_speech (const MgTier *tier)
{
  for (guint i = 0; i < tier->items->len; i++)
    if (mg_item_is_spoken (mg_tier_item (tier, i)))
      return TRUE;
  return FALSE;
}

/* One that is still empty comes after all others, unless it was chosen. */
static const MgTier *
find_best (const MgRoles *roles, const MgTiers *tiers, MgRole role, const MgTier *except)
{
  const MgTier *best = NULL;
  guint best_rank = 0;

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      const MgTier *tier = mg_tiers_get (tiers, i);
      guint rank = tier != except ? find_fit (roles, tier, role) : FIT_NONE;

      if (rank == FIT_CHOSEN || (rank != FIT_NONE && mg_tier_has_labels (tier)))
        rank += FIT_CHOSEN;
      if (rank > best_rank)
        {
          best = tier;
          best_rank = rank;
        }
    }
  return best;
}

const MgTier *
mg_roles_find (const MgRoles *roles, const MgTiers *tiers, MgRole role)
{
  return find_best (roles, tiers, role, NULL);
}

const MgTier *
mg_roles_find_spoken (const MgRoles *roles, const MgTiers *tiers, MgRole role)
{
  const MgTier *tier = mg_roles_find (roles, tiers, role);

  return tier != NULL && has_speech (tier) ? tier : NULL;
}

const MgTier *
mg_roles_find_shown_words (const MgRoles *roles, const MgTiers *tiers)
{
  const MgTier *words = mg_roles_find (roles, tiers, MG_ROLE_WORDS);

  for (guint i = 0; words == NULL && i < mg_tiers_count (tiers); i++)
    if (!mg_tiers_get (tiers, i)->points)
      words = mg_tiers_get (tiers, i);
  return words;
}

void
mg_roles_warn_of_guess (const MgRoles *roles, const MgTiers *tiers, MgRole role, char **warning)
{
  const MgTier *tier = mg_roles_find_spoken (roles, tiers, role);
  const MgTier *rival = tier != NULL ? find_best (roles, tiers, role, tier) : NULL;

  if (tier == NULL || find_fit (roles, tier, role) >= FIT_OURS)
    return;
  /* Translators: the second %s is a tier's role, such as "words". It is not translated. */
  mg_warn (warning, _ ("The tier “%s” was taken for “%s”."), tier->name, mg_role_names[role]);
  if (rival != NULL && has_speech (rival))
    mg_warn (warning, _ ("“%s” could be that too, and was left out."), rival->name);
}

static gboolean
is_between (const char *label, const char *brackets)
{
  return label[0] == brackets[0] && label[strlen (label) - 1] == brackets[1];
}

/* Square brackets may also hold phonetic symbols. */
static gboolean
names_a_noise (const char *label)
{
  return g_regex_match_simple (
      "noise|laugh|breath|cough|sigh|sil|paus|music|click|smack|bracketed|^.[\\d.,]+.$", label,
      G_REGEX_CASELESS, 0);
}

gboolean
mg_item_is_spoken (const MgItem *item)
{
  static const char *const signs[] = { "",     "#",   "_",        "+",   "*",   "@@",
                                       "...",  "…",   "sp",       "sil", "spn", "h#",
                                       "!sil", "nsn", "vocnoise", "pau", NULL };
  g_autofree char *label = g_strstrip (g_strdup (item->label));

  if (mg_span_is_empty (item->span) || mg_name_find (signs, label) >= 0)
    return FALSE;

  /* <unk> is a word that the aligner's dictionary lacks. */
  if (is_between (label, "<>") || is_between (label, "{}"))
    return g_ascii_strcasecmp (label, "<unk>") == 0;
  return !((is_between (label, "[]") || is_between (label, "()")) && names_a_noise (label));
}
