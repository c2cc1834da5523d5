#include "teaching/exercise.h"

#include "melody/intsint.h"

MgExercise *
mg_exercise_new (const MgState *state, MgSpan span)
{
  MgExercise *exercise = g_new0 (MgExercise, 1);
  MgTargets *blank = mg_targets_slice (state->targets, span);

  exercise->teacher = mg_state_copy (state);
  mg_state_take_targets (exercise->teacher, mg_targets_copy (blank));

  /* Until it is labelled, a target holds the pitch of the one before. */
  for (guint i = 0; i < blank->len; i++)
    blank->at[i] =
        (MgTarget){ .time = blank->at[i].time, .hz = blank->at[i].hz, .tone = MG_TONE_SAME };
  mg_intsint_estimate (blank, state->voice);
  exercise->student = mg_state_copy (state);
  mg_state_take_targets (exercise->student, blank);
  return exercise;
}

void
mg_exercise_free (MgExercise *exercise)
{
  mg_state_unref (exercise->teacher);
  mg_state_unref (exercise->student);
  g_free (exercise);
}

void
mg_exercise_label (MgExercise *exercise, guint index, MgTone tone)
{
  g_autoptr (MgState) before = exercise->student;
  MgTargets *targets = mg_targets_copy (before->targets);

  targets->at[index].tone = tone;
  targets->at[index].pinned = true;
  mg_intsint_estimate (targets, before->voice);
  exercise->student = mg_state_copy (before);
  mg_state_take_targets (exercise->student, targets);
}

gboolean
mg_exercise_agrees (const MgExercise *exercise, guint index)
{
  const MgTarget *answer = &exercise->student->targets->at[index];

  return answer->pinned && answer->tone == exercise->teacher->targets->at[index].tone;
}

guint
mg_exercise_count_agreeing (const MgExercise *exercise)
{
  guint count = 0;

  for (guint i = 0; i < exercise->teacher->targets->len; i++)
    count += (guint) mg_exercise_agrees (exercise, i);
  return count;
}
