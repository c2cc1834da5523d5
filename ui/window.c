#include "window.h"

#include "annotate/annotate.h"
#include "commands/actions.h"
#include "commands/keys.h"
#include "commands/menus.h"
#include "commands/shortcuts.h"
#include "corpus/dialogue.h"
#include "corpus/runner.h"
#include "corpus/sidebar.h"
#include "corpus/speakers.h"
#include "export/dialog.h"
#include "export/methods.h"
#include "files/autosave.h"
#include "files/copies.h"
#include "files/opener.h"
#include "files/recent.h"
#include "files/save.h"
#include "files/textgrid.h"
#include "files/watcher.h"
#include "listening/window.h"
#include "measure/search-page.h"
#include "measure/window.h"
#include "open.h"
#include "panels/find-bar.h"
#include "panels/numbers.h"
#include "panels/progress.h"
#include "panels/sections.h"
#include "panels/transport.h"
#include "session/manual.h"
#include "session/preferences.h"
#include "session/stylist.h"
#include "stimuli/stimuli.h"
#include "teaching/teaching.h"
#include "timeline/label-bar.h"
#include "timeline/timeline.h"

struct _MgWindow
{
  AdwApplicationWindow parent;

  AdwWindowTitle *title;
  GtkWidget *sidebar_button;
  GtkBox *columns;
  AdwSplitButton *open_button;
  GtkMenuButton *edit_button;
  GtkMenuButton *view_button;
  GtkMenuButton *label_button;
  GtkMenuButton *teach_button;
  GtkMenuButton *main_button;
  GtkWidget *undo_button;
  GtkWidget *redo_button;
  MgNotices *notices;
  GtkOverlay *overlay;
  GtkStack *pages;
  GtkBox *footer;
  GtkBox *workspace;
  GtkBox *lanes_and_ruler;
  GtkViewport *lanes; /* they scroll when there are too many for the window */
  GtkRevealer *inspector;
  GtkBox *sections;

  MgSession *session;
  MgCorpus *corpus;
  MgRunner *runner;
  MgVisitor *visitor;
};

G_DEFINE_FINAL_TYPE (MgWindow, mg_window, ADW_TYPE_APPLICATION_WINDOW)

MgSession *
mg_window_get_session (MgWindow *self)
{
  return self->session;
}

MgCorpus *
mg_window_get_corpus (MgWindow *self)
{
  return self->corpus;
}

static char *
name_folder (const char *folder)
{
  const char *home = g_get_home_dir ();
  g_autofree char *from_home =
      g_str_has_prefix (folder, home) && G_IS_DIR_SEPARATOR (folder[strlen (home)])
          ? g_strconcat ("~", folder + strlen (home), NULL)
          : NULL;

  return g_filename_display_name (from_home != NULL ? from_home : folder);
}

static void
name_step (GtkWidget *button, const char *verb, const char *step)
{
  g_autofree char *text =
      step != NULL ? g_strdup_printf (C_ ("undo or redo, and what", "%s: %s"), verb, step)
                   : g_strdup (verb);

  gtk_widget_set_tooltip_text (button, text);
}

static char *
name_recording (const MgState *state)
{
  g_autofree char *name = g_filename_display_basename (state->links.sound_path);

  if (state->links.speaker == NULL)
    return g_steal_pointer (&name);
  return g_strdup_printf (_ ("%s, speaker %s"), name, state->links.speaker->name);
}

static void
update_header (MgWindow *self)
{
  MgSession *session = self->session;
  g_autofree char *name = NULL;
  g_autofree char *title = NULL;
  g_autofree char *folder = NULL;
  g_autofree char *subtitle = NULL;

  if (session->sound == NULL || mg_document_in_gesture (session->document))
    return;
  name = name_recording (mg_session_get_state (session));
  title = g_strconcat (name, mg_document_is_modified (session->document) ? " •" : "", NULL);
  folder = g_path_get_dirname (mg_session_get_state (session)->links.sound_path);
  subtitle = name_folder (folder);
  gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_subtitle (self->title, subtitle);
  name_step (self->undo_button, _ ("Undo"), mg_document_get_undo_name (session->document));
  name_step (self->redo_button, _ ("Redo"), mg_document_get_redo_name (session->document));
}

