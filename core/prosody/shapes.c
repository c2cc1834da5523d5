#include "prosody/shapes.h"

/* In seconds: how long an accent is followed, at least and at most; and a word's ending. */
#define SHORTEST_ACCENT 0.12
#define LONGEST_ACCENT 0.45
#define ENDING 0.15

/* An accent is followed from this far into its syllable. */
#define ACCENT_START 0.5

/* In semitones. */
#define LEAST_MOVEMENT 2.0
#define CLEAR_MOVEMENT 3.5

/* The curve goes on through silence, where it means nothing. */
static MgFrames
end_at_voice (const MgSpeech *speech, MgSpan span)
{
  MgFrames frames = mg_series_frames (speech->contours, span);

  while (frames.end > frames.first
         && isnan (mg_series_at (speech->contours, frames.end - 1)[MG_CONTOUR_F0]))
    frames.end--;
  return frames;
}

static double
measure (const MgSpeech *speech, MgSpan span)
{
  MgSpline curve = { .targets = speech->targets };
  MgFrames frames = end_at_voice (speech, span);

  if (speech->targets->len == 0 || frames.end == frames.first)
    return 0;
  return mg_semitones (mg_spline_at (&curve, (frames.end - 1) * MG_SERIES_STEP),
                       mg_spline_at (&curve, span.start));
}

double
mg_shape_measure_accent (const MgSpeech *speech, guint word, double limit)
{
  MgSpan syllable = speech->words[word].loudest;
  double start = syllable.start + ACCENT_START * mg_span_length (syllable);

  return measure (
      speech, (MgSpan){ start, mg_clamp (limit, start + SHORTEST_ACCENT, start + LONGEST_ACCENT) });
}

double
mg_shape_measure_ending (const MgSpeech *speech, guint word)
{
  double end = end_at_voice (speech, speech->words[word].span).end * MG_SERIES_STEP;

  return measure (speech, (MgSpan){ end - ENDING, end });
}

const char *
mg_shape_name_accent (double movement)
{
  if (fabs (movement) < LEAST_MOVEMENT)
    return "*";
  return movement > 0 ? "L*H" : "H*L";
}

gboolean
mg_shape_is_slight (double movement)
{
  return fabs (movement) < CLEAR_MOVEMENT;
}

/* 1 for a rise, -1 for a fall, and 0 if the label promises neither. */
static int
read_direction (const char *label)
{
  if (g_regex_match_simple ("L\\*\\+?!?H$|H%$", label, 0, 0))
    return 1;
  return g_regex_match_simple ("H\\*\\+?L$|L%$", label, 0, 0) ? -1 : 0;
}

gboolean
mg_shape_contradicts (double movement, const char *label)
{
  return read_direction (label) * movement <= -LEAST_MOVEMENT;
}
