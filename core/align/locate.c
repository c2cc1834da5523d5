#include "align/locate.h"

#include "align/voice.h"
#include "base/spans.h"

/* In seconds: what is searched at a time; the end of that, which is left to the next search; and
 * the least that is heard, to know the voice by. */
#define REACH 75.0
#define OVERLAP 10.0
#define LEAST_HEARD 30.0

/* The words that are searched at a time: as many as eSpeak NG says in these seconds. */
#define TEXT_SECONDS (2 * REACH)
#define MOST_WORDS 1000

/* The filler's share, as in align/word-search.h. The right text has about 0.35 in a new voice and
 * 0.25 in a known one, and a wrong text 0.5. */
#define NEW_FILLER 0.48F
#define KNOWN_FILLER 0.4F

/* An anchor has this many words, with at most so many gaps. The search goes on from before its last
 * few, which may be wrong. */
#define ANCHOR_WORDS 12
#define ANCHOR_GAPS 2
#define UNSURE_WORDS 3

/* If there is no anchor, these last seconds are sought further on in the text, a block at a time.
 */
#define PROBE_SECONDS 15.0
#define BLOCK_WORDS 2500
#define MOST_BLOCKS 10

typedef struct
{
  const MgAlignTask *task;
  MgPassage left; /* of the passage */
  bool may_have_gaps;

  /* Of the present step. */
  MgSpan span;
  MgExtract *extract;
} Locating;

