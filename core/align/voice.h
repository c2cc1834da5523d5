/* What each kind of phone sounds like in one extract, as far as the first pass has learnt it. */
#pragma once

#include "align/word-search.h"

typedef struct
{
  MgSeries *means; /* a frame for each kind */
  float *counts;
} MgVoice;

/* It starts from the acoustic model. Clear the result. */
MgVoice mg_voice_make (const MgAlignTask *task);
void mg_voice_clear (MgVoice *self);

/* From 0 when nothing has been learnt to 1. */
float mg_voice_get_certainty (const MgVoice *self);

/* Learns from the words of @found, which starts at the word @first. */
void mg_voice_learn (const MgVoice *self, const MgAlignTask *task, const MgExtract *extract,
                     const MgFound *found, guint first);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgVoice, mg_voice_clear)
