/* A lock on a file, which the system releases when its process ends, however that happens. */
#pragma once

#include <glib.h>

typedef struct MgLock MgLock;

/* Creates the file and its folders if need be. NULL if it is held, or if the disk has no locks. */
MgLock *mg_lock_take (const char *path);

/* Releases the lock. The file stays. */
void mg_lock_free (MgLock *lock);

/* By anyone, this process included. */
gboolean mg_lock_is_held (const char *path);
