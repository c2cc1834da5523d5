#include "listening/fields.h"

#include "listening/tasks.h"

#include <glib/gi18n.h>

#define AT(member) offsetof (MgDesign, member)

const MgField mg_fields[] = {
  { "question", MG_FIELD_LINE, AT (question), N_ ("Trials"), N_ ("Question"),
    N_ ("It stays on the screen during each trial") },
  { "hint", MG_FIELD_LINE, AT (hint), NULL, N_ ("Hint"), N_ ("Under the answers") },
  { "answers", MG_FIELD_LIST, AT (answers), NULL, N_ ("Answers"), N_ ("One on each line"),
    "identification abx same-different" },
  { "expected", MG_FIELD_LIST, AT (expected), NULL, N_ ("Right answers"),
    N_ ("For feedback, and as checks. One on each line, such as 1=statement"), "identification" },
  { "scale-from", MG_FIELD_NUMBER, AT (scale_from), NULL, N_ ("Lowest score"), NULL, "rating",
    -1000, 1000, 0 },
  { "scale-to", MG_FIELD_NUMBER, AT (scale_to), NULL, N_ ("Highest score"), NULL, "rating", -1000,
    1000, 20 },
  { "scale-labels", MG_FIELD_LIST, AT (scale_labels), NULL, N_ ("Labels of the scale"),
    N_ ("One on each line, from the lowest to the highest"), "rating mushra" },
  { "marks", MG_FIELD_FLAG, AT (marks), NULL, N_ ("Listeners mark what sounds worst"), NULL,
    "rating", 0, 1, 1 },
  { "reference", MG_FIELD_LINE, AT (reference), NULL, N_ ("Reference"),
    N_ ("The name of a version; otherwise it is the first"), "mushra" },
  { "distance", MG_FIELD_NUMBER, AT (distance), NULL, N_ ("Steps between the two of a pair"),
    N_ ("0 pairs each version with every other"), "abx same-different preference", 0,
    MG_MAX_CONDITIONS, 0 },
  { "microprosody", MG_FIELD_FLAG, AT (microprosody), NULL, N_ ("Put the microprosody back") },
  { "practice", MG_FIELD_NUMBER, AT (practice), N_ ("Procedure"), N_ ("Practice trials"),
    N_ ("They do not count"), NULL, 0, MG_MAX_PRACTICE, 0 },
  { "feedback", MG_FIELD_FLAG, AT (feedback), NULL, N_ ("Feedback in the practice"), NULL,
    "identification abx same-different" },
  { "repeats", MG_FIELD_NUMBER, AT (repeats), NULL, N_ ("Series"),
    N_ ("Each has every condition once"), NULL, 1, MG_MAX_REPEATS, 1 },
  { "lists", MG_FIELD_FLAG, AT (lists), NULL, N_ ("Spread the conditions over lists"),
    N_ ("A Latin square: each listener hears each recording in one condition") },
  { "replays", MG_FIELD_NUMBER, AT (replays), NULL, N_ ("Replays"),
    N_ ("How often a trial can be played again"), NULL, 0, MG_MAX_REPLAYS, 0 },
  { "break-every", MG_FIELD_NUMBER, AT (break_every), NULL, N_ ("Trials between breaks"),
    N_ ("0 for no breaks"), NULL, 0, 10000, 0 },
  { "catch-trials", MG_FIELD_NUMBER, AT (catch_trials), NULL, N_ ("Catch trials"),
    N_ ("The listener has to count a few beeps"), NULL, 0, 50, 0 },
  { "consent", MG_FIELD_TEXT, AT (consent), N_ ("Before and After"), N_ ("Consent"),
    N_ ("The listener must agree to this first") },
  { "background", MG_FIELD_LIST, AT (background), NULL, N_ ("Background questions"),
    N_ ("One on each line, such as “age: How old are you?” or “headphones: Are you using headphones? | yes | no”") },
  { "instructions", MG_FIELD_TEXT, AT (instructions), NULL, N_ ("Instructions") },
  { "break-text", MG_FIELD_LINE, AT (break_text), NULL, N_ ("At a break") },
  { "farewell", MG_FIELD_LINE, AT (farewell), NULL, N_ ("At the end") },
  { "completion", MG_FIELD_LINE, AT (completion), NULL, N_ ("Completion link"),
    N_ ("For a test on the web. {listener} stands for the listener’s name") },
  { NULL },
};

gboolean
mg_field_matters (const MgField *field, const MgListeningTask *task)
{
  g_auto (GStrv) names = g_strsplit (field->tasks != NULL ? field->tasks : task->name, " ", -1);

  return g_strv_contains ((const char *const *) names, task->name);
}

char *
mg_field_get_text (const MgField *field, const MgDesign *design)
{
  if (field->kind == MG_FIELD_LIST)
    return g_strjoinv ("\n", MG_FIELD (GStrv, design, field));
  return g_strdup (MG_FIELD (char *, design, field));
}

static GStrv
split_lines (const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GStrvBuilder) items = g_strv_builder_new ();

  for (char **line = lines; *line != NULL; line++)
    if (*g_strstrip (*line) != '\0')
      g_strv_builder_add (items, *line);
  return g_strv_builder_end (items);
}

static void
clear_text (const MgField *field, MgDesign *design)
{
  if (field->kind == MG_FIELD_LIST)
    g_clear_pointer (&MG_FIELD (GStrv, design, field), g_strfreev);
  else
    g_clear_pointer (&MG_FIELD (char *, design, field), g_free);
}

void
mg_field_set_text (const MgField *field, MgDesign *design, const char *text)
{
  clear_text (field, design);
  if (field->kind == MG_FIELD_LIST)
    MG_FIELD (GStrv, design, field) = split_lines (text);
  else
    MG_FIELD (char *, design, field) = g_strdup (text);
}

void
mg_fields_reset (MgDesign *design, const MgDesign *other)
{
  for (const MgField *field = mg_fields; field->member != NULL; field++)
    {
      g_autofree char *text = other != NULL && mg_field_has_text (field)
                                  ? mg_field_get_text (field, other)
                                  : g_strdup ("");

      if (field->kind == MG_FIELD_NUMBER)
        MG_FIELD (int, design, field) = other != NULL ? MG_FIELD (int, other, field) : field->usual;
      else if (field->kind == MG_FIELD_FLAG)
        MG_FIELD (bool, design, field) =
            other != NULL ? MG_FIELD (bool, other, field) : field->usual != 0;
      else
        mg_field_set_text (field, design, text);
    }
}

void
mg_fields_clear (MgDesign *design)
{
  for (const MgField *field = mg_fields; field->member != NULL; field++)
    if (mg_field_has_text (field))
      clear_text (field, design);
}
