#include "corpus/item.h"

#include "base/path.h"
#include "base/properties.h"
#include "storage/file.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE (MgCorpusItem, mg_corpus_item, G_TYPE_OBJECT)

const char *
mg_status_describe (MgStatus status)
{
  static const char *const words[] = { NC_ ("recording", "new"), NC_ ("recording", "analysed"),
                                       NC_ ("recording", "corrected"), NC_ ("recording", "done") };

  return g_dpgettext2 (NULL, "recording", words[status]);
}

char *
mg_search_key (const char *text)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);
  g_autofree char *split = g_utf8_normalize (folded, -1, G_NORMALIZE_ALL);
  GString *key = g_string_new (NULL);

  for (const char *at = split; *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_ismark (g_utf8_get_char (at)))
      g_string_append_unichar (key, g_utf8_get_char (at));
  return g_string_free (key, FALSE);
}

MgCorpusItem *
mg_corpus_item_new (const MgEntry *entry)
{
  MgCorpusItem *self = g_object_new (MG_TYPE_CORPUS_ITEM, NULL);
  g_autofree char *absolute = mg_path_absolute (entry->path);
  g_autofree char *document = mg_entry_output (entry, NULL, MG_DOCUMENT_SUFFIX);
  g_autofree char *title = mg_entry_title (entry);

  self->entry = mg_entry_copy (entry);
  self->title = g_filename_display_name (title);
  self->search_key = mg_search_key (self->title);
  self->sort_key = g_utf8_collate_key_for_filename (self->title, -1);
  self->stem = mg_path_with_suffix (absolute, "");
  self->status = mg_file_peek_status (document);
  return self;
}

void
mg_corpus_item_update (MgCorpusItem *self, MgStatus status, const char *failure)
{
  if (status != self->status)
    {
      self->status = status;
      g_object_notify (G_OBJECT (self), "status");
    }
  if (g_strcmp0 (failure, self->failure) != 0)
    {
      g_free (self->failure);
      self->failure = g_strdup (failure);
      g_object_notify (G_OBJECT (self), "failure");
    }
}

static void
finalize (GObject *object)
{
  MgCorpusItem *self = MG_CORPUS_ITEM (object);

  mg_entry_free (self->entry);
  g_free (self->title);
  g_free (self->search_key);
  g_free (self->sort_key);
  g_free (self->stem);
  g_free (self->failure);
  G_OBJECT_CLASS (mg_corpus_item_parent_class)->finalize (object);
}

static void
mg_corpus_item_class_init (MgCorpusItemClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  mg_property_install (class, "status", G_TYPE_UINT, G_STRUCT_OFFSET (MgCorpusItem, status));
  mg_property_install (class, "failure", G_TYPE_STRING, G_STRUCT_OFFSET (MgCorpusItem, failure));
}

static void
mg_corpus_item_init (G_GNUC_UNUSED MgCorpusItem *self)
{
}
