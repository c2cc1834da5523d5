#include "teaching/quiz.h"

#include "teaching/intonation.h"
#include "tiers/tiers.h"

#include <glib/gi18n.h>

/* How far an ending must lean to a rise or a fall. */
#define SURE_LEAN 0.8

/* The main accent has at least this many semitones, and this many times those of any other. Its
 * peak is this many seconds into its word: an earlier one may be the late peak of the word before.
 */
#define SURE_ACCENT 6.0
#define ACCENT_LEAD 2.0
#define LEAST_INTO_WORD 0.06

/* Curves to choose from are this many semitones apart (root mean square), and correlate less than
 * this. */
#define N_CURVES 3
#define LEAST_DISTANCE 2.5
#define MOST_CORRELATION 0.2

const char *const mg_quiz_kind_names[MG_N_QUIZ_KINDS] = { "ending", "accent", "curve" };

typedef struct
{
  GArray *words;
  bool clear;         /* else it has none of the following */
  MgDirection ending; /* level if it is not sure */
  int accented;       /* among the words; -1 if it is not sure */
  MgSketch sketch;
} Sentence;

struct MgQuiz
{
  GArray *sentences;
};

const char *
mg_quiz_kind_ask (MgQuizKind kind)
{
  static const char *const questions[MG_N_QUIZ_KINDS] = {
    N_ ("Does the voice rise or fall at the end?"),
    N_ ("Which word is accented?"),
    N_ ("Which curve did you hear?"),
  };

  return _ (questions[kind]);
}

static void
clear_sentence (gpointer sentence)
{
  g_array_unref (((Sentence *) sentence)->words);
}

MgQuiz *
mg_quiz_new (void)
{
  MgQuiz quiz = { g_array_new (FALSE, FALSE, sizeof (Sentence)) };

  g_array_set_clear_func (quiz.sentences, clear_sentence);
  return g_memdup2 (&quiz, sizeof quiz);
}

void
mg_quiz_free (MgQuiz *quiz)
{
  g_array_unref (quiz->sentences);
  g_free (quiz);
}

static MgDirection
find_sure_direction (const MgEnding *ending)
{
  return !ending->creaky && ending->lean * ending->direction >= SURE_LEAN ? ending->direction
                                                                          : MG_DIRECTION_LEVEL;
}

static int
find_accented_word (const MgUtterance *utterance, const MgIntonation *intonation,
                    const GArray *words)
{
  MgAccent greatest = { 0 };
  double second = 0;
  int accented = -1;

  for (guint i = 0; i < words->len; i++)
    {
      MgSpan span = g_array_index (words, MgItem, i).span;
      MgAccent accent = mg_intonation_find_accent (
          intonation, (MgFrames){ mg_utterance_frame (utterance, span.start),
                                  mg_utterance_frame (utterance, span.end) });

      second = MAX (second, MIN (accent.size, greatest.size));
      if (accent.size <= greatest.size)
        continue;
      greatest = accent;
      accented = mg_utterance_time (utterance, accent.frame) >= span.start + LEAST_INTO_WORD
                     ? (int) i
                     : -1;
    }
  return words->len > 1 && greatest.size >= MAX (SURE_ACCENT, ACCENT_LEAD * second) ? accented : -1;
}

static MgSketch
sketch (const MgIntonation *intonation)
{
  MgSketch result;
  int first = 0;
  int last = intonation->length - 1;
  double mean = 0;

  while (first < last && !intonation->voiced[first])
    first++;
  while (first < last && !intonation->voiced[last])
    last--;
  for (int i = 0; i < MG_SKETCH_LENGTH; i++)
    {
      result.pitch[i] = intonation->pitch[first + (last - first) * i / (MG_SKETCH_LENGTH - 1)];
      mean += result.pitch[i] / MG_SKETCH_LENGTH;
    }
  for (int i = 0; i < MG_SKETCH_LENGTH; i++)
    result.pitch[i] -= mean;
  return result;
}

/* Before a final rise, an accent can be low, and then no peak shows it. */
static void
measure (Sentence *sentence, const MgUtterance *utterance)
{
  g_auto (MgIntonation) intonation = { 0 };
  MgEnding ending;

  mg_intonation_measure (&intonation, utterance);
  if (utterance->clearness < MG_LEAST_CLEARNESS || intonation.clear_share < MG_LEAST_CLEAR_SHARE)
    return;
  ending = mg_intonation_find_ending (&intonation);
  sentence->clear = true;
  sentence->ending = find_sure_direction (&ending);
  sentence->sketch = sketch (&intonation);
  if (ending.direction != MG_DIRECTION_RISE)
    sentence->accented = find_accented_word (utterance, &intonation, sentence->words);
}

