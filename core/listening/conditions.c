#include "listening/conditions.h"

#include <glib/gi18n.h>
#include <string.h>

const MgCondition mg_conditions[] = {
  { "recording", N_ ("The recording"), "recording" },
  { "original", N_ ("Original, resynthesised"), "original" },
  { "automatic", N_ ("Automatic Momel"), "momel", MG_CONDITION_TARGETS_AUTOMATIC },
  { "corrected", N_ ("Corrected Momel"), "momel", MG_CONDITION_TARGETS_CORRECTED },
  { "refined", N_ ("Refined Momel"), "momel", MG_CONDITION_TARGETS_REFINED },
  { "2007", .version = "intsint", .coding = MG_CODING_2007 },
  { "2000", .version = "intsint", .coding = MG_CODING_2000 },
  { "a1", .version = "intsint", .coding = MG_CODING_A1 },
  { "a2", .version = "intsint", .coding = MG_CODING_A2 },
  { "a3", .version = "intsint", .coding = MG_CODING_A3 },
  { "a4", .version = "intsint", .coding = MG_CODING_A4 },
  { "mean", .version = "intsint", .coding = MG_CODING_MEAN },
  { "bottom_up", N_ ("Syllables, bottom-up"), "syllables", MG_CONDITION_TARGETS_BOTTOM_UP },
  { "top_down", N_ ("Syllables, top-down"), "syllables", MG_CONDITION_TARGETS_TOP_DOWN },
  { "flat", N_ ("Anchor: monotone"), "tune", MG_CONDITION_TARGETS_FLAT, .is_anchor = true },
  { "low_pass", N_ ("Anchor: low-pass, 3.5 kHz"), "recording", .low_pass = true,
    .is_anchor = true },
};

const guint mg_n_conditions = G_N_ELEMENTS (mg_conditions);

const MgCondition *
mg_condition_find (const char *name)
{
  g_return_val_if_fail (name != NULL, NULL);

  for (guint i = 0; i < mg_n_conditions; i++)
    if (g_ascii_strcasecmp (mg_conditions[i].name, name) == 0)
      return &mg_conditions[i];
  return NULL;
}

static MgCondition *
create_own (const char *id)
{
  const char *name = strchr (id, ':') + 1;
  MgCondition condition = { .name = name, .is_anchor = g_str_equal (name, "anchor"), .id = id };

  if (g_str_has_prefix (id, MG_VARIANT_PREFIX))
    {
      condition.version = "tune";
      condition.targets = MG_CONDITION_TARGETS_VARIANT;
    }
  return g_memdup2 (&condition, sizeof condition);
}

const MgCondition *
mg_condition_parse (const char *id)
{
  static GMutex lock;
  static GHashTable *own;
  const MgCondition *condition = NULL;

  if ((!g_str_has_prefix (id, MG_VARIANT_PREFIX) && !g_str_has_prefix (id, MG_SOUND_PREFIX))
      || strchr (id, ':')[1] == '\0')
    return mg_condition_find (id);
  id = g_intern_string (id);
  g_mutex_lock (&lock);
  if (own == NULL)
    own = g_hash_table_new (NULL, NULL);
  if (!g_hash_table_contains (own, id))
    g_hash_table_insert (own, (gpointer) id, create_own (id));
  condition = g_hash_table_lookup (own, id);
  g_mutex_unlock (&lock);
  return condition;
}

const char *
mg_condition_get_id (const MgCondition *condition)
{
  return condition->id != NULL ? condition->id : condition->name;
}

const char *
mg_condition_title (const MgCondition *condition)
{
  if (condition->id != NULL)
    return condition->id;
  if (condition->title == NULL)
    return mg_coding_title (condition->coding);
  return _ (condition->title);
}

gboolean
mg_condition_is_random (const MgCondition *condition)
{
  return mg_coding_is_random (condition->coding);
}

gboolean
mg_condition_needs_syllables (const MgCondition *condition)
{
  return condition->targets == MG_CONDITION_TARGETS_BOTTOM_UP
         || condition->targets == MG_CONDITION_TARGETS_TOP_DOWN;
}
