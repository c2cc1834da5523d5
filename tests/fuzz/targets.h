/* A target for each parser that we wrote. It reads a file, uses what it has read as the programs
 * would, and checks that this can be written and read again. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *name; /* also the suffix of its files */
  gboolean (*try_file) (const char *path, GError **error);
} FuzzTarget;

/* Ends with a name of NULL. */
extern const FuzzTarget fuzz_targets[];

const FuzzTarget *fuzz_find (const char *name);

/* Quickly, with no care for a crash. */
void fuzz_write (const char *path, gconstpointer data, gsize size);

/* Any file may be refused, but only with a message. It may write beside @path. */
gboolean fuzz_try (const FuzzTarget *target, const char *path);
