#include "files/recent.h"

#include "base/path.h"
#include "session/preferences.h"

#define MOST_RECENT 8

static void
fill (GMenu *menu)
{
  g_autoptr (GVariant) list = mg_preferences_get ("recent", "@as []");
  g_autofree const char **paths = g_variant_get_strv (list, NULL);

  g_menu_remove_all (menu);
  for (const char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_path_get_basename (*path);
      g_autofree char *folder = g_path_get_dirname (*path);
      g_autofree char *folder_name = g_path_get_basename (folder);
      g_autoptr (GString) label = g_string_new (NULL);
      g_autoptr (GMenuItem) item = NULL;

      /* A single underscore would mark a mnemonic. */
      g_string_printf (label, "%s/%s", folder_name, name);
      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "win.open-path", "s", *path);
      g_menu_append_item (menu, item);
    }
}

GMenuModel *
mg_recent_get_menu (void)
{
  static GMenu *menu;

  if (menu == NULL)
    {
      menu = g_menu_new ();
      fill (menu);
    }
  return G_MENU_MODEL (menu);
}

void
mg_recent_note (const char *path)
{
  g_autoptr (GVariant) list = mg_preferences_get ("recent", "@as []");
  g_autofree const char **old = g_variant_get_strv (list, NULL);
  g_autofree char *absolute = mg_path_absolute (path);
  const char *paths[MOST_RECENT] = { absolute };
  int count = 1;

  if (!g_utf8_validate (absolute, -1, NULL))
    return;
  for (const char **other = old; *other != NULL && count < MOST_RECENT; other++)
    if (!g_str_equal (*other, absolute))
      paths[count++] = *other;
  mg_preferences_set ("recent", g_variant_new_strv (paths, count));
  fill (G_MENU (mg_recent_get_menu ()));
}
