/* Training a model on the recordings that are marked as done, and choosing the model in use. */
#include "actions/actions.h"
#include "corpus/corpus.h"
#include "dialogs.h"
#include "document/training.h"
#include "files/save.h"
#include "label/label.h"
#include "preferences.h"

typedef struct
{
  const char *name;
  const char *preference;
  MgTrainFunc train;
} Kind;

static const Kind kinds[] = {
  { "tunes", "model-of-tunes", mg_train_tunes },
  { "accents", "model-of-accents", mg_train_accents },
};

static const Kind *
find_kind (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (kinds[i].name, name))
      return &kinds[i];
  return NULL;
}

char *
mg_label_dup_model (const char *kind)
{
  g_autoptr (GVariant) path = mg_preferences_get (find_kind (kind)->preference, "b''");

  return *g_variant_get_bytestring (path) != '\0' ? g_variant_dup_bytestring (path, NULL) : NULL;
}

static void
use_model (G_GNUC_UNUSED MgSession *session, const char *path, gpointer kind)
{
  if (path != NULL)
    mg_preferences_set (((const Kind *) kind)->preference, g_variant_new_bytestring (path));
}

static void
ask_model (MG_ACTION_PARAMETERS)
{
  const Kind *kind = find_kind (g_variant_get_string (parameter, NULL));
  g_autofree char *path = kind != NULL ? mg_label_dup_model (kind->name) : NULL;

  if (kind != NULL)
    mg_dialog_choose_file (session,
                           &(MgFileQuestion){ _ ("Choose a Model"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                              path, NULL, use_model, (gpointer) kind });
}

static void
reset_models (MG_ACTION_PARAMETERS)
{
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    use_model (session, "", (gpointer) &kinds[i]);
  mg_notices_withdraw (MG_SESSION (session)->notices, "label");
  mg_notices_toast (MG_SESSION (session)->notices, _ ("The starting models are in use."));
}

typedef struct
{
  const Kind *kind;
  char *path;
  GPtrArray *entries;
  char *language;
  GString *report;
  GString *cautions;
} Training;

static gboolean
train (gpointer data, const MgJob *job, GError **error)
{
  const Training *training = data;
  g_autofree char *model = training->kind->train (
      &(MgTraining){ training->entries, training->language, training->report, training->cautions },
      job, error);

  /* The file chooser has asked about replacing. */
  return model != NULL && mg_output_write_text (training->path, model, MG_WRITE_REPLACE, error);
}

static void
report (gpointer session, gpointer data, const GError *error)
{
  const Training *training = data;
  g_autofree char *heading = g_strdup_printf (
      _ ("The new model is in use. Recordings that it learnt from: %u."), training->entries->len);

  if (error != NULL)
    {
      mg_notices_show (MG_SESSION (session)->notices, "label", MG_NOTICE_ERROR, error->message,
                       NULL);
      return;
    }
  use_model (session, training->path, (gpointer) training->kind);
  mg_dialog_tell (session, _ ("Training Is Done"),
                  g_string_append (training->cautions, heading)->str, training->report->str);
}

static void
free_training (gpointer data)
{
  Training *training = data;

  g_free (training->path);
  g_ptr_array_unref (training->entries);
  g_free (training->language);
  g_string_free (training->report, TRUE);
  g_string_free (training->cautions, TRUE);
  g_free (training);
}

static GPtrArray *
list_done (MgSession *session)
{
  GListModel *items = G_LIST_MODEL (mg_corpus_of (session)->items);
  GPtrArray *entries = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_entry_free);

  for (guint i = 0; i < g_list_model_get_n_items (items); i++)
    {
      g_autoptr (MgCorpusItem) item = g_list_model_get_item (items, i);

      if (item->status == MG_STATUS_DONE)
        g_ptr_array_add (entries, mg_entry_copy (item->entry));
    }
  return entries;
}

static void
start_training (MgSession *session, const char *path, gpointer kind)
{
  static const MgTaskKind task = { train, report, free_training };

  if (path == NULL)
    return;
  mg_notices_withdraw (session->notices, "label");
  mg_task_start_after_writes (&session->training, &task, session,
                              g_memdup2 (&(Training){ kind, g_strdup (path), list_done (session),
                                                      mg_label_dup_language (session),
                                                      g_string_new (NULL), g_string_new (NULL) },
                                         sizeof (Training)));
  g_signal_emit_by_name (session, "busy");
}

static void
ask_where (MgSession *session, gpointer kind)
{
  g_autoptr (GPtrArray) entries = list_done (session);
  g_autofree char *root = entries->len > 0 ? mg_entry_root (entries->pdata[0]) : NULL;
  g_autofree char *path = root != NULL ? g_strconcat (root, G_DIR_SEPARATOR_S,
                                                      ((const Kind *) kind)->name, ".json", NULL)
                                       : NULL;

  if (path == NULL)
    mg_notices_show (
        session->notices, "label", MG_NOTICE_INFO,
        _ ("Training uses the recordings of an open folder that are marked as done (Ctrl+D), and there are none."),
        NULL);
  else
    mg_dialog_choose_file (session, &(MgFileQuestion){ _ ("Save the New Model"),
                                                       GTK_FILE_CHOOSER_ACTION_SAVE, path, NULL,
                                                       start_training, kind });
}

/* It learns from the files, so what is open is saved first. */
static void
ask_training (MG_ACTION_PARAMETERS)
{
  const Kind *kind = find_kind (g_variant_get_string (parameter, NULL));

  if (kind != NULL)
    mg_save_then (session, (MgSequel){ ask_where, (gpointer) kind, NULL });
}

void
mg_model_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-training", .activate = ask_training, .parameter_type = "s" },
    { .name = "ask-model", .activate = ask_model, .parameter_type = "s" },
    { .name = "reset-models", .activate = reset_models },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries));
}
