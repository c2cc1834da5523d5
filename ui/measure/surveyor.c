#include "measure/surveyor.h"

#include "base/error.h"
#include "base/path.h"
#include "widgets/theme.h"

#define POLL_MILLISECONDS 100

struct _MgSurveyor
{
  GtkBox parent;

  GtkWidget *running;
  GtkProgressBar *progress;
  GtkLabel *status;
  MgRowTable *table;
  MgTask *tasks[MG_N_SURVEYOR_JOBS];
  guint poll;
};

G_DEFINE_FINAL_TYPE (MgSurveyor, mg_surveyor, GTK_TYPE_BOX)

typedef struct
{
  MgRowTable *table;
  MgSurvey survey;
  guint n_failed;
  char *first_failure;
  guint n_warned;
  char *first_warning;
} Work;

static void
free_work (gpointer data)
{
  Work *work = data;

  g_object_unref (work->table);
  g_clear_pointer ((MgState **) &work->survey.open_state, mg_state_unref);
  g_free (work->first_failure);
  g_free (work->first_warning);
  g_free (work);
}

static gboolean
keep_rows (G_GNUC_UNUSED const MgEntry *entry, GPtrArray *rows, gpointer work,
           G_GNUC_UNUSED GError **error)
{
  g_ptr_array_extend (((Work *) work)->table->rows, rows, NULL, NULL);
  g_ptr_array_set_free_func (rows, NULL);
  return TRUE;
}

static void
note_outcome (const MgOutcome *outcome, gpointer data)
{
  Work *work = data;

  if (outcome->error != NULL && work->n_failed++ == 0)
    work->first_failure = g_strdup (outcome->error->message);
  if (outcome->warning != NULL && work->n_warned++ == 0)
    work->first_warning = g_strdup (outcome->warning);
}

static gboolean
survey (gpointer data, const MgJob *job, GError **error)
{
  Work *work = data;
  char **warning = &work->table->warning;

  work->survey.data = work;
  if (!mg_survey_run (&work->survey, warning, job, error))
    return FALSE;
  if (work->n_failed > 0)
    mg_warn (warning, _ ("Recordings left out: %u. The first: %s"), work->n_failed,
             work->first_failure);
  if (work->n_warned > 0)
    mg_warn (warning, _ ("Recordings with a warning: %u. The first: %s"), work->n_warned,
             work->first_warning);
  return TRUE;
}

/* NULL if there is none. */
static const MgTask *
find_running (MgSurveyor *self)
{
  for (int i = 0; i < MG_N_SURVEYOR_JOBS; i++)
    if (self->tasks[i] != NULL)
      return self->tasks[i];
  return NULL;
}

static void
cancel_all (MgSurveyor *self)
{
  for (int i = 0; i < MG_N_SURVEYOR_JOBS; i++)
    mg_task_cancel (&self->tasks[i]);
}

void
mg_surveyor_tell (MgSurveyor *self, const char *text, const GError *error)
{
  if (find_running (self) == NULL)
    {
      g_clear_handle_id (&self->poll, g_source_remove);
      gtk_widget_hide (self->running);
    }
  gtk_label_set_text (self->status, error != NULL ? error->message : text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->status), gtk_label_get_text (self->status));
  mg_theme_set_class (GTK_WIDGET (self->status), "error", error != NULL);
}

/* @table may be NULL. */
static void
show_table (MgSurveyor *self, MgRowTable *table, const GError *error)
{
  g_autofree char *text = NULL;

  if (table != NULL)
    mg_warn (&text, table->measurer->per == MG_PER_HIT ? _ ("Hits: %u.") : _ ("Rows: %u."),
             table->rows->len);
  if (table != NULL && table->warning != NULL)
    mg_warn (&text, "%s", table->warning);
  mg_surveyor_tell (self, text, error);
  mg_theme_set_class (GTK_WIDGET (self->status), "warning",
                      table != NULL && table->warning != NULL);
  g_set_object (&self->table, table);
  g_signal_emit_by_name (self, "changed");
}

static void
finish (gpointer self, gpointer work, const GError *error)
{
  show_table (self, error == NULL ? ((Work *) work)->table : NULL, error);
}

static gboolean
show_progress (gpointer data)
{
  MgSurveyor *self = data;

  gtk_widget_show (self->running);
  if (find_running (self) != NULL)
    gtk_progress_bar_set_fraction (self->progress, mg_task_get_progress (find_running (self)));
  return G_SOURCE_CONTINUE;
}

void
mg_surveyor_run (MgSurveyor *self, MgSurveyorJob job, const MgTaskKind *kind, gpointer data)
{
  mg_task_start_after_writes (&self->tasks[job], kind, self, data);
  if (self->poll == 0)
    self->poll = g_timeout_add (POLL_MILLISECONDS, show_progress, self);
}

