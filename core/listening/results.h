/* From answers to a report. */
#pragma once

#include "base/number.h"
#include "listening/answers.h"
#include "listening/report.h"

/* A new report. It says so wherever the answers are too few or too uneven for a figure. */
GPtrArray *mg_results_report (const MgAnswers *answers);

/* The rest is for tasks to make their sections with. They give translated texts. */

typedef struct
{
  const char *title;
  const char *axis;
  double least; /* of the axis, which grows to hold all the values */
  double most;
} MgMeanTable;

/* The mean value of each condition, over the listeners' own means. */
void mg_results_add_means (GPtrArray *report, const MgAnswers *answers, const MgMeanTable *table);

/* The responses to one condition. A success has the value 1. */
typedef struct
{
  guint count;
  guint successes;
  guint flagged;
  guint flagged_successes;
} MgTally;

/* NaN if there are too few responses. */
typedef double (*MgDPrimeFunc) (const MgTally *tally);

typedef struct
{
  const char *title;
  const char *axis;
  const char *condition; /* the headings of two columns */
  const char *successes;
  guint n_alternatives;      /* chance is one in so many */
  MgDPrimeFunc find_d_prime; /* may be NULL */
} MgShareTable;

/* The share of successes in each condition, tested against chance. */
void mg_results_add_shares (GPtrArray *report, const MgAnswers *answers, const MgShareTable *table);

/* The same, for right answers about pairs. */
void mg_results_add_discrimination (GPtrArray *report, const MgAnswers *answers,
                                    MgDPrimeFunc find_d_prime);

/* Version by series; and how often each stretch was marked. */
void mg_results_add_anova (GPtrArray *report, const MgAnswers *answers);
void mg_results_add_marks (GPtrArray *report, const MgAnswers *answers);

/* To two decimals, and p to three; a dash for NaN. */
MgNumberText mg_results_figure (double value);
MgNumberText mg_results_p (double p);
