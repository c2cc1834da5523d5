/* The answers of any number of CSV files, ours or another program's. */
#pragma once

#include "listening/design.h"

/* Names in the order in which they are reported. */
typedef struct
{
  GPtrArray *names;
  GHashTable *places;
} MgFactor;

typedef enum
{
  MG_FACTOR_LISTENER,
  MG_FACTOR_SERIES,
  MG_FACTOR_STIMULUS,
  MG_FACTOR_CONDITION, /* the version, or the pair */
} MgFactorKind;

#define MG_N_FACTORS 4

typedef struct
{
  guint levels[MG_N_FACTORS];
  double value; /* the score or rank; 1 if correct or chosen; or the index of a category */
  bool flag;    /* in the column that the task names */
  char *marked;
} MgResponse;

/* The catch trials of one listener. */
typedef struct
{
  guint count;
  guint passed;
} MgChecks;

typedef struct
{
  const MgListeningTask *task; /* as the columns tell; NULL without any file */
  MgFactor factors[MG_N_FACTORS];
  GArray *responses;   /* of MgResponse, without the practice */
  MgFactor categories; /* the answers of an identification */
  GHashTable *checks;  /* from a listener's name to MgChecks */
  GHashTable *orders;  /* from a listener's name to the first `order` that they have */
  GHashTable *rerun;   /* the names that have another too */
  GHashTable *seen;    /* the rows that can be told from a repetition, to find copies */
  GPtrArray
      *copies; /* the names of the files, or the places of the rows, that were left out as such */
  guint n_practice;
  guint n_blank;
  guint n_disturbed; /* of those that count: the sound had a gap, or came from another device */
} MgAnswers;

/* @paths ends with NULL. All must hold answers to the same task. */
MgAnswers *mg_answers_read (const char *const *paths, GError **error);
void mg_answers_free (MgAnswers *answers);

static inline guint
mg_answers_count (const MgAnswers *answers, MgFactorKind factor)
{
  return answers->factors[factor].names->len;
}

static inline const char *
mg_answers_name (const MgAnswers *answers, MgFactorKind factor, guint level)
{
  return answers->factors[factor].names->pdata[level];
}

static inline const MgResponse *
mg_answers_get (const MgAnswers *answers, guint index)
{
  return &g_array_index (answers->responses, MgResponse, index);
}

/* All the rows of @paths as one CSV, for the caller to free. */
char *mg_answers_join (const char *const *paths, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgAnswers, mg_answers_free)
