#include "base/error.h"
#include "base/input.h"
#include "base/limits.h"
#include "base/number.h"
#include "base/path.h"
#include "formats/elan.h"

#include <string.h>

/* Of tiers that depend on one another. */
#define MOST_DEPTH 16

/* ELAN's shortest, in seconds. */
#define LEAST_LENGTH 0.001

/* The strings here belong to the reader's chunk. Times are seconds, or NaN until they are known. */
typedef struct
{
  MgSpan span;
  const char *id;
  double *start; /* its time slots; NULL if it refers to a parent */
  double *end;
  const char *parent;
  const char *previous; /* among those of that parent */
  const char *label;
} Annotation;

typedef struct
{
  const char *name;
  bool points;
  GPtrArray *annotations;
} Tier;

typedef struct
{
  const char *sound_path;
  GStringChunk *strings;
  GPtrArray *slots; /* of double, in the file's order of time */
  GHashTable *slots_by_id;
  GHashTable *annotations;
  GArray *tiers;
  GHashTable *properties;
  double offset;
  int offset_rank;
  double duration;
  bool is_elan;

  Annotation *open; /* whose value is to come */
  const char *property;
} Reader;

typedef struct
{
  const char **names;
  const char **values;
} Attributes;

/* Empty if it is not there. */
static const char *
get (Reader *reader, Attributes attributes, const char *name)
{
  for (int i = 0; attributes.names[i] != NULL; i++)
    if (g_str_equal (attributes.names[i], name))
      return g_string_chunk_insert (reader->strings, attributes.values[i]);
  return "";
}

static double
get_time (Reader *reader, Attributes attributes, const char *name, GError **error)
{
  const char *text = get (reader, attributes, name);
  double milliseconds = NAN;

  if (*text != '\0'
      && !(mg_number_parse (text, &milliseconds) && fabs (milliseconds) <= 1000 * MG_MAX_SECONDS))
    g_set_error (error, MG_ERROR, MG_ERROR_LIMIT,
                 _ ("a time is not a number, or is beyond %d hours."), MG_MAX_HOURS);
  return milliseconds / 1000;
}

/* The offset that counts is that of our sound, else of the first sound, else of the first video. */
static void
take_media (Reader *reader, Attributes attributes, GError **error)
{
  g_autofree char *url = g_uri_unescape_string (get (reader, attributes, "MEDIA_URL"), NULL);
  g_autofree char *name =
      g_path_get_basename (reader->sound_path != NULL ? reader->sound_path : "");
  g_autofree char *tail = g_strconcat ("/", name, NULL);
  double origin = get_time (reader, attributes, "TIME_ORIGIN", error);
  int rank = g_str_has_prefix (get (reader, attributes, "MIME_TYPE"), "audio") ? 2 : 1;

  if (url != NULL && mg_path_has_suffix (url, tail))
    rank = 3;
  if (rank > reader->offset_rank)
    {
      reader->offset = isnan (origin) ? 0 : origin;
      reader->offset_rank = rank;
    }
}

static void
take_slot (Reader *reader, Attributes attributes, GError **error)
{
  double *slot = g_new (double, 1);

  *slot = get_time (reader, attributes, "TIME_VALUE", error);
  g_ptr_array_add (reader->slots, slot);
  g_hash_table_insert (reader->slots_by_id, (gpointer) get (reader, attributes, "TIME_SLOT_ID"),
                       slot);
}

/* Earlier versions wrote the points of the melody under the usual type. */
static void
take_tier (Reader *reader, Attributes attributes, GError **error)
{
  Tier tier = { get (reader, attributes, "TIER_ID"), false,
                g_ptr_array_new_with_free_func (g_free) };

  tier.points =
      g_str_equal (get (reader, attributes, "LINGUISTIC_TYPE_REF"), MG_ELAN_POINTS)
      || g_strv_contains ((const char *[]){ "Momel", "Intsint", "IntsintMomel", NULL }, tier.name);
  g_array_append_val (reader->tiers, tier);
  if (reader->tiers->len > MG_MAX_TIERS)
    g_set_error (error, MG_ERROR, MG_ERROR_LIMIT, _ ("it claims %u tiers, and the limit is %d."),
                 reader->tiers->len, MG_MAX_TIERS);
}

