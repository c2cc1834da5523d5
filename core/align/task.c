#include "align/task.h"

void
mg_align_task_predict (const MgAlignTask *task, const MgPhonePart *part, float *frame)
{
  float mfcc[MG_FRAME_WIDTH];

  mg_phone_part_get_mfcc (part, mfcc);
  mg_acoustic_predict (task->model, mfcc, task->corrections[part->kind], frame);
}

MgAlignTask
mg_align_task_make (const MgSound *sound, const MgScript *script,
                    const MgPronunciation *pronunciation, const MgAcousticModel *model)
{
  const GPtrArray *kinds = pronunciation->kinds;
  MgAlignTask task = { sound,
                       script,
                       pronunciation,
                       model,
                       g_new (const MgCorrection *, kinds->len),
                       mg_series_new ((int) kinds->len, MG_FRAME_WIDTH) };
  g_autofree int *counts = g_new0 (int, kinds->len);

  for (guint i = 0; i < kinds->len; i++)
    task.corrections[i] =
        mg_acoustic_find_correction (model, pronunciation->language, kinds->pdata[i]);
  for (guint i = 0; i < pronunciation->parts->len; i++)
    {
      const MgPhonePart *part = mg_pronunciation_part (pronunciation, i);
      float *mean = mg_series_at (task.means, (int) part->kind);
      float frame[MG_FRAME_WIDTH];

      mg_align_task_predict (&task, part, frame);
      counts[part->kind]++;
      for (int k = 0; k < MG_FRAME_WIDTH; k++)
        mean[k] += (frame[k] - mean[k]) / (float) counts[part->kind];
    }
  return task;
}

void
mg_align_task_clear (MgAlignTask *task)
{
  g_clear_pointer (&task->corrections, g_free);
  g_clear_pointer (&task->means, g_free);
}
