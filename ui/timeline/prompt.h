/* A popover that asks for one line of text. Enter gives it to an action; Escape drops it. */
#pragma once

#include "session/session.h"

#define MG_TYPE_PROMPT (mg_prompt_get_type ())
G_DECLARE_FINAL_TYPE (MgPrompt, mg_prompt, MG, PROMPT, GtkPopover)

GtkWidget *mg_prompt_new (MgSession *session);

/* @action is a static string. */
void mg_prompt_ask (MgPrompt *self, const char *title, const char *text, const char *action);
