/* What each listener hears, and in what order. Runs that were interrupted resume by this, so it
 * must give the same trials in every version of Melograph. */
#pragma once

#include "formats/sheet.h"
#include "listening/design.h"

#define MG_MAX_SOUNDS 3

/* Each has a digit key. */
#define MG_MAX_BUTTONS 9

typedef struct
{
  guint series;
  bool practice;
  guint stimulus;
  guint n_sounds;
  const MgCondition *sounds[MG_MAX_SOUNDS];
  const MgCondition *pair[2]; /* the two that are being told apart, in the order of the list */
} MgTrial;

typedef struct
{
  /* The index of the button; or the score; or the indices of the buttons, from best to worst. */
  guint values[MG_MAX_BUTTONS];
  char *marked;   /* from mg_stretches_format(); may be NULL */
  double seconds; /* since the end of the first hearing */
  guint replays;
  bool resumed;      /* after a break, so the trial may have been heard before */
  bool underrun;     /* the sound had a gap */
  bool other_device; /* it came from another device than the chosen one, or than before */
} MgAnswer;

/* A new array of MgTrial for listener number @order, counted from 1. Each series has every item
 * once, in the order of a row of a Williams square over a seeded shuffle: across listeners, each
 * comes at each place, and after each other, equally often. The order within trials rotates too. */
GArray *mg_trials_list (const MgDesign *design, guint order);

/* For tasks: appends one item that plays all the @conditions, of which there are at most
 * MG_MAX_SOUNDS. */
void mg_items_add_together (GArray *items, guint stimulus, const MgCondition *const *conditions,
                            guint count);

/* For tasks: six successive turns give the six orders of three sounds. */
void mg_trial_permute_three (MgTrial *trial, guint turn);

/* For tasks: fills the columns "pair", "a" and "b" in the last row of @sheet. */
void mg_trial_put_pair (const MgTrial *trial, MgSheet *sheet);
