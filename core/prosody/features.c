#include "prosody/features.h"

/* In seconds: the end of a word that its boundary tone is on; the pause that stands for the end of
 * the recording, and that no other counts for more than. */
#define ENDING 0.2
#define LONGEST_PAUSE 0.6

static void
add (MgFeatures *features, MgFeatureGroups group, double value)
{
  features->groups[features->count] = (guint8) group;
  features->values[features->count++] = (float) value;
}

static void
add_summaries (MgFeatures *features, const MgSpeech *speech, MgSpan span)
{
  for (MgContourKind kind = 0; kind < MG_CONTOUR_BARK; kind++)
    {
      MgSummary summary = mg_contour_summarise (speech->contours, kind, span);
      const double values[] = { summary.mean, summary.least, summary.most, summary.deviation,
                                summary.z_of_most };

      for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
        add (features, MG_GROUP_ACOUSTIC, values[i]);
    }
}

/* How far the word's greatest and mean values stand out of a window of @reach words on each side,
 * and of each side alone. */
static void
add_context (MgFeatures *features, const MgSpeech *speech, guint word, guint reach)
{
  static const MgContourKind kinds[] = { MG_CONTOUR_NORMALISED_F0, MG_CONTOUR_INTENSITY,
                                         MG_CONTOUR_BARK, MG_CONTOUR_BARK_SHARE };
  MgSpan own = speech->words[word].span;
  MgSpan whole = { speech->words[word - MIN (word, reach)].span.start,
                   speech->words[MIN (word + reach, speech->n_words - 1)].span.end };
  const MgSpan windows[] = { whole, { whole.start, own.end }, { own.start, whole.end } };

  for (gsize k = 0; k < G_N_ELEMENTS (kinds); k++)
    for (gsize w = 0; w < G_N_ELEMENTS (windows); w++)
      {
        MgSummary inner = mg_contour_summarise (speech->contours, kinds[k], own);
        MgSummary outer = mg_contour_summarise (speech->contours, kinds[k], windows[w]);

        add (features, reach, (inner.most - outer.mean) / (outer.deviation + 1e-6));
        add (features, reach, (inner.mean - outer.mean) / (outer.deviation + 1e-6));
      }
}

G_STATIC_ASSERT (MG_GROUP_NEIGHBOUR == 1 && MG_GROUP_SECOND_NEIGHBOUR == 2);

static double
measure_pause (const MgSpeech *speech, guint after)
{
  if (after + 1 >= speech->n_words)
    return LONGEST_PAUSE;
  return MIN (LONGEST_PAUSE, speech->words[after + 1].span.start - speech->words[after].span.end);
}

static void
add_durations (MgFeatures *features, const MgSpeech *speech, guint index)
{
  const MgWord *word = &speech->words[index];
  double seconds = mg_span_length (word->span);

  add (features, MG_GROUP_DURATION, log (seconds) - word->slowness);
  add (features, MG_GROUP_DURATION, log (seconds / word->n_syllables) - word->slowness);
  add (features, MG_GROUP_DURATION, log (mg_span_length (word->loudest)) - word->slowness);
  add (features, MG_GROUP_DURATION, word->n_letters > 0 ? log (word->n_letters) : NAN);
  add (features, MG_GROUP_DURATION,
       word->n_letters > 0 ? log (seconds / (word->n_letters + 2)) - word->slowness : NAN);
  add (features, MG_GROUP_DURATION, index > 0 ? measure_pause (speech, index - 1) : LONGEST_PAUSE);
  add (features, MG_GROUP_DURATION, measure_pause (speech, index));
}

/* In semitones above the key. */
static double
follow_curve (const MgSpeech *speech, double time)
{
  if (speech->targets->len == 0)
    return NAN;
  return mg_semitones (mg_spline_at (&(MgSpline){ .targets = speech->targets }, time), speech->key);
}

/* How far the curve falls in @span, and how far it rises. */
static void
add_travel (MgFeatures *features, MgFeatureGroups group, const MgSpeech *speech, MgSpan span)
{
  guint end = mg_targets_search (speech->targets, span.end);
  double last = follow_curve (speech, span.start);
  double travel[2] = { 0, 0 };

  for (guint i = mg_targets_search (speech->targets, span.start); i <= end; i++)
    {
      double next = follow_curve (speech, i < end ? speech->targets->at[i].time : span.end);

      travel[next > last] += fabs (next - last);
      last = next;
    }
  add (features, group, asinh (travel[0]));
  add (features, group, asinh (travel[1]));
}

