/* What each listener hears, and in what order. Runs that were interrupted resume by this, so it
 * must give the same trials in every version of Melograph. */
#pragma once

#include "formats/sheet.h"
#include "listening/design.h"

/* Each has a digit key. A trial may also play a reference. */
#define MG_MAX_BUTTONS 9
#define MG_MAX_SOUNDS (MG_MAX_BUTTONS + 1)

/* A catch trial has from one to this many. */
#define MG_MAX_BEEPS 4

typedef struct
{
  guint series;
  bool practice;
  guint stimulus;
  guint n_sounds;
  const MgCondition *sounds[MG_MAX_SOUNDS];
  const MgCondition *pair[2]; /* the two that are being told apart, in the order of the list */
  guint beeps;                /* in a catch trial, which plays nothing else; otherwise 0 */
  bool after_break;
} MgTrial;

typedef struct
{
  /* The index of the button; or each score, counted from the lowest; or the indices of the buttons,
   * from best to worst. */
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

/* How many items each stimulus gives. With lists, that is how many of those there are. */
guint mg_trials_count_items (const MgDesign *design);

/* The list of listener number @order, counted from 1. */
guint mg_trials_find_list (const MgDesign *design, guint order);

/* For tasks: appends one item that plays all the conditions, of which there are at most
 * MG_MAX_BUTTONS. */
void mg_items_add_together (GArray *items, guint stimulus, const MgDesign *design);

/* For tasks: an item for each condition alone. */
void mg_items_add_each (GArray *items, guint stimulus, const MgDesign *design);

/* For tasks: an item for each pair of conditions at the design's distance, which plays the two. */
void mg_items_add_pairs (GArray *items, guint stimulus, const MgDesign *design);

/* For tasks: over successive turns, each sound from @first on comes at each place equally often. */
void mg_trial_permute_from (MgTrial *trial, guint first, guint turn);
void mg_trial_permute (MgTrial *trial, guint turn);

/* For tasks: fills the columns "pair", "a" and "b" in the last row of @sheet. */
void mg_trial_put_pair (const MgTrial *trial, MgSheet *sheet);
