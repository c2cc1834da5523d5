/* What a teacher needs in front of a class, and a student to practise alone. Each of these adds its
 * actions to the window. */
#pragma once

#include "corpus/folder.h"

void mg_projector_add (MgSession *session);
void mg_exercise_window_add (MgSession *session);
void mg_record_window_add (MgSession *session);
void mg_handout_add (MgSession *session, MgCorpus *corpus);
void mg_quiz_window_add (MgSession *session, MgCorpus *corpus);
void mg_class_scores_add (MgSession *session);
void mg_example_add (MgSession *session, MgOpener *opener);

/* For as long as @exercise is open, the editor is blank, since it shows the answers. */
void mg_exercise_hide_editor (MgSession *session, GtkWindow *exercise);

/* Where the example and the takes are kept: among the user's documents. */
char *mg_teaching_dup_folder (void);

/* For the foot of the window. They are hidden until they are asked for. */
GtkWidget *mg_tune_bar_new (MgSession *session);
GtkWidget *mg_imitation_bar_new (MgSession *session);

/* Records a take at once, and activates @action, a static string, with its path. */
void mg_record_window_open (MgSession *session, const char *action);
