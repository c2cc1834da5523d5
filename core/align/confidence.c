#include "align/confidence.h"

/* A logistic regression: whether it is the right word, with both edges within 0.1 s. It was fitted
 * on English, Polish and Dutch, clean and not, with 8% of the words replaced. */
#define INTERCEPT 7.7
#define MISFIT_WEIGHT (-5.1)
#define MISTIMING_WEIGHT (-1.9)
#define LENGTH_WEIGHT (-0.96)

typedef struct
{
  double own; /* distances beyond the nearest phone's */
  double average;
  double n_frames;
  double n_expected;
} Evidence;

static void
add_link (Evidence *evidence, const MgLink *link, gboolean starts_phone, const MgSeries *distances)
{
  evidence->n_expected += starts_phone ? link->length : 0;
  for (int i = link->frames.first; link->kind != MG_KIND_SILENCE && i < link->frames.end; i++)
    {
      const float *summary = mg_distances_summarise (distances, i);

      evidence->own += mg_series_at (distances, i)[link->kind] - summary[MG_NEAREST];
      evidence->average += summary[MG_AVERAGE] - summary[MG_NEAREST];
      evidence->n_frames++;
    }
}

/* Punctuation has nothing that could be wrong. */
static float
weigh (const Evidence *evidence)
{
  double misfit = evidence->own / MAX (evidence->average, 1e-6);
  double mistiming = fabs (log (MAX (evidence->n_frames, 0.1) / MAX (evidence->n_expected, 0.1)));
  double score = INTERCEPT + MISFIT_WEIGHT * misfit + MISTIMING_WEIGHT * mistiming
                 + LENGTH_WEIGHT * log (1 + evidence->n_frames);

  return evidence->n_expected > 0 ? (float) (1 / (1 + exp (-score))) : 1;
}

void
mg_confidence_measure (const MgChunk *chunk, float *confidences)
{
  g_autoptr (MgSeries) distances = mg_extract_compare (chunk->extract, chunk->task->means);
  const MgPronunciation *pronunciation = chunk->task->pronunciation;
  Evidence evidence = { 0 };

  for (guint i = 0; i < chunk->links->len; i++)
    {
      const MgLink *link = &g_array_index (chunk->links, MgLink, i);
      guint word = 0;

      if (link->phone < 0)
        continue;
      word = mg_pronunciation_phone (pronunciation, (guint) link->phone)->word;
      add_link (&evidence, link, i == 0 || link[-1].phone != link->phone, distances);
      if ((guint) link->part + 1 == mg_pronunciation_first_part (pronunciation, word + 1))
        {
          confidences[word] = weigh (&evidence);
          evidence = (Evidence){ 0 };
        }
    }
}
