#include "teaching/lesson.h"

#include "annotate/speech.h"
#include "base/data.h"
#include "base/path.h"
#include "base/xml.h"
#include "teaching/lesson-texts.h"

/* The browser is told to make no connection, so a student's voice cannot leave the device. */
static const char head[] =
    "<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'unsafe-inline' 'unsafe-eval' data: blob:\">\n"
    "<link rel=\"icon\" href=\"data:,\">\n";

static const char *const scripts[] = {
  "lesson/base.js",      "lesson/engine.js", "lesson/player.js",    "lesson/recorder.js",
  "lesson/figure.js",    "lesson/scores.js", "lesson/imitation.js", "lesson/sentence.js",
  "lesson/exercises.js", "lesson/page.js",
};

/* Whether this build has the core as WebAssembly. Without it, every lesson only plays. */
static gboolean
has_engine (void)
{
  g_autoptr (GBytes) engine = mg_data_get_bytes ("engine.wasm");

  return g_bytes_get_size (engine) > 0;
}

MgLesson *
mg_lesson_new (const char *title, gboolean play_only)
{
  MgLesson lesson = { g_strdup (title), g_strdup (""),
                      g_ptr_array_new_with_free_func ((GDestroyNotify) mg_lesson_sentence_free),
                      mg_quiz_new (), play_only || !has_engine () };

  return g_memdup2 (&lesson, sizeof lesson);
}

void
mg_lesson_free (MgLesson *lesson)
{
  g_free (lesson->title);
  g_free (lesson->intro);
  g_ptr_array_unref (lesson->sentences);
  mg_quiz_free (lesson->quiz);
  g_free (lesson);
}

gboolean
mg_lesson_add (MgLesson *lesson, const MgSource *source, const MgRoles *roles, MgSpan span,
               GError **error)
{
  g_autoptr (GArray) words = mg_speech_list_words (source->state, roles, span);
  MgLessonSentence *sentence =
      mg_lesson_sentence_new (source, span, words, lesson->play_only, error);

  if (sentence == NULL)
    return FALSE;
  g_ptr_array_add (lesson->sentences, sentence);
  mg_quiz_add (lesson->quiz, mg_speech_of (source), span, words);
  return TRUE;
}

static JsonObject *
describe_question (const MgQuizQuestion *question)
{
  JsonObject *object = json_object_new ();
  JsonArray *choices = mg_json_add_array (object, "choices");

  json_object_set_string_member (object, "kind", mg_quiz_kind_names[question->kind]);
  json_object_set_string_member (object, "text", mg_quiz_kind_ask (question->kind));
  json_object_set_int_member (object, "sentence", question->sentence);
  json_object_set_int_member (object, "answer", question->answer);
  for (guint i = 0; i < question->n_choices; i++)
    {
      JsonObject *choice = json_object_new ();

      json_object_set_string_member (choice, "label", question->labels[i]);
      if (question->kind == MG_QUIZ_CURVE)
        mg_json_add_numbers (choice, "sketch", question->sketches[i].pitch, MG_SKETCH_LENGTH);
      json_array_add_object_element (choices, choice);
    }
  return object;
}

/* By its sounds, so that new titles and notes leave the students' scores where they are. */
static MgFingerprint
identify (const MgLesson *lesson)
{
  MgFingerprint pair[2] = { 0 };

  for (guint i = 0; i < lesson->sentences->len; i++)
    {
      const char *sound = ((MgLessonSentence *) lesson->sentences->pdata[i])->sounds->pdata[0];

      pair[1] = mg_fingerprint_data (sound, strlen (sound));
      pair[0] = mg_fingerprint_data (pair, sizeof pair);
    }
  return pair[0];
}

