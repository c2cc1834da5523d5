/* A listening test as its author planned it, and its JSON file. */
#pragma once

#include "base/output.h"
#include "listening/conditions.h"

/* As for documents. */
#define MG_DESIGN_VERSION 1

#define MG_MAX_STIMULI 500
#define MG_MAX_STIMULUS_SECONDS 300
#define MG_MAX_REPEATS 20
#define MG_MAX_PRACTICE 100
#define MG_MAX_REPLAYS 99

/* See tasks.h. */
typedef struct MgListeningTask MgListeningTask;

/* A recording or a span of it. */
typedef struct
{
  char *name;
  char *path;  /* absolute */
  MgSpan span; /* in seconds; empty: the whole */
  char *text;  /* in which to mark words; if it is empty, stretches of time are marked */
} MgStimulus;

typedef struct
{
  const MgListeningTask *task;
  char *instructions;
  GArray *stimuli;                /* of MgStimulus */
  const MgCondition **conditions; /* in the order of mg_conditions */
  guint n_conditions;
  guint practice; /* trials, which make a first series that does not count */
  guint repeats;  /* series that count */
  guint replays;  /* of each trial */
  guint32 seed;
  bool microprosody;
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

/* @names ends with NULL, and may be in any order. Each must be that of a condition. */
void mg_design_set_conditions (MgDesign *design, const char *const *names);
gboolean mg_design_has_condition (const MgDesign *design, const MgCondition *condition);

/* Series count from 1, and the practice is one. */
static inline guint
mg_design_count_series (const MgDesign *design)
{
  return design->repeats + (design->practice > 0);
}

/* All but its stimuli and seed become as in Hirst, Nicolas & Espesser (1991), section 6. */
void mg_design_follow_1991 (MgDesign *design);

/* Why it cannot be run, translated; or NULL. */
const char *mg_design_find_fault (const MgDesign *design);

/* A new design, which the caller frees. */
MgDesign *mg_design_read (const char *path, GError **error);

/* Its JSON, for the caller to free. Paths are written as from the folder of @path. */
char *mg_design_format (const MgDesign *design, const char *path);

/* Whether the file at @path holds this very design, however it is laid out. */
gboolean mg_design_is_in (const MgDesign *design, const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgDesign, mg_design_free)
