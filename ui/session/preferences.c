#include "session/preferences.h"

#include "base/output.h"

#define GROUP "Melograph"

static char *
build_path (void)
{
  return g_build_filename (g_get_user_config_dir (), "melograph", "settings.ini", NULL);
}

static GKeyFile *
get_file (void)
{
  static GKeyFile *file;

  if (file == NULL)
    {
      g_autofree char *path = build_path ();

      file = g_key_file_new ();
      g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL);
    }
  return file;
}

GVariant *
mg_preferences_get (const char *name, const char *fallback)
{
  g_autoptr (GVariant) usual = g_variant_parse (NULL, fallback, NULL, NULL, NULL);
  g_autofree char *text = g_key_file_get_string (get_file (), GROUP, name, NULL);
  GVariant *value =
      text != NULL ? g_variant_parse (g_variant_get_type (usual), text, NULL, NULL, NULL) : NULL;

  return value != NULL ? value : g_steal_pointer (&usual);
}

/* Failing to remember a preference is not worth a message. */
static gboolean
write_file (gpointer text, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  g_autofree char *path = build_path ();

  return mg_output_write_text (path, text, MG_WRITE_REPLACE, error);
}

void
mg_preferences_set (const char *name, GVariant *value)
{
  static const MgTaskKind kind = { write_file, NULL, g_free };
  g_autoptr (GVariant) held = g_variant_ref_sink (value);
  g_autofree char *text = g_variant_print (held, FALSE);
  g_autofree char *old = g_key_file_get_string (get_file (), GROUP, name, NULL);

  if (g_strcmp0 (text, old) != 0)
    {
      g_key_file_set_string (get_file (), GROUP, name, text);
      mg_task_queue (&kind, NULL, g_key_file_to_data (get_file (), NULL, NULL));
    }
}

static void
remember_state (GAction *action)
{
  g_autoptr (GVariant) state = g_action_get_state (action);

  mg_preferences_set (g_action_get_name (action), state);
}

void
mg_preferences_add_action (MgSession *session, const char *name, const char *fallback,
                           void (*changed) (MgSession *session))
{
  g_autoptr (GVariant) state = mg_preferences_get (name, fallback);
  g_autoptr (GSimpleAction) action = g_simple_action_new_stateful (
      name,
      g_variant_is_of_type (state, G_VARIANT_TYPE_BOOLEAN) ? NULL : g_variant_get_type (state),
      state);

  g_action_map_add_action (G_ACTION_MAP (session->window), G_ACTION (action));
  g_signal_connect (action, "notify::state", G_CALLBACK (remember_state), NULL);
  if (changed != NULL)
    {
      mg_listen (action, "notify::state", changed, session);
      changed (session);
    }
}

gboolean
mg_preferences_is_on (MgSession *session, const char *name)
{
  g_autoptr (GVariant) state =
      g_action_group_get_action_state (G_ACTION_GROUP (session->window), name);

  return state != NULL && g_variant_get_boolean (state);
}

char *
mg_preferences_dup_choice (MgSession *session, const char *name)
{
  g_autoptr (GVariant) state =
      g_action_group_get_action_state (G_ACTION_GROUP (session->window), name);

  return state != NULL ? g_variant_dup_string (state, NULL) : g_strdup ("");
}
