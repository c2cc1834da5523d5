/* From answers to a report. */
#pragma once

#include "base/number.h"
#include "listening/answers.h"
#include "listening/listener-means.h"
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
  bool two_sided;            /* a share under chance is a finding too */
  MgDPrimeFunc find_d_prime; /* may be NULL */
} MgShareTable;

/* The share of successes in each condition, tested against chance. */
void mg_results_add_shares (GPtrArray *report, const MgAnswers *answers, const MgShareTable *table);

/* The same, for right answers about pairs. */
void mg_results_add_discrimination (GPtrArray *report, const MgAnswers *answers,
                                    MgDPrimeFunc find_d_prime);

/* Whether the versions differ, with the listeners as repeated measures; and by Friedman's test. */
void mg_results_add_anova (GPtrArray *report, const MgAnswers *answers);
void mg_results_add_friedman (GPtrArray *report, const MgAnswers *answers);

/* Version by series, as in Hirst, Nicolas & Espesser (1991). */
void mg_results_add_anova_of_1991 (GPtrArray *report, const MgAnswers *answers);

/* Paired t-tests between the conditions. */
void mg_results_add_pairs (GPtrArray *report, const MgAnswers *answers);

/* How often each stretch was marked. */
void mg_results_add_marks (GPtrArray *report, const MgAnswers *answers);

/* The share of each answer at each step, and the curve through those. */
void mg_results_add_identification (GPtrArray *report, const MgAnswers *answers);

/* To two decimals, and p to three; a dash for NaN. */
MgNumberText mg_results_figure (double value);
MgNumberText mg_results_p (double p);

/* The heading of an interval's lower end. */
const char *mg_results_name_interval (void);

/* Adds a name to a list for a note. After a few, it ends in an ellipsis. */
void mg_results_list_name (GString *list, const char *name);

/* For the cells of a row. */
#define COUNT(count) mg_number_fixed (count, 0).text
#define FIGURE(value) mg_results_figure (value).text
#define P_VALUE(p) mg_results_p (p).text
