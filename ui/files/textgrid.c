#include "files/textgrid.h"

#include "session/dialogs.h"
#include "session/preferences.h"

#include <glib/gi18n.h>

static void
ask_for_file (MG_ACTION_PARAMETERS)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, "TextGrid, ELAN");
  gtk_file_filter_add_suffix (filter, "TextGrid");
  gtk_file_filter_add_suffix (filter, "eaf");
  if (MG_SESSION (session)->sound != NULL)
    mg_dialog_choose_for (session,
                          (MgFileRequest){ _ ("Open a TextGrid"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                           mg_document_file_get_path (MG_SESSION (session)->file),
                                           filter },
                          "win.open-textgrid");
}

void
mg_textgrid_ask_about_saving (MgSession *session)
{
  g_autoptr (GVariant) answered = mg_preferences_get ("answered-about-textgrid", "false");

  if (!g_variant_get_boolean (answered)
      && !mg_preferences_is_on (session, "update-textgrid-on-save"))
    mg_notices_show (
        session->notices, "textgrid", MG_NOTICE_INFO,
        _ ("Your work is saved, but not in the TextGrid. Should saving keep TextGrids up to date?"),
        _ ("_Yes, Always"), "win.answer-about-textgrid(true)", _ ("_No"),
        "win.answer-about-textgrid(false)", NULL);
}

static void
answer (MG_ACTION_PARAMETERS)
{
  GActionGroup *actions = G_ACTION_GROUP (MG_SESSION (session)->window);

  mg_preferences_set ("answered-about-textgrid", g_variant_new_boolean (TRUE));
  g_action_group_change_action_state (actions, "update-textgrid-on-save", parameter);
  if (g_variant_get_boolean (parameter))
    g_action_group_activate_action (actions, "update-textgrid", NULL);
}

void
mg_textgrid_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-textgrid", .activate = ask_for_file },
    { .name = "answer-about-textgrid", .activate = answer, .parameter_type = "b" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_preferences_add_action (session, "update-textgrid-on-save", "false", NULL);
}

GtkWidget *
mg_textgrid_button_new (MgSession *session)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("The TextGrid is behind: update it"),
                    "action-name", "win.update-textgrid", "focus-on-click", FALSE, NULL);

  gtk_widget_add_css_class (button, "behind");
  g_object_bind_property (
      g_action_map_lookup_action (G_ACTION_MAP (session->window), "update-textgrid"), "enabled",
      button, "visible", G_BINDING_SYNC_CREATE);
  return button;
}
