/* The selected label, in a field as wide as the window. While the focus is on a tier, this field
 * has the keyboard, and each keystroke goes straight into the document. */
#pragma once

#include "document/tier-edits.h"
#include "session/session.h"

G_DECLARE_FINAL_TYPE (MgLabelBar, mg_label_bar, MG, LABEL_BAR, GtkBox)

GtkWidget *mg_label_bar_new (MgSession *session);

/* Whether @focus is the field of such a bar, and no input method is in the middle of a letter. */
gboolean mg_label_bar_is_typed_in (GtkWidget *focus);

MgCaret mg_label_bar_get_caret (MgLabelBar *self);
void mg_label_bar_select_all (MgLabelBar *self);
