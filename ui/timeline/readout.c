#include "timeline/readout.h"

#define PADDING 7
#define DISTANCE 16

static void
fill_rounded (GtkSnapshot *snapshot, const graphene_rect_t *bounds, float radius, MgColour colour)
{
  GdkRGBA rgba = mg_theme_rgba (colour);
  GskRoundedRect outline;

  gtk_snapshot_push_rounded_clip (snapshot,
                                  gsk_rounded_rect_init_from_rect (&outline, bounds, radius));
  gtk_snapshot_append_color (snapshot, &rgba, bounds);
  gtk_snapshot_pop (snapshot);
}

void
mg_readout_ring (GtkSnapshot *snapshot, double x, double y, double radius, MgColour colour)
{
  fill_rounded (snapshot,
                &GRAPHENE_RECT_INIT ((float) (x - radius), (float) (y - radius),
                                     (float) (2 * radius), (float) (2 * radius)),
                (float) radius, colour);
}

void
mg_readout_label (GtkSnapshot *snapshot, GtkWidget *widget, double x, double y, const char *text)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  const MgPalette *palette = mg_theme_get_palette ();
  GdkRGBA paper = mg_theme_rgba (palette->paper);
  int width = 0;
  int height = 0;

  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  pango_attr_list_insert (attributes, pango_attr_scale_new (0.9));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_get_pixel_size (layout, &width, &height);
  width += 2 * PADDING;
  height += PADDING;
  x = mg_clamp (x - width / 2.0, 0, gtk_widget_get_width (widget) - width);
  y = y - DISTANCE - height >= 0 ? y - DISTANCE - height : y + DISTANCE;

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) round (x), (float) round (y)));
  fill_rounded (snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) width, (float) height), 6,
                mg_colour_fade (palette->ink, 0.88F));
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (PADDING, PADDING / 2.0F));
  gtk_snapshot_append_layout (snapshot, layout, &paper);
  gtk_snapshot_restore (snapshot);
}

void
mg_readout_frame (GtkSnapshot *snapshot, MgBox box, MgColour colour)
{
  GdkRGBA rgba = mg_theme_rgba (colour);
  GskRoundedRect outline;

  gsk_rounded_rect_init_from_rect (
      &outline,
      &GRAPHENE_RECT_INIT ((float) round (box.x), (float) round (box.y), (float) round (box.width),
                           (float) round (box.height)),
      0);
  gtk_snapshot_append_border (snapshot, &outline, (const float[]){ 1, 1, 1, 1 },
                              (const GdkRGBA[]){ rgba, rgba, rgba, rgba });
}
