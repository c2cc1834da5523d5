/* Choosing the loudspeaker and the microphone. */
#include "audio/host.h"
#include "commands/actions.h"
#include "session/dialogs.h"
#include "session/preferences.h"

typedef struct
{
  GPtrArray *outputs;
  GPtrArray *inputs;
} Devices;

static void
apply (MgSession *session)
{
  g_autofree char *name = mg_preferences_dup_choice (session, "device");

  mg_player_set_device (session->player, name);
}

static void
tell_of_substitute (MgSession *session)
{
  g_autofree char *chosen = mg_preferences_dup_choice (session, "device");
  g_autofree char *text =
      g_strdup_printf (_ ("“%s” is missing, so the system’s default device is used."), chosen);

  if (mg_player_get_device (session->player)->is_substitute)
    mg_notices_show (session->notices, "substitute", MG_NOTICE_WARNING, text, _ ("Sound _Devices…"),
                     "win.ask-device", NULL);
  else
    mg_notices_withdraw (session->notices, "substitute");
}

/* The list is named after the action that holds its choice. */
static void
take_choice (GtkDropDown *list, const char *response)
{
  GtkWindow *dialog = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (list)));
  const char *name = gtk_string_object_get_string (gtk_drop_down_get_selected_item (list));

  if (g_str_equal (response, "use"))
    g_action_group_change_action_state (
        G_ACTION_GROUP (gtk_window_get_transient_for (dialog)),
        gtk_widget_get_name (GTK_WIDGET (list)),
        g_variant_new_string (gtk_drop_down_get_selected (list) > 0 ? name : ""));
}

/* A chosen device that is missing stays in the list, so that choosing the other does not drop it.
 */
static void
add_list (MgSession *session, AdwMessageDialog *dialog, const char *label, const char *action,
          GPtrArray *names)
{
  GtkBox *box = GTK_BOX (adw_message_dialog_get_extra_child (dialog));
  g_autofree char *chosen = mg_preferences_dup_choice (session, action);
  GtkStringList *model = gtk_string_list_new ((const char *[]){ _ ("The system’s choice"), NULL });
  GtkWidget *list = gtk_drop_down_new (G_LIST_MODEL (model), NULL);

  if (*chosen != '\0' && !g_ptr_array_find_with_equal_func (names, chosen, g_str_equal, NULL))
    g_ptr_array_add (names, g_strdup (chosen));
  for (guint i = 0; i < names->len; i++)
    {
      gtk_string_list_append (model, names->pdata[i]);
      if (g_str_equal (chosen, names->pdata[i]))
        gtk_drop_down_set_selected (GTK_DROP_DOWN (list), i + 1);
    }
  gtk_widget_set_name (list, action);
  gtk_box_append (box, g_object_new (GTK_TYPE_LABEL, "label", label, "use-underline", TRUE,
                                     "mnemonic-widget", list, "xalign", 0.0, NULL));
  gtk_box_append (box, list);
  mg_listen (dialog, "response", take_choice, list);
}

static gboolean
list_devices (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Devices *devices = data;

  mg_audio_host_list (devices->outputs, devices->inputs);
  return TRUE;
}

static void
offer (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgSession *session = owner;
  Devices *devices = data;
  AdwMessageDialog *dialog =
      mg_dialog_new (session->window, _ ("Sound Devices"),
                     devices->outputs->len == 0 ? _ ("No device was found.") : NULL);

  adw_message_dialog_set_extra_child (dialog, gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  add_list (session, dialog, _ ("_Play through"), "device", devices->outputs);
  add_list (session, dialog, _ ("_Record from"), "microphone", devices->inputs);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "use", _ ("_Use"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "use", ADW_RESPONSE_SUGGESTED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
free_devices (gpointer data)
{
  Devices *devices = data;

  g_ptr_array_unref (devices->outputs);
  g_ptr_array_unref (devices->inputs);
  g_free (devices);
}

/* Applying the choice again closes our own device, which must be done before new ones are found. */
static void
ask (MG_ACTION_PARAMETERS)
{
  static const MgTaskKind kind = { list_devices, offer, free_devices };
  Devices devices = { g_ptr_array_new_with_free_func (g_free),
                      g_ptr_array_new_with_free_func (g_free) };

  apply (session);
  mg_tasks_start (MG_SESSION (session)->tasks, MG_ACTIVITY_LISTING_DEVICES, &kind, session,
                  g_memdup2 (&devices, sizeof devices));
}

void
mg_device_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = { { .name = "ask-device", .activate = ask } };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_preferences_add_action (session, "device", "''", apply);
  mg_preferences_add_action (session, "microphone", "''", NULL);
  mg_listen (session->player, "notify::device", tell_of_substitute, session);
}
