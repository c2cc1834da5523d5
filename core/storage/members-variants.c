#include "base/limits.h"
#include "document/variants.h"
#include "storage/members.h"

static void
write_rhythm (JsonObject *object, const MgRhythm *rhythm)
{
  JsonArray *times = mg_json_add_array (object, "time");
  JsonArray *factors = mg_json_add_array (object, "factor");

  for (guint i = 0; i < mg_rhythm_count (rhythm); i++)
    {
      json_array_add_element (times, mg_json_new_number (mg_rhythm_point (rhythm, i).time));
      json_array_add_element (factors, mg_json_new_number (mg_rhythm_point (rhythm, i).factor));
    }
}

static MgRhythm *
read_rhythm (MgJson *json, JsonObject *object)
{
  g_autoptr (GArray) times =
      mg_json_numbers (json, object, "time", -2 * MG_MAX_SECONDS, 2 * MG_MAX_SECONDS);
  g_autoptr (GArray) factors =
      mg_json_numbers (json, object, "factor", MG_LEAST_STRETCH, MG_MOST_STRETCH);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgRhythmPoint));

  if (times->len != factors->len)
    mg_json_reject (json, "rhythm");
  for (guint i = 0; i < MIN (times->len, factors->len); i++)
    g_array_append_vals (
        points,
        &((MgRhythmPoint){ g_array_index (times, double, i), g_array_index (factors, double, i) }),
        1);
  return mg_rhythm_new (points);
}

void
mg_members_write_variants (JsonObject *root, const MgState *state)
{
  JsonArray *list = mg_json_add_array (root, "variants");

  for (guint i = 0; i < mg_variants_count (state); i++)
    {
      const MgVariant *variant = mg_variants_get (state, i);
      JsonObject *object = json_object_new ();

      json_object_set_string_member (object, "name", variant->name);
      if (variant->tones != NULL)
        json_object_set_string_member (object, "tones", variant->tones);
      mg_json_add_number (object, "from", variant->span.start);
      mg_json_add_number (object, "to", variant->span.end);
      if (variant->targets != NULL)
        mg_members_write_targets (object, "targets", variant->targets);
      if (variant->rhythm != NULL)
        write_rhythm (mg_json_add_object (object, "rhythm"), variant->rhythm);
      json_array_add_object_element (list, object);
    }
}

static void
read_melody (MgJson *json, JsonObject *object, MgVariant *variant)
{
  if (mg_json_has (object, "tones"))
    {
      variant->tones = mg_variant_parse_tones (mg_json_string (json, object, "tones"), NULL);
      if (variant->tones == NULL)
        mg_json_reject (json, "variants");
    }
  else if (mg_json_has (object, "targets"))
    {
      variant->targets =
          mg_members_read_targets (json, object, "targets", mg_members_read_register (json));
      for (guint i = 0; i < variant->targets->len; i++)
        if (!mg_span_contains (variant->span, variant->targets->at[i].time))
          mg_json_reject (json, "variants");
    }
}

GPtrArray *
mg_members_read_variants (MgJson *json)
{
  g_autoptr (GPtrArray) list = mg_json_objects (json, json->root, "variants");
  GPtrArray *variants = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_variant_free);

  for (guint i = 0; json->error == NULL && i < list->len; i++)
    {
      JsonObject *object = list->pdata[i];
      MgVariant *variant = mg_variant_new (mg_json_string (json, object, "name"), NULL,
                                           mg_members_read_span (json, object));

      g_ptr_array_add (variants, variant);
      if (mg_span_is_empty (variant->span) || i >= MG_MAX_VARIANTS)
        mg_json_reject (json, "variants");
      read_melody (json, object, variant);
      if (mg_json_has (object, "rhythm"))
        variant->rhythm = read_rhythm (json, mg_json_object (json, object, "rhythm"));
    }
  return variants;
}
