#include "align/chain.h"

/* A link is given up when it costs this much more than the best, or is this many links from it. */
#define BEAM 300.0F
#define REACH 700

/* Costs, as distances between frames: at most, of a frame by which a phone is too long; and of a
 * phone that is cut to nothing. */
#define LINGERING 1.0F
#define HURRYING 15.0F

/* Subtitles are a little early or late. A frame outside its cue costs nothing up to the first of
 * these distances in frames, and the most from the second. */
#define CUE_SLACK 15
#define CUE_REACH 100
#define STRAYING 20.0F

typedef struct
{
  gsize offset; /* of the moves */
  int first;    /* link */
} Row;

typedef struct
{
  const MgLink *links;
  int n_links;
  int *needed;  /* for each link, the least frames that must follow it */
  float *costs; /* valid from @first up to @end */
  float *ages;  /* the frames that the best way to each link has spent in its phone */
  int first;
  int end;
  GByteArray *moves; /* by how many links each was reached */
} Search;

static float
get_cost (const Search *search, int link)
{
  return link >= search->first && link < search->end ? search->costs[link] : INFINITY;
}

static float
get_lingering (const MgLink *link, float age)
{
  return link->length > 0 ? LINGERING * CLAMP (age / link->length - 1, 0, 1) : 0;
}

float
mg_cue_get_cost (MgFrames cue, int frame)
{
  int outside = MAX (cue.first - frame, frame - cue.end);

  if (cue.end <= cue.first || outside <= CUE_SLACK)
    return 0;
  return STRAYING * (float) (MIN (outside, CUE_REACH) - CUE_SLACK) / (CUE_REACH - CUE_SLACK);
}

/* The cost of the best way to @index and out of it. */
static float
get_leaving (const Search *search, int index)
{
  float cost = get_cost (search, index);
  const MgLink *link = &search->links[MAX (index, 0)];
  float lack = 0;

  if (index >= 0 && link->length > 0 && link->phone != link[1].phone)
    lack = MAX (0, 1 - search->ages[index] / link->length);
  return cost + HURRYING * lack * lack;
}

/* From the top down, so that the costs can be replaced as it goes. Returns the best link. */
static int
advance (Search *search, const MgSeries *cepstra, int index, int n_left)
{
  const float *frame = mg_series_at (cepstra, index);
  int first = MAX (search->first, 0);
  int end = MIN (search->end + 2, search->n_links);
  guint offset = search->moves->len;
  int best = end - 1;

  g_byte_array_set_size (search->moves, offset + (guint) (end - first));
  for (int i = end - 1; i >= first; i--)
    {
      const MgLink *link = &search->links[i];
      const float ages[] = { search->ages[i] + 1,
                             i > 0 && link[-1].phone == link->phone ? search->ages[i - 1] + 1 : 1,
                             1 };
      const float ways[] = {
        get_cost (search, i) + get_lingering (link, ages[0]),
        get_leaving (search, i - 1) + link->entering + get_lingering (link, ages[1]),
        i > 0 && link[-1].optional ? get_leaving (search, i - 2) + link->entering : INFINITY,
      };
      int move = ways[1] < ways[0];

      if (ways[2] < ways[move])
        move = 2;
      search->moves->data[offset + (guint) (i - first)] = (guint8) move;
      search->ages[i] = ages[move];
      if (search->needed[i] > n_left)
        search->costs[i] = INFINITY;
      else
        search->costs[i] = ways[move] + link->holding + mg_cue_get_cost (link->cue, index)
                           + mg_acoustic_distance (link->expected, frame);
      if (search->costs[i] < search->costs[best])
        best = i;
    }
  search->first = first;
  search->end = end;
  return best;
}

static void
prune (Search *search, int best)
{
  float least = search->costs[best];

  while (search->costs[search->first] > least + BEAM || search->first < best - REACH)
    search->first++;
  while (search->costs[search->end - 1] > least + BEAM || search->end > best + REACH)
    search->end--;
  for (int i = search->first; i < search->end; i++)
    search->costs[i] -= least;
}

static void
share_evenly (MgLink *links, int n_links, MgFrames frames)
{
  gint64 length = frames.end - frames.first;

  for (int i = 0; i < n_links; i++)
    links[i].frames = (MgFrames){ frames.first + (int) (length * i / n_links),
                                  frames.first + (int) (length * (i + 1) / n_links) };
}

static void
trace_back (MgLink *links, int link, const Search *search, const Row *rows, MgFrames frames)
{
  for (int i = 0; i < search->n_links; i++)
    links[i].frames = (MgFrames){ 0, 0 };
  for (int frame = frames.end - 1; frame >= frames.first; frame--)
    {
      const Row *row = &rows[frame - frames.first];

      links[link].frames = (MgFrames){ frame, MAX (links[link].frames.end, frame + 1) };
      link -= search->moves->data[row->offset + (gsize) (link - row->first)];
    }
}

void
mg_chain_align (MgLink *links, int n_links, const MgSeries *cepstra, MgFrames frames)
{
  g_return_if_fail (n_links > 0);
  g_return_if_fail (mg_frames_lie_within (frames, cepstra->length));

  int length = frames.end - frames.first;
  g_autofree int *needed = g_new0 (int, n_links);
  g_autofree float *costs = g_new0 (float, n_links + 1);
  g_autofree float *ages = g_new0 (float, n_links);
  g_autofree Row *rows = g_new0 (Row, length);
  g_autoptr (GByteArray) moves = g_byte_array_new ();
  /* It starts at link -1, for nothing. */
  Search search = { links, n_links, needed, costs + 1, ages, -1, 0, moves };
  int best = 0;

  for (int i = n_links - 2; i >= 0; i--)
    needed[i] = needed[i + 1] + !links[i + 1].optional;
  if (needed[0] >= length)
    {
      share_evenly (links, n_links, frames);
      return;
    }

  for (int i = 0; i < length; i++)
    {
      rows[i] = (Row){ moves->len, MAX (search.first, 0) };
      best = advance (&search, cepstra, frames.first + i, length - 1 - i);
      prune (&search, best);
    }
  trace_back (links, best, &search, rows, frames);
}
