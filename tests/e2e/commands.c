/* The table of commands against the real window, from inside. */
#include "commands/table.h"
#include "config.h"
#include "window.h"

static GActionGroup *window;

static void
check_action (const char *detailed_action)
{
  g_autoptr (GVariant) target = NULL;
  g_autofree char *name = NULL;
  const GVariantType *type = NULL;

  g_assert_true (g_action_parse_detailed_name (detailed_action, &name, &target, NULL));
  if (!g_action_group_query_action (window, name + strlen ("win."), NULL, &type, NULL, NULL, NULL))
    g_error ("the window has no action %s", name);
  if ((type == NULL) != (target == NULL) || (type != NULL && !g_variant_is_of_type (target, type)))
    g_error ("%s has the wrong type of target", detailed_action);
}

/* Those of the application are added by the program, and window.close by GTK. */
static void
actions_exist_in_the_window (void)
{
  for (gsize i = 0; i < mg_n_editor_commands; i++)
    {
      const char *action = mg_editor_commands[i].action;

      if (action != NULL && !g_str_has_prefix (action, "app.")
          && !g_str_equal (action, "window.close"))
        check_action (action);
    }
}

static gboolean
have_same_key (const MgEditorCommand *a, const MgEditorCommand *b)
{
  return a->action != NULL && b->action != NULL && g_strcmp0 (a->key, b->key) == 0;
}

/* A row for the tiers alone may take a key from a wider one. */
static void
keys_are_valid_and_used_once (void)
{
  for (const MgEditorCommand *command = mg_editor_commands;
       command < mg_editor_commands + mg_n_editor_commands; command++)
    {
      if (command->key != NULL && !gtk_accelerator_parse (command->key, NULL, NULL))
        g_error ("%s is not a key", command->key);
      for (const MgEditorCommand *other = mg_editor_commands; other < command; other++)
        if (have_same_key (command, other) && (command->scope & other->scope)
            && (command->scope == MG_KEY_TIER) == (other->scope == MG_KEY_TIER))
          g_error ("%s is used twice", command->key);
    }
}

static gboolean
is_in_a_menu (const char *group)
{
  for (gsize i = 0; i < mg_n_menu_layouts; i++)
    for (int j = 0; j < MG_MAX_MENU_SECTIONS && mg_menu_layouts[i].sections[j] != NULL; j++)
      {
        g_auto (GStrv) names = g_strsplit (mg_menu_layouts[i].sections[j], " ", -1);

        if (g_strv_contains ((const char *const *) names, group))
          return TRUE;
      }
  return FALSE;
}

static void
labels_are_in_a_menu (void)
{
  for (gsize i = 0; i < mg_n_editor_commands; i++)
    {
      const MgEditorCommand *command = &mg_editor_commands[i];

      g_assert_true ((command->label == NULL) == (command->group == NULL));
      if (command->group != NULL && !is_in_a_menu (command->group))
        g_error ("no menu has the group %s", command->group);
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (AdwApplication) application = NULL;

  g_test_init (&argc, &argv, NULL);
  application = adw_application_new (MG_APP_ID, G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  window = G_ACTION_GROUP (mg_window_new (GTK_APPLICATION (application)));
  g_test_add_func ("/commands/actions-exist-in-the-window", actions_exist_in_the_window);
  g_test_add_func ("/commands/keys-are-valid-and-used-once", keys_are_valid_and_used_once);
  g_test_add_func ("/commands/labels-are-in-a-menu", labels_are_in_a_menu);
  return g_test_run ();
}
