#include "listening/page.h"

#include "base/data.h"
#include "listening/background.h"
#include "listening/form.h"
#include "listening/stretches.h"
#include "signal/sound.h"

#include <string.h>

const MgPageFile mg_page_files[] = {
  { "index.html", "text/html; charset=utf-8" },
  { "style.css", "text/css; charset=utf-8" },
  { "stores.js", "text/javascript; charset=utf-8" },
  { "trial.js", "text/javascript; charset=utf-8" },
  { "session.js", "text/javascript; charset=utf-8" },
  { NULL },
};

/* By the names that the scripts use. */
static const char *const wording[][2] = {
  { "title", N_ ("Listening Test") },
  { "who", N_ ("Who Is Listening?") },
  { "whoHelp",
    N_ ("Type your name or code. To go on with a test that was interrupted, type the same one as before.") },
  { "name", N_ ("Name or code") },
  { "goOn", N_ ("Go On") },
  { "similar", N_ ("Are you “%s”, who has begun this test?") },
  { "yes", N_ ("Yes") },
  { "new", N_ ("No, I Am New") },
  { "consent", N_ ("Consent") },
  { "agree", N_ ("I Agree") },
  { "disagree", N_ ("I Do Not Agree") },
  { "declined", N_ ("Nothing has been stored. You can close this page.") },
  { "about", N_ ("About You") },
  { "loading", N_ ("Loading the sounds…") },
  { "welcome", N_ ("Welcome, %s") },
  { "welcomeBack", N_ ("Welcome Back, %s") },
  { "volume",
    N_ ("Before the first trial, play the sample and set a comfortable volume. Leave it so for the whole test.") },
  { "sameVolume", N_ ("Keep the volume as it was.") },
  { "sample", N_ ("Play a Sample") },
  { "start", N_ ("Start") },
  { "notMe", N_ ("That Is Not Me") },
  { "practice", N_ ("Practice %u of %u") },
  { "trial", N_ ("Trial %u of %u") },
  { "play", N_ ("Play") },
  { "replay", N_ ("Play Again (R): %u left") },
  { "next", N_ ("Next") },
  { "right", N_ ("Right.") },
  { "wrong", N_ ("The right answer was: %s") },
  { "practiceOver", N_ ("Practice Is Over: From Now On, Answers Count") },
  { "pause", N_ ("Time for a Break") },
  { "thanks", N_ ("Thank You") },
  { "saved", N_ ("You have finished, and all your answers are saved.") },
  { "send", N_ ("You have finished. Save your answers, and send that file to the experimenter.") },
  { "download", N_ ("Save My Answers") },
  { "complete", N_ ("Complete the Study") },
  { "offline",
    N_ ("There is no connection. Your answer is kept, and will be sent as soon as there is one.") },
  { "silent", N_ ("The sound could not be played. Press Play.") },
  { "forgetful",
    N_ ("This browser cannot store data. If you reload the page, your answers will be lost.") },
  { "reload", N_ ("Reload") },
};

const char *
mg_page_get_file (const MgPageFile *file)
{
  g_autofree char *name = g_strconcat ("listening/", file->name, NULL);

  return mg_data_get (name);
}

void
mg_page_add_texts (JsonObject *object, const char *member, const char *const *texts)
{
  JsonArray *array = mg_json_add_array (object, member);

  for (; *texts != NULL; texts++)
    json_array_add_string_element (array, *texts);
}

static char *
name_sound (const MgDesign *design, MgTestSound sound)
{
  g_autofree char *path = mg_test_sound_path (design, sound, "");
  g_autofree char *name = g_path_get_basename (path);

  return g_strconcat (MG_PAGE_SOUNDS, name, NULL);
}

static void
add_questions (JsonObject *root, const MgDesign *design)
{
  g_autoptr (GArray) questions = mg_background_list (design);
  JsonArray *array = mg_json_add_array (root, "questions");

  for (guint i = 0; i < questions->len; i++)
    {
      const MgQuestion *question = &g_array_index (questions, MgQuestion, i);
      JsonObject *object = json_object_new ();

      json_object_set_string_member (object, "column", question->column);
      json_object_set_string_member (object, "text", question->text);
      mg_page_add_texts (object, "choices", (const char *const *) question->choices);
      json_array_add_object_element (array, object);
    }
}

