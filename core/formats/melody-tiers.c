#include "formats/melody-tiers.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/number.h"
#include "tiers/roles.h"

enum
{
  MOMEL,
  INTSINT,
  INTSINT_MOMEL,
  N_KINDS
};

static const char *const names[N_KINDS] = { "Momel", "Intsint", "IntsintMomel" };

/* A tone belongs to a target this near. */
#define SAME_TIME 0.02

static MgTier *
make_tier (int kind, const MgTargets *targets, MgSpan domain, const char *speaker)
{
  MgTier *tier = mg_tier_new (mg_tier_name_for_speaker (names[kind], speaker), true, domain);

  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    {
      MgSpan point = { target->time, target->time };
      double hz = kind == MOMEL ? target->hz : target->estimate;

      if (kind == INTSINT)
        mg_tier_append (tier, point, mg_tone_letter (target->tone));
      else
        mg_tier_append (tier, point, mg_number_fixed (hz, 0).text);
    }
  return tier;
}

MgTiers *
mg_melody_tiers_add (const MgTiers *users, const MgTargets *targets, double duration,
                     const char *speaker)
{
  MgSpan domain = mg_targets_widen (targets, (MgSpan){ 0, duration });
  MgTiers *tiers = mg_tiers_new (users != NULL ? mg_span_union (domain, users->domain) : domain);

  for (guint i = 0; i < mg_tiers_count (users); i++)
    g_ptr_array_add (tiers->list, mg_tier_ref (mg_tiers_get (users, i)));
  for (int kind = 0; kind < N_KINDS; kind++)
    g_ptr_array_add (tiers->list, make_tier (kind, targets, tiers->domain, speaker));
  return tiers;
}

static gboolean
is_number (const char *label, double *value)
{
  g_autofree char *bare = g_strstrip (g_strdup (label));

  return mg_number_parse (bare, value);
}

static gboolean
is_tone (const char *label, MgTone *tone)
{
  g_autofree char *bare = g_strstrip (g_strdup (label));

  return mg_tone_parse (bare, tone);
}

/* The last of that name: one before it is a copy that the user keeps. */
static const MgTier *
find_tier (const MgTiers *tiers, int kind)
{
  for (guint i = mg_tiers_count (tiers); i > 0; i--)
    if (mg_tiers_get (tiers, i - 1)->points
        && g_ascii_strcasecmp (mg_tiers_get (tiers, i - 1)->name, names[kind]) == 0)
      return mg_tiers_get (tiers, i - 1);
  return NULL;
}

/* If the user has put anything else in tier Intsint, it is theirs, and must be kept as it is. */
static const MgTier *
find_tones (const MgTiers *tiers)
{
  const MgTier *targets = find_tier (tiers, MOMEL);
  const MgTier *tones = find_tier (tiers, INTSINT);
  MgTone tone = MG_TONE_MID;

  if (targets == NULL || tones == NULL)
    return NULL;
  for (guint i = 0; i < tones->items->len; i++)
    if (!is_tone (mg_tier_item (tones, i)->label, &tone))
      return NULL;
  return tones;
}

MgTiers *
mg_melody_tiers_remove (const MgTiers *tiers)
{
  const MgTier *found[] = { find_tier (tiers, MOMEL), find_tones (tiers),
                            find_tier (tiers, INTSINT_MOMEL) };
  MgTiers *picked = mg_tiers_new (tiers->domain);

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      const MgTier *tier = mg_tiers_get (tiers, i);

      if (tier != found[MOMEL] && tier != found[INTSINT] && tier != found[INTSINT_MOMEL])
        g_ptr_array_add (picked->list, mg_tier_ref (tier));
    }
  return picked;
}

MgTargets *
mg_melody_tiers_read (const MgTiers *tiers, const char *path, GError **error)
{
  const MgTier *tier = find_tier (tiers, MOMEL);
  const MgTier *tones = find_tones (tiers);
  g_autoptr (MgTargets) targets = mg_targets_new ();

  if (tier == NULL)
    return NULL;
  for (guint i = 0; i < tier->items->len; i++)
    {
      MgTarget target = { .time = mg_tier_item (tier, i)->span.start };
      int tone = tones != NULL ? mg_tier_find (tones, target.time, SAME_TIME) : -1;

      if (!is_number (mg_tier_item (tier, i)->label, &target.hz) || target.hz < MG_MIN_HZ
          || target.hz > MG_MAX_HZ)
        {
          mg_set_file_error (
              error, MG_ERROR_INVALID, path, 0,
              _ ("the label at %.3f s in tier “%s” is not a positive pitch in hertz. Correct it in Praat."),
              target.time, tier->name);
          return NULL;
        }
      target.pinned =
          tone >= 0 && is_tone (mg_tier_item (tones, (guint) tone)->label, &target.tone);
      mg_targets_append (targets, target);
    }
  mg_targets_put_in_order (targets);
  return g_steal_pointer (&targets);
}
