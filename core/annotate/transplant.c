#include "annotate/transplant.h"

#include "annotate/same-words.h"
#include "annotate/speech.h"
#include "base/error.h"
#include "base/path.h"

/* A factor of duration is found for every so many frames: about the length of a phone. */
#define RHYTHM_STEP 6

/* A larger factor, or one under its inverse, is rather a pause in one reading alone. */
#define MOST_FACTOR 4.0

/* In seconds: Momel puts the first and last target up to this far into the silence. */
#define EDGE 0.15

const char *const mg_transplant_names[] = { "melody", "rhythm", NULL };

static MgTargets *
carry_melody (const MgUtterance *donor, const MgUtterance *host)
{
  g_autofree double *times = mg_utterance_match (donor, host);
  g_autoptr (MgTargets) given = mg_targets_slice (
      donor->speech.curve.targets, (MgSpan){ donor->span.start - EDGE, donor->span.end + EDGE });
  MgTargets *targets = mg_targets_new ();

  for (const MgTarget *target = given->at; target < given->at + given->len; target++)
    {
      double time = times[mg_utterance_frame (donor, target->time)];

      if (targets->len > 0)
        time = MAX (time, targets->at[targets->len - 1].time + MG_SERIES_STEP);
      if (time <= host->span.end)
        mg_targets_append (targets,
                           (MgTarget){ .time = time, .hz = target->hz * host->key / donor->key });
    }
  if (targets->len == 0)
    mg_targets_append (targets, (MgTarget){ .time = mg_span_middle (host->span), .hz = host->key });
  return targets;
}

static MgRhythm *
carry_rhythm (const MgUtterance *donor, const MgUtterance *host)
{
  g_autofree double *times = mg_utterance_match (host, donor);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (MgRhythmPoint));
  int last = host->cepstra->length - 1;

  g_array_append_vals (points, &((MgRhythmPoint){ host->span.start, 1 }), 1);
  for (int first = 0; first < last; first += RHYTHM_STEP)
    {
      int end = MIN (first + RHYTHM_STEP, last);
      double factor = (times[end] - times[first]) / ((end - first) * MG_SERIES_STEP);
      MgRhythmPoint point = { mg_utterance_time (host, (first + end) / 2.0),
                              mg_clamp (factor, 1 / MOST_FACTOR, MOST_FACTOR) };

      g_array_append_val (points, point);
    }
  g_array_append_vals (points, &((MgRhythmPoint){ host->span.end, 1 }), 1);
  return mg_rhythm_new (points);
}

MgVariant *
mg_transplant (const MgSource *host, MgSpan span, const MgSource *donor, MgTransplant parts,
               char **warning, const MgJob *job, GError **error)
{
  g_autofree char *file = g_filename_display_basename (donor->sound->path);
  g_autofree char *name = mg_path_with_suffix (file, "");
  g_auto (MgUtterance) own = { 0 };
  g_auto (MgUtterance) given = { 0 };
  MgVariant *variant = NULL;
  MgWordMatch match;

  if (!mg_utterance_measure (&own, mg_speech_of (host), span, job, error)
      || !mg_utterance_measure (&given, mg_speech_of (donor), MG_SPAN_ALL, job, error))
    return NULL;
  match = mg_same_words_check (&own, &given);
  if (match.mismatch > MG_SAME_WORDS_MISMATCH || !mg_span_is_empty (match.missing))
    mg_warn (
        warning,
        _ ("%s does not sound like the same words, so its melody and rhythm may fall on the wrong ones."),
        file);

  variant = mg_variant_new (name, NULL, own.span);
  if (parts & MG_TRANSPLANT_MELODY)
    mg_variant_take_targets (variant, carry_melody (&given, &own), host->state->voice);
  if (parts & MG_TRANSPLANT_RHYTHM)
    variant->rhythm = carry_rhythm (&given, &own);
  return variant;
}