void
mg_quiz_add (MgQuiz *quiz, MgAnalysedSound speech, MgSpan span, GArray *words)
{
  g_auto (MgUtterance) utterance = { 0 };
  Sentence sentence = { g_array_ref (words), .accented = -1 };

  if (mg_utterance_measure (&utterance, speech, span, NULL, NULL))
    measure (&sentence, &utterance);
  g_array_append_val (quiz->sentences, sentence);
}

static guint
pick (GRand *random, guint count)
{
  return (guint) g_rand_int_range (random, 0, (gint32) count);
}

static void
offer_endings (MgQuizQuestion *question, const Sentence *sentence)
{
  if (sentence->ending == MG_DIRECTION_LEVEL)
    return;
  question->n_choices = 2;
  question->labels[0] = C_ ("the voice", "It Rises");
  question->labels[1] = C_ ("the voice", "It Falls");
  question->answer = sentence->ending == MG_DIRECTION_FALL;
}

/* Of a long sentence, some words in a row. */
static void
offer_words (MgQuizQuestion *question, const Sentence *sentence, GRand *random)
{
  int count = (int) MIN (sentence->words->len, MG_MAX_CHOICES);
  int first = sentence->accented - (int) pick (random, MG_MAX_CHOICES);

  if (sentence->accented < 0)
    return;
  first = CLAMP (first, 0, (int) sentence->words->len - count);
  question->n_choices = (guint) count;
  question->answer = (guint) (sentence->accented - first);
  for (int i = 0; i < count; i++)
    question->labels[i] = g_array_index (sentence->words, MgItem, first + i).label;
}

static gboolean
are_distinct (const MgSketch *a, const MgSketch *b)
{
  double aa = 0;
  double bb = 0;
  double ab = 0;

  for (int i = 0; i < MG_SKETCH_LENGTH; i++)
    {
      aa += a->pitch[i] * a->pitch[i];
      bb += b->pitch[i] * b->pitch[i];
      ab += a->pitch[i] * b->pitch[i];
    }
  return sqrt ((aa + bb - 2 * ab) / MG_SKETCH_LENGTH) >= LEAST_DISTANCE
         && ab < MOST_CORRELATION * sqrt (aa * bb);
}

static void
offer_if_distinct (MgQuizQuestion *question, const MgSketch *curve)
{
  for (guint i = 0; i < question->n_choices; i++)
    if (!are_distinct (curve, &question->sketches[i]))
      return;
  if (question->n_choices < N_CURVES)
    question->sketches[question->n_choices++] = *curve;
}

/* The wrong curves are those of other sentences, or else its own upside down. */
static void
offer_curves (MgQuizQuestion *question, const GArray *sentences, GRand *random)
{
  static const char *const letters[N_CURVES] = { "A", "B", "C" };
  const MgSketch *own = &g_array_index (sentences, Sentence, question->sentence).sketch;
  guint offset = pick (random, sentences->len);
  MgSketch inverted;

  offer_if_distinct (question, own);
  for (guint i = 0; i < sentences->len; i++)
    {
      const Sentence *other = &g_array_index (sentences, Sentence, (offset + i) % sentences->len);

      if (other->clear)
        offer_if_distinct (question, &other->sketch);
    }
  for (int i = 0; i < MG_SKETCH_LENGTH; i++)
    inverted.pitch[i] = -own->pitch[i];
  offer_if_distinct (question, &inverted);

  question->answer = pick (random, question->n_choices);
  question->sketches[0] = question->sketches[question->answer];
  question->sketches[question->answer] = *own;
  memcpy (question->labels, letters, sizeof letters);
}

static MgQuizQuestion
ask (const MgQuiz *quiz, MgQuizKind kind, guint index, GRand *random)
{
  const Sentence *sentence = &g_array_index (quiz->sentences, Sentence, index);
  MgQuizQuestion question = { kind, index };

  if (kind == MG_QUIZ_ENDING)
    offer_endings (&question, sentence);
  else if (kind == MG_QUIZ_ACCENT)
    offer_words (&question, sentence, random);
  else if (sentence->clear)
    offer_curves (&question, quiz->sentences, random);
  return question;
}

GArray *
mg_quiz_list_questions (const MgQuiz *quiz, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  GArray *questions = g_array_new (FALSE, FALSE, sizeof (MgQuizQuestion));

  for (MgQuizKind kind = 0; kind < MG_N_QUIZ_KINDS; kind++)
    for (guint i = 0, first = questions->len; i < quiz->sentences->len; i++)
      {
        MgQuizQuestion question = ask (quiz, kind, i, random);

        if (question.n_choices > 1)
          g_array_insert_val (questions, first + pick (random, questions->len - first + 1),
                              question);
      }
  return questions;
}