static MgEntry *
make_open_entry (MgSession *session)
{
  const MgLinks *links = &mg_session_get_state (session)->links;
  const char *path =
      links->speaker != NULL ? mg_document_file_get_path (session->file) : links->sound_path;
  g_autofree char *name = g_path_get_basename (path);

  return mg_entry_new (path, name, links->speaker != NULL);
}

/* Those to measure come first. After them come the other analysed ones, which count towards their
 * speakers' medians. */
static GPtrArray *
list_entries (MgCorpus *corpus, gboolean whole_corpus, MgSurvey *survey)
{
  const MgCorpusItem *open = mg_corpus_find_open (corpus);
  g_autoptr (GHashTable) listed = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *entries = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_entry_free);

  if (whole_corpus)
    g_ptr_array_extend_and_steal (entries,
                                  mg_corpus_copy_entries (G_LIST_MODEL (corpus->found), NULL));
  else if (corpus->parent.session->sound != NULL)
    g_ptr_array_add (entries, open != NULL ? mg_entry_copy (open->entry)
                                           : make_open_entry (corpus->parent.session));
  survey->end = entries->len;
  for (guint i = 0; i < entries->len; i++)
    {
      MgEntry *entry = entries->pdata[i];

      g_hash_table_add (listed, entry->path);
      if (!whole_corpus || (open != NULL && g_str_equal (entry->path, open->entry->path)))
        survey->open_entry = entry;
    }
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (corpus->items)); i++)
    {
      g_autoptr (MgCorpusItem) item = g_list_model_get_item (G_LIST_MODEL (corpus->items), i);

      if (item->status != MG_STATUS_NEW && !g_hash_table_contains (listed, item->entry->path))
        g_ptr_array_add (entries, mg_entry_copy (item->entry));
    }
  return entries;
}

void
mg_surveyor_start (MgSurveyor *self, MgCorpus *corpus, const MgRequest *request,
                   gboolean whole_corpus)
{
  static const MgTaskKind kind = { survey, finish, free_work };
  const MgState *state = mg_session_get_state (corpus->parent.session);
  gboolean in_corpus = whole_corpus || mg_corpus_find_open (corpus) != NULL;
  g_autoptr (GError) error = NULL;
  MgMeasurer *measurer = mg_measurer_new (
      request, in_corpus ? (const char *const *) corpus->detail_names : NULL, &error);
  Work work = { .survey = { .measurer = measurer, .take = keep_rows, .report = note_outcome } };

  if (measurer == NULL)
    {
      mg_task_cancel (&self->tasks[MG_SURVEYOR_MEASURING]);
      show_table (self, NULL, error);
      return;
    }
  work.table = mg_row_table_new (measurer, list_entries (corpus, whole_corpus, &work.survey));
  work.table->warning = in_corpus ? g_strdup (corpus->metadata_warning) : NULL;
  work.survey.entries = work.table->entries;
  if (state->targets != NULL && !state->provisional)
    work.survey.open_state = mg_state_ref (state);
  else
    work.survey.open_entry = NULL;
  mg_surveyor_run (self, MG_SURVEYOR_MEASURING, &kind, g_memdup2 (&work, sizeof work));
}

MgRowTable *
mg_surveyor_get_table (MgSurveyor *self)
{
  return self->table;
}

static void
cancel (MgSurveyor *self)
{
  cancel_all (self);
  mg_surveyor_tell (self, _ ("Cancelled."), NULL);
}

static void
dispose (GObject *object)
{
  MgSurveyor *self = MG_SURVEYOR (object);

  cancel_all (self);
  g_clear_handle_id (&self->poll, g_source_remove);
  g_clear_object (&self->table);
  G_OBJECT_CLASS (mg_surveyor_parent_class)->dispose (object);
}

static void
mg_surveyor_class_init (MgSurveyorClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  mg_signal_new (class, "changed", G_TYPE_NONE);
}

static void
mg_surveyor_init (MgSurveyor *self)
{
  GtkWidget *stop = g_object_new (GTK_TYPE_BUTTON, "icon-name", "process-stop-symbolic",
                                  "has-frame", FALSE, "tooltip-text", _ ("Cancel"), NULL);

  self->running = g_object_new (GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL);
  self->progress =
      g_object_new (GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  self->status =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                    "max-width-chars", 1, "lines", 5, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_widget_add_css_class (GTK_WIDGET (self->status), "caption");
  gtk_box_append (GTK_BOX (self->running), GTK_WIDGET (self->progress));
  gtk_box_append (GTK_BOX (self->running), stop);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->status));
  gtk_box_append (GTK_BOX (self), self->running);
  mg_listen (stop, "clicked", cancel, self);
}
