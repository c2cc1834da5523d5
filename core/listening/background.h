/* The questions that a listener answers before a test. Each is a line of the design:
 * "COLUMN: Question?", perhaps with " | choice" for each answer that is allowed. */
#pragma once

#include "listening/design.h"

#define MG_MAX_QUESTIONS 30

/* In characters: of a listener's name, or an answer to such a question. */
#define MG_MAX_TYPED 100

typedef struct
{
  char *column;
  char *text;
  GStrv choices; /* if there are none, the answer is typed */
} MgQuestion;

/* A new array of MgQuestion. */
GArray *mg_background_list (const MgDesign *design);

/* As mg_design_find_fault(). */
char *mg_background_find_fault (const MgDesign *design);

/* Whether @answers, which ends with NULL, has one that will do for each question. */
gboolean mg_background_accepts (const MgDesign *design, const char *const *answers);

/* Whether it is Unicode on one line, neither blank nor too long. */
gboolean mg_typed_is_valid (const char *text);
