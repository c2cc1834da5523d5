#include "corpus/runner.h"

#include "base/error.h"
#include "base/path.h"
#include "files/save.h"

#define POLL_MILLISECONDS 200
#define MOST_NAMED 8
#define TABLE_NAME "melograph-targets.csv"

typedef enum
{
  ANALYSE,
  SHARE,
  EXPORT
} Purpose;

typedef struct
{
  char *path;
  MgStatus status;
  char *failure;
} Result;

typedef struct
{
  MgRunner *runner;
  Purpose purpose;
  MgBatch batch;
  GPtrArray *entries;
  char *table_path;
  GAsyncQueue *results;
  guint n_failed;
  guint n_existing; /* of those, how many only because their files exist */
  char *first_failure;
  GPtrArray *removed_tiers; /* a sentence for each TextGrid that would lose some */
} Run;

struct _MgRunner
{
  MgController parent;

  MgCorpus *corpus;
  GAsyncQueue *results;
};

enum
{
  PROP_RUNNING = 1,
  PROP_PROGRESS,
};

G_DEFINE_FINAL_TYPE (MgRunner, mg_runner, MG_TYPE_CONTROLLER)

MgCorpus *
mg_runner_get_corpus (MgRunner *self)
{
  return self->corpus;
}

static void
free_result (gpointer data)
{
  g_free (((Result *) data)->path);
  g_free (((Result *) data)->failure);
  g_free (data);
}

static void
free_run (gpointer data)
{
  Run *run = data;

  g_ptr_array_unref (run->entries);
  g_async_queue_unref (run->results);
  g_free ((char *) run->batch.folder);
  g_strfreev ((GStrv) run->batch.detail_names);
  g_free (run->table_path);
  g_free (run->first_failure);
  g_ptr_array_unref (run->removed_tiers);
  g_free (run);
}

static void
note_outcome (const MgOutcome *outcome, gpointer data)
{
  Run *run = data;
  Result result = { NULL, outcome->status, NULL };

  if (g_error_matches (outcome->error, MG_ERROR, MG_ERROR_EXISTS))
    run->n_existing++;
  else if (outcome->error != NULL && run->n_failed++ == 0)
    run->first_failure = g_strdup (outcome->error->message);
  if (outcome->removed_tiers != NULL && g_error_matches (outcome->error, MG_ERROR, MG_ERROR_EXISTS))
    g_ptr_array_add (run->removed_tiers, g_strdup (outcome->removed_tiers));

  if (run->purpose != EXPORT || (outcome->error != NULL && outcome->error->code != MG_ERROR_EXISTS))
    {
      result.path = mg_path_absolute (outcome->entry->path);
      result.failure = outcome->error != NULL ? g_strdup (outcome->error->message) : NULL;
      g_async_queue_push (run->results, g_memdup2 (&result, sizeof result));
    }
}

static gboolean
work (gpointer data, const MgJob *job, GError **error)
{
  Run *run = data;
  g_autofree char *table = NULL;

  if (!mg_corpus_check_outputs (run->entries, error))
    return FALSE;
  if (run->purpose != EXPORT)
    return mg_batch_analyse (&run->batch, run->entries, job, error);
  return mg_batch_export (&run->batch, run->entries, run->table_path != NULL ? &table : NULL, job,
                          error)
         && (table == NULL || run->n_existing > 0
             || mg_output_write_text (run->table_path, table,
                                      run->batch.replace == MG_REPLACE_NOTHING ? MG_WRITE_NEW
                                                                               : MG_WRITE_REPLACE,
                                      error));
}

static void
show_results (gpointer data)
{
  MgRunner *self = data;
  MgCorpus *corpus = self->corpus;
  Result *result = NULL;

  self->parent.timer = 0;
  while ((result = g_async_queue_try_pop (self->results)) != NULL)
    {
      MgCorpusItem *item = mg_corpus_find (corpus, result->path);

      if (item != NULL)
        mg_corpus_item_update (item, result->failure != NULL ? item->status : result->status,
                               result->failure);
      free_result (result);
    }
  g_object_notify (G_OBJECT (self), "running");
  g_object_notify (G_OBJECT (self), "progress");
  if (self->parent.task != NULL)
    mg_controller_schedule (self, POLL_MILLISECONDS, show_results);
}

typedef struct
{
  MgRunner *runner;
  MgFormats formats;
  char *folder;
} Export;

static void
export_replacing (G_GNUC_UNUSED MgSession *session, gpointer data)
{
  const Export *export = data;

  mg_runner_export (export->runner, export->formats, export->folder, MG_REPLACE_KNOWN);
}

static void
free_export (gpointer export)
{
  g_free (((Export *) export)->folder);
  g_free (export);
}

