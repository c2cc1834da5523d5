/* The core as a lesson page calls it, through data/lesson/engine.js. Only numbers and arrays of
 * them cross over. Results go back through the page's own functions. */
#include "base/error.h"
#include "melody/intsint.h"
#include "pitch/tracker.h"
#include "playback/renderer.h"
#include "teaching/imitation.h"

#define EXPORT(name) __attribute__ ((export_name (name)))
#define IMPORT(name) __attribute__ ((import_module ("page"), import_name (name)))

IMPORT ("takeSamples") void page_take_samples (const float *samples, int length);
IMPORT ("takeTarget") void page_take_target (double time, double hz, MgTone tone);
IMPORT ("takeVerdict")
void page_take_verdict (bool judged, double similarity, double start, double end);
IMPORT ("takeRemark")
void page_take_remark (MgFault fault, bool up, bool of_melody, const char *words,
                       const MgSpan *span, const MgSpan *heard, const MgSpan *heard_in_attempt);

/* Three numbers of a Float64Array. */
typedef struct
{
  double time;
  double hz;
  double tone;
} Target;

typedef struct
{
  MgSound *sound;
  MgTrack *track;
  bool linear;
  GArray *words; /* of MgItem */
} Sentence;

typedef enum
{
  OUTCOME_COMPARED,
  OUTCOME_TOO_LITTLE_VOICE,
  OUTCOME_TOO_LONG,
} Outcome;

EXPORT ("allocate") gpointer allocate (gsize size) { return g_malloc0 (size); }

EXPORT ("release") void release (gpointer memory) { g_free (memory); }

/* It lasts as long as the page. */
EXPORT ("openSentence")
Sentence *
open_sentence (const float *samples, int length, int rate, const float *hz, int n_frames,
               double start, double step, bool linear)
{
  Sentence sentence = { mg_sound_new ("", samples, length, rate),
                        mg_track_new (start, step, n_frames), linear,
                        g_array_new (FALSE, FALSE, sizeof (MgItem)) };

  memcpy (sentence.track->hz, hz, sizeof *hz * (gsize) n_frames);
  return g_memdup2 (&sentence, sizeof sentence);
}

EXPORT ("addWord") void add_word (Sentence *sentence, double start, double end, const char *label)
{
  g_array_append_vals (sentence->words, &((MgItem){ { start, end }, g_strdup (label) }), 1);
}

static MgTargets *
read_targets (const Target *given, int count)
{
  MgTargets *targets = mg_targets_new ();

  for (int i = 0; i < count; i++)
    mg_targets_append (
        targets,
        (MgTarget){ .time = given[i].time, .hz = given[i].hz, .tone = (MgTone) given[i].tone });
  return targets;
}

static void
send_targets (MgSpline curve)
{
  for (guint i = 0; i < curve.targets->len; i++)
    page_take_target (curve.targets->at[i].time, mg_spline_knot (&curve, i),
                      curve.targets->at[i].tone);
}

/* A sound in memory cannot fail to be read. */
static void
send_resynthesis (MgSound *sound, const MgProsody *prosody)
{
  g_autoptr (MgRenderer) renderer = mg_renderer_new (sound, prosody);
  MgExcerpt excerpt = mg_renderer_render (renderer, MG_SPAN_ALL, NULL);

  page_take_samples (excerpt.samples, excerpt.length);
  g_free (excerpt.samples);
}

/* With no targets, along the measured F0. */
EXPORT ("render")
void
render (const Sentence *sentence, const Target *given, int n_targets, const MgRhythmPoint *points,
        guint n_points)
{
  g_autoptr (MgTargets) targets = n_targets > 0 ? read_targets (given, n_targets) : NULL;
  g_autoptr (GArray) factors =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *points), points, n_points);
  g_autoptr (MgRhythm) rhythm = mg_rhythm_new (factors);
  g_autoptr (MgProsody) prosody =
      mg_prosody_new ((MgProsody){ .measured = sentence->track,
                                   .resynthesised = true,
                                   .contour = { .targets = targets, .linear = sentence->linear },
                                   .rhythm = rhythm });

  send_resynthesis (sentence->sound, prosody);
}

/* Sends the targets back, each with the tone that is nearest to its pitch. */
EXPORT ("nameTones") void name_tones (const Target *given, int count, double key, double range)
{
  g_autoptr (MgTargets) targets = read_targets (given, count);

  mg_intsint_name_pitches (targets, (MgRegister){ key, range });
  send_targets ((MgSpline){ targets });
}

/* Sends the targets back, each at the pitch that its tone stands for. */
EXPORT ("estimatePitches")
void
estimate_pitches (const Target *given, int count, double key, double range)
{
  g_autoptr (MgTargets) targets = read_targets (given, count);

  mg_intsint_estimate (targets, (MgRegister){ key, range });
  send_targets ((MgSpline){ targets, .estimated = true });
}

EXPORT ("estimatePitch")
double
estimate_pitch (MgTone tone, double previous, double key, double range)
{
  return mg_tone_estimate (tone, previous, (MgRegister){ key, range });
}

static void
send_imitation (const MgImitation *imitation)
{
  page_take_verdict (imitation->judged, imitation->similarity, imitation->own_span.start,
                     imitation->own_span.end);
  for (guint i = 0; i < imitation->remarks->len; i++)
    {
      const MgRemark *remark = &g_array_index (imitation->remarks, MgRemark, i);

      page_take_remark (remark->fault, remark->up, mg_remark_is_of_melody (remark), remark->words,
                        &remark->span, &remark->heard, &remark->heard_in_attempt);
    }
  send_targets ((MgSpline){ imitation->curve });
  send_resynthesis (imitation->sound, imitation->lent);
}

/* Sends the verdict, the remarks, the attempt's curve, and the attempt with the model's melody. */
EXPORT ("imitate")
Outcome
imitate (const Sentence *model, const Target *given, int n_targets, const float *samples,
         int length, int rate)
{
  g_autoptr (MgTargets) targets = read_targets (given, n_targets);
  g_autoptr (MgSound) sound = mg_sound_new ("", samples, length, rate);
  g_autoptr (MgLattice) lattice =
      mg_tracker_find_candidates (sound, sound->duration, FALSE, NULL, NULL, NULL);
  g_autoptr (MgTrack) track =
      mg_tracker_choose (lattice, &(MgPitchOptions){ MG_RANGE_AUTO }, &(MgPitchRange){ 0 });
  g_autoptr (GError) error = NULL;
  g_autoptr (MgImitation) imitation = mg_imitation_new (
      (MgAnalysedSound){ model->sound, model->track, { targets, .linear = model->linear } },
      MG_SPAN_ALL, model->words, (MgAnalysedSound){ sound, track }, NULL, &error);

  if (imitation == NULL)
    return error->code == MG_ERROR_LIMIT ? OUTCOME_TOO_LONG : OUTCOME_TOO_LITTLE_VOICE;
  send_imitation (imitation);
  return OUTCOME_COMPARED;
}
