#include "commands/menus.h"

#include "commands/table.h"

#include <glib/gi18n.h>

static const MgMenuLayout *
find_layout (const char *id)
{
  for (gsize i = 0; i < mg_n_menu_layouts; i++)
    if (g_str_equal (mg_menu_layouts[i].id, id))
      return &mg_menu_layouts[i];
  return NULL;
}

static void
append_command (GMenu *section, const MgEditorCommand *command)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (_ (command->label), command->action);

  if (command->key != NULL)
    g_menu_item_set_attribute (item, "accel", "s", command->key);
  g_menu_append_item (section, item);
}

/* NOLINTBEGIN(misc-no-recursion): as deep as the submenus */
static void
append_submenu_or_group (GMenu *section, const char *name)
{
  const MgMenuLayout *layout = find_layout (name);

  if (layout != NULL)
    {
      g_autoptr (GMenuModel) submenu = mg_menus_load (name);

      g_menu_append_submenu (section, _ (layout->label), submenu);
      return;
    }
  for (gsize i = 0; i < mg_n_editor_commands; i++)
    if (g_strcmp0 (mg_editor_commands[i].group, name) == 0)
      append_command (section, &mg_editor_commands[i]);
}

GMenuModel *
mg_menus_load (const char *id)
{
  const MgMenuLayout *layout = find_layout (id);
  GMenu *menu = NULL;

  g_return_val_if_fail (layout != NULL, NULL);
  menu = g_menu_new ();
  for (int i = 0; i < MG_MAX_MENU_SECTIONS && layout->sections[i] != NULL; i++)
    {
      g_auto (GStrv) names = g_strsplit (layout->sections[i], " ", -1);
      g_autoptr (GMenu) section = g_menu_new ();

      for (char **name = names; *name != NULL; name++)
        append_submenu_or_group (section, *name);
      g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
    }
  return G_MENU_MODEL (menu);
}
/* NOLINTEND(misc-no-recursion) */
