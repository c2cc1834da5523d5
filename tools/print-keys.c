/* Prints docs/keys.md, from the editor's table of commands. */
#include "commands/table.h"

#include <locale.h>
#include <string.h>

static gboolean
is_heading (const MgEditorCommand *row)
{
  return row->action == NULL && row->key == NULL;
}

static char *
name_key (const char *key)
{
  static const char *const names[][2] = {
    { "<Control>", "Ctrl+" },     { "<Shift>", "Shift+" },
    { "<Alt>", "Alt+" },          { "ISO_Left_", "" },
    { "Control_L", "Ctrl" },      { "Shift_L", "Shift" },
    { "KP_", "Keypad " },         { "_", " " },
    { "Return", "Enter" },        { "Escape", "Esc" },
    { "BackSpace", "Backspace" },
  };
  GString *name = g_string_new (key);
  char *last = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_string_replace (name, names[i][0], names[i][1], 0);
  last = strrchr (name->str, '+') != NULL ? strrchr (name->str, '+') + 1 : name->str;
  *last = g_ascii_toupper (*last);
  return g_string_free (name, FALSE);
}

static const char *
name_scope (MgKeyScope scope)
{
  if ((scope & MG_KEY_TIMELINE) == MG_KEY_MELODY)
    return "Melody";
  return (scope & MG_KEY_TIMELINE) == MG_KEY_TIER ? "Tier" : "";
}

/* How well the words of @other describe @row: the same row is best, then the same action, and then
 * an earlier and a later row whose action differs only in its target. 0 if they do not. */
static int
rate_words (const MgEditorCommand *row, const MgEditorCommand *other)
{
  gsize length = row->action != NULL ? strcspn (row->action, ":(") : 0;

  if (other->help == NULL && other->label == NULL)
    return 0;
  if (other == row)
    return 4;
  if (length == 0 || other->action == NULL || strcspn (other->action, ":(") != length
      || strncmp (other->action, row->action, length) != 0)
    return 0;
  if (g_str_equal (other->action, row->action))
    return 3;
  return other < row ? 2 : 1;
}

/* A second key for an action has no words of its own, and takes those of another row. */
static char *
describe (const MgEditorCommand *row)
{
  const MgEditorCommand *end = mg_editor_commands + mg_n_editor_commands;
  const MgEditorCommand *best = row;
  GString *text = NULL;

  for (const MgEditorCommand *other = mg_editor_commands; other < end; other++)
    if (rate_words (row, other) > rate_words (row, best)
        || (rate_words (row, other) == rate_words (row, best)
            && ABS (other - row) < ABS (best - row)))
      best = other;
  text = g_string_new (best->help != NULL ? best->help : best->label);
  g_string_replace (text, "_", "", 0);
  return g_string_free (text, FALSE);
}

static void
print_row (const MgEditorCommand *row)
{
  g_autofree char *key = name_key (row->key != NULL ? row->key : "");
  g_autofree char *description = describe (row);
  const char *action = row->action;

  if (action != NULL && g_str_has_prefix (action, "win."))
    action += strlen ("win.");
  g_print ("| %s | %s | %s |", key, name_scope (row->scope), description);
  if (action != NULL)
    g_print (" `%s`", action);
  g_print (" |\n");
}

int
main (void)
{
  (void) setlocale (LC_CTYPE, "C.UTF-8");
  g_print (
      "# Keys and menu commands\n\n"
      "Some keys work only while the [focus](annotating.md#the-focus) is on the melody, or on a tier.\n"
      "A row with no key is in a menu. A script can [call the actions](editor.md#scripting).\n");
  for (gsize i = 0; i < mg_n_editor_commands; i++)
    if (is_heading (&mg_editor_commands[i]))
      g_print ("\n## %s\n\n| Key | Focus | Does | Action |\n|---|---|---|---|\n",
               mg_editor_commands[i].help);
    else
      print_row (&mg_editor_commands[i]);
  return 0;
}