static void
take_annotation (Reader *reader, Attributes attributes, GError **error)
{
  Annotation annotation = {
    { NAN, NAN },
    get (reader, attributes, "ANNOTATION_ID"),
    g_hash_table_lookup (reader->slots_by_id, get (reader, attributes, "TIME_SLOT_REF1")),
    g_hash_table_lookup (reader->slots_by_id, get (reader, attributes, "TIME_SLOT_REF2")),
    get (reader, attributes, "ANNOTATION_REF"),
    get (reader, attributes, "PREVIOUS_ANNOTATION"),
    "",
  };

  if (*annotation.parent != '\0')
    annotation.start = annotation.end = NULL;
  if (reader->tiers->len == 0
      || (*annotation.parent == '\0' && (annotation.start == NULL || annotation.end == NULL)))
    {
      g_set_error (error, MG_ERROR, MG_ERROR_INVALID,
                   _ ("the annotation “%.40s” has no place in time. Save the file again in ELAN."),
                   annotation.id);
      return;
    }
  reader->open = g_memdup2 (&annotation, sizeof annotation);
  g_ptr_array_add (g_array_index (reader->tiers, Tier, reader->tiers->len - 1).annotations,
                   reader->open);
  g_hash_table_insert (reader->annotations, (gpointer) annotation.id, reader->open);
}

static void
start_element (G_GNUC_UNUSED GMarkupParseContext *context, const char *element, const char **names,
               const char **values, gpointer data, GError **error)
{
  Reader *reader = data;
  Attributes attributes = { names, values };

  reader->is_elan |= g_str_equal (element, "ANNOTATION_DOCUMENT");
  reader->property = get (reader, attributes, "NAME");
  if (g_str_equal (element, "MEDIA_DESCRIPTOR"))
    take_media (reader, attributes, error);
  else if (g_str_equal (element, "TIME_SLOT"))
    take_slot (reader, attributes, error);
  else if (g_str_equal (element, "TIER"))
    take_tier (reader, attributes, error);
  else if (g_str_equal (element, "ALIGNABLE_ANNOTATION") || g_str_equal (element, "REF_ANNOTATION"))
    take_annotation (reader, attributes, error);
}

static void
take_text (GMarkupParseContext *context, const char *text, gsize length, gpointer data,
           G_GNUC_UNUSED GError **error)
{
  Reader *reader = data;
  const char *element = g_markup_parse_context_get_element (context);
  g_autofree char *piece = g_utf8_make_valid (text, (gssize) length);

  if (reader->open != NULL && g_strcmp0 (element, "ANNOTATION_VALUE") == 0)
    {
      g_autofree char *label = g_strconcat (reader->open->label, piece, NULL);

      reader->open->label = g_string_chunk_insert (reader->strings, label);
    }
  else if (g_strcmp0 (element, "PROPERTY") == 0)
    g_hash_table_insert (reader->properties, (gpointer) reader->property,
                         g_string_chunk_insert (reader->strings, piece));
}

static double
get_property (const Reader *reader, const char *name, const char *id, double fallback)
{
  g_autofree char *key = g_strconcat (name, id, NULL);
  const char *text = g_hash_table_lookup (reader->properties, key);
  double seconds = 0;

  return text != NULL && mg_number_parse (text, &seconds) && fabs (seconds) <= MG_MAX_SECONDS
             ? seconds
             : fallback;
}

/* A chain of annotations from one slot with a time to the next shares the time between evenly. */
static void
time_chains (const Tier *tier)
{
  g_autoptr (GHashTable) starting_at = g_hash_table_new (NULL, NULL);
  Annotation *const *all = (Annotation *const *) tier->annotations->pdata;

  for (guint i = 0; i < tier->annotations->len; i++)
    if (all[i]->start != NULL && isnan (*all[i]->start))
      g_hash_table_insert (starting_at, all[i]->start, all[i]);
  for (guint i = 0; i < tier->annotations->len; i++)
    if (all[i]->start != NULL && !isnan (*all[i]->start) && isnan (*all[i]->end))
      {
        g_autoptr (GPtrArray) untimed = g_ptr_array_new ();
        const Annotation *last = all[i];

        while (last != NULL && isnan (*last->end))
          {
            double *slot = last->end;

            g_ptr_array_add (untimed, slot);
            last = g_hash_table_lookup (starting_at, slot);
            g_hash_table_remove (starting_at, slot);
          }
        for (guint k = 0; last != NULL && k < untimed->len; k++)
          *(double *) untimed->pdata[k] =
              *all[i]->start + (*last->end - *all[i]->start) * (k + 1) / (untimed->len + 1);
      }
}

