#include "widgets/theme.h"

const MgPalette *
mg_theme_get_palette (void)
{
  return adw_style_manager_get_dark (adw_style_manager_get_default ()) ? &mg_dark_palette
                                                                       : &mg_light_palette;
}

static void
define_colours (GtkCssProvider *provider)
{
  g_autoptr (GString) css = g_string_new (NULL);

  for (guint i = 0; mg_versions[i] != NULL; i++)
    {
      const char *id = mg_versions[i]->id;
      GdkRGBA rgba =
          mg_theme_rgba (mg_palette_get_version (mg_theme_get_palette (), mg_versions[i]));
      g_autofree char *colour = gdk_rgba_to_string (&rgba);

      g_string_append_printf (css, "@define-color mg_%s %s;\n", id, colour);
      g_string_append_printf (css, ".version.%s .key { background: %s; }\n", id, colour);
      g_string_append_printf (css, ".version.%s.playing { background: alpha(%s, 0.3); }\n", id,
                              colour);
    }
  gtk_css_provider_load_from_data (provider, css->str, -1);
}

void
mg_theme_install (void)
{
  g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();

  define_colours (provider);
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (define_colours), provider, G_CONNECT_SWAPPED);
}

static MgCanvasCache *
get_cache (GtkWidget *widget)
{
  if (g_object_get_data (G_OBJECT (widget), "canvas-cache") == NULL)
    g_object_set_data_full (G_OBJECT (widget), "canvas-cache", mg_canvas_cache_new (),
                            (GDestroyNotify) mg_canvas_cache_free);
  return g_object_get_data (G_OBJECT (widget), "canvas-cache");
}

MgCanvas
mg_theme_canvas (GtkWidget *widget, cairo_t *cr, MgSpan span)
{
  double width = gtk_widget_get_width (widget);

  return (MgCanvas){
    .cr = cr,
    .fonts = gtk_widget_get_pango_context (widget),
    .cache = get_cache (widget),
    .palette = mg_theme_get_palette (),
    .time = mg_time_axis (span, width),
    .width = width,
    .height = gtk_widget_get_height (widget),
    .pixel = 1.0 / gtk_widget_get_scale_factor (widget),
  };
}
