/* A row of the corpus. Properties "status" and "failure". */
#pragma once

#include "corpus/corpus.h"
#include "document/state.h"

#define MG_TYPE_CORPUS_ITEM (mg_corpus_item_get_type ())
G_DECLARE_FINAL_TYPE (MgCorpusItem, mg_corpus_item, MG, CORPUS_ITEM, GObject)

struct _MgCorpusItem
{
  GObject parent;

  MgEntry *entry;
  char *title;
  char *search_key;
  char *sort_key;
  char *stem; /* absolute, and the same for the sound and its document */
  MgStatus status;
  char *failure; /* why it could not be analysed, or NULL */
};

/* Reads the start of its document, so it belongs on another thread. */
MgCorpusItem *mg_corpus_item_new (const MgEntry *entry);
void mg_corpus_item_update (MgCorpusItem *self, MgStatus status, const char *failure);

/* Translated. */
const char *mg_status_describe (MgStatus status);

/* Without case and accents. */
char *mg_search_key (const char *text);
