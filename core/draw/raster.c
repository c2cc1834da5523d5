#include "draw/raster.h"

#include "base/simd.h"

gboolean
mg_raster_begin (MgRaster *raster, const MgCanvas *canvas)
{
  cairo_surface_t *image = cairo_get_target (canvas->cr);
  MgBox clip;
  MgPoint corner;
  MgPoint origin = { 0, 0 };
  double scale = 1;

  if (cairo_surface_get_type (image) != CAIRO_SURFACE_TYPE_IMAGE)
    return FALSE;
  cairo_surface_flush (image);
  cairo_surface_get_device_scale (image, &scale, NULL);
  cairo_user_to_device (canvas->cr, &origin.x, &origin.y);
  cairo_clip_extents (canvas->cr, &clip.x, &clip.y, &corner.x, &corner.y);
  *raster = (MgRaster){
    .image = image,
    .pixels = (guint32 *) cairo_image_surface_get_data (image),
    .stride = cairo_image_surface_get_stride (image) / (int) sizeof (guint32),
    .scale = scale,
    .x0 = origin.x * scale,
    .y0 = origin.y * scale,
    .left = (int) MAX (0, lround ((origin.x + clip.x) * scale)),
    .top = (int) MAX (0, lround ((origin.y + clip.y) * scale)),
    .right =
        (int) MIN (cairo_image_surface_get_width (image), lround ((origin.x + corner.x) * scale)),
    .bottom =
        (int) MIN (cairo_image_surface_get_height (image), lround ((origin.y + corner.y) * scale)),
  };
  return raster->pixels != NULL;
}

void
mg_raster_end (const MgRaster *raster)
{
  cairo_surface_mark_dirty (raster->image);
}

static guint32
pack (MgColour colour)
{
  return 0xff000000 | (guint32) lrintf (255 * colour.red) << 16
         | (guint32) lrintf (255 * colour.green) << 8 | (guint32) lrintf (255 * colour.blue);
}

/* All four channels times @share / 256, two at a time. */
MG_INLINE guint32
weigh (guint32 pixel, guint32 share)
{
  return ((pixel & 0xff00ff) * share >> 8 & 0xff00ff)
         | ((pixel >> 8 & 0xff00ff) * share & 0xff00ff00);
}

MG_INLINE guint32
blend (guint32 under, guint32 over, guint32 share)
{
  guint32 red_blue = (under & 0xff00ff) * (256 - share) + (over & 0xff00ff) * share;
  guint32 alpha_green = (under >> 8 & 0xff00ff) * (256 - share) + (over >> 8 & 0xff00ff) * share;

  return (red_blue >> 8 & 0xff00ff) | (alpha_green & 0xff00ff00);
}

typedef struct
{
  int left;
  int top;
  int right;
  int bottom;
} Area;

MG_INLINE Area
clip (const MgRaster *raster, double left, double top, double right, double bottom)
{
  return (Area){ (int) mg_clamp (left, raster->left, raster->right),
                 (int) mg_clamp (top, raster->top, raster->bottom),
                 (int) mg_clamp (right, raster->left, raster->right),
                 (int) mg_clamp (bottom, raster->top, raster->bottom) };
}

/* Row by row, as the pixels lie in memory. */
MG_VECTORISED void
mg_raster_columns (const MgRaster *raster, MgColour colour, const MgBox *boxes, guint n_boxes)
{
  g_autofree int *tops = g_new0 (int, raster->right);
  g_autofree int *bottoms = g_new0 (int, raster->right);
  Area all = { raster->right, raster->bottom, 0, 0 };
  guint32 share = (guint32) (256 * colour.alpha);
  guint32 ink = pack (colour);

  for (const MgBox *box = boxes; box < boxes + n_boxes; box++)
    {
      double left = rint (raster->x0 + box->x * raster->scale);
      double top = rint (raster->y0 + box->y * raster->scale);
      Area area = clip (raster, left, top,
                        MAX (left + 1, rint (raster->x0 + (box->x + box->width) * raster->scale)),
                        MAX (top + 1, rint (raster->y0 + (box->y + box->height) * raster->scale)));

      for (int x = area.left; x < area.right; x++)
        {
          tops[x] = area.top;
          bottoms[x] = area.bottom;
        }
      all = (Area){ MIN (all.left, area.left), MIN (all.top, area.top), MAX (all.right, area.right),
                    MAX (all.bottom, area.bottom) };
    }
  for (int y = all.top; y < all.bottom; y++)
    {
      guint32 *row = raster->pixels + y * raster->stride;

#pragma omp simd
      for (int x = all.left; x < all.right; x++)
        row[x] = blend (row[x], ink, ((y >= tops[x]) & (y < bottoms[x])) ? share : 0);
    }
}

