/* Laying a figure's lanes out on a canvas. */
#pragma once

#include "draw/figure.h"

/* In points of the canvas. */
double mg_page_natural_height (const MgFigure *figure, const MgState *state);
double mg_page_least_height (const MgFigure *figure, const MgState *state);

/* Reads what it needs of @sound. */
gboolean mg_page_draw (const MgCanvas *page, const MgFigure *figure, const MgState *state,
                       const MgSound *sound, GError **error);
