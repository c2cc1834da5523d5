#include "listening/background.h"

#include "base/names.h"

#include <glib/gi18n.h>
#include <string.h>

/* The columns that a task writes, or that one is recognised by. */
#define TAKEN_COLUMNS                                                                                                                     \
  "listener,series,stimulus,trial,practice,order,list,check,reaction_ms,replays,resumed,answered_at,underrun,other_device,began_at,file," \
  "version,step,pair,a,b,x,answer,correct,same,chosen,rank,position,score,marked,hidden_reference,preferred,first_preferred"

static void
clear_question (gpointer data)
{
  MgQuestion *question = data;

  g_free (question->column);
  g_free (question->text);
  g_strfreev (question->choices);
}

static MgQuestion
parse (const char *line)
{
  const char *colon = strchr (line, ':');
  g_auto (GStrv) parts = g_strsplit (colon != NULL ? colon + 1 : line, "|", -1);
  g_autoptr (GStrvBuilder) choices = g_strv_builder_new ();

  for (guint i = 0; parts[i] != NULL; i++)
    if (*g_strstrip (parts[i]) != '\0' && i > 0)
      g_strv_builder_add (choices, parts[i]);
  return (MgQuestion){ g_strstrip (g_strndup (line, colon != NULL ? (gsize) (colon - line) : 0)),
                       g_strdup (parts[0] != NULL ? parts[0] : ""), g_strv_builder_end (choices) };
}

GArray *
mg_background_list (const MgDesign *design)
{
  GArray *questions = g_array_new (FALSE, FALSE, sizeof (MgQuestion));

  g_array_set_clear_func (questions, clear_question);
  for (char **line = design->background; *line != NULL; line++)
    {
      MgQuestion question = parse (*line);

      g_array_append_val (questions, question);
    }
  return questions;
}

char *
mg_background_find_fault (const MgDesign *design)
{
  g_autoptr (GArray) questions = mg_background_list (design);
  g_autoptr (GString) taken = g_string_new (TAKEN_COLUMNS);

  if (questions->len > MG_MAX_QUESTIONS)
    return g_strdup_printf (_ ("A test can have %d background questions at most."),
                            MG_MAX_QUESTIONS);
  for (guint i = 0; i < questions->len; i++)
    {
      const MgQuestion *question = &g_array_index (questions, MgQuestion, i);
      g_auto (GStrv) columns = g_strsplit (taken->str, ",", -1);

      if (!g_regex_match_simple ("^[A-Za-z][A-Za-z0-9_]*$", question->column, 0, 0)
          || *question->text == '\0')
        return g_strdup_printf (
            _ ("Start “%s” with a name for its column, in plain letters, and a colon: “age: How old are you?”"),
            design->background[i]);
      if (mg_name_find ((const char *const *) columns, question->column) >= 0)
        return g_strdup_printf (_ ("The column “%s” is taken. Give that question another name."),
                                question->column);
      g_string_append_printf (taken, ",%s", question->column);
    }
  return NULL;
}

gboolean
mg_typed_is_valid (const char *text)
{
  gboolean is_blank = TRUE;

  if (!g_utf8_validate (text, -1, NULL) || g_utf8_strlen (text, -1) > MG_MAX_TYPED)
    return FALSE;
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      if (g_unichar_iscntrl (g_utf8_get_char (at)))
        return FALSE;
      is_blank &= g_unichar_isspace (g_utf8_get_char (at));
    }
  return !is_blank;
}

gboolean
mg_background_accepts (const MgDesign *design, const char *const *answers)
{
  g_autoptr (GArray) questions = mg_background_list (design);

  if (g_strv_length ((GStrv) answers) != questions->len)
    return FALSE;
  for (guint i = 0; i < questions->len; i++)
    {
      const char *const *choices =
          (const char *const *) g_array_index (questions, MgQuestion, i).choices;

      if (choices[0] != NULL ? !g_strv_contains (choices, answers[i])
                             : !mg_typed_is_valid (answers[i]))
        return FALSE;
    }
  return TRUE;
}
