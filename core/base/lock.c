#include "base/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>

#ifdef G_OS_WIN32
#include <io.h>
#include <sys/locking.h>
#define NOT_INHERITED O_NOINHERIT
#define HELD EACCES
#else
#include <sys/file.h>
#define NOT_INHERITED O_CLOEXEC
#define HELD EWOULDBLOCK
#endif

struct MgLock
{
  int descriptor;
};

/* Sets errno. */
static gboolean
try_lock (int descriptor)
{
#ifdef G_OS_WIN32
  return _locking (descriptor, _LK_NBLCK, 1) == 0;
#else
  return flock (descriptor, LOCK_EX | LOCK_NB) == 0;
#endif
}

MgLock *
mg_lock_take (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  MgLock lock = { -1 };

  if (g_mkdir_with_parents (folder, 0700) == 0)
    lock.descriptor = g_open (path, O_RDWR | O_CREAT | NOT_INHERITED, 0600);
  if (lock.descriptor < 0)
    return NULL;
  if (try_lock (lock.descriptor))
    return g_memdup2 (&lock, sizeof lock);
  g_close (lock.descriptor, NULL);
  return NULL;
}

void
mg_lock_free (MgLock *lock)
{
  g_close (lock->descriptor, NULL);
  g_free (lock);
}

gboolean
mg_lock_is_held (const char *path)
{
  int descriptor = g_open (path, O_RDWR | NOT_INHERITED, 0);
  gboolean held = FALSE;

  if (descriptor < 0)
    return FALSE;
  held = !try_lock (descriptor) && errno == HELD;
  g_close (descriptor, NULL);
  return held;
}
