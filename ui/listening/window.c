#include "listening/window.h"

#include "base/error.h"
#include "base/path.h"
#include "files/save.h"
#include "listening/booth.h"
#include "listening/designer.h"
#include "listening/page.h"
#include "listening/results-view.h"
#include "listening/stimuli.h"
#include "session/dialogs.h"
#include "session/manual.h"
#include "session/preferences.h"

G_DECLARE_FINAL_TYPE (MgListeningWindow, mg_listening_window, MG, LISTENING_WINDOW, AdwWindow)

struct _MgListeningWindow
{
  AdwWindow parent;

  MgNotices *notices;
  AdwViewStack *pages;
  MgDesigner *designer;
  MgResultsView *results;

  MgSession *session;
  char *path;       /* of the design; NULL until it is saved */
  char *answers;    /* a CSV that is shown in place of the test's own */
  char *saved;      /* the design as it was last opened or saved */
  const char *wish; /* the action that last asked to save; never freed */
  MgTask *task;
};

G_DEFINE_FINAL_TYPE (MgListeningWindow, mg_listening_window, ADW_TYPE_WINDOW)

#define WINDOW_ACTION                                                                              \
  GtkWidget *widget, G_GNUC_UNUSED const char *name, G_GNUC_UNUSED GVariant *parameter

typedef struct
{
  char *path;
  MgDesign *design;
  bool run;
  char *warning;
  char *page;       /* the folder to publish it to, or NULL */
  MgWriteMode mode; /* of that */
  bool is_warned;   /* the user has been, and runs it anyway */
} Request;

static void
free_request (gpointer data)
{
  g_free (((Request *) data)->path);
  g_free (((Request *) data)->warning);
  g_free (((Request *) data)->page);
  g_clear_pointer (&((Request *) data)->design, mg_design_free);
  g_free (data);
}

static MgListeningWindow *
get_window (MgSession *session)
{
  return g_object_get_data (G_OBJECT (session), "listening-window");
}

static void
refresh_results (MgListeningWindow *self)
{
  g_autofree char *folder = self->path != NULL ? mg_listening_folder (self->path) : NULL;

  if (self->results != NULL
      && adw_view_stack_get_visible_child (self->pages) == GTK_WIDGET (self->results))
    mg_results_view_load (self->results, self->answers != NULL ? self->answers : folder);
}

static void
note_saved (MgListeningWindow *self, const MgDesign *design)
{
  g_free (self->saved);
  self->saved = mg_design_format (design, "/");
}

static gboolean
is_modified (MgListeningWindow *self)
{
  const MgDesign *design = mg_designer_read (self->designer);
  g_autofree char *text = mg_design_format (design, "/");

  return design->stimuli->len > 0 && g_strcmp0 (text, self->saved) != 0;
}

static void
unless_unsaved (MgListeningWindow *self, MgCallback callback)
{
  if (is_modified (self))
    mg_dialog_confirm (self->session, _ ("Discard the Listening Test’s Design?"),
                       _ ("It has changes that are not saved."), _ ("_Discard"), callback);
  else
    mg_callback_finish (&callback, self->session, TRUE);
}

static void
set_path (MgListeningWindow *self, const char *path)
{
  g_autofree char *name = path != NULL ? g_filename_display_basename (path) : NULL;

  g_free (self->path);
  self->path = g_strdup (path);
  g_clear_pointer (&self->answers, g_free);
  gtk_window_set_title (GTK_WINDOW (self), name != NULL ? name : _ ("Listening Test"));
  mg_notices_clear (self->notices);
  refresh_results (self);
}

/* A file that says the same, perhaps as its author laid it out, is left alone. */
static gboolean
write_design (const Request *request, GError **error)
{
  g_autofree char *text = mg_design_format (request->design, request->path);

  return mg_design_is_in (request->design, request->path)
         || mg_output_write_text (request->path, text, MG_WRITE_REPLACE, error);
}

/* To run, a test that is ready is left as it is. To save, it is rendered again if it still may be,
 * since its recordings may have been corrected. */
static gboolean
prepare (gpointer data, const MgJob *job, GError **error)
{
  Request *request = data;
  g_autofree char *folder = mg_listening_folder (request->path);
  MgListeningStatus status = mg_listening_check (request->design, folder);
  MgWriteMode mode = status == MG_LISTENING_NEW ? MG_WRITE_NEW : MG_WRITE_REPLACE;

  if (status == MG_LISTENING_READY
      && (request->run || !mg_listening_may_prepare (folder, mode, NULL)))
    {
      if (!request->is_warned)
        request->warning = mg_listening_find_changed_sources (request->design, folder);
      return write_design (request, error);
    }
  if (!mg_listening_may_prepare (folder, mode, error) || !write_design (request, error)
      || !mg_listening_prepare (request->design, folder, mode, job, error))
    return FALSE;
  request->warning = mg_listening_find_twins (request->design, folder);
  return TRUE;
}

