/* What every stage of an alignment works from. */
#pragma once

#include "align/pronunciation.h"
#include "align/script.h"

typedef struct
{
  const MgSound *sound;
  const MgScript *script;
  const MgPronunciation *pronunciation;
  const MgAcousticModel *model;

  /* For each kind of the pronunciation's parts. */
  const MgCorrection **corrections;
  MgSeries *means; /* of the frames that the model predicts */
} MgAlignTask;

/* The arguments must outlive the result. Clear it. */
MgAlignTask mg_align_task_make (const MgSound *sound, const MgScript *script,
                                const MgPronunciation *pronunciation, const MgAcousticModel *model);
void mg_align_task_clear (MgAlignTask *task);

void mg_align_task_predict (const MgAlignTask *task, const MgPhonePart *part, float *frame);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgAlignTask, mg_align_task_clear)
