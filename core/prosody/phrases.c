#include "prosody/phrases.h"

#include "melody/momel.h"

/* In seconds. A phrase that is too short goes on over a pause, unless that is long. */
#define SHORTEST 0.8
#define LONGEST 4.0
#define LONG_PAUSE 1.0

/* Seconds for a letter or a space; and the number of such letters that each phrase is taken to have
 * beside its own, since a few words say little of the tempo. */
#define USUAL_PACE 0.06
#define PACE_PRIOR 10

static guint
count_words (const MgWord *words, guint n_left)
{
  guint count = 1;

  for (; count < n_left; count++)
    {
      double length = words[count - 1].span.end - words->span.start;
      double pause = words[count].span.start - words[count - 1].span.end;
      double rest = words[n_left - 1].span.end - words[count].span.start;

      if (pause >= LONG_PAUSE
          || (MIN (length, rest) >= SHORTEST && (pause >= MG_USUAL_PAUSE || length >= LONGEST)))
        break;
    }
  return count;
}

static void
describe_phrase (MgWord *words, guint count, const MgTrack *track, double key)
{
  double mean =
      mg_track_summarise (track, (MgSpan){ words->span.start, words[count - 1].span.end }).mean;
  double seconds = PACE_PRIOR * USUAL_PACE;
  double letters = PACE_PRIOR;

  for (guint i = 0; i < count; i++)
    if (words[i].n_letters > 0)
      {
        seconds += mg_span_length (words[i].span);
        letters += words[i].n_letters + 1;
      }
  for (guint i = 0; i < count; i++)
    {
      words[i].height = mean > 0 ? mg_semitones (mean, key) : 0;
      words[i].slowness = log (seconds / letters / USUAL_PACE);
    }
}

GArray *
mg_phrases_divide (GArray *words, const MgTrack *track)
{
  GArray *phrases = g_array_new (FALSE, FALSE, sizeof (MgSpan));
  MgWord *all = (MgWord *) words->data;
  double key = mg_track_median (track);
  MgSpan span = MG_SPAN_ALL;

  for (guint first = 0, end = 0; first < words->len; first = end)
    {
      end = first + count_words (all + first, words->len - first);
      describe_phrase (all + first, end - first, track, key);
      span.end = end < words->len ? (all[end - 1].span.end + all[end].span.start) / 2 : G_MAXDOUBLE;
      g_array_append_val (phrases, span);
      span.start = span.end;
    }
  return phrases;
}