/* The design and the results were hidden, lest a listener switch windows. */
static void
uncover (MgListeningWindow *self)
{
  if (self->results == NULL)
    return;
  gtk_widget_show (GTK_WIDGET (self->pages));
  refresh_results (self);
}

static void
go_on_prepared (gpointer owner, gpointer data, const GError *error)
{
  MgListeningWindow *self = owner;
  Request *request = data;
  g_autofree char *folder = mg_listening_folder (request->path);
  g_autofree char *device = mg_preferences_dup_choice (self->session, "device");
  GtkWindow *booth = NULL;

  if (error != NULL)
    {
      mg_notices_show (self->notices, "listening", MG_NOTICE_ERROR, error->message, _ ("Save _As…"),
                       "study.save-as", NULL);
      return;
    }
  set_path (self, request->path);
  note_saved (self, request->design);
  if (request->warning != NULL)
    {
      mg_notices_show (self->notices, "listening", MG_NOTICE_WARNING, request->warning,
                       _ ("Run An_yway"), "study.run-anyway", NULL);
      return;
    }
  if (!request->run)
    {
      mg_notices_toast (self->notices, _ ("Saved, with its stimuli in a folder of the same name"));
      return;
    }
  mg_player_stop (self->session->player);
  booth = mg_booth_new (GTK_WINDOW (self), request->design, folder, device);
  mg_listen (booth, "unmap", uncover, self);
  gtk_widget_hide (GTK_WIDGET (self->pages));
  gtk_window_present (booth);
}

static void
save_to (G_GNUC_UNUSED MgSession *session, const char *path, gpointer data)
{
  static const MgTaskKind kind = { prepare, go_on_prepared, free_request };
  MgListeningWindow *self = data;

  if (path == NULL)
    return;
  mg_notices_show (self->notices, "listening", MG_NOTICE_INFO, _ ("Rendering the stimuli…"), NULL);
  mg_task_start_after_writes (
      &self->task, &kind, self,
      g_memdup2 (&(Request){ g_strdup (path), mg_design_copy (mg_designer_read (self->designer)),
                             g_str_has_prefix (self->wish, "study.run"),
                             .is_warned = g_str_equal (self->wish, "study.run-anyway") },
                 sizeof (Request)));
}

static gboolean
needs_unsaved_work (MgListeningWindow *self, const MgDesign *design)
{
  const char *sound = mg_session_get_state (self->session)->links.sound_path;

  for (guint i = 0; mg_document_is_modified (self->session->document) && i < design->stimuli->len;
       i++)
    if (g_strcmp0 (mg_design_stimulus (design, i)->path, sound) == 0
        || g_strcmp0 (mg_design_stimulus (design, i)->path,
                      mg_document_file_get_path (self->session->file))
               == 0)
      return TRUE;
  return FALSE;
}

static void
ask_for_file (MgListeningWindow *self, const char *title, GtkFileChooserAction action,
              MgPathFunc chosen)
{
  const char *beside = mg_document_file_get_path (self->session->file);
  g_autofree char *folder = beside != NULL ? g_path_get_dirname (beside) : g_get_current_dir ();
  g_autofree char *suggestion = g_build_filename (folder, _ ("listening-test.json"), NULL);
  const char *start = self->path != NULL ? self->path : suggestion;

  mg_dialog_choose_file (self->session, &(MgFileRequest){ title, action, start, NULL, chosen, self,
                                                          GTK_WINDOW (self) });
}

/* For "study.run", "study.run-anyway", "study.save" and "study.save-as". */
static void
save (WINDOW_ACTION)
{
  MgListeningWindow *self = MG_LISTENING_WINDOW (widget);
  const MgDesign *design = mg_designer_read (self->designer);
  g_autofree char *fault = mg_design_find_fault (design);

  self->wish = g_intern_string (name);
  if (self->task != NULL)
    return;
  if (fault != NULL)
    mg_notices_show (self->notices, "listening", MG_NOTICE_WARNING, fault, NULL);
  else if (needs_unsaved_work (self, design))
    mg_notices_show (
        self->notices, "listening", MG_NOTICE_WARNING,
        _ ("The open recording has corrections that are not saved, and the test would lack them."),
        _ ("Save T_hem"), "study.save-document", NULL);
  else if (self->path != NULL && !g_str_equal (name, "study.save-as"))
    save_to (self->session, self->path, self);
  else
    ask_for_file (self, _ ("Save the Design"), GTK_FILE_CHOOSER_ACTION_SAVE, save_to);
}

