/* Making the stimuli of an experiment from variants. */
#pragma once

#include "session/session.h"

/* Rhythm, transplants and exports. */
void mg_variant_actions_add (MgSession *session);

/* It adds its own actions, and is hidden until one of them shows it. */
GtkWidget *mg_continuum_bar_new (MgSession *session);