static void
show_editor (MgWindow *self)
{
  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->workspace));
  gtk_widget_show (GTK_WIDGET (self->footer));
  gtk_widget_set_sensitive (GTK_WIDGET (self->edit_button), TRUE);
  gtk_widget_set_sensitive (GTK_WIDGET (self->view_button), TRUE);
  gtk_widget_set_sensitive (GTK_WIDGET (self->label_button), TRUE);
  gtk_widget_grab_focus (self->session->view->on_tier ? self->session->label_bar
                                                      : self->session->timeline);
}

static void
focus_timeline (MG_ACTION_PARAMETERS)
{
  if (MG_SESSION (session)->sound != NULL)
    show_editor (MG_WINDOW (MG_SESSION (session)->window));
}

static void
open_edit_menu (MG_ACTION_PARAMETERS)
{
  gtk_menu_button_popup (MG_WINDOW (MG_SESSION (session)->window)->edit_button);
}

static void
destroy_now (gpointer window)
{
  int width = 0;
  int height = 0;

  gtk_window_get_default_size (window, &width, &height);
  mg_preferences_set ("window",
                      g_variant_new ("(iib)", width, height, gtk_window_is_maximized (window)));
  gtk_window_destroy (window);
  g_object_unref (window);
}

/* Not at once: the dialog that asked about saving still needs its parent. */
static void
destroy (MgSession *session, G_GNUC_UNUSED gpointer data)
{
  g_idle_add_once (destroy_now, g_object_ref (session->window));
}

static gboolean
close_request (GtkWindow *window)
{
  mg_save_before_leaving (MG_WINDOW (window)->session, (MgCallback){ .run = destroy });
  return GDK_EVENT_STOP;
}

/* The session stops its work first, and outlives the widgets that point to it. */
static void
dispose (GObject *object)
{
  g_object_run_dispose (G_OBJECT (MG_WINDOW (object)->session));
  G_OBJECT_CLASS (mg_window_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  g_object_unref (MG_WINDOW (object)->session);
  G_OBJECT_CLASS (mg_window_parent_class)->finalize (object);
}

static void
mg_window_class_init (MgWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  G_OBJECT_CLASS (class)->finalize = finalize;
  GTK_WINDOW_CLASS (class)->close_request = close_request;

  g_type_ensure (MG_TYPE_NOTICES);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/melograph/Melograph/window.ui");
  gtk_widget_class_bind_template_child (widget_class, MgWindow, title);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, sidebar_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, columns);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, open_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, edit_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, view_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, label_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, teach_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, main_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, notices);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, overlay);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, footer);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, workspace);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, lanes);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, lanes_and_ruler);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, inspector);
  gtk_widget_class_bind_template_child (widget_class, MgWindow, sections);
}

static void
show_inspector (MgSession *session)
{
  gtk_revealer_set_reveal_child (MG_WINDOW (session->window)->inspector,
                                 mg_preferences_is_on (session, "inspector"));
}

static gboolean
offers_nothing_new (MgSession *session, MgSession *other)
{
  guint n_listed =
      g_list_model_get_n_items (G_LIST_MODEL (MG_WINDOW (session->window)->corpus->items));

  return session->sound == NULL
         && (n_listed == 0
             || n_listed
                    == g_list_model_get_n_items (
                        G_LIST_MODEL (MG_WINDOW (other->window)->corpus->items)));
}

/* Two windows on one recording would only get in each other's way. */
static gboolean
present_other_window (MgSession *session, const char *sound_path)
{
  for (GList *link = gtk_application_get_windows (gtk_window_get_application (session->window));
       link != NULL; link = link->next)
    {
      MgSession *other = MG_IS_WINDOW (link->data) ? mg_window_get_session (link->data) : session;

      if (other != session
          && g_strcmp0 (mg_session_get_state (other)->links.sound_path, sound_path) == 0)
        {
          mg_notices_toast (session->notices, _ ("That recording is open in another window."));
          gtk_window_present (other->window);
          if (offers_nothing_new (session, other))
            gtk_window_close (session->window);
          return TRUE;
        }
    }
  return FALSE;
}