/* Those that are in no such chain lie evenly between their neighbours in the file. */
static void
time_other_slots (const Reader *reader)
{
  double *const *slots = (double *const *) reader->slots->pdata;
  double before = 0;

  for (guint first = 0, end = 0; first < reader->slots->len; first = end + 1)
    {
      double after = MAX (before, reader->duration - reader->offset);

      for (end = first; end < reader->slots->len && isnan (*slots[end]); end++)
        continue;
      if (end < reader->slots->len)
        after = *slots[end];
      for (guint i = first; i < end; i++)
        *slots[i] = before + (after - before) * (i - first + 1) / (end - first + 1);
      before = after;
    }
}

/* In the order of their links, or else in that of the file. */
static void
share_out (MgSpan whole, GPtrArray *siblings)
{
  g_autoptr (GHashTable) following = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) linked = g_ptr_array_new ();
  const GPtrArray *order = NULL;

  for (guint i = 0; i < siblings->len; i++)
    g_hash_table_insert (following, (gpointer) ((Annotation *) siblings->pdata[i])->previous,
                         siblings->pdata[i]);
  for (Annotation *next = g_hash_table_lookup (following, "");
       next != NULL && linked->len <= siblings->len;
       next = g_hash_table_lookup (following, next->id))
    g_ptr_array_add (linked, next);
  order = linked->len == siblings->len ? linked : siblings;
  for (guint i = 0; i < order->len; i++)
    ((Annotation *) order->pdata[i])->span = (MgSpan){
      whole.start + mg_span_length (whole) * i / order->len,
      i + 1 == order->len ? whole.end : whole.start + mg_span_length (whole) * (i + 1) / order->len
    };
}

static void
time_annotations (const Reader *reader, const Tier *tier)
{
  g_autoptr (GHashTable) families =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  GHashTableIter each;
  gpointer parent = NULL;
  gpointer siblings = NULL;

  for (guint i = 0; i < tier->annotations->len; i++)
    {
      Annotation *annotation = tier->annotations->pdata[i];

      if (annotation->start != NULL)
        annotation->span = (MgSpan){ *annotation->start, *annotation->end };
      parent = isnan (annotation->span.start)
                   ? g_hash_table_lookup (reader->annotations, annotation->parent)
                   : NULL;
      if (parent != NULL && !g_hash_table_contains (families, parent))
        g_hash_table_insert (families, parent, g_ptr_array_new ());
      if (parent != NULL)
        g_ptr_array_add (g_hash_table_lookup (families, parent), annotation);
    }
  g_hash_table_iter_init (&each, families);
  while (g_hash_table_iter_next (&each, &parent, &siblings))
    share_out (((Annotation *) parent)->span, siblings);
}

/* A tier may come before the one that it depends on, so all are gone through for each level. */
static void
find_times (const Reader *reader)
{
  for (int level = 0; level < MOST_DEPTH; level++)
    for (guint i = 0; i < reader->tiers->len; i++)
      time_chains (&g_array_index (reader->tiers, Tier, i));
  time_other_slots (reader);
  for (int level = 0; level < MOST_DEPTH; level++)
    for (guint i = 0; i < reader->tiers->len; i++)
      time_annotations (reader, &g_array_index (reader->tiers, Tier, i));
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  return mg_compare_keys (*(Annotation *const *) a, *(Annotation *const *) b);
}

/* No label is lost: one that overlaps another, or has no length, is given a little room after it.
 * NULL if one has no time. */