typedef struct
{
  MgPoint from; /* in pixels */
  MgPoint to;
  double distance; /* along the line, to @from */
} Chord;

typedef struct
{
  float reach; /* from the middle of the line to where its ink ends, in pixels */
  float dash;
  float gap;
  float *coverage; /* MG_LANES columns of the image, from 0 to 1 */
  int left;
  int top; /* the rows in which any is covered */
  int bottom;
} Band;

/* The rows that a chord touches within the band's columns. */
MG_INLINE Area
find_rows (const MgRaster *raster, const Band *band, const Chord *chord)
{
  double dx = MAX (chord->to.x - chord->from.x, 1e-9);
  double dy = chord->to.y - chord->from.y;
  double y1 = chord->from.y
              + dy * mg_clamp (((double) band->left - band->reach - chord->from.x) / dx, 0, 1);
  double y2 =
      chord->from.y
      + dy * mg_clamp (((double) band->left + MG_LANES + band->reach - chord->from.x) / dx, 0, 1);

  return clip (raster, 0, MIN (y1, y2) - band->reach + 0.5, 0, MAX (y1, y2) + band->reach + 0.5);
}

/* Raises each pixel's coverage to what this chord gives it. */
MG_INLINE void
cover (Band *band, const Chord *chord, Area rows)
{
  float dx = (float) (chord->to.x - chord->from.x);
  float dy = (float) (chord->to.y - chord->from.y);
  float per_length = 1 / (sqrtf (dx * dx + dy * dy) + 1e-6F);
  float first_x = (float) (band->left + 0.5 - chord->from.x);
  float first_y = (float) (0.5 - chord->from.y);
  float reach = band->reach;
  float period = band->dash + band->gap;
  float phase = (float) (chord->distance / period - floor (chord->distance / period))
                + band->gap / 2 / period + 16;
  float half_dash = band->gap > 0 ? (band->dash + 1) / 2 : G_MAXFLOAT;

  const MgLanes zero = { 0 };
  const MgLanes one = zero + 1;
  MgLanes px = first_x + (MgLanes){ 0, 1, 2, 3, 4, 5, 6, 7 };

  for (gssize y = rows.top; y < rows.bottom; y++)
    {
      MgLanes *row = (MgLanes *) (band->coverage + y * MG_LANES);
      float py = first_y + (float) y;
      MgLanes along = (px * dx + py * dy) * per_length;
      MgLanes share = along * per_length;

      share = MG_LANES_MAX (share, zero);
      share = MG_LANES_MIN (share, one);

      /* Near the edge of the ink, this is the distance from it, and needs no square root. */
      MgLanes beside = (reach * reach - (px - share * dx) * (px - share * dx)
                        - (py - share * dy) * (py - share * dy))
                       * (1 / (2 * reach - 1));
      MgLanes turns = phase + along * (1 / period);
      MgLanes off_centre =
          turns
          - __builtin_convertvector(__builtin_convertvector(turns, __typeof__ (turns > 0)), MgLanes)
          - 0.5F;
      MgLanes amount = half_dash - period * MG_LANES_MAX (off_centre, -off_centre);

      amount = MG_LANES_MIN (amount, beside);
      amount = MG_LANES_MIN (amount, one);
      *row = MG_LANES_MAX (*row, amount);
    }
  band->top = MIN (band->top, rows.top);
  band->bottom = MAX (band->bottom, rows.bottom);
}

MG_INLINE void
blend_row (guint32 *restrict pixels, float *restrict amounts, int width, guint32 ink, float opacity)
{
#pragma omp simd
  for (int i = 0; i < width; i++)
    {
      pixels[i] = blend (pixels[i], ink, (guint32) (int) (256 * opacity * amounts[i]));
      amounts[i] = 0;
    }
}

