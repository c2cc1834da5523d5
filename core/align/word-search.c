#include "align/word-search.h"

#include "align/chain.h"
#include "base/spans.h"

/* Costs, as distances between frames. */
#define PAUSING 3.0F
#define HOLDING_PAUSE 0.2F
#define HOLDING_PART 0.15F
#define OPENING_GAP 20.0F
#define WITHIN_SENTENCE 8.0F /* for each end of a gap */
#define SKIPPING 10.0F
#define SKIPPING_WORD 0.05F

/* The states at the junction before each word, and after the last. */
typedef enum
{
  WORD_ENDED,
  PAUSE,
  GAP,
  N_STATES,
} State;

/* How the states of one junction were reached at one frame. */
typedef struct
{
  guint16 word_start; /* the first frame of the word that ended */
  guint16 gap_source; /* the junction that the gap skipped from; else this one */
  guint8
      before[N_STATES]; /* for the word that starts here, the pause and the gap: their last State */
} Step;

typedef struct
{
  float cost;
  guint16 word_start;
  guint16 kind;
} Cell;

typedef struct
{
  const MgSeries *distances;
  MgFrames frames;
  int n_words;
  float opening_gap;
  float filler_share;
  int *first_cells; /* for each word, and for the end */
  Cell *cells;      /* for each part of each word */
  MgFrames *cues;   /* for each word */
  float *gap_edges; /* for each junction: what it costs more if a gap starts or ends there */
  float (*junctions)[N_STATES];
  Step *steps; /* for each frame, for each junction */
} Search;

static void
clear_search (Search *search)
{
  g_free (search->first_cells);
  g_free (search->cells);
  g_free (search->cues);
  g_free (search->gap_edges);
  g_free (search->junctions);
  g_free (search->steps);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, clear_search)

static Step *
get_steps (const Search *search, int frame)
{
  return search->steps + (gssize) (frame - search->frames.first) * (search->n_words + 1);
}

static float
get_pause_cost (const MgSeries *distances, int frame)
{
  return mg_series_at (distances, frame)[MG_KIND_SILENCE] + HOLDING_PAUSE;
}

static float
get_filler_cost (const Search *search, int frame)
{
  const MgSeries *distances = search->distances;
  const float *summary = mg_distances_summarise (distances, frame);

  return summary[MG_NEAREST] + search->filler_share * (summary[MG_AVERAGE] - summary[MG_NEAREST]);
}

static State
find_cheapest (const float *costs)
{
  State cheaper = costs[PAUSE] < costs[WORD_ENDED] ? PAUSE : WORD_ENDED;

  return costs[GAP] < costs[cheaper] ? GAP : cheaper;
}

/* From the last cell down, so that they can be replaced as it goes. */
static void
advance_word (Cell *cells, int n_cells, Cell entry, const float *distances, float extra)
{
  for (int i = n_cells - 1; i >= 0; i--)
    {
      Cell before = i > 0 ? cells[i - 1] : entry;
      float staying = cells[i].cost + HOLDING_PART;

      cells[i].word_start = before.cost < staying ? before.word_start : cells[i].word_start;
      cells[i].cost = MIN (before.cost, staying) + distances[cells[i].kind] + extra;
    }
}

/* Costs are counted from that of a gap, which keeps them small. */
static void
advance (const Search *search, int frame)
{
  float pause = get_pause_cost (search->distances, frame);
  float gap = MIN (pause, get_filler_cost (search, frame));
  Step *steps = get_steps (search, frame);
  Cell ended = { INFINITY };
  float skipping = INFINITY;
  int source = 0;

  for (int word = 0; word <= search->n_words; word++)
    {
      float *costs = search->junctions[word];
      float opening = search->opening_gap + search->gap_edges[word];
      const float to_word[] = { costs[WORD_ENDED], costs[PAUSE],
                                costs[GAP] + search->gap_edges[word] };
      const float to_pause[] = { costs[WORD_ENDED] + PAUSING, costs[PAUSE], INFINITY };
      const float to_gap[] = { costs[WORD_ENDED] + opening, costs[PAUSE] + opening, costs[GAP] };
      Step step = { ended.word_start,
                    (guint16) word,
                    { find_cheapest (to_word), find_cheapest (to_pause), find_cheapest (to_gap) } };
      Cell entry = { to_word[step.before[WORD_ENDED]], (guint16) (frame - search->frames.first) };

      costs[WORD_ENDED] = ended.cost;
      costs[PAUSE] = to_pause[step.before[PAUSE]] + pause - gap;
      costs[GAP] = to_gap[step.before[GAP]];
      skipping += SKIPPING_WORD;
      if (skipping < costs[GAP])
        {
          costs[GAP] = skipping;
          step.gap_source = (guint16) source;
        }
      else if (costs[GAP] + SKIPPING < skipping)
        {
          skipping = costs[GAP] + SKIPPING;
          source = word;
        }
      steps[word] = step;
      if (word == search->n_words)
        break;
      advance_word (search->cells + search->first_cells[word],
                    search->first_cells[word + 1] - search->first_cells[word], entry,
                    mg_series_at (search->distances, frame),
                    mg_cue_get_cost (search->cues[word], frame) - gap);
      ended = search->cells[search->first_cells[word + 1] - 1];
    }
}

