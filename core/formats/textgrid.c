#include "formats/textgrid.h"

#include "base/limits.h"
#include "formats/praat-reader.h"
#include "formats/praat-writer.h"

static MgTier *
read_tier_header (MgPraatReader *reader)
{
  const char *kind = mg_praat_string (reader, 1);
  gboolean points = g_str_equal (kind, "TextTier");
  MgTier *tier = NULL;

  if (!points && !g_str_equal (kind, "IntervalTier"))
    mg_praat_reject (
        reader, MG_ERROR_INVALID,
        _ ("a tier should begin here. The count of items in the one before may be wrong."));
  tier = mg_tier_new (mg_praat_string (reader, 2), points, (MgSpan){ 0 });
  tier->domain = mg_praat_span (reader);
  return tier;
}

static void
read_item (MgPraatReader *reader, MgTier *tier)
{
  MgSpan span;

  if (tier->points)
    span.start = span.end = mg_praat_time (reader);
  else
    span = mg_praat_span (reader);
  mg_tier_append (tier, span, mg_praat_string (reader, 2));
}

static void
read_items (MgPraatReader *reader, MgTier *tier)
{
  guint count = mg_praat_count (reader, 4);

  for (guint i = 0; i < count && reader->error == NULL; i++)
    {
      g_free (reader->place);
      reader->place =
          g_strdup_printf (_ ("inside tier “%.100s” (%u of %u items)"), tier->name, i, count);
      read_item (reader, tier);
    }
  g_clear_pointer (&reader->place, g_free);
}

static void
read_chronologically (MgPraatReader *reader, MgTiers *tiers)
{
  while (!mg_praat_at_end (reader))
    {
      guint number = mg_praat_count (reader, 4);

      if (number >= 1 && number <= tiers->list->len)
        read_item (reader, tiers->list->pdata[number - 1]);
      else
        mg_praat_reject (reader, MG_ERROR_INVALID, _ ("there is no tier %u. Correct the number."),
                         number);
    }
}

MgTiers *
mg_textgrid_read (const char *path, GError **error)
{
  return mg_textgrid_read_as (path, NULL, error);
}

MgTiers *
mg_textgrid_read_as (const char *path, const char *encoding, GError **error)
{
  g_auto (MgPraatReader) reader = { 0 };
  g_autoptr (MgTiers) tiers = NULL;
  guint n_tiers = 0;

  if (!mg_praat_open (&reader, path, "TextGrid", encoding, error))
    return NULL;
  if (reader.class_name == NULL)
    mg_praat_reject (&reader, MG_ERROR_INVALID,
                     _ ("this is not a TextGrid: Praat’s header is missing."));
  tiers = mg_tiers_new (mg_praat_span (&reader));
  if (reader.chronological || mg_praat_exists (&reader))
    n_tiers = mg_praat_count (&reader, 4);
  if (n_tiers > MG_MAX_TIERS)
    mg_praat_reject (&reader, MG_ERROR_LIMIT, _ ("it claims %u tiers, and the limit is %d."),
                     n_tiers, MG_MAX_TIERS);

  for (guint i = 0; i < n_tiers && reader.error == NULL; i++)
    {
      g_ptr_array_add (tiers->list, read_tier_header (&reader));
      if (!reader.chronological)
        read_items (&reader, tiers->list->pdata[i]);
    }
  if (reader.chronological)
    read_chronologically (&reader, tiers);
  else if (!mg_praat_at_end (&reader))
    mg_praat_reject (
        &reader, MG_ERROR_INVALID,
        _ ("the file has more tiers or items than its counts say. Correct the count, so that nothing is lost."));

  for (guint i = 0; i < tiers->list->len; i++)
    mg_tier_sort (tiers->list->pdata[i]);
  if (!mg_praat_finish (&reader, error))
    return NULL;
  return g_steal_pointer (&tiers);
}

static void
put_tier (GString *text, const MgTier *tier)
{
  const char *noun = tier->points ? "points" : "intervals";

  mg_praat_put_string (text, 2, "class", tier->points ? "TextTier" : "IntervalTier");
  mg_praat_put_string (text, 2, "name", tier->name);
  mg_praat_put_span (text, 2, tier->domain);
  mg_praat_put_line (text, 2, "%s: size = %u ", noun, tier->items->len);
  for (guint i = 0; i < tier->items->len; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);

      mg_praat_put_line (text, 2, "%s [%u]:", noun, i + 1);
      if (tier->points)
        mg_praat_put_number (text, 3, "number", item->span.start);
      else
        mg_praat_put_span (text, 3, item->span);
      mg_praat_put_string (text, 3, tier->points ? "mark" : "text", item->label);
    }
}

char *
mg_textgrid_format (const MgTiers *tiers)
{
  GString *text = mg_praat_begin ("TextGrid", tiers->domain);

  mg_praat_put_line (text, 0, "tiers? <exists> \nsize = %u \nitem []: ", tiers->list->len);
  for (guint i = 0; i < tiers->list->len; i++)
    {
      mg_praat_put_line (text, 1, "item [%u]:", i + 1);
      put_tier (text, mg_tiers_get (tiers, i));
    }
  return g_string_free (text, FALSE);
}
