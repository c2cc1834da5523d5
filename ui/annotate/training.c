/* Training a model on the recordings that are marked as done. */
#include "corpus/training.h"

#include "annotate/annotate.h"
#include "commands/actions.h"
#include "corpus/folder.h"
#include "files/save.h"
#include "session/dialogs.h"

typedef struct
{
  const char *name;
  MgTrainFunc train;
} Kind;

static const Kind kinds[] = { { "tunes", mg_train_tunes }, { "accents", mg_train_accents } };

/* Shared by the steps: train, show the figures, ask where, write. */
typedef struct
{
  const Kind *kind;
  GPtrArray *entries;
  char *language;
  GString *report;
  GString *cautions;
  MgRoles roles;
  char *model;
  char *path;
} Training;

static void
clear_training (gpointer data)
{
  Training *training = data;

  g_ptr_array_unref (training->entries);
  g_free (training->language);
  g_string_free (training->report, TRUE);
  g_string_free (training->cautions, TRUE);
  g_free (training->model);
  g_free (training->path);
}

static void
release_training (gpointer training)
{
  g_atomic_rc_box_release_full (training, clear_training);
}

/* The file chooser has asked about replacing. */
static gboolean
write_model (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  const Training *training = data;

  return mg_output_write_text (training->path, training->model, MG_WRITE_REPLACE, error);
}

static void
take_written (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  const Training *training = data;

  if (error == NULL)
    mg_model_use (training->kind->name, training->path);
  if (session->window != NULL)
    mg_notices_show (session->notices, "label", error != NULL ? MG_NOTICE_ERROR : MG_NOTICE_INFO,
                     error != NULL ? error->message : _ ("The new model is in use."), NULL);
}

static void
save_model (MgSession *session, const char *path, gpointer data)
{
  static const MgTaskKind kind = { write_model, take_written, release_training };
  Training *training = data;

  training->path = g_strdup (path);
  if (path != NULL)
    mg_task_queue (&kind, session, training);
  else
    release_training (training);
}

static void
ask_where (MgSession *session, gpointer data)
{
  Training *training = data;
  g_autofree char *root = mg_entry_root (training->entries->pdata[0]);
  g_autofree char *path =
      g_strconcat (root, G_DIR_SEPARATOR_S, training->kind->name, ".json", NULL);

  mg_dialog_choose_file (
      session, &(MgFileRequest){ _ ("Save the New Model"), GTK_FILE_CHOOSER_ACTION_SAVE, path, NULL,
                                 save_model, g_atomic_rc_box_acquire (training) });
}

static gboolean
train (gpointer data, const MgJob *job, GError **error)
{
  Training *training = data;

  training->model =
      training->kind->train (&(MgTraining){ training->entries, training->language, training->report,
                                            training->cautions, training->roles },
                             job, error);
  return training->model != NULL;
}

/* The report is in fixed words, since programs read it from the command line. */
static char *
translate_report (const char *report)
{
  const char *const words[][2] = {
    { "classifier", C_ ("training", "Decision") },
    { "words", C_ ("training", "Words") },
    { "accuracy", C_ ("training", "Right") },
    { "majority", C_ ("training", "Commonest label") },
    { "method", _ ("Method") },
    { "accent", C_ ("training", "Accent or not") },
    { "accent-type", C_ ("training", "Accent type") },
    { "boundary", C_ ("training", "Boundary or not") },
    { "boundary-tone", C_ ("training", "Boundary tone") },
  };
  GString *text = g_string_new (NULL);

  for (const char *cell = report; *cell != '\0';)
    {
      gsize length = strcspn (cell, "\t\n");
      g_autofree char *fixed = g_strndup (cell, length);
      const char *shown = fixed;

      for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
        shown = g_str_equal (fixed, words[i][0]) ? words[i][1] : shown;
      g_string_append (text, shown);
      cell += length;
      if (*cell != '\0')
        g_string_append_c (text, *cell++);
    }
  return g_string_free (text, FALSE);
}

static void
report (gpointer session, gpointer data, const GError *error)
{
  Training *training = data;
  g_autofree char *table = translate_report (training->report->str);

  if (error != NULL)
    {
      mg_notices_show (MG_SESSION (session)->notices, "label", MG_NOTICE_ERROR, error->message,
                       NULL);
      return;
    }
  g_string_append_printf (training->cautions, _ ("Recordings that it learnt from: %u."),
                          training->entries->len);
  mg_dialog_offer (session, _ ("Training Is Done"), training->cautions->str, table,
                   _ ("_Save and Use…"),
                   (MgCallback){ ask_where, g_atomic_rc_box_acquire (training), release_training });
}

static GPtrArray *
list_done (MgCorpus *corpus)
{
  GListModel *items = G_LIST_MODEL (corpus->items);
  GPtrArray *entries = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_entry_free);

  for (guint i = 0; i < g_list_model_get_n_items (items); i++)
    {
      g_autoptr (MgCorpusItem) item = g_list_model_get_item (items, i);

      if (item->status == MG_STATUS_DONE)
        g_ptr_array_add (entries, mg_entry_copy (item->entry));
    }
  return entries;
}

typedef struct
{
  MgCorpus *corpus;
  gsize kind;
} Request;

static void
start_training (MgSession *session, gpointer data)
{
  static const MgTaskKind task = { train, report, release_training };
  const Request *request = data;
  g_autoptr (GPtrArray) entries = list_done (request->corpus);
  Training *training = NULL;

  if (entries->len == 0)
    {
      mg_notices_show (
          session->notices, "label", MG_NOTICE_INFO,
          _ ("Training uses the recordings of an open folder that are marked as done (Ctrl+D), and there are none."),
          NULL);
      return;
    }
  training = g_atomic_rc_box_new (Training);
  *training = (Training){
    &kinds[request->kind], g_steal_pointer (&entries), mg_annotate_dup_language (session),
    g_string_new (NULL),   g_string_new (NULL),        session->view->roles
  };
  mg_notices_withdraw (session->notices, "label");
  mg_tasks_start_after_writes (session->tasks, MG_ACTIVITY_TRAINING, &task, session, training);
}

/* It learns from the files, so what is open is saved first. */
static void
ask_training (MG_ACTION_PARAMETERS_OF (corpus))
{
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (kinds[i].name, g_variant_get_string (parameter, NULL)))
      mg_save_then (MG_CORPUS (corpus)->parent.session,
                    (MgCallback){ start_training,
                                  g_memdup2 (&(Request){ corpus, i }, sizeof (Request)), g_free });
}

void
mg_training_actions_add (MgSession *session, MgCorpus *corpus)
{
  static const GActionEntry entries[] = {
    { .name = "ask-training", .activate = ask_training, .parameter_type = "s" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), corpus);
}
