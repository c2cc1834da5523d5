/* The sentences are real speech, given known melodies by resynthesis. */
#include "annotate/speech.h"
#include "melody/word-tones.h"
#include "storage/recording.h"
#include "support/support.h"
#include "teaching/lesson-notes.h"

static MgRecording *
open_sentence (const char *tune)
{
  MgRecording *recording = NULL;

  say_sentence ("a.wav", 100, tune);
  write_sentence_words ("a.TextGrid");
  recording = mg_recording_open ("a.wav", &(MgOpenOptions){ .with_sound = true }, NULL, NULL);
  g_assert_true (mg_source_finish (recording->source, NULL, NULL));
  return recording;
}

static void
add_sentence (MgQuiz *quiz, const char *tune)
{
  g_autoptr (MgRecording) recording = open_sentence (tune);
  g_autoptr (GArray) words = mg_speech_list_words (recording->source->state, NULL, MG_SPAN_ALL);

  mg_quiz_add (quiz, mg_speech_of (recording->source), MG_SPAN_ALL, words);
}

static const MgQuizQuestion *
find_question (const GArray *questions, MgQuizKind kind, guint sentence)
{
  for (guint i = 0; i < questions->len; i++)
    if (g_array_index (questions, MgQuizQuestion, i).kind == kind
        && g_array_index (questions, MgQuizQuestion, i).sentence == sentence)
      return &g_array_index (questions, MgQuizQuestion, i);
  return NULL;
}

static const char *
find_answer (const GArray *questions, MgQuizKind kind, guint sentence)
{
  const MgQuizQuestion *question = find_question (questions, kind, sentence);

  return question != NULL ? question->labels[question->answer] : NULL;
}

static void
asks_only_what_is_sure (void)
{
  static const char *const tunes[] = { FALL, RISE, EARLY_ACCENT, LATE_ACCENT, "0 0" };
  g_autoptr (MgQuiz) quiz = mg_quiz_new ();
  g_autoptr (GArray) questions = NULL;
  const MgQuizQuestion *curve = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (tunes); i++)
    add_sentence (quiz, tunes[i]);
  questions = mg_quiz_list_questions (quiz, 1);
  g_assert_cmpstr (find_answer (questions, MG_QUIZ_ENDING, 0), ==, "It Falls");
  g_assert_cmpstr (find_answer (questions, MG_QUIZ_ENDING, 1), ==, "It Rises");
  g_assert_cmpstr (find_answer (questions, MG_QUIZ_ACCENT, 2), ==, "not");
  g_assert_cmpstr (find_answer (questions, MG_QUIZ_ACCENT, 3), ==, "disposed");
  g_assert_null (find_answer (questions, MG_QUIZ_ENDING, 4));
  g_assert_null (find_answer (questions, MG_QUIZ_ACCENT, 4));

  curve = find_question (questions, MG_QUIZ_CURVE, 1);
  g_assert_cmpuint (curve->n_choices, ==, 3);
  for (guint i = 0; i < curve->n_choices; i++)
    g_assert_cmpint (curve->sketches[i].pitch[MG_SKETCH_LENGTH - 1] > 5, ==, i == curve->answer);
}

/* The pitch at two times, in semitones above the key, which is 100 Hz with an octave's range. */
static const char *
hear (const MgState *state, const char *typed, double first, double second)
{
  g_autoptr (GArray) words = mg_speech_list_words (state, NULL, MG_SPAN_ALL);
  const MgPhrase sentence = { { 0, 2.99 }, words, state->targets, state->track, { 100, 1 } };
  g_autoptr (GError) error = NULL;
  g_autoptr (MgVariant) variant = mg_word_tones_parse (typed, &sentence, &error);
  const MgSpline curve = { variant != NULL ? variant->targets : NULL };

  if (variant == NULL)
    return keep (g_strdup (error->message));
  return keep (g_strdup_printf ("%ld %ld",
                                lround (mg_semitones (mg_spline_at (&curve, first), 100)),
                                lround (mg_semitones (mg_spline_at (&curve, second), 100))));
}

