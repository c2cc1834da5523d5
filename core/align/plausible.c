#include "align/plausible.h"

/* A text does not match if, read backwards, it is not this much further from the sound; or if it is
 * said this many times faster or slower than eSpeak NG says it. */
#define LEAST_MARGIN 0.04
#define MOST_TEMPO 2.5

/* A few phones fit in any order, so less is asked of a shorter text than this. */
#define FULL_MARGIN_SECONDS 1.8

/* In decibels: a sound whose level varies less than this is no speech. */
#define LEAST_DYNAMICS 10

typedef struct
{
  double distance; /* of a frame of speech from its link, on average */
  double seconds;  /* of speech */
} Fit;

static Fit
measure_fit (const MgLink *links, int n_links, const MgSeries *frames)
{
  double sum = 0;
  int count = 0;

  for (const MgLink *link = links; link < links + n_links; link++)
    for (int i = link->frames.first; link->kind > 0 && i < link->frames.end; i++, count++)
      sum += mg_acoustic_distance (link->expected, mg_series_at (frames, i));
  return (Fit){ sum / MAX (count, 1), count * MG_SERIES_STEP };
}

/* How well a text can fit depends on the voice and the room, so the same phones in the wrong order
 * serve as a control. */
static Fit
fit_backwards (const MgLink *links, int n_links, const MgSeries *frames)
{
  g_autoptr (GArray) control = g_array_new (FALSE, FALSE, sizeof (MgLink));
  MgFrames whole = { frames->length, 0 };

  for (int end = n_links, first = end; end > 0; end = first)
    {
      while (first > 0 && links[first - 1].phone == links[end - 1].phone)
        first--;
      g_array_append_vals (control, links + first, (guint) (end - first));
    }
  for (int i = 0; i < n_links; i++)
    {
      g_array_index (control, MgLink, i).cue = (MgFrames){ 0 };
      if (links[i].frames.end > links[i].frames.first)
        whole = (MgFrames){ MIN (whole.first, links[i].frames.first), links[i].frames.end };
    }
  mg_chain_align ((MgLink *) control->data, n_links, frames, whole);
  return measure_fit ((const MgLink *) control->data, n_links, frames);
}

gboolean
mg_alignment_is_plausible (const MgLink *links, int n_links, const MgExtract *extract,
                           double seconds)
{
  Fit fit = measure_fit (links, n_links, extract->frames);

  return extract->dynamics >= LEAST_DYNAMICS && fit.seconds < MOST_TEMPO * seconds
         && seconds < MOST_TEMPO * fit.seconds
         && fit_backwards (links, n_links, extract->frames).distance
                > (1 + LEAST_MARGIN * MIN (1, fit.seconds / FULL_MARGIN_SECONDS)) * fit.distance;
}
