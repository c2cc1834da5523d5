#include "application.h"

#include "config.h"
#include "open.h"
#include "widgets/theme.h"
#include "window.h"

#include <glib/gi18n.h>

static MgWindow *
present_window (GApplication *application)
{
  MgWindow *window = mg_window_new (GTK_APPLICATION (application));

  gtk_window_present (GTK_WINDOW (window));
  return window;
}

static void
activate (GApplication *application)
{
  present_window (application);
}

static void
open_files (GApplication *application, GFile **files, int n_files)
{
  g_auto (GStrv) paths = g_new0 (char *, n_files + 1);

  for (int i = 0; i < n_files; i++)
    paths[i] = g_file_peek_path (files[i]) != NULL ? g_file_get_path (files[i])
                                                   : g_file_get_parse_name (files[i]);
  mg_open_paths (mg_window_get_corpus (present_window (application)), (const char *const *) paths);
}

static void
new_window (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
            gpointer application)
{
  present_window (application);
}

/* Each window asks about its own unsaved work. */
static void
quit (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer application)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (application));

  for (GList *link = windows; link != NULL; link = link->next)
    gtk_window_close (link->data);
}

static void
about (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, gpointer application)
{
  adw_show_about_window (
      gtk_application_get_active_window (application), "application-name",
      g_get_application_name (), "application-icon", MG_APP_ID, "version", MG_VERSION,
      "license-type", GTK_LICENSE_GPL_3_0, "comments",
      _ ("An editor for speech intonation. Momel is by Daniel Hirst and Robert Espesser, and INTSINT by Daniel Hirst and Albert Di Cristo."),
      NULL);
}

static void
startup (GApplication *application)
{
  static const GActionEntry entries[] = {
    { .name = "new-window", .activate = new_window },
    { .name = "quit", .activate = quit },
    { .name = "about", .activate = about },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (application), entries, G_N_ELEMENTS (entries),
                                   application);
  gtk_window_set_default_icon_name (MG_APP_ID);
  mg_theme_install ();
}

static int
handle_options (G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
  const int carry_on = -1;

  if (!g_variant_dict_contains (options, "version"))
    return carry_on;
  g_print ("melograph %s\n", MG_VERSION);
  return 0;
}

AdwApplication *
mg_application_new (void)
{
  AdwApplication *application = adw_application_new (MG_APP_ID, G_APPLICATION_HANDLES_OPEN);

  g_application_add_main_option (G_APPLICATION (application), "version", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_application_set_option_context_parameter_string (G_APPLICATION (application),
                                                     _ ("[FILE|FOLDER…]"));
  g_signal_connect (application, "handle-local-options", G_CALLBACK (handle_options), NULL);
  g_signal_connect (application, "startup", G_CALLBACK (startup), NULL);
  g_signal_connect (application, "activate", G_CALLBACK (activate), NULL);
  g_signal_connect (application, "open", G_CALLBACK (open_files), NULL);
  return application;
}
