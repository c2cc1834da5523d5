#include "corpus/folder.h"

#include "base/error.h"
#include "base/path.h"
#include "base/properties.h"
#include "corpus/metadata.h"
#include "corpus/speakers.h"

G_DEFINE_FINAL_TYPE (MgCorpus, mg_corpus, MG_TYPE_CONTROLLER)

MgCorpusItem *
mg_corpus_find (MgCorpus *self, const char *path)
{
  g_autofree char *stem = path != NULL ? mg_path_with_suffix (path, "") : NULL;

  return stem != NULL ? g_hash_table_lookup (self->by_stem, stem) : NULL;
}

MgCorpusItem *
mg_corpus_find_open (MgCorpus *self)
{
  MgSession *session = self->parent.session;
  const char *document = mg_document_file_get_path (session->file);
  MgCorpusItem *item = mg_corpus_find (self, document);

  return item != NULL ? item
                      : mg_corpus_find (self, mg_session_get_state (session)->links.sound_path);
}

static void
select_open_item (MgCorpus *self)
{
  MgCorpusItem *open = mg_corpus_find_open (self);
  guint position = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; open != NULL && position == GTK_INVALID_LIST_POSITION
                    && i < g_list_model_get_n_items (G_LIST_MODEL (self->found));
       i++)
    {
      g_autoptr (MgCorpusItem) item = g_list_model_get_item (G_LIST_MODEL (self->found), i);

      position = item == open ? i : position;
    }
  self->following = true;
  gtk_single_selection_set_selected (self->found, position);
  self->following = false;
}

static void
open_selected (MgCorpus *self)
{
  MgCorpusItem *item = gtk_single_selection_get_selected_item (self->found);

  if (self->following || item == NULL)
    return;
  if (item != mg_corpus_find_open (self))
    mg_opener_open (self->opener, item->entry->path, MG_UNSAVED_SAVE);
  else
    mg_tasks_cancel (self->parent.session->tasks, MG_ACTIVITY_OPENING);
}

static void
note_status (MgCorpus *self)
{
  const char *document = mg_document_file_get_path (self->parent.session->file);
  MgCorpusItem *item = mg_corpus_find (self, document);

  if (item != NULL)
    mg_corpus_item_update (item, mg_state_get_status (mg_session_get_state (self->parent.session)),
                           NULL);
}

/* The mark is shown at once, though the rest of the status waits until it is saved. */
static void
note_done (MgCorpus *self)
{
  MgSession *session = self->parent.session;
  const char *document = mg_document_file_get_path (session->file);
  MgCorpusItem *item = document != NULL ? mg_corpus_find (self, document) : NULL;

  if (item != NULL && (item->status == MG_STATUS_DONE) != mg_session_get_state (session)->done)
    note_status (self);
}

/* From the selection rather than from what is open, so that a bad file can be passed. */
static void
step (MgCorpus *self, int direction)
{
  guint selected = gtk_single_selection_get_selected (self->found);
  gint64 position = selected == GTK_INVALID_LIST_POSITION ? 0 : (gint64) selected + direction;

  if (position >= 0 && position < g_list_model_get_n_items (G_LIST_MODEL (self->found)))
    gtk_single_selection_set_selected (self->found, (guint) position);
  else
    mg_notices_toast (self->parent.session->notices, direction < 0
                                                         ? _ ("This is the first recording.")
                                                         : _ ("This is the last recording."));
}

typedef struct
{
  GStrv paths;
  int step;
  GPtrArray *items;
  GPtrArray *passed_over;
  char *speaker_pattern;
  GStrv metadata_paths;
  GStrv detail_names;
  char *warning;
} Scanning;

static int
compare_items (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(MgCorpusItem *const *) a)->sort_key, (*(MgCorpusItem *const *) b)->sort_key);
}

/* So that another can be chosen in its place. */
static void
drop_faulty_tables (Scanning *scanning)
{
  g_autoptr (GStrvBuilder) kept = g_strv_builder_new ();
  g_auto (GStrv) paths = scanning->metadata_paths;

  for (char **path = paths; *path != NULL; path++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (MgMetadata) alone =
          mg_metadata_new (NULL, (const char *[]){ *path, NULL }, &error);

      if (alone != NULL)
        g_strv_builder_add (kept, *path);
      else
        mg_warn (&scanning->warning, "%s", error->message);
    }
  scanning->metadata_paths = g_strv_builder_end (kept);
}

/* Metadata that fail do not keep the folder from opening. */
static void
apply_metadata (Scanning *scanning, const GPtrArray *entries)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgMetadata) metadata = NULL;

  drop_faulty_tables (scanning);
  metadata = mg_metadata_new (scanning->speaker_pattern,
                              (const char *const *) scanning->metadata_paths, &error);
  if (metadata != NULL && mg_metadata_apply (metadata, entries, &scanning->warning, &error))
    scanning->detail_names = g_strdupv ((GStrv) mg_metadata_get_columns (metadata));
  else
    mg_warn (&scanning->warning, "%s", error->message);
}

