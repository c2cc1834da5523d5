/* What the listener sees in a trial, the same on the desktop and on the web. It never says which
 * versions are playing. */
#pragma once

#include "listening/trials.h"

/* A scale with more scores than this is a slider. */
#define MG_MOST_SCORE_BUTTONS 21

typedef enum
{
  MG_ANSWER_PICK,    /* one of the buttons */
  MG_ANSWER_RANK,    /* all the buttons, from best to worst; the last needs no click */
  MG_ANSWER_SCORE,   /* a whole number, which is then confirmed */
  MG_ANSWER_SLIDERS, /* one such for each sound but a reference */
} MgAnswerKind;

/* Its texts are translated, and valid as long as the design. The lists end with NULL. */
typedef struct
{
  MgAnswerKind kind;
  const char *question;
  const char *hint;
  const char *lamps[MG_MAX_SOUNDS + 1];    /* a sign for each sound, lit while it plays */
  const char *buttons[MG_MAX_BUTTONS + 1]; /* to pick or rank */
  int least;                               /* of a score */
  int most;
  const char *labels[MG_MOST_SCORE_BUTTONS + 1]; /* spread along the scale */
  bool marks;                                    /* words or stretches of time can be marked too */
  bool has_reference; /* which is the first sound; the listener plays each at will */
} MgForm;

MgForm mg_form_of_trial (const MgDesign *design, const MgTrial *trial);

/* How many of an answer's values it takes. */
guint mg_form_count_values (const MgForm *form);
gboolean mg_form_accepts (const MgForm *form, const MgAnswer *answer);

/* The index of the right button, or -1 if there is none. */
int mg_form_find_right (const MgDesign *design, const MgTrial *trial);

/* The same if the listener is to be told of it; else -1. */
int mg_form_find_feedback (const MgDesign *design, const MgTrial *trial);

/* For tasks: copies as much of @texts as fits in @list, an array of @size. Nothing if it is empty.
 */
void mg_form_set_list (const char **list, gsize size, const char *const *texts);

/* For tasks: the lamps A, B… for the sounds from @first on; and buttons of the same names. */
void mg_form_letter_lamps (MgForm *form, const MgTrial *trial, guint first);
void mg_form_letter_buttons (MgForm *form, const MgTrial *trial);
