#include "draw/tiers.h"

#include "draw/labels.h"

/* In points. */
#define ROOM_FOR_BOUNDARY 3
#define ROOM_FOR_NUMBER 22
#define LETTER_WIDTH 6.6
#define WIDEST_MARGIN 130

/* The first item after @index that starts at least @width points later. In a long recording, most
 * are passed over. */
static guint
skip (const MgCanvas *canvas, const MgTier *tier, guint index, double width)
{
  double time = mg_tier_item (tier, index)->span.start + mg_width_to_time (&canvas->time, width);

  if (index + 1 >= tier->items->len || mg_tier_item (tier, index + 1)->span.start >= time)
    return index + 1;
  return mg_tier_search (tier, time);
}

static void
add_boundary (const MgCanvas *canvas, GArray *boxes, double time, MgBox box)
{
  box.x = mg_time_to_x (&canvas->time, time);
  if (mg_span_contains (canvas->time.span, time)
      && (boxes->len == 0
          || box.x >= g_array_index (boxes, MgBox, boxes->len - 1).x + ROOM_FOR_BOUNDARY))
    g_array_append_val (boxes, box);
}

static void
draw_boundaries (const MgCanvas *canvas, const MgTier *tier, guint first, guint end, MgBox box)
{
  g_autoptr (GArray) boxes = g_array_new (FALSE, FALSE, sizeof (MgBox));

  for (guint i = first; i < end; i = skip (canvas, tier, i, ROOM_FOR_BOUNDARY))
    {
      add_boundary (canvas, boxes, mg_tier_item (tier, i)->span.start, box);
      add_boundary (canvas, boxes, mg_tier_item (tier, i)->span.end, box);
    }
  mg_canvas_fill_columns (canvas, mg_colour_fade (canvas->palette->faint, 0.7F), boxes);
}

static void
draw_intervals (const MgCanvas *canvas, const MgTier *tier, guint first, guint end, MgTierRow row)
{
  draw_boundaries (canvas, tier, first, end, (MgBox){ 0, row.top, 1, row.height });
  for (guint i = first, next = 0; i < end; i = next)
    {
      const MgItem *item = mg_tier_item (tier, i);
      double left = mg_time_to_x (&canvas->time, MAX (item->span.start, canvas->time.span.start));
      double right = mg_time_to_x (&canvas->time, MIN (item->span.end, canvas->time.span.end));

      if (right > left)
        mg_draw_label (canvas, item->label, canvas->palette->ink,
                       (MgBox){ left, row.top, right - left, row.height });

      /* Of those that are passed over, only the last can be wide enough. Print must count them all.
       */
      next = canvas->print != NULL ? i + 1
                                   : MAX (skip (canvas, tier, i, MG_ROOM_FOR_LABEL) - 1, i + 1);
    }
}

static void
draw_points (const MgCanvas *canvas, const MgTier *tier, guint first, guint end, MgTierRow row)
{
  g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (MgPointLabel));

  draw_boundaries (canvas, tier, first, end, (MgBox){ 0, row.top, 1, 6 });
  draw_boundaries (canvas, tier, first, end, (MgBox){ 0, row.top + row.height - 4, 1, 4 });
  if (canvas->print == NULL && (end - first) * MG_ROOM_FOR_LABEL > canvas->time.width)
    return;
  for (guint i = first; i < end; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);
      MgPointLabel label = { mg_time_to_x (&canvas->time, item->span.start), item->label,
                             g_str_has_prefix (item->label, MG_UNSURE) ? canvas->palette->marked
                                                                       : canvas->palette->ink };

      if (*item->label != '\0' && item->span.start >= canvas->time.span.start)
        g_array_append_val (labels, label);
    }
  mg_draw_point_labels (canvas, labels, row.top, row.height);
}

static void
draw_name (const MgCanvas *canvas, const MgTier *tier, MgTierRow row)
{
  g_autofree char *number = g_strdup_printf ("%d", row.number);
  double left = row.number > 0 ? ROOM_FOR_NUMBER : 2;

  if (row.number > 0)
    mg_canvas_text (canvas,
                    &(MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE - 1, 0.5, true },
                    ROOM_FOR_NUMBER / 2.0 + 2, row.top + row.height / 2, number);
  mg_draw_name (canvas, tier->name,
                (MgBox){ left, row.top, canvas->time.left - 4 - left, row.height });
}

void
mg_draw_tier (const MgCanvas *canvas, const MgTier *tier, MgTierRow row)
{
  guint first = MAX (mg_tier_search (tier, canvas->time.span.start), 1) - 1;
  guint end = mg_tier_search (tier, canvas->time.span.end);

  mg_canvas_fill (canvas, canvas->palette->grid, canvas->time.left, row.top, canvas->time.width, 1);
  draw_name (canvas, tier, row);
  mg_canvas_clip (canvas, 1);
  (tier->points ? draw_points : draw_intervals) (canvas, tier, first, end, row);
  cairo_restore (canvas->cr);
}

double
mg_tiers_measure_margin (const MgTiers *tiers, gboolean numbered)
{
  double margin = MG_LEFT_MARGIN;

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    margin = MAX (margin,
                  (numbered ? ROOM_FOR_NUMBER : 2) + 6
                      + LETTER_WIDTH * (double) g_utf8_strlen (mg_tiers_get (tiers, i)->name, -1));
  return round (MIN (margin, WIDEST_MARGIN));
}
