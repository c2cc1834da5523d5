#include "align/aligner.h"

#include "align/adapt.h"
#include "align/languages.h"
#include "align/plausible.h"
#include "align/syllables.h"
#include "align/transcript.h"
#include "base/error.h"

#include <string.h>

#define N_ADAPTATIONS 3

/* A phone gets a link for about each so many of its synthesised frames. */
#define FRAMES_PER_LINK 2.0
#define MOST_LINKS 5

/* Costs, as distances between frames. */
#define PAUSING 3
#define HOLDING_PAUSE 0.2F

/* In decibels under the loud frames, and in frames. */
#define CLOSURE_DEPTH 22
#define LONGEST_CLOSURE 10

typedef struct
{
  MgSeries *bands;
  MgSeries *cepstra;
} Spectra;

typedef struct
{
  const MgScript *script;
  MgReading *reading;
  Spectra heard;
  Spectra said;
  GArray *links;
  GHashTable *kinds;
} Aligning;

static void
clear_aligning (Aligning *aligning)
{
  g_clear_pointer (&aligning->reading, mg_reading_free);
  g_free (aligning->heard.bands);
  g_free (aligning->heard.cepstra);
  g_free (aligning->said.bands);
  g_free (aligning->said.cepstra);
  g_array_unref (aligning->links);
  g_hash_table_unref (aligning->kinds);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Aligning, clear_aligning)

static gboolean
measure (Spectra *spectra, const MgSound *sound, const MgJob *job, GError **error)
{
  spectra->bands = mg_bands_measure (sound, MG_SPAN_ALL, job, error);
  if (spectra->bands == NULL)
    return FALSE;
  spectra->cepstra = mg_bands_to_mfcc (spectra->bands);
  return TRUE;
}

static MgPhone *
get_phone (const Aligning *aligning, int index)
{
  return &g_array_index (aligning->reading->phones, MgPhone, index);
}