static gboolean
scan (gpointer data, const MgJob *job, GError **error)
{
  Scanning *scanning = data;
  g_autoptr (GPtrArray) entries = NULL;

  scanning->passed_over = g_ptr_array_new_with_free_func (g_free);
  entries = mg_corpus_scan ((const char *const *) scanning->paths, MG_SCAN_RECORDINGS, NULL,
                            scanning->passed_over, job, error);
  if (entries == NULL)
    return FALSE;
  if (entries->len == 0)
    return mg_fail (error, MG_ERROR_INVALID, scanning->paths[0], 0,
                    _ ("there are no recordings in this folder."));
  apply_metadata (scanning, entries);
  for (guint i = 0; i < entries->len; i++)
    {
      g_ptr_array_add (scanning->items, mg_corpus_item_new (entries->pdata[i]));
      if (!mg_job_advance (job, (double) i / entries->len, error))
        return FALSE;
    }
  g_ptr_array_sort (scanning->items, compare_items);
  return TRUE;
}

static void
clear_sources (MgCorpus *self)
{
  g_strfreev (self->paths);
  g_free (self->speaker_pattern);
  g_strfreev (self->metadata_paths);
  g_strfreev (self->detail_names);
}

static void
count_done (MgCorpus *self)
{
  guint before = self->n_done;

  self->n_done = 0;
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->items)); i++)
    {
      g_autoptr (MgCorpusItem) item = g_list_model_get_item (G_LIST_MODEL (self->items), i);

      self->n_done += item->status == MG_STATUS_DONE;
    }
  if (self->n_done != before)
    g_object_notify (G_OBJECT (self), "n-done");
}

static void
count_later (gpointer self)
{
  MG_CORPUS (self)->parent.timer = 0;
  count_done (self);
}

/* A run changes many at a time, and they are counted once. */
static void
follow_status (MgCorpus *self)
{
  mg_controller_schedule (self, 0, count_later);
}

static void
take_description (MgCorpus *self, Scanning *scanning)
{
  MgNotices *notices = self->parent.session->notices;

  g_free (self->title);
  self->title = scanning->paths[1] == NULL ? g_filename_display_basename (scanning->paths[0])
                                           : g_strdup (_ ("Recordings"));
  clear_sources (self);
  self->paths = g_steal_pointer (&scanning->paths);
  self->speaker_pattern = g_steal_pointer (&scanning->speaker_pattern);
  self->metadata_paths = g_steal_pointer (&scanning->metadata_paths);
  self->detail_names = g_steal_pointer (&scanning->detail_names);
  g_ptr_array_unref (self->passed_over);
  self->passed_over = g_steal_pointer (&scanning->passed_over);
  g_free (self->metadata_warning);
  self->metadata_warning = g_steal_pointer (&scanning->warning);
  if (self->metadata_warning != NULL)
    mg_notices_show (notices, "metadata", MG_NOTICE_WARNING, self->metadata_warning, NULL);
  else
    mg_notices_withdraw (notices, "metadata");
}

static void
take_items (gpointer owner, gpointer data, const GError *error)
{
  MgCorpus *self = owner;
  Scanning *scanning = data;
  guint first_undone = 0;

  if (error != NULL)
    {
      mg_notices_show (self->parent.session->notices, "open", MG_NOTICE_ERROR, error->message,
                       NULL);
      return;
    }
  take_description (self, scanning);
  g_hash_table_remove_all (self->by_stem);
  for (guint i = 0; i < scanning->items->len; i++)
    {
      MgCorpusItem *item = scanning->items->pdata[i];

      g_hash_table_insert (self->by_stem, item->stem, item);
      mg_listen (item, "notify::status", follow_status, self);
      first_undone += first_undone == i && item->status == MG_STATUS_DONE;
    }
  mg_corpus_search (self, "");
  self->following = true;
  g_list_store_splice (self->items, 0, g_list_model_get_n_items (G_LIST_MODEL (self->items)),
                       scanning->items->pdata, scanning->items->len);
  select_open_item (self);
  count_done (self);
  g_object_notify (G_OBJECT (self), "title");

  if (scanning->step != 0)
    step (self, scanning->step);
  else if (mg_corpus_find_open (self) == NULL)
    gtk_single_selection_set_selected (self->found,
                                       first_undone < scanning->items->len ? first_undone : 0);
}

static void
free_scanning (gpointer data)
{
  Scanning *scanning = data;

  g_strfreev (scanning->paths);
  g_ptr_array_unref (scanning->items);
  g_clear_pointer (&scanning->passed_over, g_ptr_array_unref);
  g_free (scanning->speaker_pattern);
  g_strfreev (scanning->metadata_paths);
  g_strfreev (scanning->detail_names);
  g_free (scanning->warning);
  g_free (data);
}

