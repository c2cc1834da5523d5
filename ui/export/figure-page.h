/* The choices for a figure, beside a preview of it. */
#pragma once

#include "session/session.h"

G_DECLARE_FINAL_TYPE (MgFigurePage, mg_figure_page, MG, FIGURE_PAGE, GtkBox)

/* Each time that the dialog opens. */
void mg_figure_page_prepare (MgFigurePage *self, MgSession *session);

/* Of the chosen format, with its dot. */
const char *mg_figure_page_get_suffix (MgFigurePage *self);

void mg_figure_page_write (MgFigurePage *self, const char *path);
