/* A slide, as large as there is room for, with a dot that rides the melody while it plays.
 *
 * Signal "pointed" (double time). */
#pragma once

#include "draw/slide.h"
#include "session/session.h"

#define MG_TYPE_SLIDE_VIEW (mg_slide_view_get_type ())
G_DECLARE_FINAL_TYPE (MgSlideView, mg_slide_view, MG, SLIDE_VIEW, GtkWidget)

/* Asked of @owner for each frame; the range is filled in. */
typedef MgSlide (*MgSlideFunc) (gpointer owner);

MgSlideView *mg_slide_view_new (MgSession *session, MgSlideFunc describe, gpointer owner);
void mg_slide_view_repaint (MgSlideView *self);
