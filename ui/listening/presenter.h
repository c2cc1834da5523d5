/* Plays the sounds of a trial one after the other, with a gap before each.
 *
 * Signal "moved": another sound, or another place in it, is heard.
 * Signal "finished": all were played to their ends.
 * Signal "failed" (const char *message).
 * Signal "device-changed": sound comes from another device than the chosen one, or than at first.
 */
#pragma once

#include "signal/sound.h"

#include <stdbool.h>

#define MG_TYPE_PRESENTER (mg_presenter_get_type ())
G_DECLARE_FINAL_TYPE (MgPresenter, mg_presenter, MG, PRESENTER, GObject)

MgPresenter *mg_presenter_new (const char *device);

/* @sounds is an array of MgSound. */
void mg_presenter_play (MgPresenter *self, GPtrArray *sounds);
void mg_presenter_stop (MgPresenter *self);
gboolean mg_presenter_is_busy (MgPresenter *self);

/* The index of the sound that is heard, or -1; and how far through it, from 0 to 1. */
int mg_presenter_get_place (MgPresenter *self, double *fraction);

typedef struct
{
  bool underrun;
  bool other_device;
} MgPlayingFaults;

/* In all that was played since they were last forgotten. */
MgPlayingFaults mg_presenter_get_faults (MgPresenter *self);
void mg_presenter_forget_faults (MgPresenter *self);
