/* Choosing the recording's TextGrid, and showing when it is behind the document. */
#pragma once

#include "session/session.h"

void mg_textgrid_actions_add (MgSession *session);

/* It shows while the TextGrid is behind, and updates it. */
GtkWidget *mg_textgrid_button_new (MgSession *session);

/* After a save that left the TextGrid behind: asks, once ever, whether saving should update it. */
void mg_textgrid_ask_about_saving (MgSession *session);
