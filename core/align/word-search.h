/* Which words are said in an extract, and roughly when: a Viterbi search of every word at every
 * frame. Between two words there may be a pause or a gap. In a gap, a filler fits any speech at a
 * price for each frame, and words may be skipped. */
#pragma once

#include "align/extract.h"

typedef struct
{
  MgSpan span; /* of the extract */
  guint first; /* word */
  guint end;
  bool may_stop_early; /* the sound goes on, so the last words need not be reached */
  bool may_have_gaps;

  /* The filler lies this far from the nearest kind of phone towards the average one. So its price
   * follows the voice and the room. */
  float filler_share;
} MgWordRange;

typedef struct
{
  MgSpan span; /* empty if the word was not found */
  bool follows_gap;
} MgWordPlace;

typedef struct
{
  GArray *places; /* of MgWordPlace: one for each word of the range */
  GArray *filler; /* as in base/spans.h: the speech in the gaps */
} MgFound;

/* @distances are from mg_extract_compare(). Time and memory grow with the frames times the words;
 * there may be 65,535 of each. If the words do not fit and no gap is allowed, none is found. */
MgFound mg_word_search (const MgAlignTask *task, const MgExtract *extract,
                        const MgSeries *distances, MgWordRange range);
void mg_found_clear (MgFound *found);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgFound, mg_found_clear)
