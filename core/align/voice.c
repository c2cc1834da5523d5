#include "align/voice.h"

#include "align/chain.h"

#include <string.h>

/* In frames: the weight of the acoustic model. */
#define MODEL_WEIGHT 15

#define ENOUGH_FRAMES 2000

MgVoice
mg_voice_make (const MgAlignTask *task)
{
  return (MgVoice){ mg_series_slice (task->means, (MgFrames){ 0, task->means->length }),
                    g_new0 (float, task->means->length) };
}

void
mg_voice_clear (MgVoice *self)
{
  g_clear_pointer (&self->means, g_free);
  g_clear_pointer (&self->counts, g_free);
}

float
mg_voice_get_certainty (const MgVoice *self)
{
  float count = 0;

  for (int i = 0; i < self->means->length; i++)
    count += self->counts[i];
  return MIN (1, count / ENOUGH_FRAMES);
}

static void
learn_link (const MgVoice *self, const MgLink *link, const MgSeries *frames)
{
  float *mean = mg_series_at (self->means, link->kind);
  float *count = &self->counts[link->kind];

  for (int i = link->frames.first; i < link->frames.end; i++)
    {
      ++*count;
      for (int k = 0; k < MG_FRAME_WIDTH; k++)
        mean[k] += (mg_series_at (frames, i)[k] - mean[k]) / (*count + MODEL_WEIGHT);
    }
}

static void
learn_word (const MgVoice *self, const MgAlignTask *task, const MgExtract *extract, guint word,
            MgSpan span)
{
  guint first = mg_pronunciation_first_part (task->pronunciation, word);
  int n_links = (int) (mg_pronunciation_first_part (task->pronunciation, word + 1) - first);
  g_autofree MgLink *links = g_new0 (MgLink, n_links);

  for (int i = 0; i < n_links; i++)
    {
      links[i].kind = (int) mg_pronunciation_part (task->pronunciation, first + (guint) i)->kind;
      memcpy (links[i].expected, mg_series_at (self->means, links[i].kind), sizeof links->expected);
    }
  mg_chain_align (links, n_links, extract->frames, mg_extract_frames (extract, span));
  for (int i = 0; i < n_links; i++)
    learn_link (self, &links[i], extract->frames);
}

void
mg_voice_learn (const MgVoice *self, const MgAlignTask *task, const MgExtract *extract,
                const MgFound *found, guint first)
{
  for (guint i = 0; i < found->places->len; i++)
    {
      MgSpan span = g_array_index (found->places, MgWordPlace, i).span;

      if (!mg_span_is_empty (span))
        learn_word (self, task, extract, first + i, span);
    }
}
