#include "align/plan.h"

#include "align/locate.h"
#include "base/spans.h"

/* Less speech than this between two words is a breath or a long sound, and no mismatch. */
#define LEAST_UNTRANSCRIBED 0.5

/* Fast speech can swallow this many of eSpeak NG's seconds, though not a whole sentence. */
#define LEAST_UNSPOKEN 1.2

/* Words that were not found are aligned anyway if there is speech for them: at least and at most so
 * many times what eSpeak NG takes, give or take these seconds. */
#define LEAST_ROOM 0.3
#define MOST_ROOM 2.5
#define LEEWAY 0.12

/* In seconds: a passage is cut at its longest pause between these lengths, and keeps this much of a
 * longer pause at each end. */
#define SHORTEST_CUT 20.0
#define LONGEST_PASSAGE 45.0
#define LONGEST_EDGE 2.0

typedef struct
{
  const MgAlignTask *task;
  MgPlan *plan;
  MgFound found;
  const MgJob *job;
  GError **error;
} Planning;

static MgSpan *
get_span (const Planning *planning, guint word)
{
  return &g_array_index (planning->found.places, MgWordPlace, word).span;
}

static gboolean
is_found (const Planning *planning, guint word)
{
  return !mg_span_is_empty (*get_span (planning, word));
}

/* The last word before the best place to cut; the passage's end if it should stay whole. */
static guint
find_cut (const Planning *planning, const MgPassage *passage)
{
  guint best = passage->end;
  double longest = -1;

  if (mg_span_length (passage->span) <= LONGEST_PASSAGE)
    return best;
  for (guint i = passage->first; i + 1 < passage->end; i++)
    if (is_found (planning, i) && is_found (planning, i + 1))
      {
        double pause = get_span (planning, i + 1)->start - get_span (planning, i)->end;
        double length = get_span (planning, i + 1)->start - passage->span.start;

        if (length > SHORTEST_CUT && pause > longest)
          {
            best = i;
            longest = pause;
          }
        if (length > LONGEST_PASSAGE)
          break;
      }
  return best;
}

static void
trim (const Planning *planning, MgPassage *passage)
{
  if (!passage->fixed_start && is_found (planning, passage->first))
    passage->span.start =
        MAX (passage->span.start, get_span (planning, passage->first)->start - LONGEST_EDGE);
  if (!passage->fixed_end && is_found (planning, passage->end - 1))
    passage->span.end =
        MIN (passage->span.end, get_span (planning, passage->end - 1)->end + LONGEST_EDGE);
}

static void
add_passage (const Planning *planning, MgPassage passage)
{
  while (passage.first < passage.end)
    {
      MgPassage head = { 0 };
      guint cut = 0;

      trim (planning, &passage);
      head = passage;
      cut = find_cut (planning, &passage);
      if (cut < passage.end)
        {
          head.span.end = (get_span (planning, cut)->end + get_span (planning, cut + 1)->start) / 2;
          head.end = cut + 1;
          head.fixed_end = false;
        }
      passage = (MgPassage){
        { head.span.end, passage.span.end }, head.end, passage.end, false, passage.fixed_end
      };
      trim (planning, &head);
      g_array_append_val (planning->plan->passages, head);
    }
}

/* A long passage has to be cut, and so its words need rough times even if they fit badly. */
static gboolean
force (const Planning *planning, MgPassage passage)
{
  MgJob quiet = mg_job_make_quiet (planning->job);
  guint n_words = passage.end - passage.first;
  double step = mg_span_length (passage.span) / n_words;
  gboolean all_found = TRUE;

  if (mg_span_length (passage.span) <= LONGEST_PASSAGE || n_words == 1)
    return TRUE;
  if (!mg_locate (planning->task, &passage, FALSE, &planning->found, &quiet, planning->error))
    return FALSE;
  for (guint i = passage.first; i < passage.end; i++)
    all_found &= is_found (planning, i);
  for (guint i = 0; !all_found && i < n_words; i++)
    *get_span (planning, passage.first + i) =
        (MgSpan){ passage.span.start + i * step, passage.span.start + (i + 1) * step };
  return TRUE;
}

/* From the start of the first filler in @span to the end of the last. */
static MgSpan
find_speech (const GArray *filler, MgSpan span)
{
  MgSpan speech = { span.end, span.start };

  for (guint i = mg_spans_search (filler, span.start);
       i < filler->len && mg_spans_get (filler, i).start < span.end; i++)
    speech = mg_span_union (speech, mg_spans_get (filler, i));
  return mg_span_intersect (speech, span);
}

static gboolean
is_whole_sentence (const MgScript *script, const MgPassage *passage)
{
  return script->starts_sentence != NULL && script->starts_sentence[passage->first]
         && (script->words[passage->end] == NULL || script->starts_sentence[passage->end]);
}

