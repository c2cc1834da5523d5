#include "align/chunk.h"

#include "align/adapt.h"
#include "align/plausible.h"
#include "base/spans.h"

#include <string.h>

#define N_ADAPTATIONS 3

/* Costs, as distances between frames. */
#define PAUSING 3
#define HOLDING_PAUSE 0.2F
#define HOLDING_SIGN 1.2F

/* Seconds that are heard beside each passage, so that there is some silence to learn from. */
#define MARGIN 0.3

static MgLink *
get_link (const MgChunk *self, int index)
{
  return &g_array_index (self->links, MgLink, index);
}

static int
get_first_link (const MgChunk *self, guint passage)
{
  return g_array_index (self->first_links, int, passage);
}

static const MgPhone *
get_phone (const MgChunk *self, const MgLink *link)
{
  return mg_pronunciation_phone (self->task->pronunciation, (guint) link->phone);
}

static void
add_link (const MgChunk *self, MgLink link)
{
  if (link.kind == MG_KIND_SILENCE)
    memcpy (link.model, self->extract->silence, sizeof link.model);
  memcpy (link.expected, link.model, sizeof link.model);
  g_array_append_val (self->links, link);
}

static void
add_pause (const MgChunk *self)
{
  add_link (
      self,
      (MgLink){ .holding = HOLDING_PAUSE, .entering = PAUSING, .phone = -1, .optional = true });
}

static void
add_word (const MgChunk *self, guint word)
{
  const MgPronunciation *pronunciation = self->task->pronunciation;

  for (guint i = mg_pronunciation_first_part (pronunciation, word);
       i < mg_pronunciation_first_part (pronunciation, word + 1); i++)
    {
      const MgPhonePart *part = mg_pronunciation_part (pronunciation, i);
      MgLink link = { .holding = part->kind == MG_KIND_SILENCE ? HOLDING_SIGN : 0,
                      .phone = (int) part->phone,
                      .part = (int) i,
                      .kind = (int) part->kind };

      mg_align_task_predict (self->task, part, link.model);
      if (self->task->script->cues != NULL)
        link.cue = mg_extract_cue (self->extract, self->task->script->cues[word]);
      add_link (self, link);
    }
}

static void
add_passage (const MgChunk *self, const MgPassage *passage)
{
  for (guint word = passage->first; word < passage->end; word++)
    {
      if (word > passage->first || !passage->fixed_start)
        add_pause (self);
      add_word (self, word);
    }
  if (!passage->fixed_end)
    add_pause (self);
  g_array_append_vals (self->first_links, &(int){ (int) self->links->len }, 1);
}

static void
align_passages (const MgChunk *self)
{
  for (guint i = 0; i < self->n_passages; i++)
    mg_chain_align (get_link (self, get_first_link (self, i)),
                    get_first_link (self, i + 1) - get_first_link (self, i), self->extract->frames,
                    mg_extract_frames (self->extract, self->passages[i].span));
}

MgChunk *
mg_chunk_new (const MgAlignTask *task, const MgPassage *passages, guint n_passages,
              const MgJob *job, GError **error)
{
  g_autoptr (GArray) spans = mg_spans_new ();
  MgExtract *extract = NULL;
  MgChunk *self = NULL;

  for (guint i = 0; i < n_passages; i++)
    mg_spans_add (spans, (MgSpan){ passages[i].span.start - MARGIN, passages[i].span.end + MARGIN },
                  0);
  extract = mg_extract_new (task, spans, job, error);
  if (extract == NULL)
    return NULL;

  self = g_new (MgChunk, 1);
  *self = (MgChunk){ task,
                     passages,
                     n_passages,
                     extract,
                     g_array_new (FALSE, FALSE, sizeof (MgLink)),
                     g_array_new (FALSE, TRUE, sizeof (int)) };
  g_array_set_size (self->first_links, 1);
  for (guint i = 0; i < n_passages; i++)
    add_passage (self, &passages[i]);
  align_passages (self);
  return self;
}

