/* A line of numbers about the selection, and about what is under the pointer. A click copies one.
 */
#pragma once

#include "session/session.h"

GtkWidget *mg_numbers_new (MgSession *session);
