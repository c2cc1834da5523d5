/* The question of one trial. It is never told which versions are playing, so it cannot show them.
 *
 * Signal "answered".
 * Signal "play" (int sound): the listener wants to hear that one, in a trial with a reference. */
#pragma once

#include "listening/form.h"

#include <gtk/gtk.h>

#define MG_TYPE_TRIAL_VIEW (mg_trial_view_get_type ())
G_DECLARE_FINAL_TYPE (MgTrialView, mg_trial_view, MG, TRIAL_VIEW, GtkBox)

/* Copies @form, whose texts must outlive it. @duration is that of the stimulus, in seconds. */
MgTrialView *mg_trial_view_new (const MgForm *form, const MgStimulus *stimulus, double duration);

/* @sound is -1 in silence. @fraction is how far through it, from 0 to 1. */
void mg_trial_view_show_place (MgTrialView *self, int sound, double fraction);

/* Whether it takes answers. Stretches can be marked at any time. */
void mg_trial_view_set_open (MgTrialView *self, gboolean open);

/* In a trial with a reference, each sound must have been heard before it can be answered. */
void mg_trial_view_note_heard (MgTrialView *self, guint sound);

/* Says whether the answer was the button @right. */
void mg_trial_view_show_feedback (MgTrialView *self, guint right);

/* FALSE if it has no use for the key. */
gboolean mg_trial_view_press (MgTrialView *self, guint key);

/* Its values, and its marks, which the caller frees. */
MgAnswer mg_trial_view_get_answer (MgTrialView *self);
