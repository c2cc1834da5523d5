/* The look of the interface, light or dark as the desktop is. */
#pragma once

#include "draw/canvas.h"

#include <adwaita.h>

/* Gives the style sheet the versions' colours, as @mg_momel and so on, and keeps them current. */
void mg_theme_install (void);

const MgPalette *mg_theme_get_palette (void);

/* For painting all of @widget. */
MgCanvas mg_theme_canvas (GtkWidget *widget, cairo_t *cr, MgSpan span);

static inline GdkRGBA
mg_theme_rgba (MgColour colour)
{
  return (GdkRGBA){ colour.red, colour.green, colour.blue, colour.alpha };
}

static inline void
mg_theme_set_class (GtkWidget *widget, const char *name, gboolean set)
{
  if (set)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}
