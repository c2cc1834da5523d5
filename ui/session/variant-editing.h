/* The variant that a window is working on: see mg_melodies_get_variant(). */
#pragma once

#include "document/variants.h"
#include "session/session.h"

/* Keeps a copy of @variant under a name that is not taken, and goes over to it. Returns its index;
 * -1 if there is no room, which the user is told. */
int mg_session_add_variant (MgSession *self, const MgVariant *variant);

/* Its index. If there is none, the tune that is being tried is kept, or else a variant is made with
 * the recording's own melody. -1 as above. */
int mg_session_need_variant (MgSession *self);

/* Plays it in @span, with a little around that, unless it is playing already. */
void mg_session_hear_variant (MgSession *self, MgSpan span);

/* What a change of rhythm at @time applies to: the selected span if that holds it, else the
 * interval there of the selected tier or of the words. It may be empty. */
MgSpan mg_session_find_stretch (MgSession *self, double time);
