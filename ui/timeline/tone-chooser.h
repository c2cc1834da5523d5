/* A popover with the eight tones, each with the pitch that it would give the selected target. */
#pragma once

#include "session/session.h"

#define MG_TYPE_TONE_CHOOSER (mg_tone_chooser_get_type ())
G_DECLARE_FINAL_TYPE (MgToneChooser, mg_tone_chooser, MG, TONE_CHOOSER, GtkPopover)

GtkWidget *mg_tone_chooser_new (MgSession *session);