static char *
describe_replacing (const Run *run)
{
  const GPtrArray *removed = run->removed_tiers;
  GString *text = g_string_new (NULL);

  if (run->batch.folder != NULL)
    g_string_append (
        text, _ ("Some of the files exist already in that folder, and will be replaced whole."));
  else if (removed->len == 0)
    g_string_append (
        text,
        _ ("Some of the files exist already. Your own tiers are kept. A file with changes that you have not imported is not replaced."));
  else
    g_string_append (
        text,
        _ ("Some of the files exist already. A file with changes that you have not imported is not replaced."));
  for (guint i = 0; i < MIN (removed->len, MOST_NAMED); i++)
    g_string_append_printf (text, "\n\n%s", (const char *) removed->pdata[i]);
  if (removed->len > MOST_NAMED)
    {
      g_string_append (text, "\n\n");
      g_string_append_printf (text, _ ("Further TextGrids that lose tiers: %u."),
                              removed->len - MOST_NAMED);
    }
  return g_string_free (text, FALSE);
}

static void
ask_to_replace (MgSession *session, const Run *run)
{
  Export again = { .runner = run->runner,
                   .folder = g_strdup (run->batch.folder),
                   .formats = run->batch.formats | (run->table_path != NULL ? MG_FORMAT_CSV : 0) };
  g_autofree char *body = describe_replacing (run);

  mg_dialog_confirm (
      session, _ ("Replace Files?"), body, _ ("_Replace"),
      (MgCallback){ export_replacing, g_memdup2 (&again, sizeof again), free_export });
}

static void
finish (gpointer owner, gpointer data, const GError *error)
{
  MgRunner *self = owner;
  MgSession *session = self->parent.session;
  Run *run = data;
  g_autofree char *failures = g_strdup_printf (
      ngettext ("%u recording failed, and is marked in the list. %s",
                "%u recordings failed, and are marked in the list. The first: %s", run->n_failed),
      run->n_failed, run->first_failure != NULL ? run->first_failure : "");

  g_clear_handle_id (&self->parent.timer, g_source_remove);
  show_results (self);
  if (run->n_existing > 0 || g_error_matches (error, MG_ERROR, MG_ERROR_EXISTS))
    ask_to_replace (session, run);
  else if (error != NULL || run->n_failed > 0)
    mg_notices_show (session->notices, "batch", MG_NOTICE_WARNING,
                     error != NULL ? error->message : failures, NULL);
  else if (run->purpose == EXPORT && (run->batch.formats & MG_FORMAT_CSV))
    mg_notices_toast (session->notices,
                      _ ("All recordings were exported. The table is melograph-targets.csv."));
  else
    mg_notices_toast (session->notices, run->purpose == EXPORT
                                            ? _ ("All recordings were exported.")
                                            : _ ("The recordings are analysed."));

  /* These runs write the document of the open recording too. */
  if (run->purpose != ANALYSE && run->n_failed == 0)
    g_action_group_activate_action (G_ACTION_GROUP (session->window), "reload", NULL);
}

static void
start_now (MgSession *session, gpointer data)
{
  static const MgTaskKind kind = { work, finish, free_run };
  MgRunner *self = (*(Run **) data)->runner;

  mg_notices_withdraw (session->notices, "batch");
  mg_task_start_after_writes (&self->parent.task, &kind, self, g_steal_pointer ((Run **) data));
  g_clear_handle_id (&self->parent.timer, g_source_remove);
  show_results (self);
}

static void
free_unless_started (gpointer data)
{
  g_clear_pointer ((Run **) data, free_run);
  g_free (data);
}

/* Takes the batch's folder and @table_path. */
static void
start (MgRunner *self, Purpose purpose, MgBatch batch, const char *speaker, char *table_path)
{
  MgCorpus *corpus = self->corpus;
  Run *run = g_new (Run, 1);

  *run = (Run){ .runner = self,
                .purpose = purpose,
                .batch = batch,
                .entries = mg_corpus_copy_entries (purpose == EXPORT ? G_LIST_MODEL (corpus->found)
                                                                     : G_LIST_MODEL (corpus->items),
                                                   speaker),
                .results = g_async_queue_ref (self->results),
                .removed_tiers = g_ptr_array_new_with_free_func (g_free) };
  run->table_path = table_path;
  run->batch.detail_names = (const char *const *) g_strdupv (corpus->detail_names);
  run->batch.report = note_outcome;
  run->batch.report_data = run;
  mg_save_then (self->parent.session, (MgCallback){ start_now, g_memdup2 (&run, sizeof (gpointer)),
                                                    free_unless_started });
}