/* The curve's shape around @centre, and its travel and tones in @span. */
static void
add_melody (MgFeatures *features, const MgSpeech *speech, const MgWord *word, double centre)
{
  MgSpan span = word->span;
  static const double delays[] = { -0.4, -0.25, -0.15, -0.07, 0.07, 0.15, 0.25, 0.4 };
  double height = follow_curve (speech, centre);
  int tones[MG_N_TONES] = { 0 };

  add (features, MG_GROUP_MELODY, height - word->height);
  for (gsize i = 0; i < G_N_ELEMENTS (delays); i++)
    add (features, MG_GROUP_MELODY, asinh (follow_curve (speech, centre + delays[i]) - height));
  add_travel (features, MG_GROUP_MELODY, speech, span);
  for (guint i = mg_targets_search (speech->targets, span.start);
       i < mg_targets_search (speech->targets, span.end); i++)
    tones[speech->targets->at[i].tone] = 1;
  for (int tone = 0; tone < MG_N_TONES; tone++)
    add (features, MG_GROUP_MELODY, tones[tone]);
}

/* The same features of the next word, less this one's. */
static void
add_differences (MgFeatures *features, const MgSpeech *speech, guint word)
{
  MgFeatures next = { 0 };

  add_summaries (&next, speech,
                 word + 1 < speech->n_words ? speech->words[word + 1].loudest : (MgSpan){ 0, 0 });
  for (guint i = 0; i < next.count; i++)
    add (features, MG_GROUP_ACOUSTIC, next.values[i] - features->values[i]);
}

/* In seconds: how much longer the word is than its letters would be at the pace around it. */
static double
measure_lengthening (const MgSpeech *speech, guint index)
{
  const guint reach = 15;
  double seconds = 0;
  double letters = 0;

  for (guint i = index - MIN (index, reach); i < MIN (index + reach, speech->n_words); i++)
    {
      seconds += mg_span_length (speech->words[i].span);
      letters += speech->words[i].n_letters + 1;
    }
  return mg_span_length (speech->words[index].span)
         - (speech->words[index].n_letters + 1) * seconds / letters;
}

/* The share of the frames around the word's end that have no voice. */
static double
measure_break (const MgSpeech *speech, guint index)
{
  double end = speech->words[index].span.end;
  MgFrames frames = mg_series_frames (
      speech->contours,
      (MgSpan){ end - ENDING / 2, end + measure_pause (speech, index) + ENDING / 2 });
  double count = 0;

  for (int i = frames.first; i < frames.end; i++)
    if (isnan (mg_series_at (speech->contours, i)[MG_CONTOUR_F0]))
      count++;
  return count / MAX (1, frames.end - frames.first);
}

static void
add_juncture (MgFeatures *features, const MgSpeech *speech, guint index)
{
  add (features, MG_GROUP_JUNCTURE, measure_pause (speech, index));
  add (features, MG_GROUP_JUNCTURE, measure_lengthening (speech, index));
  add (features, MG_GROUP_JUNCTURE, measure_break (speech, index));
  add_travel (features, MG_GROUP_JUNCTURE, speech, speech->words[index].span);

  /* A phrase is seldom one word, so a boundary after the next word speaks against one here. */
  add (features, MG_GROUP_JUNCTURE, measure_pause (speech, index + 1));
}

MgFeatures
mg_features_measure (const MgSpeech *speech, guint word, MgDecision decision)
{
  g_return_val_if_fail (word < speech->n_words, (MgFeatures){ 0 });
  g_return_val_if_fail (decision < MG_N_DECISIONS, (MgFeatures){ 0 });

  const MgWord *own = &speech->words[word];
  MgSpan ending = { MAX (own->span.start, own->span.end - ENDING), own->span.end };
  const MgSpan windows[] = { own->span, own->loudest, own->loudest, ending };
  MgSpan focus = decision >= MG_FIND_BOUNDARY ? ending : own->loudest;
  MgFeatures features = { 0 };

  add_summaries (&features, speech, windows[decision]);
  if (decision == MG_FIND_ACCENT)
    {
      add (&features, MG_GROUP_ACOUSTIC,
           mg_contour_summarise (speech->contours, MG_CONTOUR_BARK, own->span).mean);
      add (&features, 0,
           mg_contour_summarise (speech->contours, MG_CONTOUR_BARK_SHARE, own->span).mean);
      add_context (&features, speech, word, 1);
      add_context (&features, speech, word, 2);
    }
  else if (decision == MG_FIND_BOUNDARY)
    {
      add_differences (&features, speech, word);
      add (&features, MG_GROUP_ACOUSTIC, measure_pause (speech, word));
      add_juncture (&features, speech, word);
    }
  add_durations (&features, speech, word);
  add_melody (&features, speech, own, (focus.start + focus.end) / 2);
  return features;
}

guint
mg_features_count (MgDecision decision)
{
  MgSpeech nothing = { &(MgSeries){ 0 }, &(MgTargets){ 0 }, 1, &(MgWord){ .n_syllables = 1 }, 1 };

  return mg_features_measure (&nothing, 0, decision).count;
}
