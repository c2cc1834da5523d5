/* A listening test as its author planned it, and its JSON file. listening/fields.h lists its plain
 * members. */
#pragma once

#include "base/output.h"
#include "listening/conditions.h"

/* As for documents. */
#define MG_DESIGN_VERSION 2

#define MG_MAX_STIMULI 500
#define MG_MAX_STIMULUS_SECONDS 300
#define MG_MAX_REPEATS 20
#define MG_MAX_PRACTICE 100
#define MG_MAX_REPLAYS 99
#define MG_MAX_CONDITIONS 100
#define MG_MAX_TRIALS 200000

/* See tasks.h. */
typedef struct MgListeningTask MgListeningTask;

/* A recording or a span of it; or a folder that has a sound for each condition. */
typedef struct
{
  char *name;
  char *path;  /* absolute */
  MgSpan span; /* in seconds; empty: the whole */
  char *text;  /* in which to mark words; if it is empty, stretches of time are marked */
} MgStimulus;

/* A text or a list that is empty stands for the usual wording, or for none. */
typedef struct
{
  const MgListeningTask *task;
  GArray *stimuli; /* of MgStimulus */
  const MgCondition
      *conditions[MG_MAX_CONDITIONS]; /* in the order of mg_conditions; then the designer's own */
  guint n_conditions;
  guint32 seed;
  bool microprosody;

  /* A trial. */
  char *question;
  char *hint;
  GStrv answers;
  GStrv expected; /* "VERSION=ANSWER", where an identification has a right answer */
  int scale_from;
  int scale_to;
  GStrv scale_labels;
  bool marks;
  char *reference; /* the name of MUSHRA's; else it is the first condition */
  guint distance;  /* in the list, of the two conditions of a pair; 0: any */

  /* A session. */
  guint practice; /* trials, which make a first series that does not count */
  bool feedback;  /* in the practice */
  guint repeats;  /* series that count */
  bool lists;     /* a listener hears each stimulus in only one way */
  guint replays;  /* of each trial */
  guint break_every;
  guint catch_trials;

  /* Before and after. */
  char *consent;
  GStrv background; /* see listening/background.h */
  char *instructions;
  char *break_text;
  char *farewell;
  char *completion; /* a link */
} MgDesign;

/* An ABX test of three conditions, with no stimuli. */
MgDesign *mg_design_new (void);
MgDesign *mg_design_copy (const MgDesign *design);
void mg_design_free (MgDesign *design);

/* Copies @stimulus. An empty name becomes that of its file, and one that is taken gets a number. */
void mg_design_add (MgDesign *design, const MgStimulus *stimulus);

static inline const MgStimulus *
mg_design_stimulus (const MgDesign *design, guint index)
{
  return &g_array_index (design->stimuli, MgStimulus, index);
}

/* @ids ends with NULL. Each must be as for mg_condition_parse(). Any beyond the limit are left out.
 */
void mg_design_set_conditions (MgDesign *design, const char *const *ids);

/* By its name, or NULL. */
const MgCondition *mg_design_find_condition (const MgDesign *design, const char *name);

/* Series count from 1, and the practice is one. */
static inline guint
mg_design_count_series (const MgDesign *design)
{
  return design->repeats + (design->practice > 0);
}

/* All but its stimuli and seed become as in Hirst, Nicolas & Espesser (1991), section 6. */
void mg_design_follow_1991 (MgDesign *design);

/* Why it cannot be run, as a new translated text; or NULL. */
char *mg_design_find_fault (const MgDesign *design);

/* A new design, which the caller frees. */
MgDesign *mg_design_read (const char *path, GError **error);

/* Its JSON, for the caller to free. Paths are written as from the folder of @path. */
char *mg_design_format (const MgDesign *design, const char *path);

/* Whether the file at @path holds this very design, however it is laid out. */
gboolean mg_design_is_in (const MgDesign *design, const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgDesign, mg_design_free)
