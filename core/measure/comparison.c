#include "measure/comparison.h"

#include "base/error.h"
#include "base/quantile.h"

#include <string.h>

#define LAST (MG_CONTOUR_POINTS - 1)
#define ENOUGH_SPEAKERS 3

/* The axis in seconds is as long as this share of the tokens are. */
#define SHOWN_WHOLE 0.95

const char *const mg_alignment_names[] = { "normalised", "start", "end", NULL };

MgSpan
mg_comparison_place (const MgComparison *comparison, const MgRow *row)
{
  double length = mg_span_length (row->span);

  if (comparison->alignment == MG_ALIGN_NORMALISED)
    return (MgSpan){ 0, 1 };
  return comparison->alignment == MG_ALIGN_START ? (MgSpan){ 0, length } : (MgSpan){ -length, 0 };
}

double
mg_comparison_sample (const MgComparison *comparison, const MgRow *row, double time)
{
  const double rounding = 1e-4;
  MgSpan place = mg_comparison_place (comparison, row);
  double position = LAST * (time - place.start) / mg_span_length (place);
  int before = (int) mg_clamp (position, 0, LAST - 1);

  if (position < -rounding || position > LAST + rounding)
    return NAN;
  return row->contour[before]
         + (position - before) * (row->contour[before + 1] - row->contour[before]);
}

static double
get_time (const MgComparison *comparison, int point)
{
  return comparison->time.start + mg_span_length (comparison->time) * point / LAST;
}

static void
find_axes (MgComparison *comparison, const GPtrArray *rows)
{
  g_autoptr (GArray) lengths = g_array_new (FALSE, FALSE, sizeof (float));

  for (guint i = 0; i < rows->len; i++)
    {
      const MgRow *row = rows->pdata[i];

      if (row->contour == NULL)
        continue;
      g_array_append_vals (lengths, &(float){ (float) mg_span_length (row->span) }, 1);
      for (int j = 0; j < MG_CONTOUR_POINTS; j++)
        {
          comparison->lowest = MIN (comparison->lowest, row->contour[j]);
          comparison->highest = MAX (comparison->highest, row->contour[j]);
        }
    }
  mg_sort_floats (lengths);
  comparison->time = mg_comparison_place (
      comparison, &(MgRow){ .span = { 0, MAX (mg_quantile (lengths, SHOWN_WHOLE), 0.01) } });
}

/* The rows that have one cell in the column. */
typedef struct
{
  const char *name;
  GPtrArray *rows;
} Members;

static void
clear_members (gpointer members)
{
  g_ptr_array_unref (((Members *) members)->rows);
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return (int) ((const Members *) b)->rows->len - (int) ((const Members *) a)->rows->len;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  g_autofree char *x = g_utf8_collate_key_for_filename (((const Members *) a)->name, -1);
  g_autofree char *y = g_utf8_collate_key_for_filename (((const Members *) b)->name, -1);

  return strcmp (x, y);
}

static int
compare_speakers (gconstpointer a, gconstpointer b)
{
  return (int) (*(const MgRow *const *) a)->speaker - (int) (*(const MgRow *const *) b)->speaker;
}

/* An array of Members: the largest ones first, and those by name. */
static GArray *
gather (const GPtrArray *rows, int column)
{
  g_autoptr (GHashTable) known = g_hash_table_new (g_str_hash, g_str_equal);
  GArray *all = g_array_new (FALSE, FALSE, sizeof (Members));

  g_array_set_clear_func (all, clear_members);
  for (guint i = 0; i < rows->len; i++)
    {
      MgRow *row = rows->pdata[i];
      const char *name = column >= 0 ? mg_row_get (row, (guint) column) : _ ("All");

      if (row->contour == NULL)
        continue;
      if (!g_hash_table_contains (known, name))
        {
          Members members = { *name != '\0' ? name : "NA", g_ptr_array_new () };

          g_array_append_val (all, members);
          g_hash_table_insert (known, (gpointer) name, members.rows);
        }
      g_ptr_array_add (g_hash_table_lookup (known, name), row);
    }
  g_array_sort (all, compare_sizes);
  if (all->len > 0)
    qsort (all->data, MIN (all->len, MG_MAX_GROUPS), sizeof (Members), compare_names);
  return all;
}

