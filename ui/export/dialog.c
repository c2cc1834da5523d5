#include "export/dialog.h"

#include "base/path.h"
#include "export/exporter.h"
#include "export/figure-page.h"

#define N_FORMATS 6

G_DECLARE_FINAL_TYPE (MgExportDialog, mg_export_dialog, MG, EXPORT_DIALOG, AdwWindow)

/* One for each window, kept hidden between uses, so that it remembers the choices. */
struct _MgExportDialog
{
  AdwWindow parent;

  AdwViewStack *pages;
  GtkCheckButton *formats[N_FORMATS];
  AdwComboRow *scope;
  AdwComboRow *place;
  AdwComboRow *version;
  const MgVersion *versions[MG_MAX_VERSIONS]; /* in its list: those that need only an analysis */
  AdwComboRow *sound_span;
  MgFigurePage *figure;

  MgSession *session;
  MgRunner *runner;
};

G_DEFINE_FINAL_TYPE (MgExportDialog, mg_export_dialog, ADW_TYPE_WINDOW)

static MgFormats
get_formats (MgExportDialog *self)
{
  MgFormats formats = 0;

  for (int i = 0; i < N_FORMATS; i++)
    formats |= gtk_check_button_get_active (self->formats[i]) ? 1 << i : 0;
  return formats;
}

static void
write_files (MgExportDialog *self, const char *folder)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self->scope))
      && adw_combo_row_get_selected (self->scope) == 1)
    mg_runner_export (self->runner, get_formats (self), folder, MG_REPLACE_NOTHING);
  else
    mg_exporter_write_files (self->session, get_formats (self), folder);
}

static void
take_folder (G_GNUC_UNUSED MgSession *session, const char *folder, gpointer self)
{
  if (folder != NULL)
    write_files (self, folder);
}

static const MgVersion *
get_version (MgExportDialog *self)
{
  return self->versions[adw_combo_row_get_selected (self->version)];
}

static void
take_sound_path (MgSession *session, const char *path, gpointer data)
{
  MgExportDialog *self = data;

  if (path != NULL)
    mg_exporter_write_sound (
        session, get_version (self),
        mg_exporter_get_span (session, adw_combo_row_get_selected (self->sound_span)), path);
}

static void
take_figure_path (G_GNUC_UNUSED MgSession *session, const char *path, gpointer self)
{
  if (path != NULL)
    mg_figure_page_write (MG_EXPORT_DIALOG (self)->figure, path);
}

static void
ask_for_path (MgExportDialog *self, const char *title, const char *ending, MgPathFunc chosen)
{
  g_autofree char *suggestion =
      mg_path_with_suffix (mg_document_file_get_path (self->session->file), ending);

  mg_dialog_choose_file (self->session, &(MgFileRequest){ title, GTK_FILE_CHOOSER_ACTION_SAVE,
                                                          suggestion, NULL, chosen, self });
}

static void
confirm (MgExportDialog *self)
{
  const char *page = adw_view_stack_get_visible_child_name (self->pages);
  g_autofree char *ending = g_strdup_printf ("-%s.wav", get_version (self)->id);

  if (g_str_equal (page, "files") && get_formats (self) == 0)
    {
      gtk_widget_error_bell (GTK_WIDGET (self));
      return;
    }
  gtk_widget_hide (GTK_WIDGET (self));
  if (g_str_equal (page, "sound"))
    ask_for_path (self, _ ("Export Sound"), ending, take_sound_path);
  else if (g_str_equal (page, "figure"))
    ask_for_path (self, _ ("Export Figure"), mg_figure_page_get_suffix (self->figure),
                  take_figure_path);
  else if (adw_combo_row_get_selected (self->place) == 0)
    write_files (self, NULL);
  else
    mg_dialog_choose_file (self->session,
                           &(MgFileRequest){ _ ("Export to a Folder"),
                                             GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                             mg_document_file_get_path (self->session->file), NULL,
                                             take_folder, self });
}

static void
mg_export_dialog_class_init (MgExportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  g_type_ensure (mg_figure_page_get_type ());
  gtk_widget_class_set_template_from_resource (widget_class, "/org/melograph/Melograph/export.ui");
  for (int i = 0; i < N_FORMATS; i++)
    gtk_widget_class_bind_template_child_full (widget_class, mg_format_names[i], FALSE,
                                               G_STRUCT_OFFSET (MgExportDialog, formats)
                                                   + i * (gssize) sizeof (gpointer));
  gtk_widget_class_bind_template_child (widget_class, MgExportDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, MgExportDialog, scope);
  gtk_widget_class_bind_template_child (widget_class, MgExportDialog, place);
  gtk_widget_class_bind_template_child (widget_class, MgExportDialog, version);
  gtk_widget_class_bind_template_child (widget_class, MgExportDialog, sound_span);
  gtk_widget_class_bind_template_child (widget_class, MgExportDialog, figure);
  gtk_widget_class_bind_template_callback (widget_class, confirm);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
mg_export_dialog_init (MgExportDialog *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  adw_combo_row_set_model (self->version, G_LIST_MODEL (names));
  for (guint i = 0, count = 0; mg_versions[i] != NULL; i++)
    if (mg_versions[i]->remedy == NULL)
      {
        self->versions[count] = mg_versions[i];
        gtk_string_list_append (names, mg_version_name (mg_versions[i]));
        if (mg_versions[i] == &mg_version_momel)
          adw_combo_row_set_selected (self->version, count);
        count++;
      }
}

static void
present (MG_ACTION_PARAMETERS_OF (runner))
{
  MgCorpus *corpus = mg_runner_get_corpus (runner);
  MgSession *session = corpus->parent.session;
  MgExportDialog *self = g_object_get_data (G_OBJECT (session), "export-dialog");

  mg_session_finish_typing (session);
  if (self == NULL)
    {
      self = g_object_new (mg_export_dialog_get_type (), "transient-for", session->window, NULL);
      self->session = session;
      self->runner = runner;
      g_object_set_data (G_OBJECT (session), "export-dialog", self);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->scope), corpus->title != NULL);
  adw_combo_row_set_selected (self->sound_span, mg_span_is_empty (self->session->view->span)
                                                    ? MG_EXPORT_WHOLE
                                                    : MG_EXPORT_SELECTION);
  mg_figure_page_prepare (self->figure, session);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (gtk_window_get_default_widget (GTK_WINDOW (self)));
}

static void
update (MgSession *session)
{
  mg_session_enable_action (session, "export",
                            mg_session_can_edit (session)
                                && !mg_session_get_state (session)->provisional);
}

void
mg_export_dialog_add (MgSession *session, MgRunner *runner)
{
  static const GActionEntry entries[] = { { .name = "export", .activate = present } };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), runner);
  mg_listen (session->document, "changed", update, session);
  update (session);
}