void
mg_chunk_free (MgChunk *self)
{
  mg_extract_free (self->extract);
  g_array_unref (self->links);
  g_array_unref (self->first_links);
  g_free (self);
}

gboolean
mg_chunk_is_plausible (const MgChunk *self, guint first_word, guint end_word)
{
  int first = -1;
  int end = 0;

  for (int i = 0; i < (int) self->links->len; i++)
    if (get_link (self, i)->phone >= 0 && get_phone (self, get_link (self, i))->word < end_word)
      {
        end = i + 1;
        if (first < 0 && get_phone (self, get_link (self, i))->word >= first_word)
          first = i;
      }
  g_return_val_if_fail (first >= 0, FALSE);
  return mg_alignment_is_plausible (
      get_link (self, first), end - first, self->extract,
      mg_pronunciation_measure (self->task->pronunciation, first_word, end_word));
}

static float
get_usual_length (const MgChunk *self, const MgLink *link)
{
  const MgCorrection *correction = self->task->corrections[link->kind];

  return (float) mg_span_length (get_phone (self, link)->span)
         * (correction != NULL ? correction->stretch : 1);
}

/* A phone should have its usual length, at the tempo that the first alignment has shown. */
static void
expect_lengths (const MgChunk *self)
{
  MgLink *links = get_link (self, 0);
  float n_frames = 0;
  float seconds = 0;

  for (guint i = 0; i < self->links->len; i++)
    if (links[i].kind != MG_KIND_SILENCE)
      {
        n_frames += (float) (links[i].frames.end - links[i].frames.first);
        if (i == 0 || links[i - 1].phone != links[i].phone)
          seconds += get_usual_length (self, &links[i]);
      }
  for (guint i = 0; i < self->links->len; i++)
    if (links[i].kind != MG_KIND_SILENCE)
      links[i].length =
          MAX (1, get_usual_length (self, &links[i]) * n_frames / MAX (seconds, 0.01F));
}

void
mg_chunk_refine (const MgChunk *self)
{
  expect_lengths (self);
  align_passages (self);
  for (int i = 0; i < N_ADAPTATIONS; i++)
    {
      mg_adapt (get_link (self, 0), (int) self->links->len, self->task->means->length,
                self->extract->frames);
      align_passages (self);
    }
}

/* A phone that has no frame means that there were too few, and all are then made equally long. */
static void
share_if_crowded (MgPhone *phones, guint count, MgSpan span)
{
  gboolean crowded = FALSE;

  for (guint i = 0; i < count; i++)
    crowded |= mg_span_is_empty (phones[i].span);
  for (guint i = 0; crowded && i < count; i++)
    phones[i].span = (MgSpan){ span.start + mg_span_length (span) * i / count,
                               span.start + mg_span_length (span) * (i + 1) / count };
}

static void
list_passage (const MgChunk *self, guint index, GArray *phones)
{
  MgSpan span = self->passages[index].span;
  int first = get_first_link (self, index);
  int end = get_first_link (self, index + 1);
  guint first_phone = phones->len;

  for (int i = first; i < end; i++)
    {
      const MgLink *link = get_link (self, i);
      MgSpan own = mg_span_intersect (mg_extract_span (self->extract, link->frames), span);

      if (link->phone < 0)
        continue;
      if (i == first || link[-1].phone != link->phone)
        {
          MgPhone phone = *get_phone (self, link);

          phone.span.start = i == first ? span.start : own.start;
          g_array_append_val (phones, phone);
        }
      g_array_index (phones, MgPhone, phones->len - 1).span.end = i == end - 1 ? span.end : own.end;
    }
  share_if_crowded (&g_array_index (phones, MgPhone, first_phone), phones->len - first_phone, span);
}

void
mg_chunk_list_phones (const MgChunk *self, GArray *phones)
{
  for (guint i = 0; i < self->n_passages; i++)
    list_passage (self, i, phones);
}
