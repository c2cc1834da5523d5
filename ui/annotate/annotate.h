/* Tiers that Melograph fills for the user to correct, and the models that it does that with. */
#pragma once

#include "corpus/folder.h"

void mg_annotate_actions_add (MgSession *session);
void mg_realign_actions_add (MgSession *session);
void mg_model_actions_add (MgSession *session);
void mg_training_actions_add (MgSession *session, MgCorpus *corpus);

/* Asks for the text and its language, and activates "win.align" or one of its like. */
void mg_transcript_window_open (MgSession *session);

/* The language that was last chosen, or NULL. */
char *mg_annotate_dup_language (MgSession *session);

/* The path of the model of "tunes" or "accents" that is in use; NULL for the starting model. */
char *mg_model_dup_path (const char *kind);
void mg_model_use (const char *kind, const char *path);
