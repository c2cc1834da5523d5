#include "document/speaker.h"

#include "base/names.h"
#include "base/path.h"

#include <string.h>

/* Of a tier's labels: with fewer in a speaker's stretches, it is not that speaker's. */
#define LEAST_SHARE_OWNED 0.3

MgSpeaker *
mg_speaker_create (const char *name, const char *source, const char *const *everyone,
                   GArray *stretches)
{
  MgSpeaker speaker = { g_strdup (name), g_strdup (source), g_strdupv ((GStrv) everyone),
                        g_array_ref (stretches) };

  return g_atomic_rc_box_dup (sizeof speaker, &speaker);
}

MgSpeaker *
mg_speaker_ref (const MgSpeaker *speaker)
{
  return g_atomic_rc_box_acquire ((MgSpeaker *) speaker);
}

static void
clear (gpointer data)
{
  MgSpeaker *speaker = data;

  g_free (speaker->name);
  g_free (speaker->source);
  g_strfreev (speaker->everyone);
  g_array_unref (speaker->stretches);
}

void
mg_speaker_unref (MgSpeaker *speaker)
{
  g_atomic_rc_box_release_full (speaker, clear);
}

gboolean
mg_speaker_same_dialogue (const MgSpeaker *a, const MgSpeaker *b)
{
  return g_str_equal (a->source, b->source)
         && g_strv_equal ((const char *const *) a->everyone, (const char *const *) b->everyone);
}

gboolean
mg_speaker_equal (const MgSpeaker *a, const MgSpeaker *b)
{
  return g_str_equal (a->name, b->name) && mg_speaker_same_dialogue (a, b)
         && mg_spans_equal (a->stretches, b->stretches);
}

int
mg_speaker_get_channel (const MgSpeaker *speaker)
{
  if (!g_str_equal (speaker->source, MG_BY_CHANNELS))
    return 0;
  return mg_name_find ((const char *const *) speaker->everyone, speaker->name) + 1;
}

gboolean
mg_speaker_owns (const MgSpeaker *speaker, MgSpan span)
{
  if (speaker == NULL)
    return TRUE;
  if (mg_span_is_empty (span))
    return mg_spans_contain (speaker->stretches, span.start);
  return mg_spans_overlap (speaker->stretches, span) > mg_span_length (span) / 2;
}

static double
find_share_owned (const MgSpeaker *speaker, const MgTier *tier)
{
  guint n_labelled = 0;
  guint n_owned = 0;

  for (guint i = 0; i < tier->items->len; i++)
    if (tier->points || mg_item_is_spoken (mg_tier_item (tier, i)))
      {
        n_labelled++;
        n_owned += mg_speaker_owns (speaker, mg_tier_item (tier, i)->span);
      }
  return (double) n_owned / MAX (n_labelled, 1);
}

static gboolean
is_anothers (const MgSpeaker *speaker, const MgTier *tier)
{
  for (char **name = speaker->everyone; *name != NULL; name++)
    if (!g_str_equal (*name, speaker->name) && mg_tier_is_named_after (tier, *name))
      return TRUE;
  return FALSE;
}

/* Among the tiers of @role that name a speaker. A single one, such as “my words”, may be
 * everyone's, unless it is named as we would name it. */
static const MgTier *
find_own_tier (const MgSpeaker *speaker, const MgTiers *tiers, MgRole role)
{
  const MgTier *best = NULL;
  double best_share = LEAST_SHARE_OWNED;
  guint n_rivals = 0;

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      const MgTier *tier = mg_tiers_get (tiers, i);
      g_autofree char *name = mg_role_name_speaker (role, tier);
      double share =
          name != NULL && !is_anothers (speaker, tier) ? find_share_owned (speaker, tier) : 0;

      if (name != NULL && mg_tier_is_named_after (tier, speaker->name))
        return tier;
      n_rivals += name != NULL;
      if (share > best_share)
        {
          best = tier;
          best_share = share;
        }
    }
  return best != NULL && (n_rivals >= 2 || strstr (best->name, " - ") != NULL) ? best : NULL;
}

MgRoles
mg_speaker_choose_roles (const MgSpeaker *speaker, const MgTiers *tiers, MgRoles roles)
{
  roles.speaker = NULL;
  for (MgRole role = 0; speaker != NULL && role < MG_N_ROLES; role++)
    {
      const MgTier *usual = mg_roles_find (&roles, tiers, role);
      g_autofree char *owner = usual != NULL ? mg_role_name_speaker (role, usual) : NULL;
      const MgTier *own = owner != NULL ? find_own_tier (speaker, tiers, role) : NULL;

      if (own != NULL)
        roles.names[role] = g_intern_string (own->name);
      else if (owner != NULL && is_anothers (speaker, usual))
        roles.names[role] = NULL;
    }
  roles.speaker = speaker != NULL ? g_intern_string (speaker->name) : NULL;
  return roles;
}

const char *
mg_speaker_name_tier (const MgSpeaker *speaker, const char *name)
{
  return mg_tier_name_for_speaker (name, speaker != NULL ? speaker->name : NULL);
}

const MgTier *
mg_speaker_find_made_tier (const MgSpeaker *speaker, const MgTiers *tiers, const char *name)
{
  const MgTier *own = mg_tiers_find_latest (tiers, mg_speaker_name_tier (speaker, name));

  if (own != NULL || mg_tiers_find (tiers, mg_speaker_name_tier (speaker, "words")) != NULL)
    return own;
  return mg_tiers_find_latest (tiers, name);
}

const MgTier *
mg_speaker_find_aligned_words (const MgSpeaker *speaker, const MgTiers *tiers)
{
  const MgTier *words = mg_speaker_find_made_tier (speaker, tiers, mg_role_names[MG_ROLE_WORDS]);

  if (words == NULL || words->points
      || mg_speaker_find_made_tier (speaker, tiers, MG_CONFIDENCE_TIER) == NULL)
    return NULL;
  return words;
}

char *
mg_speaker_name_path (const char *path, const char *name)
{
  g_autofree char *stem = mg_path_with_suffix (path, "");
  const char *suffix = path + strlen (stem);

  if (name == NULL)
    return g_strdup (path);
  return g_strconcat (stem, ".", name, *suffix != '\0' ? suffix : ".wav", NULL);
}
