#include "teaching/lesson-sentence.h"

#include "base/path.h"
#include "document/variants.h"
#include "playback/renderer.h"
#include "playback/version.h"
#include "signal/resample.h"

#include <glib/gstdio.h>

/* In hertz. A sentence of more than a few seconds gets the lower rate, which keeps ten of them
 * under 3 MB. */
#define HIGH_RATE 22050
#define LOW_RATE 16000
#define SHORT_SECONDS 5

/* In seconds, of the table that leads from the recording's time to a variant's. */
#define TIME_STEP 0.02

typedef struct
{
  MgLessonSentence *sentence;
  const MgSource *source;
  MgSpan span;
  int rate;
  gboolean each_version;
  GError *error;
} Builder;

static MgSound *
resample (MgExcerpt excerpt, int rate, GError **error)
{
  g_autoptr (MgSound) sound = mg_sound_new ("", excerpt.samples, excerpt.length, excerpt.rate);
  gint64 length = llround (sound->duration * rate);
  g_autofree float *samples = g_new (float, length + 1);

  return mg_resample_read (sound, rate, 0, length, samples, error)
             ? mg_sound_new ("", samples, length, rate)
             : NULL;
}

/* FLAC is lossless, and every current browser plays it. */
static char *
encode (MgSound *sound, GError **error)
{
  g_autofree char *folder = g_dir_make_tmp ("melograph-XXXXXX", error);
  g_autofree char *path = g_build_filename (folder, "sound.flac", NULL);
  g_autoptr (MgProsody) untouched = mg_prosody_new ((MgProsody){ 0 });
  g_autoptr (MgRenderer) renderer = mg_renderer_new (sound, untouched);
  g_autoptr (GBytes) bytes = NULL;

  if (folder == NULL)
    return NULL;
  if (mg_renderer_write (renderer, MG_SPAN_ALL, path, MG_WRITE_NEW, NULL, NULL, error))
    bytes = mg_input_read (path, error);
  (void) g_remove (path);
  (void) g_rmdir (folder);
  return bytes != NULL ? g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
                       : NULL;
}

static void
add_sound (Builder *builder, const MgProsody *prosody)
{
  g_autoptr (MgRenderer) renderer = mg_renderer_new (builder->source->sound, prosody);
  g_autoptr (MgSound) sound = NULL;
  MgExcerpt excerpt = { 0 };

  if (builder->error == NULL)
    excerpt = mg_renderer_render (renderer, builder->span, &builder->error);
  if (excerpt.samples != NULL)
    sound = resample (excerpt, builder->rate, &builder->error);
  if (sound != NULL)
    g_ptr_array_add (builder->sentence->sounds, encode (sound, &builder->error));
  g_free (excerpt.samples);
}

static JsonObject *
append_object (JsonArray *array)
{
  JsonObject *object = json_object_new ();

  json_array_add_object_element (array, object);
  return object;
}

/* With one more on each side, which the curve goes on to. */
static void
describe_targets (JsonObject *version, MgSpline curve, MgSpan span)
{
  JsonArray *array = mg_json_add_array (version, "targets");
  const MgTargets *targets = curve.targets;

  if (targets == NULL)
    return;
  for (guint i = MAX (mg_targets_search (targets, span.start), 1) - 1;
       i < targets->len && i <= mg_targets_search (targets, span.end); i++)
    {
      JsonObject *target = append_object (array);

      mg_json_add_number (target, "time", targets->at[i].time - span.start);
      mg_json_add_number (target, "hz", mg_spline_knot (&curve, i));
      mg_json_add_number (target, "tone", targets->at[i].tone);
    }
}

static void
describe_rhythm (JsonObject *version, const MgRhythm *rhythm, MgSpan span)
{
  JsonArray *points = mg_json_add_array (version, "rhythm");
  guint n_times = rhythm != NULL ? (guint) (mg_span_length (span) / TIME_STEP) + 2 : 0;
  g_autofree double *times = g_new (double, n_times + 1);

  for (guint i = 0; i < mg_rhythm_count (rhythm); i++)
    {
      JsonObject *point = append_object (points);

      mg_json_add_number (point, "time", mg_rhythm_point (rhythm, i).time - span.start);
      mg_json_add_number (point, "factor", mg_rhythm_point (rhythm, i).factor);
    }
  for (guint i = 0; i < n_times; i++)
    times[i] =
        mg_rhythm_map (rhythm, span.start + i * TIME_STEP) - mg_rhythm_map (rhythm, span.start);
  mg_json_add_numbers (version, "times", times, n_times);
}

static void
add_version (Builder *builder, const MgVersion *version, const char *name,
             const MgVersionSource *source)
{
  g_autoptr (MgProsody) prosody = mg_version_make (version, source);
  JsonObject *object =
      append_object (json_object_get_array_member (builder->sentence->melody, "versions"));

  json_object_set_string_member (object, "id", version->id);
  json_object_set_string_member (object, "name", name);
  describe_targets (object, prosody->contour, builder->span);
  describe_rhythm (object, prosody->rhythm, builder->span);
  if (builder->each_version)
    add_sound (builder, prosody);
}