/* eSpeak NG counts a stop from its burst, and leaves the closure to what comes before. */
static void
give_stops_their_closures (const Aligning *aligning)
{
  const MgSeries *bands = aligning->said.bands;
  double quiet = mg_series_quantile (bands, MG_COLUMN_VOWEL, 0.95) - CLOSURE_DEPTH;

  for (int i = 1; i < (int) aligning->reading->phones->len; i++)
    {
      MgPhone *phone = get_phone (aligning, i);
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

static MgLink
model_silence (const Spectra *heard)
{
  double quiet = mg_series_quantile (heard->bands, MG_COLUMN_LEVEL, 0.05);
  MgLink link = {
    .holding = HOLDING_PAUSE, .entering = PAUSING, .phone = -1, .kind = -1, .optional = true
  };
  int count = 0;

  for (int i = 0; i < heard->bands->length; i++)
    if (mg_series_at (heard->bands, i)[MG_COLUMN_LEVEL] <= quiet + 1e-3)
      {
        count++;
        for (int k = 0; k < MG_N_MFCC; k++)
          link.model[k] += (mg_series_at (heard->cepstra, i)[k] - link.model[k]) / (float) count;
      }
  return link;
}

static int
find_kind (const Aligning *aligning, const char *symbol, int third)
{
  g_autofree char *name = g_strdup_printf ("%s %d", symbol, third);
  int *kind = g_hash_table_lookup (aligning->kinds, name);

  if (kind == NULL)
    {
      kind = g_memdup2 (&(int){ (int) g_hash_table_size (aligning->kinds) }, sizeof (int));
      g_hash_table_insert (aligning->kinds, g_steal_pointer (&name), kind);
    }
  return *kind;
}

static void
add_phone (const Aligning *aligning, int index)
{
  const MgSeries *said = aligning->said.cepstra;
  const MgPhone *phone = get_phone (aligning, index);
  MgFrames frames = mg_series_frames (said, phone->span);
  int length = MAX (1, frames.end - frames.first);
  int n_links = CLAMP ((int) lround (length / FRAMES_PER_LINK), 1, MOST_LINKS);

  for (int part = 0; part < n_links; part++)
    {
      MgLink link = { .phone = index,
                      .kind =
                          find_kind (aligning, phone->symbol, (int) (3 * (part + 0.5) / n_links)) };
      int first = length * part / n_links;
      int end = length * (part + 1) / n_links;

      for (int i = first; i < end; i++)
        for (int k = 0; k < MG_LINK_WIDTH; k++)
          link.model[k] += mg_series_at (said, MIN (frames.first + i, said->length - 1))[k]
                           / (float) (end - first);
      g_array_append_val (aligning->links, link);
    }
}

/* Where the words' times are not known, there may be a pause before and after each. */
static void
build_chain (const Aligning *aligning)
{
  MgLink pause = model_silence (&aligning->heard);
  MgLink sign = pause;
  int n_phones = (int) aligning->reading->phones->len;

  sign.optional = false;
  sign.holding += 1;
  for (int i = 0; i <= n_phones; i++)
    {
      if (aligning->script->spans == NULL
          && (i == 0 || i == n_phones
              || get_phone (aligning, i)->word != get_phone (aligning, i - 1)->word))
        g_array_append_val (aligning->links, pause);
      sign.phone = i;
      if (i < n_phones && *get_phone (aligning, i)->symbol == '\0')
        g_array_append_val (aligning->links, sign);
      else if (i < n_phones)
        add_phone (aligning, i);
    }
  for (guint i = 0; i < aligning->links->len; i++)
    {
      MgLink *link = &g_array_index (aligning->links, MgLink, i);

      memcpy (link->expected, link->model, sizeof link->model);
      if (aligning->script->cues != NULL && link->phone >= 0)
        link->cue =
            mg_series_frames (aligning->heard.cepstra,
                              aligning->script->cues[get_phone (aligning, link->phone)->word]);
    }
}

/* The end of the links that are aligned together with the one at @first, and their time. */
static int
find_stretch (const Aligning *aligning, int first, MgSpan *span)
{
  const MgLink *links = (const MgLink *) aligning->links->data;
  int end = first;

  if (aligning->script->spans == NULL)
    return (int) aligning->links->len;
  *span = aligning->script->spans[get_phone (aligning, links[first].phone)->word];
  while (end < (int) aligning->links->len
         && get_phone (aligning, links[end].phone)->word
                == get_phone (aligning, links[first].phone)->word)
    end++;
  return end;
}

static gboolean
warp (const Aligning *aligning, const MgJob *job, GError **error)
{
  for (int first = 0, end = 0; first < (int) aligning->links->len; first = end)
    {
      MgSpan span = MG_SPAN_ALL;

      end = find_stretch (aligning, first, &span);
      if (!mg_chain_align (&g_array_index (aligning->links, MgLink, first), end - first,
                           aligning->heard.cepstra,
                           mg_series_frames (aligning->heard.cepstra, span), job, error))
        return FALSE;
    }
  return TRUE;
}

static double
count_said_seconds (const Aligning *aligning)
{
  double seconds = 0;

  for (int i = 0; i < (int) aligning->reading->phones->len; i++)
    seconds += mg_span_length (get_phone (aligning, i)->span);
  return seconds;
}

/* A phone should last as long as it was synthesised, at the tempo that a first warp has shown. */
static void
expect_lengths (const Aligning *aligning)
{
  MgLink *links = (MgLink *) aligning->links->data;
  int n_heard = 0;
  double frames_per_second = 0;

  for (guint i = 0; i < aligning->links->len; i++)
    if (links[i].phone >= 0)
      n_heard += links[i].frames.end - links[i].frames.first;
  frames_per_second = n_heard / MAX (count_said_seconds (aligning), MG_SERIES_STEP);
  for (guint i = 0; i < aligning->links->len; i++)
    if (links[i].kind >= 0)
      links[i].length = (float) MAX (
          1, frames_per_second * mg_span_length (get_phone (aligning, links[i].phone)->span));
}

/* A phone that has no frame means that there were too few, and all are then made equally long. */
static void
time_stretch (const Aligning *aligning, const MgLink *links, int n_links, MgSpan span)
{
  int first_phone = links[links[0].phone < 0].phone;
  int n_phones = links[n_links - 1 - (links[n_links - 1].phone < 0)].phone + 1 - first_phone;
  MgPhone *phones = get_phone (aligning, first_phone);
  gboolean crowded = FALSE;

  for (int i = 0; i < n_links; i++)
    if (links[i].phone >= 0)
      {
        MgSpan own = mg_series_span (links[i].frames);
        MgSpan *whole = &get_phone (aligning, links[i].phone)->span;

        if (i == 0 || links[i - 1].phone != links[i].phone)
          whole->start = i == 0 ? span.start : MAX (own.start, span.start);
        whole->end = i == n_links - 1 ? span.end : MIN (own.end, span.end);
      }
  for (int i = 0; i < n_phones; i++)
    crowded |= mg_span_is_empty (phones[i].span);
  for (int i = 0; crowded && i < n_phones; i++)
    phones[i].span = (MgSpan){ span.start + mg_span_length (span) * i / n_phones,
                               span.start + mg_span_length (span) * (i + 1) / n_phones };
}

static MgTiers *
make_tiers (const Aligning *aligning, const char *language, double duration)
{
  GArray *phones = aligning->reading->phones;
  MgTiers *tiers = mg_tiers_new ((MgSpan){ 0, duration });

  for (int first = 0, end = 0; first < (int) aligning->links->len; first = end)
    {
      MgSpan span = { 0, duration };

      end = find_stretch (aligning, first, &span);
      time_stretch (aligning, &g_array_index (aligning->links, MgLink, first), end - first, span);
    }
  mg_syllables_divide (phones, aligning->script->words, language);
  mg_tiers_put (tiers, mg_phones_to_words (phones, aligning->script->words, duration));
  mg_tiers_put (tiers, mg_phones_to_syllables (phones, duration));
  mg_tiers_put (tiers, mg_phones_to_tier (phones, duration));
  return tiers;
}

MgTiers *
mg_align (const MgSound *sound, const MgScript *script, char **warning, const MgJob *job,
          GError **error)
{
  g_auto (Aligning)
      aligning = { .script = script,
                   .links = g_array_new (FALSE, FALSE, sizeof (MgLink)),
                   .kinds = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };
  g_autofree char *language = mg_language_find (script->language, error);
  guint n_words = g_strv_length ((char **) script->words);

  if (language == NULL)
    return NULL;
  if (n_words == 0)
    {
      mg_set_file_error (error, MG_ERROR_INVALID, sound->path, 0, _ ("the text has no words."));
      return NULL;
    }
  if (n_words > 1 + sound->duration / MG_SERIES_STEP)
    {
      mg_set_file_error (error, MG_ERROR_INVALID, sound->path, 0,
                         _ ("the text is far too long for this sound."));
      return NULL;
    }
  aligning.reading = mg_reading_new (script->words, language, job, error);
  if (aligning.reading == NULL || !measure (&aligning.said, aligning.reading->sound, job, error)
      || !measure (&aligning.heard, sound, job, error))
    return NULL;

  give_stops_their_closures (&aligning);
  build_chain (&aligning);
  if (!warp (&aligning, job, error))
    return NULL;
  if (warning != NULL
      && !mg_alignment_is_plausible (aligning.links, aligning.heard.bands, aligning.heard.cepstra,
                                     count_said_seconds (&aligning)))
    mg_warn (
        warning,
        _ ("The text does not seem to be what is said. Check it, its language, and that its letters show properly."));
  expect_lengths (&aligning);
  if (!warp (&aligning, job, error))
    return NULL;
  for (int i = 0; i < N_ADAPTATIONS; i++)
    {
      mg_adapt ((MgLink *) aligning.links->data, (int) aligning.links->len,
                (int) g_hash_table_size (aligning.kinds), aligning.heard.cepstra);
      if (!warp (&aligning, job, error))
        return NULL;
    }
  return make_tiers (&aligning, language, sound->duration);
}

/* NULL if there are none, or if they cannot be this sound's. */
static const MgSpan *
check_cues (const GArray *cues, double duration, char **warning)
{
  const MgSpan *all = (const MgSpan *) cues->data;

  for (guint i = 0; i < cues->len; i++)
    if (all[i].start >= duration || (i > 0 && all[i].end < all[i - 1].start))
      {
        mg_warn (warning,
                 _ ("The times of the subtitles do not fit this sound, and were not used."));
        return NULL;
      }
  return cues->len > 0 ? all : NULL;
}

MgTiers *
mg_align_text (const MgSound *sound, const char *text, gboolean verbatim, const char *language,
               char **warning, const MgJob *job, GError **error)
{
  g_auto (MgSpokenText) spoken = mg_transcript_parse (text, verbatim);
  g_autofree char *left_out = g_strjoinv ("”, “", (char **) spoken.left_out->pdata);
  MgScript script = { (const char *const *) spoken.words->pdata, NULL, language,
                      check_cues (spoken.cues, sound->duration, warning) };

  if (*left_out != '\0')
    mg_warn (warning, _ ("Marks such as “%s” were taken not to be spoken."), left_out);
  return mg_align (sound, &script, warning, job, error);
}
