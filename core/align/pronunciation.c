#include "align/pronunciation.h"

#include "align/syllables.h"
#include "base/names.h"

#include <string.h>

/* The words that are read and measured at a time: from this many to twice as many. */
#define BATCH_WORDS 150

/* A phone gets a part for about each so many of its frames. */
#define FRAMES_PER_PART 2.0
#define MOST_PARTS 5

/* Steps of a stored coefficient in one standard deviation. */
#define MFCC_SCALE 16.0F

/* In decibels under the loud frames, and in frames. */
#define CLOSURE_DEPTH 22
#define LONGEST_CLOSURE 10

/* eSpeak NG counts a stop from its burst, and leaves the closure to what comes before. */
static void
give_stops_their_closures (GArray *phones, const MgSeries *bands)
{
  double quiet = mg_series_quantile (bands, MG_COLUMN_VOWEL, 0.95) - CLOSURE_DEPTH;

  for (guint i = 1; i < phones->len; i++)
    {
      MgPhone *phone = &g_array_index (phones, MgPhone, i);
      MgSpan *before = &phone[-1].span;
      int burst = MIN (mg_series_frames (bands, phone->span).first, bands->length - 1);
      int start = burst - 1;

      if (*phone->symbol == '\0' || mg_phone_sonority (phone->symbol) > 0
          || phone->span.start - before->end > LONGEST_CLOSURE * MG_SERIES_STEP)
        continue;
      while (start > MAX (1, burst - LONGEST_CLOSURE)
             && mg_series_at (bands, start - 1)[MG_COLUMN_VOWEL] < quiet)
        start--;
      phone->span.start = MAX (start * MG_SERIES_STEP, (before->start + before->end) / 2);
      before->end = MIN (before->end, phone->span.start);
    }
}

static guint
find_kind (const MgPronunciation *self, const char *symbol, int third)
{
  g_autofree char *name = g_strdup_printf ("%s %d", symbol, third);

  return *symbol == '\0' ? MG_KIND_SILENCE : mg_names_number (self->kinds, name);
}

static void
average_frames (const MgSeries *cepstra, MgFrames frames, gint8 *mfcc)
{
  for (int k = 0; k < MG_FRAME_WIDTH; k++)
    {
      double sum = 0;

      for (int i = frames.first; i < frames.end; i++)
        sum += mg_series_at (cepstra, MIN (i, cepstra->length - 1))[k];
      mfcc[k] = (gint8) lround (
          mg_clamp (MFCC_SCALE * sum / (frames.end - frames.first), G_MININT8, G_MAXINT8));
    }
}

static void
add_phone (const MgPronunciation *self, MgPhone phone, const MgSeries *cepstra)
{
  MgFrames frames = mg_series_frames (cepstra, phone.span);
  int length = MAX (1, frames.end - frames.first);
  int n_parts = CLAMP ((int) lround ((double) length / FRAMES_PER_PART), 1, MOST_PARTS);

  if (phone.word == self->first_parts->len)
    g_array_append_val (self->first_parts, self->parts->len);
  for (int i = 0; i < n_parts; i++)
    {
      MgPhonePart part = { .phone = self->phones->len,
                           .kind =
                               find_kind (self, phone.symbol, (int) (3 * (i + 0.5) / n_parts)) };

      average_frames (cepstra,
                      (MgFrames){ frames.first + length * i / n_parts,
                                  frames.first + length * (i + 1) / n_parts },
                      part.mfcc);
      g_array_append_val (self->parts, part);
    }
  g_array_append_val (self->phones, phone);
}

static gboolean
add_batch (const MgPronunciation *self, const char *const *words, guint count, const MgJob *job,
           GError **error)
{
  g_autofree const char **batch = g_memdup2 (words, (count + 1) * sizeof *words);
  guint first_word = self->first_parts->len;
  MgJob quiet = mg_job_make_quiet (job);
  g_autoptr (MgReading) reading = NULL;
  g_autoptr (MgSeries) bands = NULL;
  g_autoptr (MgSeries) cepstra = NULL;

  batch[count] = NULL;
  reading = mg_reading_new (batch, self->language, &quiet, error);
  if (reading != NULL)
    bands = mg_bands_measure (reading->sound, MG_SPAN_ALL, &quiet, error);
  if (bands == NULL)
    return FALSE;
  cepstra = mg_bands_to_mfcc (bands);
  give_stops_their_closures (reading->phones, bands);
  for (guint i = 0; i < reading->phones->len; i++)
    {
      MgPhone phone = g_array_index (reading->phones, MgPhone, i);

      phone.word += first_word;
      add_phone (self, phone, cepstra);
    }
  return TRUE;
}

/* It ends at punctuation, if there is any near. */
static guint
measure_batch (const char *const *words, guint n_left)
{
  if (n_left < 2 * BATCH_WORDS)
    return n_left;
  for (guint count = BATCH_WORDS; count < BATCH_WORDS * 3 / 2; count++)
    if (strpbrk (words[count - 1], ".,;:!?") != NULL)
      return count;
  return BATCH_WORDS;
}

MgPronunciation *
mg_pronunciation_new (const char *const *words, const char *language, const MgJob *job,
                      GError **error)
{
  g_autoptr (MgPronunciation) self = g_new (MgPronunciation, 1);
  guint n_words = g_strv_length ((char **) words);

  *self = (MgPronunciation){ g_strdup (language), g_array_new (FALSE, FALSE, sizeof (MgPhone)),
                             g_array_new (FALSE, FALSE, sizeof (MgPhonePart)),
                             g_array_new (FALSE, FALSE, sizeof (guint)),
                             g_ptr_array_new_with_free_func (g_free) };
  g_ptr_array_add (self->kinds, g_strdup (""));
  for (guint first = 0, count = 0; first < n_words; first += count)
    {
      count = measure_batch (words + first, n_words - first);
      if (!mg_job_advance (job, (double) first / n_words, error)
          || !add_batch (self, words + first, count, job, error))
        return NULL;
    }
  g_array_append_val (self->first_parts, self->parts->len);
  return g_steal_pointer (&self);
}

void
mg_pronunciation_free (MgPronunciation *self)
{
  g_free (self->language);
  g_array_unref (self->phones);
  g_array_unref (self->parts);
  g_array_unref (self->first_parts);
  g_ptr_array_unref (self->kinds);
  g_free (self);
}

double
mg_pronunciation_measure (const MgPronunciation *self, guint first, guint end)
{
  double seconds = 0;

  if (first >= end)
    return 0;
  for (guint i = mg_pronunciation_part (self, mg_pronunciation_first_part (self, first))->phone;
       i < self->phones->len && mg_pronunciation_phone (self, i)->word < end; i++)
    seconds += mg_span_length (mg_pronunciation_phone (self, i)->span);
  return seconds;
}

void
mg_phone_part_get_mfcc (const MgPhonePart *part, float *mfcc)
{
  for (int k = 0; k < MG_FRAME_WIDTH; k++)
    mfcc[k] = (float) part->mfcc[k] / MFCC_SCALE;
}