/* @gap has the time between two words that were found, and the words between them. */
static gboolean
is_mismatch (const Planning *planning, const MgPassage *gap, MgMismatch *mismatch)
{
  double heard = mg_spans_overlap (planning->found.filler, gap->span);
  double written = mg_pronunciation_measure (planning->task->pronunciation, gap->first, gap->end);

  *mismatch = (MgMismatch){ gap->span, MG_MISMATCH_UNSPOKEN, gap->first, gap->end };
  if (heard < LEAST_UNTRANSCRIBED)
    return heard + LEEWAY < LEAST_ROOM * written
           && (written >= LEAST_UNSPOKEN || is_whole_sentence (planning->task->script, gap));
  mismatch->span = find_speech (planning->found.filler, gap->span);
  mismatch->kind = gap->first < gap->end ? MG_MISMATCH_DIFFERENT : MG_MISMATCH_UNTRANSCRIBED;
  return heard + LEEWAY < LEAST_ROOM * written || heard - LEEWAY > MOST_ROOM * written;
}

/* Unspoken words are shown where the speaker stops, and not in another speaker's turn. */
static void
note_mismatch (const Planning *planning, MgMismatch mismatch)
{
  const GArray *stretches = planning->task->script->stretches;

  if (mismatch.kind == MG_MISMATCH_UNSPOKEN && stretches != NULL)
    {
      guint own = mg_spans_search (stretches, mismatch.span.start);

      if (own < stretches->len && mg_spans_get (stretches, own).start <= mismatch.span.end)
        mismatch.span = mg_span_intersect (mismatch.span, mg_spans_get (stretches, own));
    }
  g_array_append_val (planning->plan->mismatches, mismatch);
}

/* Ends @run before the mismatch, and starts it again after. */
static void
add_mismatch (const Planning *planning, const MgMismatch *mismatch, MgPassage *run)
{
  MgPassage before = {
    { run->span.start, mismatch->span.start }, run->first, mismatch->first, run->fixed_start
  };

  run->span.start = mismatch->span.end;
  if (mismatch->kind == MG_MISMATCH_UNSPOKEN)
    before.span.end = run->span.start = mg_span_middle (mismatch->span);
  run->first = mismatch->end;
  run->fixed_start = false;
  add_passage (planning, before);
  note_mismatch (planning, *mismatch);
}

/* If no word was found, the sound may just be poor, so all are aligned anyway. */
static gboolean
divide (const Planning *planning, const MgPassage *passage)
{
  MgPassage run = *passage;
  MgPassage gap = { .span.start = passage->span.start, .first = passage->first };
  MgMismatch mismatch;

  for (gap.end = gap.first; gap.end <= passage->end; gap.end++)
    {
      gboolean is_last = gap.end == passage->end;

      if (!is_last && !is_found (planning, gap.end))
        continue;
      gap.span.end = is_last ? passage->span.end : get_span (planning, gap.end)->start;
      if (!(is_last && gap.first == passage->first) && is_mismatch (planning, &gap, &mismatch))
        add_mismatch (planning, &mismatch, &run);
      else if (gap.first < gap.end)
        {
          g_array_append_val (planning->plan->forced, gap);
          if (!force (planning, gap))
            return FALSE;
        }
      gap.span.start = is_last ? 0 : get_span (planning, gap.end)->end;
      gap.first = gap.end + 1;
    }
  add_passage (planning, run);
  return TRUE;
}

static gboolean
plan_passage (const Planning *planning, const MgPassage *passage)
{
  if (!planning->task->script->exact)
    return mg_locate (planning->task, passage, TRUE, &planning->found, planning->job,
                      planning->error)
           && divide (planning, passage);
  if (!force (planning, *passage))
    return FALSE;
  add_passage (planning, *passage);
  return TRUE;
}

gboolean
mg_plan_make (MgPlan *plan, const MgAlignTask *task, const MgJob *job, GError **error)
{
  const GArray *passages = task->script->passages;
  guint n_words = task->pronunciation->first_parts->len - 1;
  g_auto (MgFound) found = { g_array_new (FALSE, TRUE, sizeof (MgWordPlace)), mg_spans_new () };
  Planning planning = { task, plan, found, job, error };

  *plan = (MgPlan){ g_array_new (FALSE, FALSE, sizeof (MgPassage)),
                    g_array_new (FALSE, FALSE, sizeof (MgMismatch)),
                    g_array_new (FALSE, FALSE, sizeof (MgPassage)) };
  g_array_set_size (found.places, n_words);
  if (passages == NULL)
    return plan_passage (&planning, &(MgPassage){ { 0, task->sound->duration }, 0, n_words });
  for (guint i = 0; i < passages->len; i++)
    if (!plan_passage (&planning, &g_array_index (passages, MgPassage, i)))
      return FALSE;
  return TRUE;
}

void
mg_plan_clear (MgPlan *plan)
{
  g_clear_pointer (&plan->passages, g_array_unref);
  g_clear_pointer (&plan->mismatches, g_array_unref);
  g_clear_pointer (&plan->forced, g_array_unref);
}