/* They all belong to the session, and end together. */
static void
add_controllers (MgWindow *self)
{
  MgSession *session = self->session;
  MgAutosave *autosave = mg_autosave_new (session);
  MgCopies *copies = mg_copies_new (session, autosave);
  MgWatcher *watcher = mg_watcher_new (session, copies);
  MgOpener *opener = mg_opener_new (session, autosave, copies, watcher, present_other_window);

  self->corpus = mg_corpus_new (session, opener);
  self->runner = mg_runner_new (self->corpus);
  self->visitor = mg_visitor_new (self->corpus);
}

static void
add_actions (MgWindow *self)
{
  static const GActionEntry entries[] = {
    { .name = "focus-timeline", .activate = focus_timeline },
    { .name = "edit-menu", .activate = open_edit_menu },
  };
  mg_preferences_add_action (self->session, "inspector", "true", show_inspector);
  mg_session_add_actions (self->session, entries, G_N_ELEMENTS (entries), self->session);
  mg_open_actions_add (self->session, self->corpus);
  mg_save_actions_add (self->session);
  mg_textgrid_actions_add (self->session);
  mg_export_dialog_add (self->session, self->runner);
  mg_analyse_actions_add (self->session);
  mg_edit_actions_add (self->session);
  mg_variant_actions_add (self->session);
  mg_contour_actions_add (self->session);
  mg_fit_actions_add (self->session);
  mg_coding_actions_add (self->session);
  mg_listening_window_add (self->session, self->corpus);
  mg_f0_actions_add (self->session);
  mg_tier_actions_add (self->session);
  mg_role_actions_add (self->session);
  mg_tier_source_actions_add (self->session);
  mg_item_actions_add (self->session);
  mg_span_actions_add (self->session);
  mg_pitch_axis_actions_add (self->session);
  mg_doubt_actions_add (self->session);
  mg_view_actions_add (self->session);
  mg_display_actions_add (self->session);
  mg_device_actions_add (self->session);
  mg_play_actions_add (self->session);
  mg_annotate_actions_add (self->session);
  mg_realign_actions_add (self->session);
  mg_model_actions_add (self->session);
  mg_training_actions_add (self->session, self->corpus);
  mg_stylist_add (self->session);
  mg_projector_add (self->session);
  mg_exercise_window_add (self->session);
  mg_record_window_add (self->session);
  mg_handout_add (self->session, self->corpus);
  mg_quiz_window_add (self->session, self->corpus);
  mg_class_scores_add (self->session);
  mg_example_add (self->session, self->corpus->opener);
  mg_corpus_speakers_add_actions (self->corpus);
  mg_dialogue_add (self->corpus);
  mg_measure_window_add (self->visitor);
  mg_methods_actions_add (self->corpus);
  mg_manual_actions_add (self->session);
  mg_keys_install (self->session);
  mg_shortcuts_install (GTK_APPLICATION_WINDOW (self));
}

/* In a window too low for all the lanes, those with the focus are in view. */
static void
scroll_to_focus (MgWindow *self, MgView *view)
{
  GtkAdjustment *place = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->lanes));

  if (view->on_tier)
    gtk_adjustment_set_value (place, gtk_adjustment_get_upper (place));
}

static GtkWidget *
make_status_row (MgSession *session)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_box_append (GTK_BOX (row), mg_numbers_new (session));
  gtk_box_append (GTK_BOX (row), mg_textgrid_button_new (session));
  return row;
}

