#include "timeline/picture.h"

#define STRIP_WIDTH 128

static void
free_strip (gpointer strip)
{
  if (strip != NULL)
    gsk_render_node_unref (strip);
}

void
mg_picture_clear (MgPicture *picture)
{
  g_clear_pointer (&picture->strips, g_ptr_array_unref);
}

void
mg_picture_spoil (MgPicture *picture, double left, double right)
{
  for (guint i = 0; picture->strips != NULL && i < picture->strips->len; i++)
    if ((i + 1.0) * STRIP_WIDTH > left && (double) i * STRIP_WIDTH < right)
      g_clear_pointer (&picture->strips->pdata[i], free_strip);
}

static cairo_surface_t *
wrap (guchar *pixels, int width, int height, int stride, int scale)
{
  cairo_surface_t *image = cairo_image_surface_create_for_data (
      pixels, CAIRO_FORMAT_RGB24, width * scale, height * scale, stride);

  cairo_surface_set_device_scale (image, scale, scale);
  return image;
}

/* Takes @image. */
static GskRenderNode *
make_strip (cairo_surface_t *image, int left, int width, int height)
{
  GskRenderNode *node =
      gsk_cairo_node_new (&GRAPHENE_RECT_INIT ((float) left, 0, (float) width, (float) height));
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);

  cairo_set_source_surface (cr, image, left, 0);
  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  cairo_paint (cr);
  cairo_destroy (cr);
  cairo_surface_destroy (image);
  return node;
}

/* Strips @first up to @end, in one go. */
static void
paint_strips (MgPicture *picture, GtkWidget *widget, MgSpan span, MgPaintFunc paint, int first,
              int end)
{
  int scale = gtk_widget_get_scale_factor (widget);
  int left = first * STRIP_WIDTH;
  int width = MIN (end * STRIP_WIDTH, gtk_widget_get_width (widget)) - left;
  int height = MAX (1, gtk_widget_get_height (widget));
  int stride = cairo_format_stride_for_width (CAIRO_FORMAT_RGB24, width * scale);
  g_autofree guchar *pixels = g_malloc_n ((gsize) height * (gsize) scale, (gsize) stride);
  cairo_surface_t *image = wrap (pixels, width, height, stride, scale);
  MgCanvas canvas = mg_theme_canvas (widget, cairo_create (image), span);

  cairo_translate (canvas.cr, -left, 0);
  mg_canvas_fill (&canvas, canvas.palette->paper, left, 0, width, height);
  paint (widget, &canvas);
  cairo_destroy (canvas.cr);
  cairo_surface_destroy (image);

  for (int i = first, x = 0; i < end; i++, x += STRIP_WIDTH)
    {
      int strip_width = MIN (STRIP_WIDTH, width - x);

      free_strip (picture->strips->pdata[i]);
      picture->strips->pdata[i] = make_strip (wrap (pixels + sizeof (guint32) * (gsize) (x * scale),
                                                    strip_width, height, stride, scale),
                                              left + x, strip_width, height);
    }
}

void
mg_picture_show (MgPicture *picture, GtkSnapshot *snapshot, GtkWidget *widget, MgSpan span,
                 MgPaintFunc paint)
{
  int first = 0;
  int end = (gtk_widget_get_width (widget) + STRIP_WIDTH - 1) / STRIP_WIDTH;

  if (picture->strips == NULL)
    picture->strips = g_ptr_array_new_with_free_func (free_strip);
  g_ptr_array_set_size (picture->strips, end);

  while (first < end && picture->strips->pdata[first] != NULL)
    first++;
  while (end > first && picture->strips->pdata[end - 1] != NULL)
    end--;
  if (first < end)
    paint_strips (picture, widget, span, paint, first, end);
  for (guint i = 0; i < picture->strips->len; i++)
    gtk_snapshot_append_node (snapshot, picture->strips->pdata[i]);
}