/* Inside a script element, only "<" could end the text. */
static void
append_data (GString *html, const MgLesson *lesson)
{
  MgFingerprint id = identify (lesson);
  g_autoptr (GArray) questions = mg_quiz_list_questions (lesson->quiz, (guint32) id);
  g_autoptr (JsonObject) root = json_object_new ();
  JsonArray *sentences = mg_json_add_array (root, "sentences");
  JsonArray *asked = mg_json_add_array (root, "questions");
  g_autofree char *json = NULL;

  mg_json_add_fingerprint (root, "id", id);
  json_object_set_string_member (root, "title", lesson->title);
  json_object_set_string_member (root, "intro", lesson->intro);
  mg_lesson_texts_add (root);
  for (guint i = 0; i < lesson->sentences->len; i++)
    json_array_add_object_element (sentences,
                                   mg_lesson_sentence_describe (lesson->sentences->pdata[i]));
  for (guint i = 0; i < questions->len; i++)
    json_array_add_object_element (
        asked, describe_question (&g_array_index (questions, MgQuizQuestion, i)));

  json = mg_json_format_compactly (root);
  g_string_append (html, MG_LESSON_DATA_TAG);
  for (const char *at = json; *at != '\0'; at++)
    g_string_append_len (html, *at == '<' ? "\\u003c" : at, *at == '<' ? -1 : 1);
  g_string_append (html, "</script>\n");
}

/* Nothing, if @text is empty. @attributes begin with a space. */
static void
append_element (GString *html, const char *tag, const char *attributes, const char *text)
{
  g_autofree char *escaped = mg_xml_escape (text);

  if (*text != '\0')
    g_string_append_printf (html, "<%s%s>%s</%s>\n", tag, attributes, escaped, tag);
}

/* This much can be read, searched and heard without scripts. */
static void
append_section (GString *html, const MgLessonSentence *sentence)
{
  const char *heading = mg_lesson_sentence_get_heading (sentence);

  g_string_append (html, "<section>\n");
  append_element (html, "h2", " dir=\"auto\"", heading);
  if (heading != sentence->words)
    append_element (html, "p", " class=\"words\" dir=\"auto\"", sentence->words);
  append_element (html, "p", " class=\"note\" dir=\"auto\"", sentence->note);
  for (guint i = 0; i < sentence->sounds->len; i++)
    g_string_append_printf (
        html, "<audio controls preload=\"none\" src=\"data:audio/flac;base64,%s\"></audio>\n",
        (const char *) sentence->sounds->pdata[i]);
  g_string_append (html, "</section>\n");
}

static void
append_engine (GString *html)
{
  g_autoptr (GBytes) engine = mg_data_get_bytes ("engine.wasm");
  g_autofree char *encoded =
      g_base64_encode (g_bytes_get_data (engine, NULL), g_bytes_get_size (engine));

  append_element (html, "script", " type=\"application/wasm\" id=\"engine\"", encoded);
}

static char *
format_page (const MgLesson *lesson)
{
  g_autofree char *language = mg_xml_escape (C_ ("language code", "en"));
  GString *html = g_string_new (NULL);

  g_string_append_printf (html, "<!DOCTYPE html>\n<html lang=\"%s\">\n%s", language, head);
  append_element (html, "title", "", lesson->title);
  g_string_append_printf (html, "<style>\n%s</style>\n", mg_data_get ("lesson/style.css"));
  append_element (html, "h1", " dir=\"auto\"", lesson->title);
  append_element (html, "p", " class=\"note\" dir=\"auto\"", lesson->intro);
  g_string_append (html, "<main>\n");
  for (guint i = 0; i < lesson->sentences->len; i++)
    append_section (html, lesson->sentences->pdata[i]);
  g_string_append (html, "</main>\n");

  append_data (html, lesson);
  if (!lesson->play_only)
    append_engine (html);
  g_string_append (html, "<script>\n\"use strict\";\n");
  for (gsize i = 0; i < G_N_ELEMENTS (scripts); i++)
    g_string_append (html, mg_data_get (scripts[i]));
  return g_string_free (g_string_append (html, "</script>\n</html>\n"), FALSE);
}

gboolean
mg_lesson_check_output (const char *path, MgWriteMode mode, GError **error)
{
  if (!mg_path_has_suffix (path, ".html") && !mg_path_has_suffix (path, ".htm"))
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("the name of a lesson must end in .html."));
  return mg_output_check (path, mode, error);
}

gboolean
mg_lesson_write (const MgLesson *lesson, const char *path, MgWriteMode mode, GError **error)
{
  g_autofree char *page = format_page (lesson);

  return mg_lesson_check_output (path, mode, error)
         && mg_output_write_text (path, page, mode, error);
}
