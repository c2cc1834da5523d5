/* Choosing the sound device. */
#include "actions/actions.h"
#include "audio/host.h"
#include "preferences.h"

static void
apply (MgSession *session)
{
  g_autofree char *name = mg_preferences_dup_choice (session, "device");

  mg_player_set_device (session->player, name);
}

static void
on_response (AdwMessageDialog *dialog, const char *response, GActionGroup *window)
{
  GtkDropDown *list = GTK_DROP_DOWN (adw_message_dialog_get_extra_child (dialog));
  const char *name = gtk_string_object_get_string (gtk_drop_down_get_selected_item (list));

  if (g_str_equal (response, "use"))
    g_action_group_change_action_state (
        window, "device", g_variant_new_string (gtk_drop_down_get_selected (list) > 0 ? name : ""));
}

static gboolean
list_devices (gpointer names, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  mg_audio_host_list_outputs (names);
  return TRUE;
}

static void
offer (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgSession *session = owner;
  GPtrArray *names = data;
  g_autofree char *present = mg_preferences_dup_choice (session, "device");
  GtkStringList *model = gtk_string_list_new ((const char *[]){ _ ("The system’s choice"), NULL });
  GtkWidget *list = gtk_drop_down_new (G_LIST_MODEL (model), NULL);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      session->window, _ ("Sound Device"), names->len == 0 ? _ ("No device was found.") : NULL));

  for (guint i = 0; i < names->len; i++)
    {
      gtk_string_list_append (model, names->pdata[i]);
      if (g_str_equal (present, names->pdata[i]))
        gtk_drop_down_set_selected (GTK_DROP_DOWN (list), i + 1);
    }
  adw_message_dialog_set_extra_child (dialog, list);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "use", _ ("_Use"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "use", ADW_RESPONSE_SUGGESTED);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_response), session->window, 0);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
ask (MG_ACTION_PARAMETERS)
{
  static const MgTaskKind kind = { list_devices, offer, (GDestroyNotify) g_ptr_array_unref };

  mg_task_start (&MG_SESSION (session)->listing_devices, &kind, session,
                 g_ptr_array_new_with_free_func (g_free));
}

void
mg_device_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = { { .name = "ask-device", .activate = ask } };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries));
  mg_preferences_add_action (session, "device", "''", apply);
}