/* Momel ends a rise with a target in the pause after it. */
static void
tone_on_the_last_word_replaces_the_ending (void)
{
  g_autoptr (MgRecording) recording = open_sentence (RISE);
  g_autoptr (MgState) state = mg_state_copy (recording->source->state);
  MgTargets *targets = mg_targets_new ();

  mg_targets_append (targets, (MgTarget){ .time = 0.3, .hz = 100 });
  mg_targets_append (targets, (MgTarget){ .time = 2.9, .hz = 200 });
  mg_state_take_targets (state, targets);
  g_assert_cmpstr (hear (state, "man:B", 0.3, 2.9), ==, "0 -6");
}

static void
tone_is_put_on_a_word (void)
{
  g_autoptr (MgRecording) recording = open_sentence ("0 2");
  const MgState *state = recording->source->state;

  g_assert_cmpstr (hear (state, "Man:T", 0.3, 2.55), ==, "2 6");
  g_assert_cmpstr (hear (state, "M young:T B", 0.3, 2.21), ==, "0 6");
  g_assert_cmpstr (hear (state, "M young:T B", 0.3, 2.7), ==, "0 -6");
  g_assert_cmpstr (hear (state, "B hewas:T man:TB", 0.1, 2.73), ==, "-6 -6");
  assert_contains (hear (state, "woman:T", 0, 0), "“woman” is not a word");
  assert_contains (hear (state, "man:X", 0, 0), "“X” is not a tone");
}

static void
repeated_word_is_numbered (void)
{
  static const MgItem said[] = { { { 0, 1 }, (char *) "No," }, { { 1, 2 }, (char *) "no!" } };
  g_autoptr (GArray) words =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *said), said, 2);

  g_assert_cmpstr (keep (mg_word_tones_name (words, 0)), ==, "No");
  g_assert_cmpstr (keep (mg_word_tones_name (words, 1)), ==, "no#2");
}

static MgLesson *
make_lesson (const MgRecording *recording, double second_start)
{
  MgLesson *lesson = mg_lesson_new ("page", TRUE);

  g_assert_true (mg_lesson_add (lesson, recording->source, NULL, (MgSpan){ 0, 1 }, NULL));
  g_assert_true (
      mg_lesson_add (lesson, recording->source, NULL, (MgSpan){ second_start, 3 }, NULL));
  return lesson;
}

static void
notes_outlast_a_new_page (void)
{
  g_autoptr (MgRecording) recording = open_sentence (FALL);
  g_autoptr (MgLesson) before = make_lesson (recording, 1);
  g_autoptr (MgLesson) after = make_lesson (recording, 2);

  write_text ("notes.csv", "file;title;note\nweek/a.wav;</script>;Zoë\n");
  g_assert_true (mg_lesson_read_notes (before, "notes.csv", NULL, NULL));
  g_assert_true (mg_lesson_write (before, "page.html", MG_WRITE_NEW, NULL));
  mg_lesson_keep_notes (after, "page.html");
  g_assert_cmpstr (((MgLessonSentence *) after->sentences->pdata[0])->title, ==, "</script>");
  g_assert_cmpstr (((MgLessonSentence *) after->sentences->pdata[0])->note, ==, "Zoë");
  g_assert_cmpstr (((MgLessonSentence *) after->sentences->pdata[1])->note, ==, "");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/class/quiz-asks-only-what-is-sure", asks_only_what_is_sure);
  add_test ("/class/tone-is-put-on-a-word", tone_is_put_on_a_word);
  add_test ("/class/repeated-word-is-numbered", repeated_word_is_numbered);
  add_test ("/class/notes-outlast-a-new-page", notes_outlast_a_new_page);
  add_test ("/class/tone-on-the-last-word-replaces-the-ending",
            tone_on_the_last_word_replaces_the_ending);
  return g_test_run ();
}
