/* The inspector's rows that follow from the table of settings. */
#pragma once

#include "document/settings.h"

#include <gtk/gtk.h>

/* Adds those of stages @first to @last. A change calls @changed with @listener, even one made by
 * mg_setting_rows_show(). Returns an array of the controls, which belongs to @grid. */
const GPtrArray *mg_setting_rows_add (GtkGrid *grid, MgStage first, MgStage last, GCallback changed,
                                      gpointer listener);

void mg_setting_rows_show (const GPtrArray *rows, const MgSettings *settings, gpointer listener);
void mg_setting_rows_read (const GPtrArray *rows, MgSettings *settings);

/* Its choices, translated. The caller owns the list. */
GtkStringList *mg_setting_list_choices (const MgSetting *setting);