/* @rows are in the order of their speakers. */
static MgEstimate
find_mean (const MgComparison *comparison, const GPtrArray *rows, gboolean by_speaker, double time)
{
  g_autoptr (GArray) units = g_array_new (FALSE, FALSE, sizeof (double));
  guint n_reaching = 0;
  guint count = 0;
  double sum = 0;

  for (guint i = 0; i < rows->len; i++)
    {
      double value = mg_comparison_sample (comparison, rows->pdata[i], time);
      gboolean ends_unit = !by_speaker || i + 1 == rows->len
                           || compare_speakers (&rows->pdata[i], &rows->pdata[i + 1]) != 0;

      sum += isnan (value) ? 0 : value;
      count += !isnan (value);
      if (ends_unit && count > 0)
        {
          g_array_append_vals (units, &(double){ sum / count }, 1);
          n_reaching += count;
          sum = count = 0;
        }
    }
  return mg_estimate_mean ((const double *) units->data,
                           2 * n_reaching >= rows->len ? units->len : 0);
}

static void
add_group (MgComparison *comparison, const Members *members)
{
  GPtrArray *rows = members->rows;
  MgGroup group = { .name = g_strdup (members->name), .n_tokens = rows->len };

  g_ptr_array_sort (rows, compare_speakers);
  for (guint i = 0; i < rows->len; i++)
    group.n_speakers += i == 0 || compare_speakers (&rows->pdata[i - 1], &rows->pdata[i]) != 0;
  group.by_speaker = group.n_speakers >= ENOUGH_SPEAKERS;
  for (int i = 0; i < MG_CONTOUR_POINTS; i++)
    group.means[i] = find_mean (comparison, rows, group.by_speaker, get_time (comparison, i));
  g_array_append_val (comparison->groups, group);
}

static void
clear_group (gpointer group)
{
  g_free (((MgGroup *) group)->name);
}

MgComparison *
mg_comparison_new (const GPtrArray *rows, int column, MgAlignment alignment)
{
  MgComparison *comparison = g_new (MgComparison, 1);
  g_autoptr (GArray) all = gather (rows, column);

  *comparison = (MgComparison){ .alignment = alignment,
                                .lowest = -1,
                                .highest = 1,
                                .lines = g_array_new (FALSE, FALSE, sizeof (MgLine)),
                                .groups = g_array_new (FALSE, FALSE, sizeof (MgGroup)) };
  g_array_set_clear_func (comparison->groups, clear_group);
  find_axes (comparison, rows);
  for (guint i = 0; i < all->len; i++)
    {
      const Members *members = &g_array_index (all, Members, i);

      if (i < MG_MAX_GROUPS)
        add_group (comparison, members);
      for (guint j = 0; j < members->rows->len; j++)
        g_array_append_vals (
            comparison->lines,
            &((MgLine){ members->rows->pdata[j], i < MG_MAX_GROUPS ? (int) i : -1 }), 1);
    }
  if (all->len > MG_MAX_GROUPS)
    mg_warn (&comparison->warning,
             _ ("There are %u groups. The %d largest have a mean, and the others are grey."),
             all->len, MG_MAX_GROUPS);
  if (comparison->lines->len < rows->len)
    mg_warn (&comparison->warning, _ ("Left out, since they have no voiced frames: %u."),
             rows->len - comparison->lines->len);
  return comparison;
}

void
mg_comparison_free (MgComparison *comparison)
{
  g_array_unref (comparison->lines);
  g_array_unref (comparison->groups);
  g_free (comparison->warning);
  g_free (comparison);
}

char *
mg_comparison_format (const MgComparison *comparison)
{
  GString *text = g_string_new ("group,tokens,speakers,time,mean,low,high\n");

  for (guint i = 0; i < comparison->groups->len; i++)
    for (int j = 0; j < MG_CONTOUR_POINTS; j++)
      {
        const MgGroup *group = &g_array_index (comparison->groups, MgGroup, i);
        MgRow *row = mg_row_new (comparison->time);

        mg_row_put (row, group->name);
        mg_row_put_number (row, group->n_tokens, 0);
        mg_row_put_number (row, group->n_speakers, 0);
        mg_row_put_number (row, get_time (comparison, j), 4);
        mg_row_put_number (row, group->means[j].value, 3);
        mg_row_put_number (row, group->means[j].low, 3);
        mg_row_put_number (row, group->means[j].high, 3);
        mg_row_format (row, ',', text);
        mg_row_free (row);
      }
  return g_string_free (text, FALSE);
}
