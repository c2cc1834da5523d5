/* The contours of many tokens on one time axis, in groups, with each group's mean. */
#pragma once

#include "base/estimate.h"
#include "measure/row.h"

#define MG_MAX_GROUPS 8

typedef enum
{
  MG_ALIGN_NORMALISED, /* time runs from 0 to 1 */
  MG_ALIGN_START,      /* in seconds, from 0 up */
  MG_ALIGN_END,        /* in seconds, up to 0 */
} MgAlignment;

/* As in flags; ends with NULL. */
extern const char *const mg_alignment_names[];

typedef struct
{
  char *name;
  guint n_tokens;
  guint n_speakers;

  /* The tokens of one person are not independent, so with three speakers or more these are means of
   * the speakers' means. They are NaN where fewer than half of the tokens reach. */
  bool by_speaker;
  MgEstimate means[MG_CONTOUR_POINTS];
} MgGroup;

typedef struct
{
  const MgRow *row;
  int group; /* -1 if there are too many groups, and its own is among the smallest */
} MgLine;

typedef struct
{
  MgAlignment alignment;
  MgSpan time;   /* the axis; the means are spread evenly over it */
  double lowest; /* of all lines, in semitones */
  double highest;
  GArray *lines;  /* of MgLine */
  GArray *groups; /* of MgGroup, by name */
  char *warning;  /* of what is left out; or NULL */
} MgComparison;

/* @rows, of MgRow, must outlive the result. They are grouped by their cells in @column, or form one
 * group if that is -1. */
MgComparison *mg_comparison_new (const GPtrArray *rows, int column, MgAlignment alignment);
void mg_comparison_free (MgComparison *comparison);

/* The part of the time axis that a row's contour covers. */
MgSpan mg_comparison_place (const MgComparison *comparison, const MgRow *row);

/* Its contour at a time on that axis; NaN beyond its ends. */
double mg_comparison_sample (const MgComparison *comparison, const MgRow *row, double time);

/* A CSV of the means. Free the result. */
char *mg_comparison_format (const MgComparison *comparison);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgComparison, mg_comparison_free)