static gboolean
write_page (gpointer data, const MgJob *job, GError **error)
{
  Request *request = data;
  g_autofree char *folder = mg_listening_folder (request->path);

  return prepare (data, job, error)
         && mg_page_publish (request->design, folder, request->page, request->mode, job, error);
}

static void start_publishing (MgListeningWindow *self, const char *page, MgWriteMode mode);

static void
replace_page (MgSession *session, gpointer page)
{
  start_publishing (get_window (session), page, MG_WRITE_REPLACE);
}

static void
announce_page (gpointer owner, gpointer data, const GError *error)
{
  MgListeningWindow *self = owner;
  const Request *request = data;
  g_autofree char *name = g_filename_display_name (request->page);
  g_autofree char *text = g_strdup_printf (
      _ ("The page is in %s. Each listener saves their answers as a file, and sends it to you."),
      name);

  if (g_error_matches (error, MG_ERROR, MG_ERROR_EXISTS) && request->mode == MG_WRITE_NEW)
    mg_dialog_confirm (self->session, _ ("Replace Files?"), error->message, _ ("_Replace"),
                       (MgCallback){ replace_page, g_strdup (request->page), g_free });
  else if (error != NULL)
    mg_notices_show (self->notices, "listening", MG_NOTICE_ERROR, error->message, NULL);
  else
    mg_notices_show (self->notices, "listening", MG_NOTICE_INFO, text, NULL);
  if (error == NULL && request->warning != NULL)
    mg_notices_show (self->notices, "sounds", MG_NOTICE_WARNING, request->warning, NULL);
}

static void
start_publishing (MgListeningWindow *self, const char *page, MgWriteMode mode)
{
  static const MgTaskKind kind = { write_page, announce_page, free_request };

  if (page == NULL || self->task != NULL || self->path == NULL || is_modified (self))
    return;
  mg_task_start_after_writes (
      &self->task, &kind, self,
      g_memdup2 (&(Request){ g_strdup (self->path),
                             mg_design_copy (mg_designer_read (self->designer)), true, NULL,
                             g_strdup (page), mode },
                 sizeof (Request)));
}

static void
take_page_path (G_GNUC_UNUSED MgSession *session, const char *path, gpointer self)
{
  start_publishing (self, path, MG_WRITE_NEW);
}

static void
publish (WINDOW_ACTION)
{
  MgListeningWindow *self = MG_LISTENING_WINDOW (widget);
  g_autofree char *suggestion =
      self->path != NULL ? mg_path_with_suffix (self->path, "-page") : NULL;

  if (self->path == NULL || is_modified (self))
    mg_notices_show (self->notices, "listening", MG_NOTICE_WARNING, _ ("Save the design first."),
                     _ ("_Save"), "study.save", NULL);
  else
    mg_dialog_choose_file (self->session,
                           &(MgFileRequest){ _ ("Name a Folder for the Page"),
                                             GTK_FILE_CHOOSER_ACTION_SAVE, suggestion, NULL,
                                             take_page_path, self, GTK_WINDOW (self) });
}

static gboolean
read_design (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Request *request = data;

  request->design = mg_design_read (request->path, error);
  return request->design != NULL;
}

static void
show_design (gpointer owner, gpointer data, const GError *error)
{
  MgListeningWindow *self = owner;
  Request *request = data;

  if (error != NULL)
    {
      mg_notices_show (self->notices, "listening", MG_NOTICE_ERROR, error->message, NULL);
      return;
    }
  note_saved (self, request->design);
  mg_designer_show (self->designer, g_steal_pointer (&request->design));
  set_path (self, request->path);
}

static void
load_design (MgSession *session, gpointer path)
{
  static const MgTaskKind kind = { read_design, show_design, free_request };

  mg_task_start (&get_window (session)->task, &kind, get_window (session),
                 g_memdup2 (&(Request){ .path = mg_path_absolute (path) }, sizeof (Request)));
}

static void
take_design_path (G_GNUC_UNUSED MgSession *session, const char *path, gpointer self)
{
  if (path != NULL)
    unless_unsaved (self, (MgCallback){ load_design, g_strdup (path), g_free });
}

static void
take_answers_path (G_GNUC_UNUSED MgSession *session, const char *path, gpointer data)
{
  MgListeningWindow *self = data;

  if (path == NULL)
    return;
  g_free (self->answers);
  self->answers = g_strdup (path);
  adw_view_stack_set_visible_child (self->pages, GTK_WIDGET (self->results));
  refresh_results (self);
}

static void
try_again (MgSession *session, gpointer action)
{
  mg_notices_withdraw (get_window (session)->notices, "listening");
  gtk_widget_activate_action (GTK_WIDGET (get_window (session)), action, NULL);
}

