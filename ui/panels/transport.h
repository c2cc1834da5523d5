/* The bar under the timeline: a button for each version, which is also the legend of its curve. */
#pragma once

#include "session/session.h"

GtkWidget *mg_transport_new (MgSession *session);
