/* A table on the screen, which sorts by the column that is clicked.
 *
 * Signal "row-chosen" (const MgRow *): the user has selected just that one. */
#pragma once

#include "measure/table.h"

#include <adwaita.h>

#define MG_TYPE_TABLE_VIEW (mg_table_view_get_type ())
G_DECLARE_FINAL_TYPE (MgTableView, mg_table_view, MG, TABLE_VIEW, AdwBin)

/* @table may be NULL. If it has the same columns as the last, it is sorted as that was. */
void mg_table_view_show (MgTableView *self, MgRowTable *table);

/* The table's own MgRow, in the order in which they are shown: those that are selected if there are
 * several and @selected_only, else all. Unref the array. */
GPtrArray *mg_table_view_list_rows (MgTableView *self, gboolean selected_only);
