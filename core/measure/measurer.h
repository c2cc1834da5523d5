/* Turns one recording into the rows of a table. docs/measuring.md describes the columns. */
#pragma once

#include "measure/row.h"
#include "measure/tokens.h"

#define MG_MAX_POINTS 1000

/* What a row stands for. */
typedef enum
{
  MG_PER_TARGET,
  MG_PER_INTERVAL,
  MG_PER_RECORDING,
  MG_PER_HIT,
} MgPer;

/* As in flags, which have no name for hits; ends with NULL. */
extern const char *const mg_per_names[];

/* Each pointer may be NULL. */
typedef struct
{
  MgPer per;
  const char *tier; /* these three as for MgCriteria */
  const char *label;
  const char *tones;
  const char *const *with; /* further tiers, each to give a column of its labels */
  int n_points;            /* for intervals: a row for each of this many equal parts; or 0 */
  bool intensity;          /* which needs the sound */
  bool contours;           /* for intervals and hits: give each row one */
} MgRequest;

/* It does not change, so any thread may use it. Others may read the fields. */
typedef struct
{
  MgPer per;
  MgCriteria criteria;
  GStrv with;
  int n_points;
  bool intensity;
  bool contours;
  GStrv columns;
  guint n_own_columns; /* before those of further tiers and of details */
} MgMeasurer;

/* @detail_names are the last columns, and may be NULL. Fails with MG_ERROR_PATTERN. */
MgMeasurer *mg_measurer_new (const MgRequest *request, const char *const *detail_names,
                             GError **error);
void mg_measurer_free (MgMeasurer *measurer);

/* Whether its rows stand for tokens, and get their contours. */
gboolean mg_measurer_has_contours (const MgMeasurer *measurer);

/* The columns by which its rows are worth grouping. Free the result with g_strfreev(). */
GStrv mg_measurer_list_factors (const MgMeasurer *measurer);

/* A recording, with what is known of it from elsewhere. */
typedef struct
{
  const MgState *state;
  const MgSound *sound; /* for intensity */
  const char *file;
  const char *speaker;        /* may be NULL */
  double median;              /* the speaker's, in hertz */
  const char *const *details; /* may be NULL */
} MgSubject;

/* An array of MgRow, in time order. Fails if a tier is missing, and with MG_ERROR_PATTERN. */
GPtrArray *mg_measurer_run (const MgMeasurer *measurer, const MgSubject *subject, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgMeasurer, mg_measurer_free)
