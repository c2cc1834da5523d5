/* The second pass: about a minute of passages, whose words are all said, aligned phone by phone and
 * adapted to the speaker. */
#pragma once

#include "align/chain.h"
#include "align/extract.h"

typedef struct
{
  const MgAlignTask *task;
  const MgPassage *passages;
  guint n_passages;
  MgExtract *extract;
  GArray *links;       /* of MgLink */
  GArray *first_links; /* of int: for each passage, and for the end */
} MgChunk;

/* Aligns the passages once, by the acoustic model alone. They must outlive the result, and each
 * must have a word. NULL on error. */
MgChunk *mg_chunk_new (const MgAlignTask *task, const MgPassage *passages, guint n_passages,
                       const MgJob *job, GError **error);
void mg_chunk_free (MgChunk *self);

/* Whether these words, which lie in one passage, seem to be what is said where they are now. */
gboolean mg_chunk_is_plausible (const MgChunk *self, guint first_word, guint end_word);

/* Aligns them again, with what can be learnt of the speaker's tempo and voice. */
void mg_chunk_refine (const MgChunk *self);

/* Appends its phones, with their times, to an array of MgPhone. */
void mg_chunk_list_phones (const MgChunk *self, GArray *phones);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgChunk, mg_chunk_free)
