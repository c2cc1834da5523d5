/* The recordings under some files and folders, flat or in the plugin's layout, where each has a
 * folder of its own name. */
#pragma once

#include "base/job.h"

#include <stdbool.h>

typedef struct
{
  char *path;       /* a sound; or a document that has no sound beside it, or is one speaker's */
  char *name;       /* its way from the folder that holds all the inputs */
  bool in_dialogue; /* it is one speaker's document */
  bool is_new;      /* that document has just been written */

  /* The folder that it shares with others, unless it is in a dialogue or metadata say otherwise. */
  char *speaker;      /* for comparing */
  char *speaker_name; /* for showing, in UTF-8; NULL if it is not known */
  GStrv details;      /* its cells in the metadata's other columns; may be NULL */
} MgEntry;

typedef enum
{
  MG_SCAN_SOUNDS,      /* whole, whether or not their speakers have documents */
  MG_SCAN_RECORDINGS,  /* the speakers of a dialogue in its place */
  MG_SCAN_ANNOTATIONS, /* also Praat's files, where they have neither sound nor document */
} MgScanKind;

/* An array of MgEntry in the order of their names' bytes, which is the same on every machine. A
 * file is taken whatever its suffix. Hidden files and the folder @skipped are ignored. @passed_over
 * gets a line for each other file that is left out, with the reason. Both may be NULL. */
GPtrArray *mg_corpus_scan (const char *const *inputs, MgScanKind kind, const char *skipped,
                           GPtrArray *passed_over, const MgJob *job, GError **error);

/* @name may be NULL, to be set later. */
MgEntry *mg_entry_new (const char *path, const char *name, gboolean in_dialogue);
MgEntry *mg_entry_copy (const MgEntry *entry);
void mg_entry_free (MgEntry *entry);

/* For sorting an array of them by their names' bytes. */
int mg_entry_compare (gconstpointer a, gconstpointer b);

/* Its name without the suffix, and the same in the flat layout as in the plugin's. */
char *mg_entry_title (const MgEntry *entry);

/* The folder from which its name leads to it. */
char *mg_entry_root (const MgEntry *entry);

/* The folder that the recording at @path shares with others. */
char *mg_corpus_find_speaker (const char *path);

/* Beside the recording, or at its name under @folder if that is not NULL. */
char *mg_entry_output (const MgEntry *entry, const char *folder, const char *suffix);

/* Fails if two entries would share an output. */
gboolean mg_corpus_check_outputs (const GPtrArray *entries, GError **error);

/* An array of arrays of the same entries: one for each speaker, or else one for each entry. */
GPtrArray *mg_corpus_group (const GPtrArray *entries, gboolean by_speaker);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgEntry, mg_entry_free)
