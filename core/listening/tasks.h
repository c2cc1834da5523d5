/* What a listener is asked to do. Each task is one row, in a file task-NAME.c, and is listed in
 * tasks.c. The designer, the trial's view, the answer files and the results all follow from it. */
#pragma once

#include "formats/sheet.h"
#include "listening/answers.h"
#include "listening/form.h"

/* Its part of an answer file. */
typedef struct
{
  const char *written; /* joined by commas */
  bool row_per_sound;  /* but for a reference; else a trial has one row */

  /* Fills them in the last row of @sheet. @position counts the trial's rows from 0. */
  void (*put) (MgSheet *sheet, const MgDesign *design, const MgTrial *trial, guint position,
               const MgAnswer *answer);

  /* A file holds this task if it has the column @value, and @flag unless that is NULL. Of several
   * tasks that fit, the one with the highest @precedence is taken. */
  const char *value;
  const char *flag; /* 0 or 1 */
  int precedence;

  bool categorical; /* a value is any text, and not a number */
  double least;     /* of a value; if @most is 1, it must be 0 or 1 */
  double most;
  const char *condition; /* the column by which the results are grouped */
  bool needs_series;
} MgAnswerColumns;

struct MgListeningTask
{
  const char *name;  /* in designs */
  const char *title; /* marked for translation */

  guint least_conditions;
  guint most_conditions; /* 0: any number */

  /* As mg_design_find_fault(), for what only this task needs. May be NULL. */
  char *(*find_fault) (const MgDesign *design);

  /* Appends to @items, an array of MgTrial, what one series plays of @stimulus. */
  void (*add_items) (GArray *items, guint stimulus, const MgDesign *design);

  /* Orders the sounds of an item. Successive turns go through all its arrangements. May be NULL. */
  void (*arrange) (MgTrial *trial, guint turn);

  /* In the usual wording, where the design has none of its own. */
  MgForm (*make_form) (const MgDesign *design, const MgTrial *trial);

  /* As mg_form_find_right(). May be NULL. */
  int (*find_right) (const MgDesign *design, const MgTrial *trial);
  bool right_is_check; /* a right answer is what any attentive listener gives */

  MgAnswerColumns columns;

  /* Adds its sections to @report. There is at least one response. */
  void (*add_results) (GPtrArray *report, const MgAnswers *answers);
};

/* As the designer lists them; ends with NULL. */
extern const MgListeningTask *const mg_listening_tasks[];

/* In any letter case; NULL if there is none. */
const MgListeningTask *mg_listening_task_find (const char *name);

/* For tasks with two buttons, which the design may word. */
char *mg_listening_task_need_two_answers (const MgDesign *design);
