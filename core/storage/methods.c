#include "storage/methods.h"

#include "base/names.h"
#include "base/number.h"
#include "config.h"
#include "melody/corrections.h"

#define REFERENCES                                                                                 \
  "Hirst, D. and Espesser, R. (1993). Automatic modelling of fundamental frequency using a "       \
  "quadratic spline function. Travaux de l’Institut de Phonétique d’Aix 15.\n"                \
  "Hirst, D. (2007). A Praat plugin for Momel and INTSINT with improved algorithms for modelling " \
  "and coding intonation. Proceedings of ICPhS XVI.\n"
#define COMB_REFERENCE "Wypych, M. Automatic pitch stylization enhanced by top-down processing.\n"

struct MgMethods
{
  GPtrArray *procedures; /* each different description */
  GArray *counts;        /* of guint: the recordings of each */
  guint n_recordings;
  double seconds;
  guint n_targets;
  guint n_placed;
  guint n_pinned;
  guint n_deleted;
  guint n_corrected_f0; /* recordings */
  guint n_partly_refitted;
  bool has_comb;
};

MgMethods *
mg_methods_new (void)
{
  return g_memdup2 (&(MgMethods){ g_ptr_array_new_with_free_func (g_free),
                                  g_array_new (FALSE, TRUE, sizeof (guint)) },
                    sizeof (MgMethods));
}

void
mg_methods_free (MgMethods *self)
{
  g_ptr_array_unref (self->procedures);
  g_array_unref (self->counts);
  g_free (self);
}

static void
describe_speaker (GString *text, const MgSpeaker *speaker)
{
  if (speaker != NULL)
    g_string_append_printf (
        text, "The speakers of a dialogue were separated by %s, and each counts as one recording. ",
        mg_speaker_get_channel (speaker) > 0 ? "their microphones" : "their annotated turns");
}

static void
describe_f0 (GString *text, const MgState *state)
{
  static const char *const rules[] = {
    [MG_RANGE_AUTO] = "with no fixed range",
    [MG_RANGE_2007] = "in the range of Hirst (2007)",
    [MG_RANGE_PLUGIN] = "in the range of the Momel-Intsint plugin",
  };
  const MgSettings *settings = &state->settings;

  if (settings->method == MG_METHOD_COMB)
    g_string_append (text, "F0 was measured every 10 ms with the comb filter of Wypych.");
  else if (state->lattice == NULL)
    g_string_append (text, "F0 was taken from another program.");
  else
    g_string_append_printf (
        text,
        "F0 was measured every 10 ms with Melograph’s autocorrelation tracker, in two passes, %s%s.",
        settings->pitch.floor > 0 || settings->pitch.ceiling > 0
            ? "in a range that was set for the speaker"
            : rules[settings->pitch.rule],
        settings->keep_hum ? "" : ", after any mains hum was removed");
}

static void
describe_momel (GString *text, const MgSettings *settings)
{
  static const char *const named[] = { "window", "delta", "reduce-window", NULL };
  MgSettings defaults = mg_settings_defaults ();

  g_string_append_printf (
      text,
      " Pitch targets were found with Momel (Hirst and Espesser 1993; Hirst 2007), with window A %s ms, "
      "delta %s%% and window R %s ms",
      mg_number_fixed (1000 * settings->momel.window, 0).text,
      mg_number_fixed (100 * settings->momel.delta, 1).text,
      mg_number_fixed (1000 * settings->momel.reduce_window, 0).text);
  for (const MgSetting *setting = mg_setting_table; setting->name != NULL; setting++)
    {
      double value = mg_setting_get (setting, settings);

      if (setting->stage != MG_STAGE_TARGETS || setting->help == NULL
          || g_strv_contains (named, setting->name) || value == mg_setting_get (setting, &defaults))
        continue;
      g_string_append_printf (text, ", --%s", setting->name);
      if (setting->kind == MG_SETTING_NUMBER)
        g_string_append_printf (text, " %s", mg_number_fixed (value * setting->scale, 0).text);
    }
  g_string_append_c (text, '.');
}

static void
describe_targets (GString *text, const MgSettings *settings)
{
  MgFit fit = mg_settings_get_fit (settings);

  if (fit == MG_FIT_OPTIMAL)
    g_string_append_printf (
        text,
        " Pitch targets for the quadratic spline of Momel (Hirst and Espesser 1993) were found with "
        "Melograph’s optimal fit, at closeness %s%s.",
        mg_number_fixed (settings->closeness, 1).text,
        settings->skip_creak ? ", skipping creak" : "");
  else
    describe_momel (text, settings);
  if (fit == MG_FIT_REFINED)
    g_string_append (text, " They were then moved so that the curve fits the F0 more closely.");
  g_string_append_printf (text, " Their tones were coded with INTSINT (Hirst 2007), with %s.",
                          settings->fixed.key > 0 || settings->fixed.range > 0
                              ? "a key and range that were set for the speaker"
                              : "the key and range that fit each recording best");
}

