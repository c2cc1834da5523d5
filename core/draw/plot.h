/* The plots of a listening test's results. */
#pragma once

#include "base/output.h"
#include "draw/canvas.h"
#include "listening/report.h"

#define MG_PLOT_HEIGHT 260

/* Fills the canvas. */
void mg_draw_plot (const MgCanvas *canvas, const MgPlot *plot);

/* The plots of @report, one under the other, as by mg_paper_write(). */
gboolean mg_plots_write (const GPtrArray *report, const char *path, MgWriteMode mode,
                         GError **error);
