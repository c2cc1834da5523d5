#include "draw/labels.h"

#include "tiers/symbols.h"

#include <string.h>

/* In print, labels have one size, and are turned on end rather than made smaller. */
#define SCREEN_TYPE 13.5
#define PRINT_TYPE 10.5
#define WRAPPED_TYPE 10.5
#define SMALLEST_TYPE 8

/* In points. Room is counted in steps, so that a layout serves for more than one frame of a zoom.
 */
#define LINE_HEIGHT 14
#define PADDING 3
#define ROOM_STEP 4
#define ROOM_FOR_WRAPPING 36
#define ROOM_FOR_ELLIPSIS 14

/* Between point labels; and how far beside its point one may begin. */
#define GAP 5
#define STRAY 24

/* Labels are cut here before they are laid out; no lane has room for more. */
#define MOST_LETTERS 600

static char *
spell (const char *label)
{
  g_autofree char *start =
      g_utf8_substring (label, 0, MIN (g_utf8_strlen (label, -1), MOST_LETTERS));

  return mg_symbols_to_letters (start);
}

static MgTextStyle
make_style (const MgCanvas *canvas, MgColour colour)
{
  return (MgTextStyle){ colour, canvas->print != NULL ? PRINT_TYPE : SCREEN_TYPE, 0.5, false };
}

static int
measure (const MgCanvas *canvas, const MgTextStyle *style, const char *letters)
{
  g_autoptr (PangoLayout) layout = mg_canvas_lay_out (canvas, style, letters, 0);
  int width = 0;

  pango_layout_get_pixel_size (layout, &width, NULL);
  return width;
}

/* For a text that is @width wide, and too wide for @box. NULL if too little of it would show. */
static PangoLayout *
squeeze (const MgCanvas *canvas, MgTextStyle *style, const char *letters, int width, MgBox box)
{
  double fitting = floor (style->size * box.width / width);
  int room =
      canvas->print != NULL ? (int) box.width + 1 : (int) (box.width / ROOM_STEP) * ROOM_STEP;
  int n_lines = (int) (box.height / LINE_HEIGHT);
  gboolean may_break = style->align == 1 || strchr (letters, ' ') != NULL;

  if (fitting < WRAPPED_TYPE && may_break && n_lines > 1 && room >= ROOM_FOR_WRAPPING)
    {
      style->size = MIN (style->size, WRAPPED_TYPE);
      return mg_canvas_lay_out_lines (canvas, style, letters, room, n_lines);
    }
  style->size = MAX (fitting, SMALLEST_TYPE);
  if (fitting >= SMALLEST_TYPE)
    return mg_canvas_lay_out (canvas, style, letters, 0);
  return room >= ROOM_FOR_ELLIPSIS ? mg_canvas_lay_out (canvas, style, letters, room) : NULL;
}

static void
draw_within (const MgCanvas *canvas, MgTextStyle style, const char *label, MgBox box)
{
  g_autofree char *letters = spell (label);
  g_autoptr (PangoLayout) layout = mg_canvas_lay_out (canvas, &style, letters, 0);
  MgPoint at = { box.x + style.align * box.width, box.y + box.height / 2 };
  int width = 0;

  pango_layout_get_pixel_size (layout, &width, NULL);
  if (width <= box.width + (canvas->print != NULL ? 2 : 0))
    mg_canvas_show (canvas, &style, at.x, at.y, layout);
  else if (canvas->print != NULL && width < box.height && style.align == 0.5)
    mg_canvas_show_turned (canvas, &style, at, G_PI / 2, layout);
  else
    {
      g_autoptr (PangoLayout) squeezed = squeeze (canvas, &style, letters, width, box);

      if (squeezed != NULL)
        mg_canvas_show (canvas, &style, at.x, at.y, squeezed);
      if (canvas->print != NULL)
        canvas->print->n_cut += squeezed == NULL || pango_layout_is_ellipsized (squeezed);
    }
}

void
mg_draw_label (const MgCanvas *canvas, const char *label, MgColour colour, MgBox box)
{
  if (*label == '\0')
    return;
  if (box.width >= MG_ROOM_FOR_LABEL)
    draw_within (canvas, make_style (canvas, colour), label,
                 (MgBox){ box.x + PADDING / 2.0, box.y, box.width - PADDING, box.height });
  else if (canvas->print != NULL)
    canvas->print->n_cut++;
}

