#include "session/dialogs.h"

#include "base/path.h"
#include "signal/suffixes.h"

#include <glib/gi18n.h>

void
mg_callback_finish (MgCallback *callback, MgSession *session, gboolean go)
{
  MgCallback taken = *callback;

  *callback = (MgCallback){ 0 };
  if (go && taken.run != NULL && session->window != NULL)
    taken.run (session, taken.data);
  if (taken.free_data != NULL)
    taken.free_data (taken.data);
}

typedef struct
{
  MgSession *session;
  MgPathFunc chosen;
  MgCallback callback;
} Pending;

static Pending *
new_pending (MgSession *session, MgPathFunc chosen, MgCallback callback)
{
  Pending *pending = g_new (Pending, 1);

  *pending = (Pending){ g_object_ref (session), chosen, callback };
  return pending;
}

static void
free_pending (Pending *pending)
{
  g_object_unref (pending->session);
  g_free (pending);
}

static void
on_file_response (GtkFileChooser *chooser, int response, Pending *pending)
{
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (chooser) : NULL;
  g_autofree char *path =
      file != NULL && pending->session->window != NULL ? g_file_get_path (file) : NULL;

  if (file != NULL && path == NULL)
    mg_notices_toast (pending->session->notices,
                      _ ("That place is not on a local or mounted disk."));
  pending->chosen (pending->session, path, pending->callback.data);
  free_pending (pending);
  g_object_unref (chooser);
}

static void
suggest (GtkFileChooser *chooser, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GFile) file = mg_path_to_file (path);
  g_autoptr (GFile) folder = g_file_get_parent (file);

  if (folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  if (gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SAVE)
    gtk_file_chooser_set_current_name (chooser, name);
}

static void
add_filter (GtkFileChooser *chooser, GtkFileFilter *filter)
{
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (all, _ ("All files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, filter);
  gtk_file_chooser_add_filter (chooser, all);
}

void
mg_dialog_choose_file (MgSession *session, const MgFileRequest *request)
{
  GtkFileChooserNative *native = gtk_file_chooser_native_new (
      request->title, request->parent != NULL ? request->parent : session->window, request->action,
      NULL, NULL);

  if (request->suggestion != NULL)
    suggest (GTK_FILE_CHOOSER (native), request->suggestion);
  if (request->filter != NULL)
    add_filter (GTK_FILE_CHOOSER (native), request->filter);
  g_signal_connect (native, "response", G_CALLBACK (on_file_response),
                    new_pending (session, request->chosen, (MgCallback){ .data = request->data }));
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (native), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (native));
}

static void
activate_with_path (MgSession *session, const char *path, gpointer action)
{
  if (path != NULL && g_utf8_validate (path, -1, NULL))
    gtk_widget_activate_action (GTK_WIDGET (session->window), action, "s", path);
  else if (path != NULL)
    mg_notices_toast (session->notices, _ ("That name is not valid Unicode. Rename the file."));
}

void
mg_dialog_choose_for (MgSession *session, MgFileRequest request, const char *action)
{
  request.chosen = activate_with_path;
  request.data = (gpointer) action;
  mg_dialog_choose_file (session, &request);
}

GtkFileFilter *
mg_dialog_filter_recordings (void)
{
  GtkFileFilter *filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, _ ("Recordings and Melograph documents"));
  gtk_file_filter_add_suffix (filter, "melograph");
  for (const MgSoundSuffix *known = mg_sound_suffixes; known->suffix != NULL; known++)
    gtk_file_filter_add_suffix (filter, known->suffix + 1);
  return filter;
}

AdwMessageDialog *
mg_dialog_new (GtkWindow *parent, const char *heading, const char *body)
{
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, body);

  gtk_window_set_title (GTK_WINDOW (dialog), heading);
  return ADW_MESSAGE_DIALOG (dialog);
}

static void
on_confirm_response (G_GNUC_UNUSED AdwMessageDialog *dialog, const char *response, Pending *pending)
{
  mg_callback_finish (&pending->callback, pending->session, g_str_equal (response, "agree"));
  free_pending (pending);
}

static AdwMessageDialog *
create_question (MgSession *session, const char *heading, const char *body, const char *verb,
                 MgCallback callback)
{
  AdwMessageDialog *dialog = mg_dialog_new (session->window, heading, body);

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "agree", verb, NULL);
  g_signal_connect (dialog, "response", G_CALLBACK (on_confirm_response),
                    new_pending (session, NULL, callback));
  return dialog;
}

void
mg_dialog_confirm (MgSession *session, const char *heading, const char *body, const char *verb,
                   MgCallback callback)
{
  AdwMessageDialog *dialog = create_question (session, heading, body, verb, callback);

  adw_message_dialog_set_response_appearance (dialog, "agree", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  gtk_window_present (GTK_WINDOW (dialog));
}

static GtkWidget *
create_table (const char *table)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 16, "row-spacing", 3, "halign",
                                  GTK_ALIGN_CENTER, NULL);
  g_auto (GStrv) rows = g_strsplit (table, "\n", -1);

  for (int row = 0; rows[row] != NULL; row++)
    {
      g_auto (GStrv) cells = g_strsplit (rows[row], "\t", -1);

      for (int column = 0; cells[column] != NULL; column++)
        gtk_grid_attach (GTK_GRID (grid),
                         g_object_new (GTK_TYPE_LABEL, "label", cells[column], "xalign",
                                       column > 0 ? 1.0 : 0.0, NULL),
                         column, row, 1, 1);
    }
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy",
                       GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height",
                       320, NULL);
}

void
mg_dialog_offer (MgSession *session, const char *heading, const char *body, const char *table,
                 const char *verb, MgCallback callback)
{
  AdwMessageDialog *dialog = create_question (session, heading, body, verb, callback);

  adw_message_dialog_set_extra_child (dialog, create_table (table));
  adw_message_dialog_set_response_appearance (dialog, "agree", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "agree");
  gtk_window_present (GTK_WINDOW (dialog));
}

void
mg_dialog_tell (MgSession *session, const char *heading, const char *body)
{
  AdwMessageDialog *dialog = mg_dialog_new (session->window, heading, body);

  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (dialog));
}