static void
note_filler (const Search *search, const MgExtract *extract, const bool *in_gap, GArray *filler)
{
  for (int i = search->frames.first; i < search->frames.end; i++)
    if (in_gap[i] && get_filler_cost (search, i) < get_pause_cost (search->distances, i))
      mg_spans_add (filler, mg_extract_span (extract, (MgFrames){ i, i + 1 }), MG_SERIES_STEP / 2);
}

static void
trace_back (const Search *search, const MgExtract *extract, int word, MgFound *found)
{
  g_autofree bool *in_gap = g_new0 (bool, search->frames.end + 1);
  State state = find_cheapest (search->junctions[word]);
  MgWordPlace *later = NULL;

  for (int frame = search->frames.end - 1; frame >= search->frames.first; frame--)
    {
      State now = state;

      if (now == WORD_ENDED)
        {
          int start = search->frames.first + get_steps (search, frame)[word].word_start;

          later = &g_array_index (found->places, MgWordPlace, --word);
          later->span = mg_extract_span (extract, (MgFrames){ start, frame + 1 });
          frame = start;
        }
      else if (now == GAP)
        {
          word = get_steps (search, frame)[word].gap_source;
          in_gap[frame] = true;
          if (later != NULL)
            later->follows_gap = true;
        }
      state = get_steps (search, frame)[word].before[now];
    }
  note_filler (search, extract, in_gap, found->filler);
}

static void
set_up (Search *search, const MgAlignTask *task, const MgExtract *extract, guint first_word)
{
  guint first_part = mg_pronunciation_first_part (task->pronunciation, first_word);
  int n_junctions = search->n_words + 1;

  search->first_cells = g_new0 (int, n_junctions);
  search->cues = g_new0 (MgFrames, n_junctions);
  search->gap_edges = g_new0 (float, n_junctions);
  search->junctions = g_malloc0_n ((gsize) n_junctions, sizeof *search->junctions);
  search->steps =
      g_new (Step, (gsize) (search->frames.end - search->frames.first) * (gsize) n_junctions);
  for (int i = 0; i < n_junctions; i++)
    {
      guint word = first_word + (guint) i;

      search->first_cells[i] =
          (int) (mg_pronunciation_first_part (task->pronunciation, word) - first_part);
      for (State state = 0; state < N_STATES; state++)
        search->junctions[i][state] = i == 0 && state == WORD_ENDED ? 0 : INFINITY;
      if (task->script->starts_sentence != NULL && task->script->words[word] != NULL
          && !task->script->starts_sentence[word])
        search->gap_edges[i] = WITHIN_SENTENCE;
      if (task->script->cues != NULL && i < search->n_words)
        search->cues[i] = mg_extract_cue (extract, task->script->cues[word]);
    }
  search->cells = g_new0 (Cell, search->first_cells[search->n_words]);
  for (int i = 0; i < search->first_cells[search->n_words]; i++)
    search->cells[i] = (Cell){
      INFINITY, 0,
      (guint16) mg_pronunciation_part (task->pronunciation, first_part + (guint) i)->kind
    };
}

static float
get_least_cost (const Search *search, int word)
{
  return search->junctions[word][find_cheapest (search->junctions[word])];
}

MgFound
mg_word_search (const MgAlignTask *task, const MgExtract *extract, const MgSeries *distances,
                MgWordRange range)
{
  g_auto (Search) search = { distances, mg_extract_frames (extract, range.span),
                             (int) (range.end - range.first),
                             range.may_have_gaps ? OPENING_GAP : INFINITY, range.filler_share };
  MgFound found = { g_array_new (FALSE, TRUE, sizeof (MgWordPlace)), mg_spans_new () };
  int last = search.n_words;

  g_array_set_size (found.places, range.end - range.first);
  set_up (&search, task, extract, range.first);
  for (int frame = search.frames.first; frame < search.frames.end; frame++)
    advance (&search, frame);
  for (int word = search.n_words; range.may_stop_early && word >= 0; word--)
    if (get_least_cost (&search, word) <= get_least_cost (&search, last))
      last = word;
  if (isfinite (get_least_cost (&search, last)))
    trace_back (&search, extract, last, &found);
  return found;
}

void
mg_found_clear (MgFound *found)
{
  g_clear_pointer (&found->places, g_array_unref);
  g_clear_pointer (&found->filler, g_array_unref);
}
