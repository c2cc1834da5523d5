#include "base/output.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#ifndef O_BINARY
#define O_BINARY 0
#endif

#define MAX_LINKS 16
#define BLOCK_BYTES 16384

struct MgOutput
{
  char *path;
  char *temporary; /* NULL once committed */
  MgWriteMode mode;
  int descriptor;
  gboolean in_place; /* the old file's owner cannot be given to a new one */
};

static gboolean
fail_with_errno (const char *path, GError **error)
{
  return mg_fail (error, MG_ERROR_UNWRITABLE, path, 0,
                  _ ("cannot be written (%s). Nothing was changed; choose another place."),
                  g_strerror (errno));
}

/* Renaming over a symbolic link would replace the link, not the file that the user means. */
static char *
follow_links (const char *path)
{
  char *target = g_strdup (path);

  for (int i = 0; i < MAX_LINKS; i++)
    {
      g_autofree char *link = g_file_read_link (target, NULL);
      g_autofree char *folder = g_path_get_dirname (target);

      if (link == NULL)
        break;
      g_free (target);
      target = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    }
  return target;
}

gboolean
mg_output_check (const char *path, MgWriteMode mode, GError **error)
{
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return mg_fail (error, MG_ERROR_UNWRITABLE, path, 0,
                    _ ("this is a folder or a device, where a file is needed."));
  if (mode != MG_WRITE_REPLACE && mode != MG_WRITE_DURABLE)
    return mg_fail (error, MG_ERROR_EXISTS, path, 0, _ ("the file exists already."));
  return g_access (path, W_OK) == 0 || fail_with_errno (path, error);
}

/* Gives the new file the permissions, owner and group of the old one, if there is one. Only root
 * can give a file away, so this fails for a colleague's file in a shared folder. */
static gboolean
copy_ownership (const char *old_path, const char *new_path)
{
  gboolean copied = TRUE;
  GStatBuf old;

  if (g_stat (old_path, &old) != 0)
    return TRUE;
#ifdef G_OS_UNIX
  /* A disk that knows no owners, such as FAT, refuses this too, but shows the same for all files.
   */
  if (chown (new_path, old.st_uid, old.st_gid) != 0)
    {
      GStatBuf made;

      copied =
          g_stat (new_path, &made) == 0 && made.st_uid == old.st_uid && made.st_gid == old.st_gid;
    }
#endif
  g_chmod (new_path, old.st_mode & 0777);
  return copied;
}

MgOutput *
mg_output_begin (const char *path, MgWriteMode mode, GError **error)
{
  g_return_val_if_fail (path != NULL, NULL);

  g_autofree char *target = follow_links (path);
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *temporary = NULL;
  MgOutput *output = NULL;
  int descriptor = -1;

  if (!mg_output_check (path, mode, error))
    return NULL;
  if (g_mkdir_with_parents (folder, 0777) != 0)
    {
      fail_with_errno (path, error);
      return NULL;
    }
  if (mode == MG_WRITE_LIVE)
    descriptor = g_open (target, O_RDWR | O_CREAT | O_EXCL | O_BINARY, 0666);
  else
    {
      temporary = g_build_filename (folder, ".melograph-XXXXXX", NULL);
      descriptor = g_mkstemp_full (temporary, O_RDWR | O_BINARY, 0666);
    }
  if (descriptor < 0)
    {
      fail_with_errno (path, error);
      return NULL;
    }

  output = g_new (MgOutput, 1);
  *output = (MgOutput){ g_steal_pointer (&target), g_steal_pointer (&temporary), mode, descriptor };
  output->in_place = output->temporary != NULL && !copy_ownership (output->path, output->temporary);
  return output;
}

int
mg_output_get_descriptor (const MgOutput *output)
{
  return output->descriptor;
}

static gboolean
write_all (int descriptor, const char *data, gsize size)
{
  for (gsize done = 0; done < size;)
    {
      gssize written = write (descriptor, data + done, size - done);

      if (written < 0 && errno != EINTR)
        return FALSE;
      done += (gsize) MAX (written, 0);
    }
  return TRUE;
}

gboolean
mg_output_append (MgOutput *output, gconstpointer data, gsize size, GError **error)
{
  return write_all (output->descriptor, data, size) || fail_with_errno (output->path, error);
}

static gboolean
copy_content (int from, int to)
{
  char block[BLOCK_BYTES];
  gssize size = 0;

  if (lseek (from, 0, SEEK_SET) != 0)
    return FALSE;
  while ((size = read (from, block, sizeof block)) > 0)
    if (!write_all (to, block, (gsize) size))
      return FALSE;
  return size == 0 && ftruncate (to, lseek (to, 0, SEEK_CUR)) == 0 && g_fsync (to) == 0;
}

/* This is not atomic, so the new content stays under its temporary name until it is in place. */
static gboolean
commit_in_place (MgOutput *output, GError **error)
{
  int old = g_open (output->path, O_WRONLY | O_BINARY, 0);
  gboolean copied = FALSE;

  if (old < 0)
    return fail_with_errno (output->path, error);
  copied = copy_content (output->descriptor, old);
  if (!copied)
    {
      const char *cause = g_strerror (errno);
      g_autofree char *kept = g_filename_display_name (output->temporary);

      mg_set_file_error (error, MG_ERROR_UNWRITABLE, output->path, 0,
                         _ ("writing stopped part of the way (%s). The whole new file is %s."),
                         cause, kept);
      g_clear_pointer (&output->temporary, g_free);
    }
  g_close (old, NULL);
  return copied;
}

/* A new name is on the disk only once its folder is. Some systems cannot be asked for that. */
static void
sync_folder (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  int descriptor = g_open (folder, O_RDONLY, 0);

  if (descriptor < 0)
    return;
  (void) g_fsync (descriptor);
  (void) g_close (descriptor, NULL);
}

gboolean
mg_output_commit (MgOutput *output, GError **error)
{
  /* Waiting for the disk is slow, and matters only if a power cut could cost the old content. */
  gboolean replaces = g_file_test (output->path, G_FILE_TEST_EXISTS);
  int descriptor = output->descriptor;

  if (output->mode == MG_WRITE_LIVE)
    return g_fsync (descriptor) == 0 || fail_with_errno (output->path, error);
  if (!mg_output_check (output->path, output->mode, error))
    return FALSE;
  if ((replaces || output->mode == MG_WRITE_DURABLE) && g_fsync (descriptor) != 0)
    return fail_with_errno (output->path, error);
  if (replaces && output->in_place)
    return commit_in_place (output, error);
  output->descriptor = -1;
  if (!g_close (descriptor, NULL) || g_rename (output->temporary, output->path) != 0)
    return fail_with_errno (output->path, error);

  g_clear_pointer (&output->temporary, g_free);
  if (output->mode == MG_WRITE_DURABLE)
    sync_folder (output->path);
  return TRUE;
}

void
mg_output_free (MgOutput *output)
{
  if (output->descriptor >= 0)
    g_close (output->descriptor, NULL);
  if (output->temporary != NULL)
    g_unlink (output->temporary);
  g_free (output->temporary);
  g_free (output->path);
  g_free (output);
}

gboolean
mg_output_write_text (const char *path, const char *text, MgWriteMode mode, GError **error)
{
  return mg_output_write (path, text, strlen (text), mode, error);
}

gboolean
mg_output_write (const char *path, gconstpointer data, gsize size, MgWriteMode mode, GError **error)
{
  g_autoptr (MgOutput) output = mg_output_begin (path, mode, error);

  return output != NULL && mg_output_append (output, data, size, error)
         && mg_output_commit (output, error);
}
