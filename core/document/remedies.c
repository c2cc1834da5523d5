/* A remedy is an ordinary edit, made on a document of its own. */
#include "document/remedies.h"

#include "document/edits.h"
#include "document/fitting.h"
#include "document/pitch-edits.h"
#include "melody/refine.h"

#include <glib/gi18n.h>

/* F0 is sought within this many semitones of where it is expected. */
#define LEEWAY 5.0

/* A target is tried on the F0 this many seconds around it. */
#define CONTEXT 2.0

/* A target is moved, rather than one added, if that gains this share of what adding one would. */
#define SHARE_OF_GAIN 0.7

/* A smaller move is no remedy. */
#define LEAST_SEMITONES 0.3
#define LEAST_SECONDS 0.02

GArray *
mg_state_find_doubts (const MgState *state, const GArray *creak)
{
  return mg_doubts_find (&(MgDoubtSource){
      .curve = { .targets = state->targets, .linear = state->linear },
      .track = state->track,
      .measured = state->measured,
      .lattice = state->lattice,
      .range = state->range,
      .creak = creak,
      .tones = mg_state_find_made_tier (state, "tones"),
      .dismissed = state->dismissed,
      .confidence = mg_state_find_made_tier (state, MG_CONFIDENCE_TIER),
      .mismatches = mg_state_find_made_tier (state, MG_MISMATCH_TIER),
  });
}

static MgPitchRange
widen (MgPitchRange range)
{
  return (MgPitchRange){ mg_transpose (range.floor, -LEEWAY),
                         mg_transpose (range.ceiling, LEEWAY) };
}

/* All zeros if nothing in @span is voiced. */
static MgPitchRange
find_extremes (const MgTrack *track, MgSpan span)
{
  MgTrackSummary summary = mg_track_summarise (track, span);

  return isnan (summary.mean) ? (MgPitchRange){ 0 }
                              : (MgPitchRange){ summary.least, summary.greatest };
}

static MgRemedyKind
transpose_f0 (MgDocument *document, MgSpan span, double semitones)
{
  const MgState *state = mg_document_get_state (document);
  MgPitchRange own = find_extremes (state->track, span);
  MgPitchRange range = widen (
      (MgPitchRange){ mg_transpose (own.floor, semitones), mg_transpose (own.ceiling, semitones) });

  if (semitones < 0)
    range.ceiling = MIN (range.ceiling, mg_transpose (own.ceiling, semitones / 2));
  else
    range.floor = MAX (range.floor, mg_transpose (own.floor, semitones / 2));
  if (state->lattice != NULL)
    mg_document_voice_f0 (document, span, range);
  else
    mg_document_multiply_f0 (document, span,
                             fabs (fabs (semitones) - 12) < 3 ? exp2 (round (semitones / 12)) : 0);
  return find_extremes (mg_document_get_state (document)->track, span).floor > 0
             ? MG_REMEDY_OTHER_F0
             : MG_REMEDY_UNVOICE;
}

static MgRemedyKind
mend_f0 (MgDocument *document, const MgDoubt *doubt)
{
  const MgState *state = mg_document_get_state (document);
  MgPitchRange beside =
      find_extremes (state->track, (MgSpan){ doubt->span.start - 0.05, doubt->span.end + 0.05 });
  double expected = mg_state_guess_pitch (state, doubt->time);

  switch (doubt->kind)
    {
    case MG_DOUBT_OCTAVE_JUMP:
      return transpose_f0 (document, doubt->span, -doubt->amount);
    case MG_DOUBT_OTHER_F0:
      return transpose_f0 (document, doubt->span, doubt->amount);
    case MG_DOUBT_MISSED_VOICE:
      mg_document_voice_f0 (
          document, doubt->span,
          widen (beside.floor > 0 ? beside : (MgPitchRange){ expected, expected }));
      return MG_REMEDY_VOICE;
    case MG_DOUBT_RANGE_EDGE:
      if (state->lattice != NULL)
        mg_document_narrow_f0 (document, (MgSpan){ doubt->span.start - 0.2, doubt->span.end + 0.2 },
                               widen (state->range));
      return MG_REMEDY_OTHER_F0;
    default:
      mg_document_multiply_f0 (document, doubt->span, 0);
      return MG_REMEDY_UNVOICE;
    }
}

/* One target at its best place, while the others stay. */
typedef struct
{
  MgTarget target;
  double distance; /* of the curve from the F0 then */
} Trial;

static Trial
try_target (const MgState *state, const MgTrack *goal, const MgTargets *targets, guint index)
{
  g_autoptr (MgTargets) tried = mg_targets_copy (targets);
  g_autofree bool *chosen = g_new0 (bool, tried->len);

  chosen[index] = true;
  mg_refine_towards (tried, chosen, goal, state->duration);
  return (Trial){ tried->at[index],
                  mg_spline_distance (&(MgSpline){ .targets = tried }, goal, MG_SPAN_ALL) };
}

static MgRemedyKind
move_target (MgDocument *document, double time, MgTarget to)
{
  const MgTargets *targets = mg_document_get_state (document)->targets;
  guint index = mg_targets_search (targets, time);
  double semitones = mg_semitones (to.hz, targets->at[index].hz);

  if (fabs (semitones) >= LEAST_SEMITONES || fabs (to.time - time) >= LEAST_SECONDS)
    mg_document_move_targets (document, (MgChoice){ &index, 1 }, to.time - time, semitones);
  return MG_REMEDY_MOVE_TARGET;
}

/* Moves one of the two targets beside the place or, if @may_add and that is much better, adds one.
 */