static void
clear_locating (Locating *locating)
{
  g_clear_pointer (&locating->extract, mg_extract_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Locating, clear_locating)

static gboolean
begin_step (Locating *locating, double earliest, const MgJob *job, GError **error)
{
  MgSpan left = locating->left.span;
  MgSpan span = { left.start, MIN (left.start + REACH, left.end) };
  g_autoptr (GArray) heard = mg_spans_new ();

  g_clear_pointer (&locating->extract, mg_extract_free);
  locating->span = span;
  mg_spans_add (heard,
                (MgSpan){ mg_clamp (span.end - LEAST_HEARD, earliest, span.start), span.end }, 0);
  locating->extract = mg_extract_new (locating->task, heard, job, error);
  return locating->extract != NULL;
}

static gboolean
is_last_step (const Locating *locating)
{
  return locating->span.end >= locating->left.span.end;
}

static MgFound
search (const Locating *locating, const MgVoice *voice, MgWordRange range)
{
  g_autoptr (MgSeries) distances = mg_extract_compare (locating->extract, voice->means);

  range.filler_share = NEW_FILLER + (KNOWN_FILLER - NEW_FILLER) * mg_voice_get_certainty (voice);
  return mg_word_search (locating->task, locating->extract, distances, range);
}

/* A first search teaches the voice for a second. */
static MgFound
search_from (const Locating *locating, guint first)
{
  MgWordRange range = { locating->span, first, first, true, locating->may_have_gaps };
  g_auto (MgVoice) voice = mg_voice_make (locating->task);
  g_auto (MgFound) rough = { 0 };
  double seconds = 0;

  for (; range.end < MIN (locating->left.end, first + MOST_WORDS) && seconds < TEXT_SECONDS;
       range.end++)
    seconds += mg_pronunciation_measure (locating->task->pronunciation, range.end, range.end + 1);
  range.may_stop_early = !is_last_step (locating) || range.end < locating->left.end;
  rough = search (locating, &voice, range);
  mg_voice_learn (&voice, locating->task, locating->extract, &rough, first);
  return search (locating, &voice, range);
}

static const MgWordPlace *
get_place (const MgFound *found, guint index)
{
  return &g_array_index (found->places, MgWordPlace, index);
}

static gboolean
ends_anchor (const MgFound *found, guint end)
{
  int n_gaps = 0;

  for (guint i = end - ANCHOR_WORDS; i < end; i++)
    {
      if (mg_span_is_empty (get_place (found, i)->span))
        return FALSE;
      n_gaps += get_place (found, i)->follows_gap;
    }
  return n_gaps <= ANCHOR_GAPS;
}

/* How many words are settled by the last anchor before @time; 0 if there is none. */
static guint
count_anchored (const MgFound *found, double time)
{
  for (guint end = found->places->len; end >= ANCHOR_WORDS; end--)
    if (get_place (found, end - 1)->span.end <= time && ends_anchor (found, end))
      return end - UNSURE_WORDS;
  return 0;
}

/* Of @count words from the word @first. The first few words of a sentence may fit any speech, so
 * they are not settled without the rest. */
static guint
leave_sentence_start (const Locating *locating, const MgFound *found, guint first, guint count)
{
  const bool *starts_sentence = locating->task->script->starts_sentence;

  for (guint back = 0; starts_sentence != NULL && back <= MIN (count, UNSURE_WORDS); back++)
    if (count - back < found->places->len && starts_sentence[first + count - back])
      return count - back;
  return count;
}

/* Those that go on from the last step with no gap, up to @time. */
static guint
count_unbroken (const Locating *locating, const MgFound *found, double time)
{
  guint count = 0;

  while (count < found->places->len && !mg_span_is_empty (get_place (found, count)->span)
         && !get_place (found, count)->follows_gap && get_place (found, count)->span.end <= time)
    count++;
  return leave_sentence_start (locating, found, locating->left.first, count);
}

static double
get_horizon (const Locating *locating)
{
  return locating->span.end - (is_last_step (locating) ? 0 : OVERLAP);
}

/* The word near which the step's sound starts, if its end is found beyond @first; else 0. */
static guint
probe (const Locating *locating, guint first, const MgJob *job)
{
  MgSpan span = { MAX (locating->span.start, locating->span.end - PROBE_SECONDS),
                  locating->span.end };

  g_auto (MgVoice) voice = mg_voice_make (locating->task);

  for (int i = 0; i < MOST_BLOCKS && first < locating->left.end; i++, first += BLOCK_WORDS)
    {
      MgWordRange range = { span, first - MIN (first, 2 * ANCHOR_WORDS),
                            MIN (first + BLOCK_WORDS, locating->left.end), true, true };
      g_auto (MgFound) found = search (locating, &voice, range);
      guint word = range.first + count_anchored (&found, span.end);
      double seconds = 0;

      if (job != NULL && g_cancellable_is_cancelled (job->cancellable))
        break;
      if (word == range.first)
        continue;
      for (guint n = 0; word > locating->left.first + 1 && n < MOST_WORDS * 3 / 4
                        && seconds < TEXT_SECONDS * 3 / 4;
           word--, n++)
        seconds += mg_pronunciation_measure (locating->task->pronunciation, word - 1, word);
      return word;
    }
  return 0;
}

/* Keeps @count words of @step, which starts at the word @first, and its filler up to @time. */
static void
settle (Locating *locating, const MgFound *step, guint first, guint count, double time,
        const MgFound *found)
{
  for (guint i = 0; i < count; i++)
    g_array_index (found->places, MgWordPlace, first + i) = *get_place (step, i);
  for (guint i = 0; i < step->filler->len && mg_spans_get (step->filler, i).start < time; i++)
    mg_spans_add (found->filler,
                  mg_span_intersect (mg_spans_get (step->filler, i), (MgSpan){ 0, time }), 0);
  locating->left.first = first + count;
  locating->left.span.start = time;
}

static double
get_time_after (const Locating *locating, const MgFound *step, guint count)
{
  return count > 0 ? get_place (step, count - 1)->span.end : locating->span.start;
}

/* FALSE if @step has no anchor. */
static gboolean
go_to_anchor (Locating *locating, const MgFound *step, guint first, const MgFound *found)
{
  guint count =
      leave_sentence_start (locating, step, first, count_anchored (step, get_horizon (locating)));

  if (is_last_step (locating) && first + step->places->len == locating->left.end)
    settle (locating, step, first, step->places->len, locating->span.end, found);
  else if (count > 0)
    settle (locating, step, first, count, get_time_after (locating, step, count), found);
  else
    return FALSE;
  return TRUE;
}

/* FALSE if the step's sound is not found beyond the word @first either. */
static gboolean
go_further (Locating *locating, guint first, const MgFound *found, const MgJob *job)
{
  guint word = locating->may_have_gaps ? probe (locating, first, job) : 0;
  g_auto (MgFound) step = { 0 };

  if (word == 0)
    return FALSE;
  step = search_from (locating, word);
  return count_anchored (&step, locating->span.end) > 0
         && go_to_anchor (locating, &step, word, found);
}

/* With no anchor it goes on by half a step, since the first words of one may be at the end. */
static void
take_step (Locating *locating, const MgFound *found, const MgJob *job)
{
  guint first = locating->left.first;
  g_auto (MgFound) step = search_from (locating, first);
  guint count = count_unbroken (locating, &step, get_horizon (locating));

  if (go_to_anchor (locating, &step, first, found))
    return;
  settle (locating, &step, first, count, get_time_after (locating, &step, count), found);
  locating->span.start = locating->left.span.start;
  if (go_further (locating, first + step.places->len, found, job))
    return;
  if (is_last_step (locating))
    settle (locating, &step, first, step.places->len, locating->span.end, found);
  else
    settle (locating, &step, first, count,
            MAX (locating->span.start, locating->span.end - REACH / 2), found);
}

gboolean
mg_locate (const MgAlignTask *task, const MgPassage *passage, gboolean may_have_gaps,
           const MgFound *found, const MgJob *job, GError **error)
{
  g_auto (Locating) locating = { task, *passage, may_have_gaps };

  while (!mg_span_is_empty (locating.left.span))
    {
      if (!mg_job_advance (job, locating.left.span.start / task->sound->duration, error)
          || !begin_step (&locating, passage->span.start, job, error))
        return FALSE;
      take_step (&locating, found, job);
    }
  return TRUE;
}
