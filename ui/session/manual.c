#include "session/manual.h"

#include "base/error.h"
#include "base/helper.h"
#include "base/path.h"
#include "session/melodies.h"
#include "session/tasks.h"

static gboolean
launch (gpointer page, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  g_autofree char *path = mg_helper_find_manual (*(char **) page);
  g_autoptr (GFile) file = path != NULL ? mg_path_to_file (path) : NULL;
  g_autofree char *uri = file != NULL ? g_file_get_uri (file) : NULL;

  if (uri == NULL)
    g_set_error_literal (error, MG_ERROR, MG_ERROR_UNREADABLE, _ ("The manual is not installed."));
  else if (!g_app_info_launch_default_for_uri (uri, NULL, NULL))
    g_set_error (error, MG_ERROR, MG_ERROR_UNREADABLE,
                 _ ("No browser could be started. The manual is in %s."), path);
  else
    return TRUE;
  return FALSE;
}

static void
report (gpointer owner, G_GNUC_UNUSED gpointer page, const GError *error)
{
  if (error != NULL)
    mg_notices_show (MG_SESSION (owner)->notices, "manual", MG_NOTICE_ERROR, error->message, NULL);
}

static void
open_page (MgSession *session, const char *page)
{
  static const MgTaskKind kind = { launch, report, mg_task_free_string };

  mg_tasks_start (session->tasks, MG_ACTIVITY_OPENING_MANUAL, &kind, session,
                  mg_task_hold_string (g_path_get_basename (page)));
}

static const char *
choose_page (MgSession *session)
{
  if (session->sound == NULL)
    return "start";
  if (mg_melodies_shows_variants (session->melodies))
    return "stimuli";
  return session->view->on_tier ? "annotating" : "correcting";
}

static void
help (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer session)
{
  open_page (session, choose_page (session));
}

static void
manual (G_GNUC_UNUSED GSimpleAction *action, GVariant *page, gpointer session)
{
  open_page (session, g_variant_get_string (page, NULL));
}

void
mg_manual_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "help", .activate = help },
    { .name = "manual", .activate = manual, .parameter_type = "s" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
}

void
mg_manual_bind (GtkWindow *window, MgSession *session, const char *page)
{
  GtkEventController *shortcuts = gtk_shortcut_controller_new ();

  gtk_widget_insert_action_group (GTK_WIDGET (window), "editor", G_ACTION_GROUP (session->window));
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new_with_arguments (gtk_shortcut_trigger_parse_string ("F1|<Shift>F1"),
                                       gtk_named_action_new ("editor.manual"), "s", page));
  gtk_widget_add_controller (GTK_WIDGET (window), shortcuts);
}
