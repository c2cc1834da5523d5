#include "files/recent.h"

#include "base/path.h"
#include "session/preferences.h"

#define MOST_RECENT 8

/* Tells what was opened from what a file chooser has added under our name, such as an export. */
#define GROUP "melograph-opened"

static void
append_path (GMenu *menu, const char *path)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *folder_name = g_path_get_basename (folder);
  g_autoptr (GString) label = g_string_new (NULL);
  g_autoptr (GMenuItem) item = NULL;

  /* A single underscore would mark a mnemonic. */
  g_string_printf (label, "%s/%s", folder_name, name);
  g_string_replace (label, "_", "__", 0);
  item = g_menu_item_new (label->str, NULL);
  g_menu_item_set_action_and_target (item, "win.open-path", "s", path);
  g_menu_append_item (menu, item);
}

static int
newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

static void
fill (GtkRecentManager *manager, GMenu *menu)
{
  GList *items = g_list_sort (gtk_recent_manager_get_items (manager), newest_first);

  g_menu_remove_all (menu);
  for (GList *item = items;
       item != NULL && g_menu_model_get_n_items (G_MENU_MODEL (menu)) < MOST_RECENT;
       item = item->next)
    if (gtk_recent_info_has_group (item->data, GROUP))
      {
        g_autofree char *path =
            g_filename_from_uri (gtk_recent_info_get_uri (item->data), NULL, NULL);

        if (path != NULL && g_utf8_validate (path, -1, NULL))
          append_path (menu, path);
      }
  g_list_free_full (items, (GDestroyNotify) gtk_recent_info_unref);
}

/* Released versions keep their list in the preferences, newest first. */
static void
carry_over_from_preferences (void)
{
  g_autoptr (GVariant) list = mg_preferences_get ("recent", "@as []");
  gsize count = 0;
  g_autofree const char **paths = g_variant_get_strv (list, &count);

  for (gsize i = count; i > 0; i--)
    mg_recent_note (paths[i - 1]);
  if (count > 0)
    mg_preferences_set ("recent", g_variant_new_strv (NULL, 0));
}

GMenuModel *
mg_recent_get_menu (void)
{
  static GMenu *menu;

  if (menu == NULL)
    {
      /* GTK warns if the folder of its list is missing. */
      g_mkdir_with_parents (g_get_user_data_dir (), 0700);
      menu = g_menu_new ();
      carry_over_from_preferences ();
      fill (gtk_recent_manager_get_default (), menu);
      g_signal_connect (gtk_recent_manager_get_default (), "changed", G_CALLBACK (fill), menu);
    }
  return G_MENU_MODEL (menu);
}

void
mg_recent_note (const char *path)
{
  g_autofree char *absolute = mg_path_absolute (path);
  g_autofree char *uri = g_filename_to_uri (absolute, NULL, NULL);
  g_autofree char *type = g_content_type_guess (path, NULL, 0, NULL);
  g_autofree char *mime_type = g_content_type_get_mime_type (type);
  GtkRecentData data = { .mime_type = mime_type,
                         .app_name = (char *) "Melograph",
                         .app_exec = (char *) "melograph %f",
                         .groups = (char *[]){ (char *) GROUP, NULL } };

  if (uri != NULL && mime_type != NULL)
    gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}
