#include "formats/elan.h"

#include "base/number.h"
#include "base/path.h"
#include "base/xml.h"
#include "tiers/symbols.h"

/* ELAN has no points, so one lasts this many milliseconds, or until the next. */
#define POINT_LENGTH 40

typedef struct
{
  GString *properties;
  GString *slots;
  GString *tiers;
  guint n_annotations;
} Body;

static gint64
to_milliseconds (double time)
{
  return MAX (0, llround (1000 * time));
}

static void
put_annotation (Body *body, gint64 start, gint64 end, const char *label)
{
  g_autofree char *letters = mg_symbols_to_letters (label);
  g_autofree char *value = mg_xml_escape (letters);
  guint number = ++body->n_annotations;

  for (guint i = 0; i < 2; i++)
    g_string_append_printf (
        body->slots, "    <TIME_SLOT TIME_SLOT_ID=\"ts%u\" TIME_VALUE=\"%" G_GINT64_FORMAT "\"/>\n",
        2 * number - 1 + i, i == 0 ? start : end);
  g_string_append_printf (
      body->tiers,
      "    <ANNOTATION>\n"
      "      <ALIGNABLE_ANNOTATION ANNOTATION_ID=\"a%u\" TIME_SLOT_REF1=\"ts%u\" TIME_SLOT_REF2=\"ts%u\">\n"
      "        <ANNOTATION_VALUE>%s</ANNOTATION_VALUE>\n"
      "      </ALIGNABLE_ANNOTATION>\n"
      "    </ANNOTATION>\n",
      number, 2 * number - 1, 2 * number, value);
}

/* An empty interval needs no annotation, unless it has a boundary with another. */
static gboolean
is_gap (const MgTier *tier, guint index)
{
  return !tier->points && *mg_tier_item (tier, index)->label == '\0'
         && (index + 1 == tier->items->len || *mg_tier_item (tier, index + 1)->label != '\0');
}

/* The annotations of a tier must each last a millisecond, and must not overlap. */
static void
put_tier (Body *body, const MgTier *tier, const char *name)
{
  g_autofree char *id = mg_xml_escape (name);
  gint64 end = 0;

  g_string_append_printf (body->tiers, "  <TIER LINGUISTIC_TYPE_REF=\"%s\" TIER_ID=\"%s\">\n",
                          tier->points ? MG_ELAN_POINTS : "default-lt", id);
  for (guint i = 0; i < tier->items->len; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);
      gint64 start = MAX (end, to_milliseconds (item->span.start));
      gint64 next = G_MAXINT64;

      if (is_gap (tier, i))
        continue;
      if (i + 1 < tier->items->len)
        next = to_milliseconds (mg_tier_item (tier, i + 1)->span.start);
      end = tier->points ? MIN (start + POINT_LENGTH, next) : to_milliseconds (item->span.end);
      end = MAX (start + 1, end);
      put_annotation (body, start, end, item->label);
      if (tier->points && item->span.start < 0)
        g_string_append_printf (body->properties,
                                "    <PROPERTY NAME=\"" MG_ELAN_TIME "a%u\">%s</PROPERTY>\n",
                                body->n_annotations, mg_number_exact (item->span.start).text);
    }
  g_string_append (body->tiers, "  </TIER>\n");
}

static char *
describe_sound (const char *sound_path, const char *folder)
{
  g_autofree char *uri = g_filename_to_uri (sound_path, NULL, NULL);
  g_autofree char *relative = mg_path_relative (sound_path, folder);
  g_autofree char *escaped_uri = mg_xml_escape (uri != NULL ? uri : "");
  g_autofree char *escaped_relative = mg_xml_escape (relative);

  return g_strdup_printf (
      "<MEDIA_DESCRIPTOR MEDIA_URL=\"%s\" MIME_TYPE=\"%s\" RELATIVE_MEDIA_URL=\"%s%s\"/>",
      escaped_uri, mg_path_has_suffix (sound_path, ".wav") ? "audio/x-wav" : "audio/*",
      g_str_has_prefix (relative, "../") ? "" : "./", escaped_relative);
}

char *
mg_elan_format (const MgTiers *tiers, const char *sound_path, const char *folder)
{
  g_auto (GStrv) names = mg_tiers_name_uniquely (tiers, (const char *[]){ NULL });
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *date = g_date_time_format (now, "%Y-%m-%dT%H:%M:%SZ");
  g_autofree char *sound = describe_sound (sound_path, folder);
  g_autoptr (GString) slots = g_string_new (NULL);
  g_autoptr (GString) annotations = g_string_new (NULL);
  g_autoptr (GString) properties = g_string_new (NULL);
  Body body = { properties, slots, annotations, 0 };

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    put_tier (&body, mg_tiers_get (tiers, i), names[i]);

  return g_strdup_printf (
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<ANNOTATION_DOCUMENT AUTHOR=\"\" DATE=\"%s\" FORMAT=\"3.0\" VERSION=\"3.0\"\n"
      "    xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"\n"
      "    xsi:noNamespaceSchemaLocation=\"http://www.mpi.nl/tools/elan/EAFv3.0.xsd\">\n"
      "  <HEADER MEDIA_FILE=\"\" TIME_UNITS=\"milliseconds\">\n"
      "    %s\n"
      "    <PROPERTY NAME=\"" MG_ELAN_DURATION "\">%s</PROPERTY>\n%s"
      "    <PROPERTY NAME=\"lastUsedAnnotationId\">%u</PROPERTY>\n"
      "  </HEADER>\n"
      "  <TIME_ORDER>\n%s  </TIME_ORDER>\n%s"
      "  <LINGUISTIC_TYPE GRAPHIC_REFERENCES=\"false\" LINGUISTIC_TYPE_ID=\"default-lt\" TIME_ALIGNABLE=\"true\"/>\n"
      "  <LINGUISTIC_TYPE GRAPHIC_REFERENCES=\"false\" LINGUISTIC_TYPE_ID=\"" MG_ELAN_POINTS
      "\" TIME_ALIGNABLE=\"true\"/>\n"
      "</ANNOTATION_DOCUMENT>\n",
      date, sound, mg_number_exact (tiers->domain.end).text, properties->str, body.n_annotations,
      slots->str, annotations->str);
}
