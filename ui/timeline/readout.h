/* Feedback under the pointer, as render nodes that GTK can compare from frame to frame. */
#pragma once

#include "widgets/theme.h"

void mg_readout_ring (GtkSnapshot *snapshot, double x, double y, double radius, MgColour colour);

/* A label beside the point, kept within @widget. */
void mg_readout_label (GtkSnapshot *snapshot, GtkWidget *widget, double x, double y,
                       const char *text);

void mg_readout_frame (GtkSnapshot *snapshot, MgBox box, MgColour colour);
