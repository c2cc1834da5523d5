/* A file is named PATH-CONTENT-OWN.json, from the hashes of its sound's path and content. A copy's
 * own part starts with "copy"; up to format 2 there was no such part. */
#include "storage/draft.h"

#include "base/lock.h"
#include "base/path.h"
#include "storage/draft-file.h"

#include <glib/gstdio.h>
#include <string.h>

#define HASH "%016" G_GINT64_MODIFIER "x"

struct MgDraft
{
  char *path;
  MgLock *lock;
};

static char *
build_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "melograph", "drafts", NULL);
}

static MgFingerprint
hash_text (const char *text)
{
  return mg_fingerprint_data (text, strlen (text));
}

static char *
build_path (const MgLinks *links, const char *own_part)
{
  g_autofree char *folder = build_folder ();
  g_autofree char *name = g_strdup_printf (HASH "-" HASH "-%s.json", hash_text (links->sound_path),
                                           links->sound_fingerprint, own_part);

  return g_build_filename (folder, name, NULL);
}

/* Apart, since each writing replaces the draft's own file. */
static char *
build_lock_path (const char *path)
{
  return mg_path_with_suffix (path, ".lock");
}

MgDraft *
mg_draft_new (const MgLinks *links)
{
  g_autoptr (GRand) random = g_rand_new ();
  g_autofree char *own_part =
      g_strdup_printf ("%08x%08x", g_rand_int (random), g_rand_int (random));
  MgDraft *draft = g_atomic_rc_box_new0 (MgDraft);

  draft->path = build_path (links, own_part);
  return draft;
}

MgDraft *
mg_draft_ref (MgDraft *draft)
{
  return g_atomic_rc_box_acquire (draft);
}

static void
clear (gpointer data)
{
  MgDraft *draft = data;

  g_clear_pointer (&draft->lock, mg_lock_free);
  g_free (draft->path);
}

void
mg_draft_unref (MgDraft *draft)
{
  g_atomic_rc_box_release_full (draft, clear);
}

const char *
mg_draft_get_path (const MgDraft *draft)
{
  return draft->path;
}

gboolean
mg_draft_write (MgDraft *draft, const MgState *state, const MgState *base,
                const char *document_path, GError **error)
{
  g_autofree char *text = mg_draft_file_format (state, base, document_path);
  g_autofree char *lock_path = build_lock_path (draft->path);

  if (draft->lock == NULL)
    draft->lock = mg_lock_take (lock_path);
  return mg_output_write_text (draft->path, text, MG_WRITE_REPLACE, error);
}

void
mg_draft_delete (MgDraft *draft)
{
  (void) g_unlink (draft->path);
  g_clear_pointer (&draft->lock, mg_lock_free);
  mg_drafts_remove (draft->path);
}

/* Named by its content, so that keeping it twice makes one copy. */
gboolean
mg_drafts_keep_copy (const MgState *state, const char *document_path, char **path, GError **error)
{
  g_autofree char *text = mg_draft_file_format (state, NULL, document_path);
  g_autofree char *own_part = g_strdup_printf ("copy" HASH, hash_text (text));
  g_autofree char *copy = build_path (&state->links, own_part);

  if (!mg_output_write_text (copy, text, MG_WRITE_REPLACE, error))
    return FALSE;
  if (path != NULL)
    *path = g_steal_pointer (&copy);
  return TRUE;
}

static MgDraftKind
find_kind (const char *path, const char *name)
{
  g_autofree char *lock_path = build_lock_path (path);

  if (strstr (name, "-copy") != NULL)
    return MG_DRAFT_COPY;
  return mg_lock_is_held (lock_path) ? MG_DRAFT_IN_USE : MG_DRAFT_LEFT_OVER;
}

static void
clear_entry (gpointer entry)
{
  g_free (((MgDraftEntry *) entry)->path);
}

static int
compare_ages (gconstpointer a, gconstpointer b)
{
  gint64 x = ((const MgDraftEntry *) a)->modified;
  gint64 y = ((const MgDraftEntry *) b)->modified;

  return (x > y) - (x < y);
}

GArray *
mg_drafts_list (const MgLinks *links)
{
  g_autofree char *folder = build_folder ();
  g_autofree char *path_part = g_strdup_printf (HASH "-", hash_text (links->sound_path));
  g_autofree char *content_part = g_strdup_printf ("-" HASH, links->sound_fingerprint);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (MgDraftEntry));
  const char *name = NULL;

  g_array_set_clear_func (entries, clear_entry);
  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    {
      MgDraftEntry entry = { .same_sound = strstr (name, content_part) != NULL };

      if (!g_str_has_suffix (name, ".json")
          || !(entry.same_sound || g_str_has_prefix (name, path_part)))
        continue;
      entry.path = g_build_filename (folder, name, NULL);
      entry.kind = find_kind (entry.path, name);
      entry.modified = mg_path_get_modified (entry.path);
      g_array_append_val (entries, entry);
    }
  g_array_sort (entries, compare_ages);
  return entries;
}

void
mg_drafts_remove (const char *path)
{
  g_autofree char *lock_path = build_lock_path (path);

  (void) g_unlink (path);
  (void) g_unlink (lock_path);
}