/* Uses the coverage up. */
MG_INLINE void
lay_ink (const MgRaster *raster, Band *band, MgColour colour)
{
  int width = MIN (MG_LANES, raster->right - band->left);
  guint32 ink = pack (colour);

  for (gssize y = band->top; y < band->bottom; y++)
    {
      guint32 *restrict pixels = raster->pixels + y * raster->stride + band->left;
      float *restrict amounts = band->coverage + y * MG_LANES;

      if (width == MG_LANES) /* the usual case, with a count that the compiler knows */
        blend_row (pixels, amounts, MG_LANES, ink, colour.alpha);
      else
        blend_row (pixels, amounts, width, ink, colour.alpha);
    }
}

/* A narrow band of columns at a time. Chords overlap at their ends, so their coverage is gathered
 * first, and each pixel is blended once. */
MG_VECTORISED void
mg_raster_line (const MgRaster *raster, const MgLineStyle *style, const MgPoint *points,
                guint n_points)
{
  g_autofree float *coverage = g_new0 (float, (gsize) MG_LANES *(gsize) (raster->bottom + 1));
  g_autofree Chord *chords = g_new0 (Chord, n_points + 1);
  Band band = { (float) (style->width * raster->scale / 2 + 0.5),
                (float) (MAX (style->dash, 1) * raster->scale),
                (float) (style->gap * raster->scale),
                coverage,
                raster->left,
                0,
                0 };
  const Chord *end = chords + MAX (n_points, 1) - 1;
  const Chord *first = chords;

  for (guint i = 0; i + 1 < n_points; i++)
    {
      chords[i].from = (MgPoint){ raster->x0 + points[i].x * raster->scale,
                                  raster->y0 + points[i].y * raster->scale };
      chords[i].to = (MgPoint){ raster->x0 + points[i + 1].x * raster->scale,
                                raster->y0 + points[i + 1].y * raster->scale };
      chords[i + 1].distance =
          chords[i].distance
          + hypot (chords[i].to.x - chords[i].from.x, chords[i].to.y - chords[i].from.y);
    }
  for (; band.left < raster->right; band.left += MG_LANES)
    {
      band.top = raster->bottom;
      band.bottom = 0;
      while (first < end && first->to.x + band.reach < band.left)
        first++;
      for (const Chord *chord = first;
           chord < end && chord->from.x - band.reach < band.left + MG_LANES; chord++)
        cover (&band, chord, find_rows (raster, &band, chord));
      lay_ink (raster, &band, style->colour);
    }
}

void
mg_raster_shade (const MgRaster *raster, const MgPalette *palette, const MgShades *shades,
                 MgBox box)
{
  MgBox pixels = { raster->x0 + box.x * raster->scale, raster->y0 + box.y * raster->scale,
                   box.width * raster->scale, box.height * raster->scale };
  Area area = clip (raster, rint (pixels.x), rint (pixels.y), rint (pixels.x + pixels.width),
                    rint (pixels.y + pixels.height));
  g_autofree int *columns = g_new0 (int, raster->right + 1);
  guint32 colours[256];

  for (guint32 i = 0; i < G_N_ELEMENTS (colours); i++)
    colours[i] = blend (pack (palette->paper), pack (palette->ink), i);
  for (int x = area.left; x < area.right; x++)
    columns[x] =
        (int) mg_clamp ((x + 0.5 - pixels.x) / pixels.width * shades->width, 0, shades->width - 1);
  for (int y = area.top; y < area.bottom; y++)
    {
      const guint8 *row =
          shades->values
          + shades->width
                * (gssize) mg_clamp ((y + 0.5 - pixels.y) / pixels.height * shades->height, 0,
                                     shades->height - 1);
      guint32 *line = raster->pixels + y * raster->stride;

      for (int x = area.left; x < area.right; x++)
        line[x] = colours[row[columns[x]]];
    }
}

MG_VECTORISED void
mg_raster_copy (const MgRaster *raster, cairo_surface_t *image, int x, int y)
{
  const guint32 *source = (const guint32 *) cairo_image_surface_get_data (image);
  gssize stride = cairo_image_surface_get_stride (image) / (int) sizeof (guint32);
  Area area = clip (raster, x, y, x + cairo_image_surface_get_width (image),
                    y + cairo_image_surface_get_height (image));

  for (int row = area.top; row < area.bottom; row++)
    for (int column = area.left; column < area.right; column++)
      {
        guint32 over = source[(row - y) * stride + column - x];
        guint32 *pixel = &raster->pixels[row * raster->stride + column];

        *pixel = over + weigh (*pixel, 256 - (over >> 24));
      }
}