static void
add_versions (Builder *builder)
{
  const MgState *state = builder->source->state;

  mg_json_add_array (builder->sentence->melody, "versions");
  for (guint i = 0; mg_versions[i] != NULL; i++)
    if (mg_versions[i]->flags & MG_VERSION_COMPARED)
      add_version (builder, mg_versions[i], mg_version_name (mg_versions[i]),
                   &(MgVersionSource){ .state = state });
  for (guint i = 0; i < mg_variants_count (state); i++)
    {
      const MgVariant *variant = mg_variants_get (state, i);
      g_autoptr (MgTargets) targets = mg_variants_apply (state, variant);

      if (!mg_span_is_empty (mg_span_intersect (variant->span, builder->span)))
        add_version (builder, &mg_version_tune, variant->name,
                     &(MgVersionSource){ state, .tune = targets, .tune_rhythm = variant->rhythm });
    }
}

static void
describe_speech (const Builder *builder)
{
  const MgState *state = builder->source->state;
  JsonObject *melody = builder->sentence->melody;
  g_autoptr (MgTrack) track =
      mg_track_slice (state->track, mg_track_frames (state->track, builder->span));
  JsonObject *f0 = mg_json_add_object (melody, "f0");

  mg_json_add_number (melody, "duration", mg_span_length (builder->span));
  mg_json_add_number (melody, "rate", builder->rate);
  mg_json_add_number (melody, "timeStep", TIME_STEP);
  mg_json_add_number (melody, "key", state->voice.key);
  mg_json_add_number (melody, "range", state->voice.range);
  json_object_set_boolean_member (melody, "linear", state->linear);
  mg_json_add_number (f0, "start", track->start - builder->span.start);
  mg_json_add_number (f0, "step", track->step);
  mg_json_add_packed (f0, "hz", track->hz, sizeof (float) * (gsize) track->length, sizeof (float));
}

static void
add_words (const Builder *builder, const GArray *words)
{
  JsonArray *array = mg_json_add_array (builder->sentence->melody, "words");
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < words->len; i++)
    {
      const MgItem *word = &g_array_index (words, MgItem, i);
      MgSpan span = mg_span_intersect (word->span, builder->span);
      JsonObject *object = append_object (array);

      mg_json_add_number (object, "start", span.start - builder->span.start);
      mg_json_add_number (object, "end", span.end - builder->span.start);
      json_object_set_string_member (object, "label", word->label);
      g_string_append_printf (text, "%s%s", i > 0 ? " " : "", word->label);
    }
  builder->sentence->words = g_string_free (text, FALSE);
}

static gboolean
check_length (const MgSound *sound, MgSpan span, GError **error)
{
  if (mg_span_is_empty (span))
    return mg_fail (error, MG_ERROR_INVALID, sound->path, 0,
                    _ ("the recording ends at %.2f s, before that span."), sound->duration);
  if (mg_span_length (span) > MG_MAX_LESSON_SECONDS)
    return mg_fail (
        error, MG_ERROR_LIMIT, sound->path, 0,
        _ ("a sentence in a lesson can last %d s, and this has %.0f s. Choose a shorter span."),
        MG_MAX_LESSON_SECONDS, mg_span_length (span));
  return TRUE;
}

MgLessonSentence *
mg_lesson_sentence_new (const MgSource *source, MgSpan span, const GArray *words,
                        gboolean each_version, GError **error)
{
  MgSpan own = mg_span_intersect (span, (MgSpan){ 0, source->sound->duration });
  int rate = mg_span_length (own) > SHORT_SECONDS ? LOW_RATE : HIGH_RATE;
  g_autofree char *name = g_filename_display_basename (source->sound->path);
  g_autoptr (MgProsody) untouched = mg_prosody_new ((MgProsody){ 0 });
  g_autoptr (MgLessonSentence) sentence = g_new (MgLessonSentence, 1);
  Builder builder = { sentence, source, own, MIN (rate, source->sound->rate), each_version };

  *sentence = (MgLessonSentence){ .file = mg_path_with_suffix (name, ""),
                                  .start = own.start,
                                  .title = g_strdup (""),
                                  .note = g_strdup (""),
                                  .sounds = g_ptr_array_new_with_free_func (g_free),
                                  .melody = json_object_new () };
  if (!check_length (source->sound, own, error))
    return NULL;
  describe_speech (&builder);
  add_words (&builder, words);
  add_versions (&builder);
  if (!each_version)
    add_sound (&builder, untouched);
  return mg_hand_over (&builder.error, error) ? g_steal_pointer (&sentence) : NULL;
}

void
mg_lesson_sentence_free (MgLessonSentence *sentence)
{
  g_free (sentence->file);
  g_free (sentence->words);
  g_free (sentence->title);
  g_free (sentence->note);
  g_ptr_array_unref (sentence->sounds);
  json_object_unref (sentence->melody);
  g_free (sentence);
}

const char *
mg_lesson_sentence_get_heading (const MgLessonSentence *sentence)
{
  if (*sentence->title != '\0')
    return sentence->title;
  return *sentence->words != '\0' ? sentence->words : sentence->file;
}

JsonObject *
mg_lesson_sentence_describe (const MgLessonSentence *sentence)
{
  JsonObject *object = json_object_new ();

  json_object_set_string_member (object, "file", sentence->file);
  mg_json_add_number (object, "start", sentence->start);
  json_object_set_string_member (object, "title", sentence->title);
  json_object_set_string_member (object, "note", sentence->note);
  json_object_set_string_member (object, "heading", mg_lesson_sentence_get_heading (sentence));
  json_object_set_object_member (object, "melody", json_object_ref (sentence->melody));
  return object;
}