static MgRemedyKind
mend_curve (MgDocument *document, const MgDoubt *doubt, gboolean may_add)
{
  const MgState *state = mg_document_get_state (document);
  MgSpan context = { doubt->span.start - CONTEXT, doubt->span.end + CONTEXT };
  g_autoptr (MgTrack) track = mg_fitting_ref_track (state);
  g_autoptr (MgTrack) goal = mg_track_slice (track, mg_track_frames (track, context));
  g_autoptr (MgTargets) targets = mg_targets_slice (state->targets, context);
  guint next = mg_targets_search (targets, doubt->time);
  Trial added = { .distance =
                      mg_spline_distance (&(MgSpline){ .targets = targets }, goal, MG_SPAN_ALL) };
  double before = added.distance;
  Trial moved = added;
  double moved_from = NAN;

  for (guint i = may_add ? MAX (next, 1) - 1 : next;
       i < MIN (next + 1, targets->len) && doubt->kind != MG_DOUBT_NO_TARGET; i++)
    {
      Trial trial = try_target (state, goal, targets, i);

      if (trial.distance < moved.distance)
        {
          moved = trial;
          moved_from = targets->at[i].time;
        }
    }
  if (may_add && mg_targets_nearest (targets, doubt->time, LEAST_SECONDS) < 0)
    {
      mg_targets_splice (
          targets, next, 0,
          &(MgTarget){ .time = doubt->time, .hz = mg_state_guess_pitch (state, doubt->time) }, 1);
      added = try_target (state, goal, targets, next);
    }
  if (!isnan (moved_from) && before - moved.distance >= SHARE_OF_GAIN * (before - added.distance))
    return move_target (document, moved_from, moved.target);
  if (added.target.hz > 0 && (added.distance < before || doubt->kind == MG_DOUBT_NO_TARGET))
    mg_document_add_target (document, added.target.time, added.target.hz);
  return MG_REMEDY_ADD_TARGET;
}

/* To the nearer end of the voice, at the pitch that it has there. */
static MgRemedyKind
bring_to_voice (MgDocument *document, const MgDoubt *doubt)
{
  const MgTrack *track = mg_document_get_state (document)->track;
  double time = doubt->time - doubt->amount;

  if (mg_track_sample (track, time) == 0)
    time = doubt->time + doubt->amount;
  if (mg_track_sample (track, time) > 0)
    move_target (document, doubt->time,
                 (MgTarget){ .time = time, .hz = mg_track_sample (track, time) });
  return MG_REMEDY_MOVE_TARGET;
}

/* An edit nearby may have left the tone behind. If not, it is rather the target that is wrong. */
static MgRemedyKind
mend_tone (MgDocument *document, const MgDoubt *doubt)
{
  guint index = mg_targets_search (mg_document_get_state (document)->targets, doubt->time);

  mg_document_unpin_tones (document, (MgChoice){ &index, 1 });
  if (mg_document_is_modified (document))
    return MG_REMEDY_RELABEL;
  return mend_curve (document, doubt, FALSE);
}

static MgRemedyKind
mend (MgDocument *document, const MgDoubt *doubt)
{
  switch (doubt->kind)
    {
    case MG_DOUBT_FAR_CURVE:
    case MG_DOUBT_NO_TARGET:
      return mend_curve (document, doubt, TRUE);
    case MG_DOUBT_LONE_TARGET:
      return bring_to_voice (document, doubt);
    case MG_DOUBT_POOR_TONE:
      return mend_tone (document, doubt);
    default:
      return mend_f0 (document, doubt);
    }
}

/* The span grows to the targets on each side of those. */
static void
note_new_targets (MgRemedy *remedy, const MgTargets *old)
{
  const MgTargets *targets = remedy->state->targets;

  remedy->targets = mg_targets_new ();
  for (guint i = 0; i < targets->len; i++)
    {
      int same = mg_targets_nearest (old, targets->at[i].time, LEAST_SECONDS / 2);

      if (same >= 0
          && fabs (mg_semitones (targets->at[i].hz, old->at[same].hz)) < LEAST_SEMITONES / 2)
        continue;
      mg_targets_append (remedy->targets, targets->at[i]);
      remedy->span =
          mg_span_union (remedy->span, (MgSpan){ targets->at[MAX (i, 1) - 1].time,
                                                 targets->at[MIN (i + 1, targets->len - 1)].time });
    }
}

MgRemedy *
mg_remedy_find (const MgState *state, const MgDoubt *doubt)
{
  g_autoptr (MgDocument) document = mg_document_new ();
  MgRemedy remedy = { .span = doubt->span };

  if (doubt->kind >= MG_DOUBT_UNSURE_LABEL)
    return NULL;
  mg_document_reset (document, state);
  remedy.kind = mend (document, doubt);
  if (!mg_document_is_modified (document))
    return NULL;
  remedy.state = mg_state_ref (mg_document_get_state (document));
  note_new_targets (&remedy, state->targets);
  return g_memdup2 (&remedy, sizeof remedy);
}

void
mg_remedy_free (MgRemedy *remedy)
{
  mg_state_unref (remedy->state);
  mg_targets_unref (remedy->targets);
  g_free (remedy);
}

const char *
mg_remedy_explain (const MgRemedy *remedy)
{
  static const char *const sentences[] = {
    [MG_REMEDY_OTHER_F0] = N_ ("Remedy: take another F0."),
    [MG_REMEDY_UNVOICE] = N_ ("Remedy: unvoice it."),
    [MG_REMEDY_VOICE] = N_ ("Remedy: give it an F0."),
    [MG_REMEDY_ADD_TARGET] = N_ ("Remedy: add a target."),
    [MG_REMEDY_MOVE_TARGET] = N_ ("Remedy: move a target."),
    [MG_REMEDY_RELABEL] = N_ ("Remedy: take the nearest tone."),
  };

  return _ (sentences[remedy->kind]);
}
