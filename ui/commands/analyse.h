#pragma once

#include "session/session.h"

/* Brings the open recording up to @settings in the background. If it was analysed before, the
 * result is one undo step. Edits made meanwhile stay. */
void mg_analyse_start (MgSession *session, const MgSettings *settings);
