/* What each listener hears, and in what order. Runs that were interrupted resume by this, so it
 * must give the same trials in every version of Melograph. */
#pragma once

#include "listening/design.h"

#define MG_MAX_SOUNDS 3

typedef struct
{
  guint series;
  bool practice;
  guint stimulus;
  guint n_sounds;
  MgCondition sounds[MG_MAX_SOUNDS];
  MgCondition pair[2]; /* the two that are being told apart, in the order of the list */
} MgTrial;

/* An array of MgTrial for listener number @order, counted from 1. Each series has every item
 * once, in the order of a row of a Williams square over a seeded shuffle: across listeners, each
 * comes at each place, and after each other, equally often. The order within trials rotates too. */
GArray *mg_trials_list (const MgDesign *design, guint order);

/* For telling apart: the index of the right answer, among A and B, or same and different. */
guint mg_trial_find_key (const MgTrial *trial, MgListeningTask task);
