/* A student labels the targets of a phrase, without seeing the teacher's tones. */
#pragma once

#include "document/state.h"

typedef struct
{
  MgState *teacher; /* with only the phrase's targets */
  MgState *student; /* the same, with the student's tones; a target that has one is pinned */
  bool checked;
} MgExercise;

MgExercise *mg_exercise_new (const MgState *state, MgSpan span);
void mg_exercise_free (MgExercise *exercise);

void mg_exercise_label (MgExercise *exercise, guint index, MgTone tone);
gboolean mg_exercise_agrees (const MgExercise *exercise, guint index);
guint mg_exercise_count_agreeing (const MgExercise *exercise);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgExercise, mg_exercise_free)