static void
add_panels (MgWindow *self)
{
  MgSession *session = self->session;
  GtkWidget *sidebar =
      mg_sidebar_new (G_ACTION_MAP (self), self->runner, mg_search_page_new (self->visitor));

  gtk_box_prepend (self->columns, sidebar);
  g_object_bind_property (sidebar, "visible", self->sidebar_button, "visible",
                          G_BINDING_SYNC_CREATE);
  session->timeline = mg_timeline_new (session, mg_menus_load);
  gtk_viewport_set_child (self->lanes, session->timeline);
  gtk_box_append (self->lanes_and_ruler, mg_timeline_new_ruler (session));
  session->label_bar = mg_label_bar_new (session);
  gtk_box_prepend (self->footer, mg_find_bar_new (session));
  gtk_box_prepend (self->footer, mg_continuum_bar_new (session));
  gtk_box_prepend (self->footer, mg_tune_bar_new (session));
  gtk_box_prepend (self->footer, mg_imitation_bar_new (session));
  gtk_box_append (self->footer, session->label_bar);
  gtk_box_append (self->footer, make_status_row (session));
  gtk_box_append (self->footer, mg_transport_new (session));
  gtk_box_append (self->sections, mg_target_section_new (session));
  gtk_box_append (self->sections, mg_register_section_new (session));
  gtk_box_append (self->sections, mg_corrections_section_new (session));
  gtk_box_append (self->sections, mg_momel_section_new (session));
  gtk_box_append (self->sections, mg_analysis_section_new (session));
  gtk_overlay_add_overlay (self->overlay, mg_progress_new (session));
  gtk_overlay_add_overlay (self->overlay, mg_notices_new_toast_area (GTK_WINDOW (self)));
}

/* After a submenu, GTK leaves the focus on a hidden item, and no key would work. */
static void
set_menu (GtkMenuButton *button, const char *id)
{
  g_autoptr (GMenuModel) model = mg_menus_load (id);

  gtk_menu_button_set_menu_model (button, model);
  mg_listen (gtk_menu_button_get_popover (button), "closed", mg_form_return_focus, button);
}

static void
add_menus (MgWindow *self)
{
  g_autoptr (GMenuModel) open = mg_menus_load ("open");

  g_menu_append_section (G_MENU (open), NULL, mg_recent_get_menu ());
  adw_split_button_set_menu_model (self->open_button, open);
  set_menu (self->main_button, "main");
  set_menu (self->edit_button, "edit");
  set_menu (self->view_button, "view");
  set_menu (self->label_button, "label");
  set_menu (self->teach_button, "teach");
}

/* A button with only an icon has no name for a screen reader, but its tooltip says the same. */
static void
name_icon_buttons (GtkWidget *widget)
{ /* NOLINT(misc-no-recursion): as deep as the window */
  if (gtk_widget_get_tooltip_text (widget) != NULL
      && (GTK_IS_MENU_BUTTON (widget)
          || (GTK_IS_BUTTON (widget) && gtk_button_get_icon_name (GTK_BUTTON (widget)) != NULL)))
    gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                    gtk_widget_get_tooltip_text (widget), -1);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    name_icon_buttons (child);
}

static void
restore_size (GtkWindow *window)
{
  g_autoptr (GVariant) size = mg_preferences_get ("window", "(1360, 780, false)");
  gboolean maximised = FALSE;
  int width = 0;
  int height = 0;

  g_variant_get (size, "(iib)", &width, &height, &maximised);
  gtk_window_set_default_size (window, CLAMP (width, 400, 8000), CLAMP (height, 300, 8000));
  if (maximised)
    gtk_window_maximize (window);
}

static void
mg_window_init (MgWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->session = mg_session_new (GTK_WINDOW (self), self->notices);
  add_controllers (self);
  add_actions (self);
  add_panels (self);
  add_menus (self);
  name_icon_buttons (GTK_WIDGET (self));
  restore_size (GTK_WINDOW (self));
  mg_listen (self->session, "opened", show_editor, self);
  mg_listen (self->session->view, "selection-changed", scroll_to_focus, self);
  mg_listen (self->session, "saved", update_header, self);
  mg_listen (self->session->document, "changed", update_header, self);
}

MgWindow *
mg_window_new (GtkApplication *application)
{
  return g_object_new (MG_TYPE_WINDOW, "application", application, NULL);
}