static MgTier *
make_tier (const Reader *reader, const Tier *from, const char *path, GError **error)
{
  g_autoptr (MgTier) tier = mg_tier_new (from->name, from->points, (MgSpan){ 0, 0 });

  g_ptr_array_sort (from->annotations, compare_starts);
  for (guint i = 0; i < from->annotations->len; i++)
    {
      const Annotation *annotation = from->annotations->pdata[i];
      double start = MAX (annotation->span.start + reader->offset, tier->domain.end);
      double end = annotation->span.end + reader->offset;

      if (isnan (annotation->span.start) || MAX (start, end) + LEAST_LENGTH > MG_MAX_SECONDS)
        {
          mg_set_file_error (
              error, MG_ERROR_INVALID, path, 0,
              _ ("the annotation “%.40s” has no place in time. Save the file again in ELAN."),
              annotation->id);
          return NULL;
        }
      if (from->points)
        start = end = get_property (reader, MG_ELAN_TIME, annotation->id, start);
      else if (end <= start)
        end = start + LEAST_LENGTH;
      tier->domain.end = end;
      (from->points ? mg_tier_append : mg_tier_extend) (tier, (MgSpan){ start, end },
                                                        annotation->label);
    }
  mg_tier_sort (tier);
  return g_steal_pointer (&tier);
}

static MgTiers *
make_tiers (const Reader *reader, const char *path, GError **error)
{
  g_autoptr (MgTiers) tiers = mg_tiers_new ((MgSpan){ 0, MAX (reader->duration, LEAST_LENGTH) });

  find_times (reader);
  for (guint i = 0; i < reader->tiers->len; i++)
    {
      MgTier *tier = make_tier (reader, &g_array_index (reader->tiers, Tier, i), path, error);

      if (tier == NULL)
        return NULL;
      g_ptr_array_add (tiers->list, tier);
      tiers->domain.end = MAX (tiers->domain.end, tier->domain.end);
    }
  for (guint i = 0; i < tiers->list->len; i++)
    {
      MgTier *tier = tiers->list->pdata[i];

      tier->domain = tiers->domain;
      if (!tier->points)
        mg_tier_close (tier);
    }
  return g_steal_pointer (&tiers);
}

static gboolean
parse (Reader *reader, const char *text, const char *path, GError **error)
{
  static const GMarkupParser handlers = { .start_element = start_element, .text = take_text };
  g_autoptr (GMarkupParseContext) context =
      g_markup_parse_context_new (&handlers, G_MARKUP_TREAT_CDATA_AS_TEXT, reader, NULL);
  g_autoptr (GError) fault = NULL;
  int line = 0;

  if (g_markup_parse_context_parse (context, text, -1, &fault))
    g_markup_parse_context_end_parse (context, &fault);
  g_markup_parse_context_get_position (context, &line, NULL);
  if (!reader->is_elan)
    return mg_fail (error, MG_ERROR_INVALID, path, 0, _ ("this is not a file of ELAN’s."));
  if (fault != NULL && fault->domain == MG_ERROR)
    return mg_fail (error, (MgError) fault->code, path, (guint) line, "%s", fault->message);
  if (fault != NULL)
    return mg_fail (error, MG_ERROR_INVALID, path, (guint) line,
                    _ ("its XML is damaged or cut short. Save the file again in ELAN."));
  return TRUE;
}

static void
clear_tier (gpointer tier)
{
  g_ptr_array_unref (((Tier *) tier)->annotations);
}

MgTiers *
mg_elan_read (const char *path, const char *sound_path, double duration, GError **error)
{
  g_autofree char *text = mg_input_read_text (path, error);
  g_autoptr (GStringChunk) strings = g_string_chunk_new (4096);
  g_autoptr (GPtrArray) slots = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) slots_by_id = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) annotations = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) tiers = g_array_new (FALSE, FALSE, sizeof (Tier));
  g_autoptr (GHashTable) properties = g_hash_table_new (g_str_hash, g_str_equal);
  Reader reader = { sound_path,  strings, slots,      slots_by_id,
                    annotations, tiers,   properties, .duration = duration };

  g_array_set_clear_func (tiers, clear_tier);
  if (text == NULL || !parse (&reader, text, path, error))
    return NULL;
  reader.duration = MAX (duration, get_property (&reader, MG_ELAN_DURATION, "", 0));
  return make_tiers (&reader, path, error);
}
