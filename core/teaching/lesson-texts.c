#include "teaching/lesson-texts.h"

#include "melody/tone.h"
#include "teaching/remarks.h"

/* By the names that the scripts use. */
static const char *const wording[][2] = {
  { "sentences", N_ ("Sentences") },
  { "exercises", N_ ("Exercises") },
  { "scores", N_ ("Scores") },
  { "help", N_ ("Press a version or a word to hear it.") },
  { "editHelp",
    N_ ("Drag a target, or press it and choose a tone. From the keyboard, use the arrows and the tones’ letters.") },
  { "noEngine",
    N_ ("This browser cannot run WebAssembly, so the page only plays the recordings.") },
  { "silent", N_ ("The sound could not be played.") },
  { "figure", N_ ("The waveform, the F0, the Momel curve and the INTSINT tones") },
  { "target", N_ ("Target %u: %s, %u Hz") },
  { "mine", N_ ("My Melody") },
  { "loop", N_ ("Loop") },
  { "slow", N_ ("Slow") },
  { "reset", N_ ("Discard It") },

  { "record", N_ ("Imitate the Original") },
  { "stop", N_ ("Stop Recording") },
  { "speak", N_ ("Say the sentence now. Your voice stays on this device.") },
  { "file", N_ ("Use a Sound File") },
  { "refused",
    N_ ("The browser did not allow the microphone. Allow it in the browser’s settings, or use a sound file.") },
  { "insecure",
    N_ ("The browser gives no microphone to a page that was opened in this way. Open it over HTTPS, or use a sound file.") },
  { "noMicrophone", N_ ("No microphone could be opened. Use a sound file.") },
  { "unreadable", N_ ("The browser cannot read that file as a sound. Try WAV or MP3.") },
  { "tooLittle", N_ ("There is too little voice in the attempt. Speak closer to the microphone.") },
  { "tooLong", N_ ("The attempt is too long. Say only this sentence.") },
  { "comparing", N_ ("Comparing…") },
  /* xgettext:c-format */
  { "similarity", N_ ("Similarity %u%%") },
  { "follows", N_ ("Your melody follows the model’s throughout.") },
  { "whole", N_ ("The whole sentence:") },
  { "model", N_ ("Model") },
  { "attempt", N_ ("Mine") },
  { "corrected", N_ ("Mine, Put Right") },

  { "question", N_ ("Exercise %u of %u") },
  { "play", N_ ("Play") },
  { "right", N_ ("Right.") },
  { "wrong", N_ ("The right answer was: %s") },
  { "previous", N_ ("Previous") },
  { "next", N_ ("Next") },
  { "label", N_ ("Give each target a tone, so that the dashed curve follows the solid one.") },
  { "myTones", N_ ("My Tones") },
  { "check", N_ ("Check") },
  { "matching", N_ ("%u of %u match.") },
  { "teacher", N_ ("The teacher’s tones are shown under yours.") },

  { "imitation", N_ ("Imitation") },
  { "tones", N_ ("Tones") },
  { "ending", N_ ("Rise or fall") },
  { "accent", N_ ("Accented word") },
  { "curve", N_ ("Curve") },
  { "done", N_ ("%u of %u done") },
  { "counting",
    N_ ("Your best imitation counts, and your first answer to each exercise. Save the scores, and send that file to your teacher.") },
  { "name", N_ ("Your name") },
  { "save", N_ ("Save My Scores") },
  { "clear", N_ ("Clear the Scores") },
  { "sure", N_ ("Clear the name and all the scores on this device?") },
  { "forgetful",
    N_ ("This browser cannot store data. Save your scores before you close the page.") },
};

static void
add_tones (JsonArray *tones)
{
  for (MgTone tone = 0; tone < MG_N_TONES; tone++)
    {
      JsonObject *object = json_object_new ();

      json_object_set_string_member (object, "letter", mg_tone_letter (tone));
      json_object_set_string_member (object, "name", mg_tone_name (tone));
      json_array_add_object_element (tones, object);
    }
}

static void
add_remark (JsonObject *object, const char *member, MgRemark remark)
{
  g_autofree char *text = mg_remark_describe (&remark);

  json_object_set_string_member (object, member, text);
}

/* Two for each fault: down, then up. */
static void
add_remarks (JsonArray *remarks)
{
  char place[] = "%s";

  for (int i = 0; i < 2 * MG_N_FAULTS; i++)
    {
      JsonObject *object = json_object_new ();

      add_remark (object, "plain", (MgRemark){ .fault = i / 2, .up = i % 2 });
      add_remark (object, "named", (MgRemark){ .fault = i / 2, .up = i % 2, .words = place });
      json_array_add_object_element (remarks, object);
    }
}

void
mg_lesson_texts_add (JsonObject *root)
{
  JsonObject *texts = mg_json_add_object (root, "texts");

  for (gsize i = 0; i < G_N_ELEMENTS (wording); i++)
    json_object_set_string_member (texts, wording[i][0], _ (wording[i][1]));
  add_tones (mg_json_add_array (root, "tones"));
  add_remarks (mg_json_add_array (root, "remarks"));
}
