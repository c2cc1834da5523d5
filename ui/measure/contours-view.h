/* The contours of a table's rows over each other. The line under the pointer stands out.
 *
 * Signal "row-chosen" (const MgRow *): the user has clicked that row's line.
 * Signal "drawn": its comparison is another. */
#pragma once

#include "measure/comparison.h"
#include "measure/table.h"

#include <gtk/gtk.h>

#define MG_TYPE_CONTOURS_VIEW (mg_contours_view_get_type ())
G_DECLARE_FINAL_TYPE (MgContoursView, mg_contours_view, MG, CONTOURS_VIEW, GtkDrawingArea)

/* As by mg_comparison_new(). @table may be NULL. */
void mg_contours_view_show (MgContoursView *self, MgRowTable *table, int column,
                            MgAlignment alignment);

/* What the picture leaves out, or NULL. */
const char *mg_contours_view_get_warning (MgContoursView *self);
