#include "formats/target-table.h"

#include "base/number.h"
#include "formats/csv.h"
#include "tiers/symbols.h"

#include <string.h>

/* Praat's reference for semitones. */
#define REFERENCE_HZ 100.0

/* A point this near a target is its label. */
#define POINT_REACH 0.05

static const char *const own_columns[] = { "file", "time",     "hz",        "semitones", "octaves",
                                           "tone", "estimate", "corrected", NULL };

typedef struct
{
  char *text;
  char *details;
  guint n_tier_columns; /* that there were when it was made */
} Row;

struct MgTargetTable
{
  GPtrArray *tier_columns;
  GStrv detail_names;
  GArray *rows;
};

static void
clear_row (gpointer row)
{
  g_free (((Row *) row)->text);
  g_free (((Row *) row)->details);
}

MgTargetTable *
mg_target_table_new (const char *const *detail_names)
{
  MgTargetTable *table = g_new (MgTargetTable, 1);

  table->tier_columns = g_ptr_array_new_with_free_func (g_free);
  table->detail_names = g_strdupv ((GStrv) detail_names);
  table->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  g_array_set_clear_func (table->rows, clear_row);
  return table;
}

void
mg_target_table_free (MgTargetTable *table)
{
  g_ptr_array_unref (table->tier_columns);
  g_strfreev (table->detail_names);
  g_array_unref (table->rows);
  g_free (table);
}

/* The tier of each column, or NULL; adds columns for new names. */
static GPtrArray *
assign_columns (MgTargetTable *table, const MgTiers *tiers)
{
  g_auto (GStrv) names = mg_tiers_name_uniquely (tiers, own_columns);
  GPtrArray *assigned = g_ptr_array_new ();

  g_ptr_array_set_size (assigned, (int) table->tier_columns->len);
  for (guint i = 0; names[i] != NULL; i++)
    {
      guint column = 0;

      if (g_ptr_array_find_with_equal_func (table->tier_columns, names[i], g_str_equal, &column))
        assigned->pdata[column] = (gpointer) mg_tiers_get (tiers, i);
      else
        {
          g_ptr_array_add (table->tier_columns, g_strdup (names[i]));
          g_ptr_array_add (assigned, (gpointer) mg_tiers_get (tiers, i));
        }
    }
  return assigned;
}

static void
put_label (GString *row, const MgTier *tier, double time)
{
  int index = tier != NULL ? mg_tier_find (tier, time, POINT_REACH) : -1;
  g_autofree char *label = NULL;

  g_string_append_c (row, ',');
  if (index < 0)
    return;
  label = mg_symbols_to_letters (mg_tier_item (tier, (guint) index)->label);
  mg_csv_put_text (row, label);
}

/* Each cell after a comma. */
static char *
format_details (const char *const *details)
{
  GString *cells = g_string_new (NULL);

  for (; details != NULL && *details != NULL; details++)
    mg_csv_put_value (g_string_append_c (cells, ','), *details);
  return g_string_free (cells, FALSE);
}

void
mg_target_table_add (MgTargetTable *table, const char *file, const MgTargets *targets,
                     const MgTrack *track, const MgTiers *tiers, const char *const *details)
{
  g_autofree char *last_cells = format_details (details);
  g_autoptr (GPtrArray) columns = assign_columns (table, tiers);

  g_autofree char *name = g_filename_display_name (file);
  double median = mg_track_median (track);

  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    {
      GString *text = g_string_new (NULL);
      Row row = { NULL, g_strdup (last_cells), columns->len };

      mg_csv_put_text (text, name);
      g_string_append_printf (
          text, ",%s,%s,%s,%s,\"%s\",%s,%s", mg_number_fixed (target->time, 4).text,
          mg_number_fixed (target->hz, 2).text,
          mg_number_fixed (mg_semitones (target->hz, REFERENCE_HZ), 3).text,
          median > 0 ? mg_number_fixed (log2 (target->hz / median), 4).text : "",
          mg_tone_letter (target->tone), mg_number_fixed (target->estimate, 2).text,
          target->placed || target->pinned ? "TRUE" : "FALSE");
      for (guint i = 0; i < columns->len; i++)
        put_label (text, columns->pdata[i], target->time);
      row.text = g_string_free (text, FALSE);
      g_array_append_val (table->rows, row);
    }
}

char *
mg_target_table_format (const MgTargetTable *table)
{
  g_autofree char *header = g_strjoinv (",", (char **) own_columns);
  g_autofree char *last_names = format_details ((const char *const *) table->detail_names);
  GString *text = g_string_new (header);

  for (guint i = 0; i < table->tier_columns->len; i++)
    mg_csv_put_text (g_string_append_c (text, ','), table->tier_columns->pdata[i]);
  g_string_append_printf (text, "%s\n", last_names);

  for (guint i = 0; i < table->rows->len; i++)
    {
      const Row *row = &g_array_index (table->rows, Row, i);

      g_string_append (text, row->text);
      for (guint column = row->n_tier_columns; column < table->tier_columns->len; column++)
        g_string_append_c (text, ',');
      g_string_append_printf (text, "%s\n", row->details);
    }
  return g_string_free (text, FALSE);
}
