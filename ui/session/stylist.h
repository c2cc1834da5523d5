/* Keeps the syllables' segments up to date with the tiers "syllables" and "tunes", in the
 * background. They are no part of the document. Adds the action "win.top-down". */
#pragma once

#include "session/session.h"

void mg_stylist_add (MgSession *session);
