/* What comes before a listener's first trial: their name, their consent, and the background
 * questions.
 *
 * Signal "ready": mg_reception_take_run() has a run that has begun, and is not finished.
 * Signal "failed" (const char *message). */
#pragma once

#include "listening/run.h"

#include <adwaita.h>

#define MG_TYPE_RECEPTION (mg_reception_get_type ())
G_DECLARE_FINAL_TYPE (MgReception, mg_reception, MG, RECEPTION, AdwBin)

/* Copies its arguments. */
MgReception *mg_reception_new (const MgDesign *design, const char *folder);

/* Forgets the last listener, and asks for a name. */
void mg_reception_restart (MgReception *self);

/* The caller frees it. */
MgRun *mg_reception_take_run (MgReception *self);
