/* Before GTK 4.14, only GtkBuilder can fill a GtkShortcutsWindow, so this writes XML for it. */
#include "commands/shortcuts.h"

#include "commands/table.h"

#include <glib/gi18n.h>

static gboolean
is_heading (const MgEditorCommand *row)
{
  return row->action == NULL && row->key == NULL;
}

static void
append_property (GString *xml, const char *name, const char *value)
{
  g_autofree char *escaped = g_markup_escape_text (value, -1);

  g_string_append_printf (xml, "<property name='%s'>%s</property>", name, escaped);
}

/* Writes the line that starts at @first, and returns the row after it. */
static const MgEditorCommand *
append_line (GString *xml, const MgEditorCommand *first, const MgEditorCommand *end)
{
  g_autoptr (GString) keys = g_string_new (first->key);
  const MgEditorCommand *row = first + 1;

  for (; row < end && row->key != NULL && g_strcmp0 (row->help, first->help) == 0; row++)
    g_string_append_printf (keys, " %s", row->key);
  g_string_append (xml, "<child><object class='GtkShortcutsShortcut'>");
  append_property (xml, "title", _ (first->help));
  append_property (xml, "accelerator", keys->str);
  g_string_append (xml, "</object></child>");
  return row;
}

/* Writes @heading and the lines under it, and returns the next heading or @end. */
static const MgEditorCommand *
append_group (GString *xml, const MgEditorCommand *heading, const MgEditorCommand *end)
{
  const MgEditorCommand *row = heading + 1;

  g_string_append (xml, "<child><object class='GtkShortcutsGroup'>");
  append_property (xml, "title", _ (heading->help));
  while (row < end && !is_heading (row))
    if (row->help != NULL)
      row = append_line (xml, row, end);
    else
      row++;
  g_string_append (xml, "</object></child>");
  return row;
}

void
mg_shortcuts_install (GtkApplicationWindow *window)
{
  const MgEditorCommand *end = mg_editor_commands + mg_n_editor_commands;
  g_autoptr (GString) xml = g_string_new (NULL);
  g_autoptr (GtkBuilder) builder = NULL;

  g_string_append (xml, "<interface><object class='GtkShortcutsWindow' id='shortcuts'>");
  append_property (xml, "modal", "true");
  append_property (xml, "title", _ ("Shortcuts"));
  g_string_append (xml, "<child><object class='GtkShortcutsSection'>");
  append_property (xml, "section-name", "shortcuts");
  append_property (xml, "max-height", "12");
  for (const MgEditorCommand *row = mg_editor_commands; row < end;)
    row = append_group (xml, row, end);
  g_string_append (xml, "</object></child></object></interface>");

  builder = gtk_builder_new_from_string (xml->str, -1);
  gtk_application_window_set_help_overlay (
      window, GTK_SHORTCUTS_WINDOW (gtk_builder_get_object (builder, "shortcuts")));
}
