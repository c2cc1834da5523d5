/* The teacher's titles and notes for a lesson page. */
#pragma once

#include "session/dialogs.h"
#include "teaching/lesson.h"

/* If the user saves, it changes @lesson and runs @saved, whose data must keep @lesson alive. */
void mg_notes_dialog_open (MgSession *session, MgLesson *lesson, MgCallback saved);
