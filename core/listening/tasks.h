/* What a listener is asked to do. Each task is one row, in a file task-NAME.c, and is listed in
 * tasks.c. The designer, the trial's view, the answer files and the results all follow from it. */
#pragma once

#include "formats/sheet.h"
#include "listening/answers.h"
#include "listening/trials.h"

typedef enum
{
  MG_ANSWER_PICK,  /* one of the buttons */
  MG_ANSWER_RANK,  /* all the buttons, from best to worst; the last needs no click */
  MG_ANSWER_SCORE, /* a whole number from 0, which is then confirmed */
} MgAnswerKind;

/* What the listener sees. Its texts are marked for translation. */
typedef struct
{
  MgAnswerKind kind;
  const char *question;
  const char *hint;
  const char *lamps[MG_MAX_SOUNDS];    /* a sign for each sound, lit while it plays */
  const char *buttons[MG_MAX_BUTTONS]; /* to pick or rank */
  guint top_score;
  bool marks; /* words or stretches of time can be marked too */
} MgAnswerForm;

/* Its part of an answer file. */
typedef struct
{
  const char *written; /* joined by commas */
  bool row_per_sound;  /* else a trial has one row */

  /* Fills them in the last row of @sheet. @position counts the trial's rows from 0. */
  void (*put) (MgSheet *sheet, const MgTrial *trial, guint position, const MgAnswer *answer);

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
  const char
      *unless_exact; /* if there may be no more either: the message, marked for translation */

  /* Appends to @items, an array of MgTrial, what one series plays of @stimulus. */
  void (*add_items) (GArray *items, guint stimulus, const MgCondition *const *conditions,
                     guint count);

  /* Orders the sounds of an item. Successive turns go through all its arrangements. May be NULL. */
  void (*arrange) (MgTrial *trial, guint turn);

  MgAnswerForm form;
  MgAnswerColumns columns;

  /* Adds its sections to @report. There is at least one response. */
  void (*add_results) (GPtrArray *report, const MgAnswers *answers);
};

/* As the designer lists them; ends with NULL. */
extern const MgListeningTask *const mg_listening_tasks[];

/* In any letter case; NULL if there is none. */
const MgListeningTask *mg_listening_task_find (const char *name);
