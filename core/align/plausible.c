#include "align/plausible.h"

/* A text does not match if, read backwards, it is not this much further from the sound; or if it is
 * said this many times faster or slower than eSpeak NG says it. */
#define LEAST_MARGIN 0.04
#define MOST_TEMPO 2.5

/* In decibels: a sound whose level varies less than this is no speech. */
#define LEAST_DYNAMICS 10

typedef struct
{
  double distance; /* of a frame of speech from its link, on average */
  double seconds;  /* of speech */
} Fit;

static Fit
measure_fit (const GArray *links, const MgSeries *cepstra)
{
  const MgLink *first = (const MgLink *) links->data;
  double sum = 0;
  int count = 0;

  for (const MgLink *link = first; link < first + links->len; link++)
    for (int i = link->frames.first; link->kind >= 0 && i < link->frames.end; i++, count++)
      sum += mg_link_distance (link->expected, mg_series_at (cepstra, i));
  return (Fit){ sum / MAX (count, 1), count * MG_SERIES_STEP };
}

/* How well a text can fit depends on the voice and the room, so the same phones in the wrong order
 * serve as a control. */
static Fit
fit_backwards (const GArray *links, const MgSeries *cepstra)
{
  const MgLink *all = (const MgLink *) links->data;
  g_autoptr (GArray) control = g_array_new (FALSE, FALSE, sizeof (MgLink));

  for (guint end = links->len, first = end; end > 0; end = first)
    {
      while (first > 0 && all[first - 1].phone == all[end - 1].phone)
        first--;
      g_array_append_vals (control, all + first, end - first);
    }
  for (guint i = 0; i < control->len; i++)
    g_array_index (control, MgLink, i).cue = (MgFrames){ 0 };
  mg_chain_align ((MgLink *) control->data, (int) control->len, cepstra,
                  (MgFrames){ 0, cepstra->length }, NULL, NULL);
  return measure_fit (control, cepstra);
}

gboolean
mg_alignment_is_plausible (const GArray *links, const MgSeries *bands, const MgSeries *cepstra,
                           double seconds)
{
  double dynamics = mg_series_quantile (bands, MG_COLUMN_VOWEL, 0.99)
                    - mg_series_quantile (bands, MG_COLUMN_VOWEL, 0.02);
  Fit fit = measure_fit (links, cepstra);

  return dynamics >= LEAST_DYNAMICS && fit.seconds < MOST_TEMPO * seconds
         && seconds < MOST_TEMPO * fit.seconds
         && fit_backwards (links, cepstra).distance > (1 + LEAST_MARGIN) * fit.distance;
}