static guint
count_deleted (const MgState *state)
{
  g_autoptr (MgTargets) replaced = mg_corrections_find_replaced (state->automatic, state->targets);
  guint count = 0;

  for (guint i = 0; i < replaced->len; i++)
    count += mg_targets_nearest (state->targets, replaced->at[i].time, MG_CORRECTION_REACH) < 0;
  return count;
}

void
mg_methods_add (MgMethods *self, const MgState *state)
{
  g_autoptr (GString) procedure = g_string_new (NULL);
  guint index = 0;

  describe_speaker (procedure, state->links.speaker);
  describe_f0 (procedure, state);
  describe_targets (procedure, &state->settings);
  index = mg_names_number (self->procedures, procedure->str);
  g_array_set_size (self->counts, self->procedures->len);
  g_array_index (self->counts, guint, index)++;

  self->n_recordings++;
  self->seconds += state->links.speaker != NULL ? mg_spans_overlap (state->links.speaker->stretches,
                                                                    (MgSpan){ 0, state->duration })
                                                : state->duration;
  self->n_targets += state->targets->len;
  for (guint i = 0; i < state->targets->len; i++)
    {
      self->n_placed += state->targets->at[i].placed;
      self->n_pinned += state->targets->at[i].pinned;
    }
  self->n_deleted += state->automatic != NULL ? count_deleted (state) : 0;
  self->n_corrected_f0 += state->measured != NULL;
  self->n_partly_refitted += state->automatic_is_edited;
  self->has_comb |= state->settings.method == MG_METHOD_COMB;
}

static char *
name_recordings (guint count)
{
  return count == 1 ? g_strdup ("one recording") : g_strdup_printf ("%u recordings", count);
}

static void
describe_corrections (GString *text, const MgMethods *self)
{
  g_autofree char *corrected = name_recordings (self->n_corrected_f0);
  g_autofree char *refitted = name_recordings (self->n_partly_refitted);
  double percent = 100.0 / MAX (self->n_targets, 1);

  if (self->n_placed + self->n_pinned + self->n_deleted == 0)
    g_string_append_printf (text, " None of the %u targets was corrected by hand.",
                            self->n_targets);
  else
    g_string_append_printf (
        text,
        " Of the %u targets, we placed %u (%s%%) by hand, and set the tone of %u (%s%%). "
        "We deleted or moved away %u of the automatic targets.",
        self->n_targets, self->n_placed, mg_number_fixed (percent * self->n_placed, 1).text,
        self->n_pinned, mg_number_fixed (percent * self->n_pinned, 1).text, self->n_deleted);
  if (self->n_corrected_f0 > 0)
    g_string_append_printf (text, " The F0 was corrected by hand in %s.", corrected);
  if (self->n_partly_refitted > 0)
    g_string_append_printf (text, " In %s, the targets of some spans were found again.", refitted);
}

char *
mg_methods_format (const MgMethods *self)
{
  g_autofree char *all = name_recordings (self->n_recordings);
  GString *text = g_string_new (NULL);

  g_string_append_printf (text, "We analysed %s (%s s) with Melograph " MG_VERSION ".", all,
                          mg_number_fixed (self->seconds, 1).text);
  for (guint i = 0; i < self->procedures->len; i++)
    {
      g_autofree char *some = name_recordings (g_array_index (self->counts, guint, i));

      if (self->procedures->len > 1)
        g_string_append_printf (text, " For %s:", some);
      g_string_append_printf (text, " %s", (const char *) self->procedures->pdata[i]);
    }
  describe_corrections (text, self);
  g_string_append_printf (text, "\n\n%s%s", REFERENCES, self->has_comb ? COMB_REFERENCE : "");
  return g_string_free (text, FALSE);
}

char *
mg_methods_describe_export (const MgState *state)
{
  g_autoptr (MgMethods) methods = mg_methods_new ();
  g_autofree char *name = g_filename_display_basename (state->links.sound_path);
  g_autofree char *paragraph = NULL;

  mg_methods_add (methods, state);
  paragraph = mg_methods_format (methods);
  return g_strdup_printf (
      "%s\nSound: %s\nIts XXH3 hash: %016" G_GINT64_MODIFIER "x\nF0 range: %s to %s Hz\n"
      "Key: %s Hz\nRange: %s octaves\n",
      paragraph, name, state->links.sound_fingerprint, mg_number_fixed (state->range.floor, 0).text,
      mg_number_fixed (state->range.ceiling, 0).text, mg_number_fixed (state->voice.key, 1).text,
      mg_number_fixed (state->voice.range, 2).text);
}
