/* The recordings of an open folder, and the way from one to the next.
 *
 * Property "title": set whenever it holds other recordings.
 * Property "n-done": how many of them are done. */
#pragma once

#include "corpus/item.h"
#include "files/opener.h"

G_DECLARE_FINAL_TYPE (MgCorpus, mg_corpus, MG, CORPUS, MgController)

/* Others may read the fields. */
struct _MgCorpus
{
  MgController parent;

  MgOpener *opener;
  char *title;
  guint n_done;
  GListStore *items;
  GPtrArray *passed_over;    /* a line for each file that is not listed, with the reason */
  GtkSingleSelection *found; /* those that match the search; choosing one opens it */

  /* What it was opened from. The last two say who speaks, and are empty if the folders do. */
  GStrv paths;
  char *speaker_pattern;
  GStrv metadata_paths;
  GStrv detail_names;     /* the metadata's other columns */
  char *metadata_warning; /* of what they lack, or NULL */

  GHashTable *by_stem;
  GtkFilter *filter;
  GStrv search_words;
  bool following; /* the selection is being set to what is open */
};

MgCorpus *mg_corpus_new (MgSession *session, MgOpener *opener);

/* Lists files and folders in the background. Then opens the first recording that is not done or,
 * if @step is not 0, the one that far from what is open. */
void mg_corpus_open (MgCorpus *self, const char *const *paths, int step);

/* Lists the same files and folders again, if there are any. */
void mg_corpus_reopen (MgCorpus *self);

/* Each word must be in a recording's name, or begin its status. */
void mg_corpus_search (MgCorpus *self, const char *text);

/* NULL if the recording at that absolute path is not in the corpus. */
MgCorpusItem *mg_corpus_find (MgCorpus *self, const char *path);

/* That of the open recording, or NULL. */
MgCorpusItem *mg_corpus_find_open (MgCorpus *self);

/* Copies of the entries of one speaker, or of all if that is NULL. */
GPtrArray *mg_corpus_copy_entries (GListModel *items, const char *speaker);
