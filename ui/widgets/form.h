/* The inspector's sections: a heading over labelled controls. */
#pragma once

#include <glib/gi18n.h>
#include <gtk/gtk.h>

/* @grid becomes a section. Returns the label under the heading, for a line of status. */
GtkLabel *mg_form_begin (GtkGrid *grid, const char *heading);

/* Each adds a row, and returns its control. */
GtkWidget *mg_form_add (GtkGrid *grid, const char *label, GtkWidget *control);
GtkSpinButton *mg_form_add_number (GtkGrid *grid, const char *label, double least, double most,
                                   double step, guint digits);
GtkWidget *mg_form_add_wide (GtkGrid *grid, GtkWidget *widget);

/* Returns a grid of further rows, which stay folded away until they are asked for. */
GtkGrid *mg_form_add_fold (GtkGrid *grid, const char *label);

/* A row of equal buttons, from triples of label, action and tooltip. */
void mg_form_add_buttons (GtkGrid *grid, ...) G_GNUC_NULL_TERMINATED;

/* Gives the keys back to the timeline, once the event that is being handled is over. */
void mg_form_return_focus (GtkWidget *widget);

/* Shows a value without calling the handlers that have @listener as their data. */
void mg_form_show_number (GtkSpinButton *spin, double value, gpointer listener);