void
mg_corpus_open (MgCorpus *self, const char *const *paths, int step)
{
  static const MgTaskKind kind = { scan, take_items, free_scanning };
  Scanning scanning = { g_strdupv ((char **) paths), step,
                        g_ptr_array_new_with_free_func (g_object_unref) };

  mg_corpus_speakers_recall (paths[0], &scanning.speaker_pattern, &scanning.metadata_paths);
  mg_tasks_start (self->parent.session->tasks, MG_ACTIVITY_OPENING, &kind, self,
                  g_memdup2 (&scanning, sizeof scanning));
}

void
mg_corpus_reopen (MgCorpus *self)
{
  if (self->paths != NULL)
    mg_corpus_open (self, (const char *const *) self->paths, 0);
}

/* With no folder open, the recording's own becomes the corpus. */
static void
step_action (MG_ACTION_PARAMETERS_OF (data))
{
  MgCorpus *self = data;
  const char *sound = mg_session_get_state (self->parent.session)->links.sound_path;
  int direction = g_variant_get_int32 (parameter) < 0 ? -1 : 1;
  g_autofree char *folder = sound != NULL ? mg_corpus_find_speaker (sound) : NULL;

  if (g_hash_table_size (self->by_stem) > 0)
    step (self, direction);
  else if (folder != NULL)
    mg_corpus_open (self, (const char *[]){ folder, NULL }, direction);
}

static gboolean
matches (gpointer object, gpointer data)
{
  const MgCorpusItem *item = object;
  const MgCorpus *self = data;

  for (char **word = self->search_words; word != NULL && *word != NULL; word++)
    if (strstr (item->search_key, *word) == NULL
        && !(g_utf8_strlen (*word, -1) >= 3
             && g_str_match_string (*word, mg_status_describe (item->status), TRUE)))
      return FALSE;
  return TRUE;
}

void
mg_corpus_search (MgCorpus *self, const char *text)
{
  g_autofree char *key = mg_search_key (text);

  g_strfreev (self->search_words);
  self->search_words = g_strsplit (key, " ", -1);
  self->following = true;
  gtk_filter_changed (self->filter, GTK_FILTER_CHANGE_DIFFERENT);
  select_open_item (self);
}

GPtrArray *
mg_corpus_copy_entries (GListModel *items, const char *speaker)
{
  GPtrArray *entries = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_entry_free);

  for (guint i = 0; i < g_list_model_get_n_items (items); i++)
    {
      g_autoptr (MgCorpusItem) item = g_list_model_get_item (items, i);

      if (speaker == NULL || g_str_equal (speaker, item->entry->speaker))
        g_ptr_array_add (entries, mg_entry_copy (item->entry));
    }
  return entries;
}

static void
finalize (GObject *object)
{
  MgCorpus *self = MG_CORPUS (object);

  g_hash_table_unref (self->by_stem);
  g_ptr_array_unref (self->passed_over);
  g_object_unref (self->found);
  g_strfreev (self->search_words);
  clear_sources (self);
  g_free (self->metadata_warning);
  g_free (self->title);
  G_OBJECT_CLASS (mg_corpus_parent_class)->finalize (object);
}

static void
mg_corpus_class_init (MgCorpusClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_property_install (class, "title", G_TYPE_STRING, G_STRUCT_OFFSET (MgCorpus, title));
  mg_property_install (class, "n-done", G_TYPE_UINT, G_STRUCT_OFFSET (MgCorpus, n_done));
}

static void
mg_corpus_init (MgCorpus *self)
{
  g_autoptr (GtkFilterListModel) filtered = NULL;

  self->by_stem = g_hash_table_new (g_str_hash, g_str_equal);
  self->passed_over = g_ptr_array_new ();
  self->items = g_list_store_new (MG_TYPE_CORPUS_ITEM);
  self->filter = GTK_FILTER (gtk_custom_filter_new (matches, self, NULL));
  filtered = gtk_filter_list_model_new (G_LIST_MODEL (self->items), self->filter);
  self->found =
      g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "model", filtered, NULL);
  mg_listen (self->found, "notify::selected-item", open_selected, self);
}

MgCorpus *
mg_corpus_new (MgSession *session, MgOpener *opener)
{
  static const GActionEntry entries[] = {
    { .name = "step-recording", .activate = step_action, .parameter_type = "i" }
  };
  MgCorpus *self =
      mg_controller_new (mg_corpus_get_type (), session, entries, G_N_ELEMENTS (entries));

  self->opener = opener;
  mg_listen (session, "opened", select_open_item, self);
  mg_listen (session, "saved", note_status, self);
  mg_listen (session->document, "changed", note_done, self);
  return self;
}
