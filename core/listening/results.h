/* From answers to a report. */
#pragma once

#include "base/number.h"
#include "listening/answers.h"
#include "listening/report.h"

/* Says so wherever the answers are too few or too uneven for a figure. */
GPtrArray *mg_results_report (const MgAnswers *answers);

/* Its parts, for ratings. */
void mg_results_add_anova (GPtrArray *report, const MgAnswers *answers);
void mg_results_add_marks (GPtrArray *report, const MgAnswers *answers);

/* To two decimals, and p to three; a dash for NaN. */
MgNumberText mg_results_figure (double value);
MgNumberText mg_results_p (double p);
