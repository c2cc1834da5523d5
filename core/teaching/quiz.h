/* Exercises by ear, made from sentences. A question is asked only where the F0 leaves no doubt
 * about its answer. */
#pragma once

#include "annotate/utterance.h"

#define MG_MAX_CHOICES 8
#define MG_SKETCH_LENGTH 32

typedef enum
{
  MG_QUIZ_ENDING, /* rise or fall? */
  MG_QUIZ_ACCENT, /* which word is accented? */
  MG_QUIZ_CURVE,  /* which curve did you hear? */
  MG_N_QUIZ_KINDS,
} MgQuizKind;

/* As in files. */
extern const char *const mg_quiz_kind_names[MG_N_QUIZ_KINDS];

/* The question, translated. */
const char *mg_quiz_kind_ask (MgQuizKind kind);

/* A melody at equal steps from its first voiced frame to its last, in semitones above its mean. */
typedef struct
{
  double pitch[MG_SKETCH_LENGTH];
} MgSketch;

typedef struct
{
  MgQuizKind kind;
  guint sentence; /* from 0, in the order in which they were added */
  guint n_choices;
  guint answer;
  const char *labels[MG_MAX_CHOICES]; /* the quiz owns them */
  MgSketch sketches[MG_MAX_CHOICES];  /* only for MG_QUIZ_CURVE */
} MgQuizQuestion;

typedef struct MgQuiz MgQuiz;

MgQuiz *mg_quiz_new (void);
void mg_quiz_free (MgQuiz *quiz);

/* Adds what lies in @span as a sentence. @words is an array of MgItem, of which it takes a
 * reference. A sentence that is too noisy, creaky or long gets no questions. */
void mg_quiz_add (MgQuiz *quiz, MgAnalysedSound speech, MgSpan span, GArray *words);

/* An array of MgQuizQuestion, in an order that depends on @seed alone. The curves come last, since
 * they give the other answers away. Unref it. */
GArray *mg_quiz_list_questions (const MgQuiz *quiz, guint32 seed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgQuiz, mg_quiz_free)
