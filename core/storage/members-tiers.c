#include "base/limits.h"
#include "storage/members.h"

static void
write_tier (JsonObject *object, const MgTier *tier)
{
  JsonArray *starts = NULL;
  JsonArray *ends = NULL;
  JsonArray *labels = NULL;

  json_object_set_string_member (object, "name", tier->name);
  json_object_set_boolean_member (object, "points", tier->points);
  mg_json_add_number (object, "from", tier->domain.start);
  mg_json_add_number (object, "to", tier->domain.end);
  starts = mg_json_add_array (object, "start");
  ends = mg_json_add_array (object, "end");
  labels = mg_json_add_array (object, "label");
  for (guint i = 0; i < tier->items->len; i++)
    {
      json_array_add_element (starts, mg_json_new_number (mg_tier_item (tier, i)->span.start));
      json_array_add_element (ends, mg_json_new_number (mg_tier_item (tier, i)->span.end));
      json_array_add_string_element (labels, mg_tier_item (tier, i)->label);
    }
}

MgSpan
mg_members_read_span (MgJson *json, JsonObject *object)
{
  MgSpan domain;

  domain.start = mg_json_number (json, object, "from", -MG_MAX_SECONDS, MG_MAX_SECONDS);
  domain.end = mg_json_number (json, object, "to", domain.start, MG_MAX_SECONDS);
  return domain;
}

static MgTier *
read_tier (MgJson *json, JsonObject *object)
{
  g_autoptr (GArray) starts =
      mg_json_numbers (json, object, "start", -MG_MAX_SECONDS, MG_MAX_SECONDS);
  g_autoptr (GArray) ends = mg_json_numbers (json, object, "end", -MG_MAX_SECONDS, MG_MAX_SECONDS);
  g_autoptr (GPtrArray) labels = mg_json_strings (json, object, "label");
  MgTier *tier =
      mg_tier_new (mg_json_string (json, object, "name"), mg_json_boolean (json, object, "points"),
                   mg_members_read_span (json, object));

  if (ends->len != starts->len || labels->len != starts->len)
    mg_json_reject (json, "tiers");
  for (guint i = 0; json->error == NULL && i < starts->len; i++)
    mg_tier_append (
        tier,
        (MgSpan){ g_array_index (starts, double, i),
                  MAX (g_array_index (starts, double, i), g_array_index (ends, double, i)) },
        labels->pdata[i]);
  mg_tier_sort (tier);
  return tier;
}

/* A tier that is also in @known, which may be NULL, is stored as its index there. */
static void
write_tiers (JsonObject *root, const char *member, const MgTiers *tiers, const MgTiers *known)
{
  JsonObject *object = mg_json_add_object (root, member);
  JsonArray *list = NULL;

  mg_json_add_number (object, "from", tiers->domain.start);
  mg_json_add_number (object, "to", tiers->domain.end);
  list = mg_json_add_array (object, "list");
  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      const MgTier *tier = mg_tiers_get (tiers, i);
      JsonObject *element = json_object_new ();
      guint index = 0;

      if (known != NULL
          && g_ptr_array_find_with_equal_func (known->list, tier, (GEqualFunc) mg_tier_equal,
                                               &index))
        json_object_set_int_member (element, "same-as", index);
      else
        write_tier (element, tier);
      json_array_add_object_element (list, element);
    }
}

static MgTiers *
read_tiers (MgJson *json, const char *member, const MgTiers *known)
{
  JsonObject *object = mg_json_object (json, json->root, member);
  g_autoptr (GPtrArray) list = mg_json_objects (json, object, "list");
  MgTiers *tiers = mg_tiers_new (mg_members_read_span (json, object));

  if (list->len > MG_MAX_TIERS)
    mg_json_reject (json, member);
  for (guint i = 0; json->error == NULL && i < list->len; i++)
    if (mg_json_has (list->pdata[i], "same-as"))
      {
        double index =
            mg_json_number (json, list->pdata[i], "same-as", 0, mg_tiers_count (known) - 1.0);

        if (json->error == NULL && known != NULL)
          g_ptr_array_add (tiers->list, mg_tier_ref (mg_tiers_get (known, (guint) index)));
      }
    else
      g_ptr_array_add (tiers->list, read_tier (json, list->pdata[i]));
  return tiers;
}

void
mg_members_write_tiers (JsonObject *root, const MgState *state)
{
  g_autoptr (MgTiers) none = mg_tiers_new ((MgSpan){ 0, state->duration });
  const MgTiers *tiers = state->tiers != NULL ? state->tiers : none;

  if (!mg_state_has_edited_tiers (state))
    return;
  write_tiers (root, "tiers", tiers, NULL);
  if (state->links.tiers != NULL)
    write_tiers (root, "base-tiers", state->links.tiers, tiers);
}

gboolean
mg_members_read_tiers (MgJson *json, MgState *state)
{
  if (!mg_json_has (json->root, "tiers"))
    return FALSE;
  mg_state_take_tiers (state, read_tiers (json, "tiers", NULL));
  mg_state_take_linked_tiers (state, NULL);
  if (mg_json_has (json->root, "base-tiers"))
    mg_state_take_linked_tiers (state, read_tiers (json, "base-tiers", state->tiers));
  return TRUE;
}