void
mg_draw_name (const MgCanvas *canvas, const char *name, MgBox box)
{
  draw_within (canvas, (MgTextStyle){ canvas->palette->faint, MG_AXIS_TEXT_SIZE, 1, false }, name,
               box);
}

/* Labels that touch, and so move as one. */
typedef struct
{
  guint first;
  guint count;
  double width;
  double pull; /* the sum of the left edges at which each label would be centred on its point */
} Cluster;

static double
get_left (const MgCanvas *canvas, const Cluster *cluster)
{
  return mg_clamp (cluster->pull / cluster->count, canvas->time.left - GAP / 2.0,
                   canvas->time.left + canvas->time.width + GAP / 2.0 - cluster->width);
}

/* The least squares of the distances, by pooling neighbours for as long as they overlap. */
static GArray *
find_clusters (const MgCanvas *canvas, const GArray *labels, const double *widths)
{
  GArray *clusters = g_array_new (FALSE, FALSE, sizeof (Cluster));

  for (guint i = 0; i < labels->len; i++)
    {
      Cluster cluster = { i, 1, widths[i],
                          g_array_index (labels, MgPointLabel, i).x - widths[i] / 2 };

      for (; clusters->len > 0; g_array_set_size (clusters, clusters->len - 1))
        {
          Cluster before = g_array_index (clusters, Cluster, clusters->len - 1);

          if (get_left (canvas, &before) + before.width <= get_left (canvas, &cluster))
            break;
          cluster =
              (Cluster){ before.first, before.count + cluster.count, before.width + cluster.width,
                         before.pull + cluster.pull - cluster.count * before.width };
        }
      g_array_append_val (clusters, cluster);
    }
  return clusters;
}

/* A label that has moved too far from its point has only the room up to halfway to its neighbours.
 */
static MgBox
find_own_room (const MgCanvas *canvas, const GArray *labels, guint index, MgBox box)
{
  const MgPointLabel *label = &g_array_index (labels, MgPointLabel, index);
  double left =
      MAX (label->x - box.width, index > 0 ? (label[-1].x + label->x) / 2 : canvas->time.left);
  double right =
      MIN (label->x + box.width, index + 1 < labels->len ? (label->x + label[1].x) / 2
                                                         : canvas->time.left + canvas->time.width);

  return (MgBox){ left, box.y, right - left, box.height };
}

static void
draw_cluster (const MgCanvas *canvas, const GArray *labels, const double *widths,
              const Cluster *cluster, MgBox box)
{
  const MgPointLabel *all = (const MgPointLabel *) labels->data;
  guint end = cluster->first + cluster->count;
  gboolean fits = cluster->width <= canvas->time.width;

  box.x = get_left (canvas, cluster);
  for (guint i = cluster->first; i < end; i++)
    {
      fits &= all[i].x >= box.x - STRAY && all[i].x <= box.x + widths[i] + STRAY;
      box.x += widths[i];
    }
  box.x = get_left (canvas, cluster);
  for (guint i = cluster->first; i < end; i++)
    {
      box.width = widths[i];
      mg_draw_label (canvas, all[i].text, all[i].colour,
                     fits ? box : find_own_room (canvas, labels, i, box));
      box.x += widths[i];
    }
}

void
mg_draw_point_labels (const MgCanvas *canvas, const GArray *labels, double top, double height)
{
  MgTextStyle style = make_style (canvas, canvas->palette->ink);
  g_autofree double *widths = g_new0 (double, labels->len + 1);
  g_autoptr (GArray) clusters = NULL;

  for (guint i = 0; i < labels->len; i++)
    {
      g_autofree char *letters = spell (g_array_index (labels, MgPointLabel, i).text);

      widths[i] = mg_clamp (measure (canvas, &style, letters) + GAP, MG_ROOM_FOR_LABEL,
                            canvas->time.width / 4);
    }
  clusters = find_clusters (canvas, labels, widths);
  for (guint i = 0; i < clusters->len; i++)
    draw_cluster (canvas, labels, widths, &g_array_index (clusters, Cluster, i),
                  (MgBox){ .y = top, .height = height });
}