/* A browser keeps the answers under this, apart from those to other tests at the same address. */
static MgFingerprint
identify (const MgDesign *design)
{
  g_autofree char *text = mg_design_format (design, mg_design_stimulus (design, 0)->path);

  return mg_fingerprint_data (text, strlen (text));
}

JsonObject *
mg_page_describe (const MgDesign *design)
{
  JsonObject *root = json_object_new ();
  JsonObject *texts = mg_json_add_object (root, "texts");
  g_autofree char *sample = name_sound (design, (MgTestSound){ 0, design->conditions[0], 1 });

  for (gsize i = 0; i < G_N_ELEMENTS (wording); i++)
    json_object_set_string_member (texts, wording[i][0], _ (wording[i][1]));

  /* Translators: the code of your language, for the web page of a listening test. */
  json_object_set_string_member (root, "language", C_ ("language code", "en"));
  mg_json_add_fingerprint (root, "id", identify (design));
  json_object_set_string_member (root, "consent", design->consent);
  json_object_set_string_member (root, "instructions", design->instructions);
  json_object_set_string_member (root, "breakText", design->break_text);
  json_object_set_string_member (root, "farewell", design->farewell);
  json_object_set_string_member (root, "completion", design->completion);
  json_object_set_string_member (root, "sample", sample);
  json_object_set_int_member (root, "practice", design->practice);
  json_object_set_int_member (root, "replays", design->replays);
  json_object_set_int_member (root, "longestText", MG_MAX_TYPED);
  add_questions (root, design);
  return root;
}

char *
mg_page_format_data (JsonObject *description)
{
  g_autofree char *json = mg_json_format_compactly (description);

  return g_strconcat ("\"use strict\";\nconst TEST = ", json, ";\n", NULL);
}

GStrv
mg_page_list_stretches (const MgDesign *design, const MgTrial *trial, const char *folder,
                        GError **error)
{
  g_autofree char *path = mg_test_sound_path (design, mg_test_sound_of_trial (trial, 0), folder);
  g_autoptr (MgSound) sound = mg_sound_open (path, MG_CHANNEL_MIX, NULL, error);

  if (sound == NULL)
    return NULL;
  return mg_stretches_list (mg_design_stimulus (design, trial->stimulus), sound->duration,
                            &(double){ 0 });
}

JsonObject *
mg_page_describe_trial (const MgDesign *design, const MgTrial *trial, const char *folder,
                        GError **error)
{
  static const char *const kinds[] = { [MG_ANSWER_PICK] = "pick",
                                       [MG_ANSWER_RANK] = "rank",
                                       [MG_ANSWER_SCORE] = "score",
                                       [MG_ANSWER_SLIDERS] = "sliders" };
  const MgForm form = mg_form_of_trial (design, trial);
  g_auto (GStrv) stretches =
      form.marks ? mg_page_list_stretches (design, trial, folder, error) : g_new0 (char *, 1);
  JsonObject *object = NULL;
  JsonArray *sounds = NULL;

  if (stretches == NULL)
    return NULL;
  object = json_object_new ();
  json_object_set_string_member (object, "kind", kinds[form.kind]);
  json_object_set_string_member (object, "question", form.question);
  json_object_set_string_member (object, "hint", form.hint);
  json_object_set_boolean_member (object, "hintIsForKeys",
                                  form.kind == MG_ANSWER_PICK && *design->hint == '\0');
  mg_page_add_texts (object, "lamps", form.lamps);
  mg_page_add_texts (object, "buttons", form.buttons);
  mg_page_add_texts (object, "labels", form.labels);
  mg_page_add_texts (object, "stretches", (const char *const *) stretches);
  json_object_set_int_member (object, "least", form.least);
  json_object_set_int_member (object, "most", form.most);
  json_object_set_int_member (object, "feedback", mg_form_find_feedback (design, trial));
  json_object_set_boolean_member (object, "hasReference", form.has_reference);
  json_object_set_boolean_member (object, "afterBreak", trial->after_break);
  sounds = mg_json_add_array (object, "sounds");
  for (guint i = 0; i < trial->n_sounds; i++)
    {
      g_autofree char *name = name_sound (design, mg_test_sound_of_trial (trial, i));

      json_array_add_string_element (sounds, name);
    }
  return object;
}
