/* The words or the time line of a stimulus, to be marked by pointer, or by arrows and Space. */
#pragma once

#include "listening/run.h"

#include <gtk/gtk.h>

#define MG_TYPE_MARKER (mg_marker_get_type ())
G_DECLARE_FINAL_TYPE (MgMarker, mg_marker, MG, MARKER, GtkBox)

/* @duration is in seconds. */
GtkWidget *mg_marker_new (const MgStimulus *stimulus, double duration);

/* How far through the stimulus the sound is, from 0 to 1; negative in silence. */
void mg_marker_show_place (MgMarker *self, double fraction);

/* As mg_stretches_format(). */
char *mg_marker_format (MgMarker *self);
