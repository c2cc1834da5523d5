/* Atomic writing: a file is written under another name, and takes its own only once it is whole.
 * A file that is replaced keeps its permissions, its owner and its group. */
#pragma once

#include <glib.h>

typedef enum
{
  MG_WRITE_NEW, /* fail with MG_ERROR_EXISTS rather than replace a file */
  MG_WRITE_REPLACE,
  MG_WRITE_DURABLE, /* replace, and return only once the file would outlast a power cut */
  MG_WRITE_LIVE, /* new, but not atomic: for what cannot be made again, so that a crash leaves it */
} MgWriteMode;

typedef struct MgOutput MgOutput;

/* Whether @path may be written in this mode, for those who must know before they start. */
gboolean mg_output_check (const char *path, MgWriteMode mode, GError **error);

/* Creates the folders above @path if need be. Use the result on one thread at a time. */
MgOutput *mg_output_begin (const char *path, MgWriteMode mode, GError **error);
/* The output owns the descriptor, and closes it. */
int mg_output_get_descriptor (const MgOutput *output);
gboolean mg_output_append (MgOutput *output, gconstpointer data, gsize size, GError **error);

/* Call it once. The output must still be freed. */
gboolean mg_output_commit (MgOutput *output, GError **error);

/* Without a commit, this leaves the disk as it was. */
void mg_output_free (MgOutput *output);

/* Begins, appends and commits. @size is in bytes. */
gboolean mg_output_write (const char *path, gconstpointer data, gsize size, MgWriteMode mode,
                          GError **error);
gboolean mg_output_write_text (const char *path, const char *text, MgWriteMode mode,
                               GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgOutput, mg_output_free)
