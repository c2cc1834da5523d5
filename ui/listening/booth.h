/* The full screen at which listeners take a prepared test, one after the other. Only
 * Ctrl+Shift+E closes it. */
#pragma once

#include "listening/design.h"

#include <adwaita.h>

#define MG_TYPE_BOOTH (mg_booth_get_type ())
G_DECLARE_FINAL_TYPE (MgBooth, mg_booth, MG, BOOTH, AdwWindow)

/* Copies @design, whose sounds must be ready in @folder. @device is as for mg_presenter_new(). */
GtkWindow *mg_booth_new (GtkWindow *parent, const MgDesign *design, const char *folder,
                         const char *device);
