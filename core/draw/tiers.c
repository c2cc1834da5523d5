#include "draw/tiers.h"

#include "tiers/symbols.h"

/* In points: the least width in which a label is shown, and between two boundaries that are. */
#define ROOM_FOR_LABEL 5
#define ROOM_FOR_BOUNDARY 3
#define SMALLEST_TYPE 8

/* In print, labels have one size, and are turned on end rather than made smaller. */
#define SCREEN_TYPE 13.5
#define PRINT_TYPE 10.5

/* Labels are cut here before they are laid out; no lane is wide enough for more. */
#define MOST_LETTERS 400

static void
draw_label (const MgCanvas *canvas, MgTextStyle style, const char *label, double x, double y,
            double room)
{
  g_autofree char *start =
      g_utf8_substring (label, 0, MIN (g_utf8_strlen (label, -1), MOST_LETTERS));
  g_autofree char *letters = mg_symbols_to_letters (start);
  g_autoptr (PangoLayout) layout = mg_canvas_lay_out (canvas, &style, letters, 0);
  int width = 0;

  pango_layout_get_pixel_size (layout, &width, NULL);
  if (canvas->print != NULL && width > room + 2 && width < MG_TIER_HEIGHT && style.align == 0.5)
    {
      mg_canvas_show_turned (canvas, &style, (MgPoint){ x, y }, G_PI / 2, layout);
      return;
    }

  /* Smaller type first, and then an ellipsis. */
  if (width > room + (canvas->print != NULL ? 2 : 0))
    {
      double fitting = floor (style.size * room / width);

      style.size = MAX (fitting, SMALLEST_TYPE);
      if (canvas->print != NULL)
        canvas->print->n_cut += fitting < SMALLEST_TYPE;
      g_object_unref (layout);
      layout =
          mg_canvas_lay_out (canvas, &style, letters, fitting < SMALLEST_TYPE ? (int) room + 1 : 0);
    }
  mg_canvas_show (canvas, &style, x, y, layout);
}

/* The part of the lane that an item's label may fill: a point has up to halfway to the next. */
static MgSpan
find_room (const MgCanvas *canvas, const MgTier *tier, guint index)
{
  MgSpan span = mg_tier_item (tier, index)->span;
  double reach = mg_span_length (canvas->time.span) / 8;

  if (!tier->points)
    return (MgSpan){ MAX (span.start, canvas->time.span.start),
                     MIN (span.end, canvas->time.span.end) };
  if (index > 0)
    reach = MIN (reach, 0.6 * (span.start - mg_tier_item (tier, index - 1)->span.start));
  if (index + 1 < tier->items->len)
    reach = MIN (reach, 0.6 * (mg_tier_item (tier, index + 1)->span.start - span.start));
  return (MgSpan){ span.start - reach, span.start + reach };
}

static void
add_boundary (const MgCanvas *canvas, const MgTier *tier, double time, double top, double *last_x)
{
  double x = mg_time_to_x (&canvas->time, time);

  if (x < *last_x + ROOM_FOR_BOUNDARY || !mg_span_contains (canvas->time.span, time))
    return;
  mg_canvas_add_box (canvas, x, top, 1, tier->points ? 6 : MG_TIER_HEIGHT);
  if (tier->points)
    mg_canvas_add_box (canvas, x, top + MG_TIER_HEIGHT - 4, 1, 4);
  *last_x = x;
}

void
mg_draw_tier (const MgCanvas *canvas, const MgTier *tier, double top)
{
  guint first = MAX (mg_tier_search (tier, canvas->time.span.start), 1) - 1;
  guint end = mg_tier_search (tier, canvas->time.span.end);
  double middle = top + MG_TIER_HEIGHT / 2.0;
  double last_x = -G_MAXDOUBLE;
  MgTextStyle style = { canvas->palette->ink, canvas->print != NULL ? PRINT_TYPE : SCREEN_TYPE, 0.5,
                        false };

  mg_canvas_fill (canvas, canvas->palette->grid, canvas->time.left, top, canvas->time.width, 1);
  draw_label (canvas, (MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false },
              tier->name, canvas->time.left - 4, middle, canvas->time.left - 6);

  mg_canvas_clip (canvas, 1);
  for (guint i = first; i < end; i++)
    {
      add_boundary (canvas, tier, mg_tier_item (tier, i)->span.start, top, &last_x);
      add_boundary (canvas, tier, mg_tier_item (tier, i)->span.end, top, &last_x);
    }
  mg_canvas_set_colour (canvas, mg_colour_fade (canvas->palette->faint, 0.7F));
  cairo_fill (canvas->cr);

  for (guint i = first; i < end; i++)
    {
      MgSpan span = find_room (canvas, tier, i);
      double room = mg_span_length (span) / mg_width_to_time (&canvas->time, 1) - 3;

      if (*mg_tier_item (tier, i)->label == '\0' || mg_span_is_empty (span))
        continue;
      style.colour = tier->points && g_str_has_prefix (mg_tier_item (tier, i)->label, MG_UNSURE)
                         ? canvas->palette->marked
                         : canvas->palette->ink;
      if (room >= ROOM_FOR_LABEL)
        draw_label (canvas, style, mg_tier_item (tier, i)->label,
                    mg_time_to_x (&canvas->time, (span.start + span.end) / 2), middle, room);
      else if (canvas->print != NULL)
        canvas->print->n_cut++;
    }
  cairo_restore (canvas->cr);
}
