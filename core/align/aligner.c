#include "align/aligner.h"

#include "align/confidence.h"
#include "align/languages.h"
#include "align/report.h"
#include "align/syllables.h"
#include "base/error.h"

/* In seconds: a chunk has this much of passages, unless they lie further apart than this. */
#define CHUNK_LENGTH 40.0
#define CHUNK_REACH 300.0

/* Fewer seconds of words say too little to be judged, unless they are the whole text. */
#define LEAST_JUDGED 1.0

/* The progress at the end of the reading, and of the first pass. */
#define READ 0.3
#define PLANNED 0.75

typedef struct
{
  MgAlignTask task;
  MgPlan plan;
  GArray *phones;
  float *confidences; /* for each word */
  guint n_aligned;
  guint n_different; /* words that were aligned, but do not seem to be said */
} Aligning;

static void
clear_aligning (Aligning *aligning)
{
  mg_align_task_clear (&aligning->task);
  mg_plan_clear (&aligning->plan);
  g_clear_pointer (&aligning->phones, g_array_unref);
  g_free (aligning->confidences);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Aligning, clear_aligning)

/* A short rest joins the chunk before it. */
static guint
measure_chunk (const MgPassage *passages, guint n_left)
{
  double length = 0;
  guint count = 0;

  do
    length += mg_span_length (passages[count++].span);
  while (count < n_left && passages[count].span.end - passages->span.start < CHUNK_REACH
         && (length < CHUNK_LENGTH
             || passages[n_left - 1].span.end - passages[count].span.start < CHUNK_LENGTH / 2));
  return count;
}

/* Adds a mismatch, and is FALSE, if these words of @chunk do not seem to be said. */
static gboolean
judge (Aligning *aligning, const MgChunk *chunk, MgSpan span, guint first, guint end)
{
  if (first >= end
      || (mg_pronunciation_measure (aligning->task.pronunciation, first, end) < LEAST_JUDGED
          && (first > 0 || aligning->task.script->words[end] != NULL))
      || mg_chunk_is_plausible (chunk, first, end))
    return TRUE;
  g_array_append_vals (aligning->plan.mismatches,
                       &((MgMismatch){ span, MG_MISMATCH_DIFFERENT, first, end }), 1);
  aligning->n_different += end - first;
  return FALSE;
}

/* As a whole, and then the words in it that the first pass did not find. */
static void
judge_passage (Aligning *aligning, const MgChunk *chunk, const MgPassage *passage)
{
  const GArray *forced = aligning->plan.forced;

  aligning->n_aligned += passage->end - passage->first;
  if (!judge (aligning, chunk, passage->span, passage->first, passage->end))
    return;
  for (guint i = 0; i < forced->len; i++)
    {
      const MgPassage *words = &g_array_index (forced, MgPassage, i);

      judge (aligning, chunk, mg_span_intersect (words->span, passage->span),
             MAX (words->first, passage->first), MIN (words->end, passage->end));
    }
}

static gboolean
align_chunks (Aligning *aligning, const MgJob *job, GError **error)
{
  const GArray *passages = aligning->plan.passages;

  for (guint first = 0, count = 0; first < passages->len; first += count)
    {
      const MgPassage *own = &g_array_index (passages, MgPassage, first);
      g_autoptr (MgChunk) chunk = NULL;

      count = measure_chunk (own, passages->len - first);
      if (mg_job_advance (job, (double) first / passages->len, error))
        chunk = mg_chunk_new (&aligning->task, own, count, job, error);
      if (chunk == NULL)
        return FALSE;
      for (guint i = 0; i < count && !aligning->task.script->exact; i++)
        judge_passage (aligning, chunk, &own[i]);
      mg_chunk_refine (chunk);
      mg_chunk_list_phones (chunk, aligning->phones);
      mg_confidence_measure (chunk, aligning->confidences);
    }
  g_array_sort (aligning->plan.mismatches, mg_compare_keys);
  return TRUE;
}

static MgTiers *
make_tiers (const Aligning *aligning)
{
  const char *const *words = aligning->task.script->words;
  double duration = aligning->task.sound->duration;
  MgTiers *tiers = mg_tiers_new ((MgSpan){ 0, duration });

  mg_syllables_divide (aligning->phones, words, aligning->task.pronunciation->language);
  mg_tiers_put (tiers, mg_phones_to_words (aligning->phones, words, duration));
  mg_tiers_put (tiers, mg_phones_to_syllables (aligning->phones, duration));
  mg_tiers_put (tiers, mg_phones_to_tier (aligning->phones, duration));
  mg_tiers_put (tiers, mg_confidences_to_tier (aligning->phones, aligning->confidences, duration));
  if (aligning->plan.mismatches->len > 0)
    mg_tiers_put (tiers, mg_mismatches_to_tier (aligning->plan.mismatches, words, duration));
  return tiers;
}

static gboolean
check_length (const MgSound *sound, guint n_words, GError **error)
{
  if (n_words == 0)
    return mg_fail (error, MG_ERROR_INVALID, sound->path, 0, _ ("the text has no words."));
  if (n_words > 1 + sound->duration / MG_SERIES_STEP)
    return mg_fail (error, MG_ERROR_INVALID, sound->path, 0,
                    _ ("the text is far too long for this sound."));
  return TRUE;
}

MgTiers *
mg_align (const MgSound *sound, const MgScript *script, char **warning, const MgJob *job,
          GError **error)
{
  g_autofree char *language = mg_language_find (script->language, error);
  guint n_words = g_strv_length ((char **) script->words);
  g_autoptr (MgPronunciation) pronunciation = NULL;
  g_auto (Aligning) aligning = { 0 };
  MgJobStage stage;

  if (language == NULL || !check_length (sound, n_words, error))
    return NULL;
  pronunciation =
      mg_pronunciation_new (script->words, language, mg_job_stage (&stage, job, 0, READ), error);
  if (pronunciation == NULL)
    return NULL;

  aligning =
      (Aligning){ .task = mg_align_task_make (sound, script, pronunciation, &mg_acoustic_model),
                  .phones = g_array_new (FALSE, FALSE, sizeof (MgPhone)),
                  .confidences = g_new0 (float, n_words) };
  if (!mg_plan_make (&aligning.plan, &aligning.task, mg_job_stage (&stage, job, READ, PLANNED),
                     error)
      || !align_chunks (&aligning, mg_job_stage (&stage, job, PLANNED, 1), error))
    return NULL;

  if (2 * aligning.n_different > aligning.n_aligned)
    mg_warn (
        warning,
        _ ("The text does not seem to be what is said. Check it, its language, and that its letters show properly."));
  else
    mg_mismatches_warn (aligning.plan.mismatches, script->words, warning);
  return make_tiers (&aligning);
}