void
mg_runner_export (MgRunner *self, MgFormats formats, const char *folder, MgReplace replace)
{
  g_autoptr (MgCorpusItem) first = g_list_model_get_item (G_LIST_MODEL (self->corpus->items), 0);
  g_autofree char *root = mg_entry_root (first->entry);
  char *table_path = NULL;

  if (formats & MG_FORMAT_CSV)
    table_path = g_build_filename (folder != NULL ? folder : root, TABLE_NAME, NULL);
  start (self, EXPORT,
         (MgBatch){
             .folder = g_strdup (folder), .formats = formats & ~MG_FORMAT_CSV, .replace = replace },
         NULL, table_path);
}

static void
analyse_all (MG_ACTION_PARAMETERS_OF (self))
{
  start (self, ANALYSE, (MgBatch){ 0 }, NULL, NULL);
}

static void
share_now (MgRunner *self, MgBatch batch)
{
  MgSession *session = self->parent.session;
  MgCorpusItem *item = mg_corpus_find_open (self->corpus);

  if (item != NULL)
    start (self, SHARE, batch, item->entry->speaker, NULL);
  else
    mg_notices_toast (session->notices, _ ("Open one of the speaker’s recordings first."));
}

static void
share_range (G_GNUC_UNUSED MgSession *session, gpointer self)
{
  share_now (self, (MgBatch){ .share_range = true });
}

static void
share_register (G_GNUC_UNUSED MgSession *session, gpointer self)
{
  share_now (self, (MgBatch){ .share_register = true });
}

static void
share_per_speaker (G_GNUC_UNUSED MgSession *session, gpointer self)
{
  start (self, SHARE, (MgBatch){ .share_range = true, .share_register = true }, NULL, NULL);
}

static void
ask_to_share_for_one (MgRunner *self, gboolean range)
{
  MgSession *session = self->parent.session;
  const MgCorpusItem *item = mg_corpus_find_open (self->corpus);
  const char *name =
      item != NULL && item->entry->speaker_name != NULL ? item->entry->speaker_name : "?";
  g_autofree char *heading =
      g_strdup_printf (_ ("Share Among the Recordings of Speaker “%s”?"), name);
  const char *body =
      range ? _ (
          "This speaker’s recordings are analysed again within one F0 range, and saved. Corrections stay. Recordings marked as done, and F0 that came from Praat, are left as they are.")
            : _ (
                "This speaker’s recordings are coded again under one key and range, and saved. Tones set by hand stay, and recordings marked as done are left as they are.");

  mg_dialog_confirm (session, heading, body, _ ("_Share"),
                     (MgCallback){ range ? share_range : share_register, self, NULL });
}

static void
share (MG_ACTION_PARAMETERS_OF (self))
{
  const char *what = g_variant_get_string (parameter, NULL);

  if (g_str_equal (what, "per-speaker"))
    mg_dialog_confirm (
        MG_RUNNER (self)->parent.session, _ ("Share for Every Speaker?"),
        _ ("Each speaker’s recordings are analysed again with one F0 range, key and range, and saved. Corrections stay, and recordings marked as done are left as they are."),
        _ ("_Share"), (MgCallback){ share_per_speaker, self, NULL });
  else
    ask_to_share_for_one (self, g_str_equal (what, "f0-range"));
}

static void
cancel (MG_ACTION_PARAMETERS_OF (self))
{
  mg_task_cancel (&MG_RUNNER (self)->parent.task);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const MgTask *task = MG_RUNNER (object)->parent.task;

  if (id == PROP_RUNNING)
    g_value_set_boolean (value, task != NULL);
  else if (id == PROP_PROGRESS)
    g_value_set_double (value, task != NULL ? mg_clamp (mg_task_get_progress (task), 0, 1) : 0);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
}

static void
finalize (GObject *object)
{
  g_async_queue_unref (MG_RUNNER (object)->results);
  G_OBJECT_CLASS (mg_runner_parent_class)->finalize (object);
}

static void
mg_runner_class_init (MgRunnerClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->get_property = get_property;
  object_class->finalize = finalize;
  g_object_class_install_property (
      object_class, PROP_RUNNING,
      g_param_spec_boolean ("running", NULL, NULL, FALSE,
                            G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (object_class, PROP_PROGRESS,
                                   g_param_spec_double ("progress", NULL, NULL, 0, 1, 0,
                                                        G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void
mg_runner_init (MgRunner *self)
{
  self->results = g_async_queue_new_full (free_result);
}

MgRunner *
mg_runner_new (MgCorpus *corpus)
{
  static const GActionEntry entries[] = {
    { .name = "analyse-all", .activate = analyse_all },
    { .name = "share", .activate = share, .parameter_type = "s" },
    { .name = "cancel-batch", .activate = cancel },
  };
  MgRunner *self = mg_controller_new (mg_runner_get_type (), corpus->parent.session, entries,
                                      G_N_ELEMENTS (entries));

  self->corpus = corpus;
  return self;
}