static void
save_document (WINDOW_ACTION)
{
  MgListeningWindow *self = MG_LISTENING_WINDOW (widget);

  mg_save_then (self->session, (MgCallback){ try_again, (gpointer) self->wish, NULL });
}

static void
open_design (WINDOW_ACTION)
{
  ask_for_file (MG_LISTENING_WINDOW (widget), _ ("Open a Design"), GTK_FILE_CHOOSER_ACTION_OPEN,
                take_design_path);
}

static void
open_answers (WINDOW_ACTION)
{
  ask_for_file (MG_LISTENING_WINDOW (widget), _ ("Open Answers"), GTK_FILE_CHOOSER_ACTION_OPEN,
                take_answers_path);
}

static void
clear_design (G_GNUC_UNUSED MgSession *session, gpointer data)
{
  MgListeningWindow *self = data;

  mg_task_cancel (&self->task);
  mg_designer_show (self->designer, mg_design_new ());
  adw_view_stack_set_visible_child (self->pages, GTK_WIDGET (self->designer));
  set_path (self, NULL);
}

static void
start_afresh (WINDOW_ACTION)
{
  unless_unsaved (MG_LISTENING_WINDOW (widget), (MgCallback){ clear_design, widget, NULL });
}

static void
close_editor (MgSession *session, gpointer self)
{
  clear_design (session, self);
  gtk_window_close (session->window);
}

static gboolean
hold_editor_open (MgListeningWindow *self)
{
  if (!is_modified (self))
    return GDK_EVENT_PROPAGATE;
  unless_unsaved (self, (MgCallback){ close_editor, self, NULL });
  return GDK_EVENT_STOP;
}

static void
dispose (GObject *object)
{
  MgListeningWindow *self = MG_LISTENING_WINDOW (object);

  mg_task_cancel (&self->task);
  self->results = NULL;
  g_clear_pointer (&self->saved, g_free);
  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->answers, g_free);
  G_OBJECT_CLASS (mg_listening_window_parent_class)->dispose (object);
}

static void
mg_listening_window_class_init (MgListeningWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/listening.ui");
  gtk_widget_class_bind_template_child (widget_class, MgListeningWindow, notices);
  gtk_widget_class_bind_template_child (widget_class, MgListeningWindow, pages);
  gtk_widget_class_bind_template_callback (widget_class, refresh_results);
  gtk_widget_class_install_action (widget_class, "study.new", NULL, start_afresh);
  gtk_widget_class_install_action (widget_class, "study.open", NULL, open_design);
  gtk_widget_class_install_action (widget_class, "study.open-answers", NULL, open_answers);
  gtk_widget_class_install_action (widget_class, "study.publish", NULL, publish);
  gtk_widget_class_install_action (widget_class, "study.run", NULL, save);
  gtk_widget_class_install_action (widget_class, "study.run-anyway", NULL, save);
  gtk_widget_class_install_action (widget_class, "study.save", NULL, save);
  gtk_widget_class_install_action (widget_class, "study.save-as", NULL, save);
  gtk_widget_class_install_action (widget_class, "study.save-document", NULL, save_document);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "study.save",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                       NULL);
}

static void
mg_listening_window_init (MgListeningWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->wish = "study.save";
}

static void
add_page (MgListeningWindow *self, gpointer page, const char *title, const char *icon)
{
  adw_view_stack_page_set_use_underline (
      adw_view_stack_add_titled_with_icon (self->pages, page, NULL, title, icon), TRUE);
}

static MgListeningWindow *
present (MgCorpus *corpus)
{
  MgSession *session = corpus->parent.session;
  MgListeningWindow *self = get_window (session);

  if (self == NULL)
    {
      self = g_object_new (mg_listening_window_get_type (), "transient-for", session->window, NULL);
      self->session = session;
      mg_manual_bind (GTK_WINDOW (self), session, "listening");
      self->designer = mg_designer_new (session, G_LIST_MODEL (corpus->found));
      self->results = mg_results_view_new (session, self->notices);
      add_page (self, self->designer, _ ("_Design"), "document-edit-symbolic");
      add_page (self, self->results, _ ("Res_ults"), "view-list-symbolic");

      g_object_set_data (G_OBJECT (session), "listening-window", self);
      mg_listen (session->window, "close-request", hold_editor_open, self);
    }
  gtk_window_present (GTK_WINDOW (self));
  return self;
}

void
mg_listening_window_open (MgCorpus *corpus, const char *path)
{
  take_design_path (corpus->parent.session, path, present (corpus));
}

static void
show (MG_ACTION_PARAMETERS_OF (corpus))
{
  present (corpus);
}

void
mg_listening_window_add (MgSession *session, MgCorpus *corpus)
{
  static const GActionEntry entries[] = { { .name = "listening-test", .activate = show } };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), corpus);
}
