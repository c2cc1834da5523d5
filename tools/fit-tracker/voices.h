/* Made-up voices, for what the recordings lack: the ends of the range, held notes, and creak. */
#pragma once

#include "signal/sound.h"

/* Adds some stretches of one voice to @sound, and puts their F0 into @truth, a value a frame. */
void mg_voice_make_up (const MgExcerpt *sound, float *truth, GRand *random);
