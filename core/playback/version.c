/* The colours are from Okabe and Ito's set, which colour-blind readers can tell apart; dots, a
 * solid line and dashes tell the versions apart in grey. */
#include "playback/version.h"

#include <glib/gi18n.h>

static MgSpline
get_momel (const MgVersionSource *source)
{
  return (MgSpline){ .targets = source->state->targets, .linear = source->state->linear };
}

static MgSpline
get_intsint (const MgVersionSource *source)
{
  return (MgSpline){ .targets = source->state->targets,
                     .estimated = true,
                     .linear = source->state->linear };
}

static MgSpline
get_syllables (const MgVersionSource *source)
{
  return (MgSpline){ .targets = source->syllables, .linear = true };
}

static MgSpline
get_tune (const MgVersionSource *source)
{
  return (MgSpline){ .targets = source->tune, .linear = source->state->linear };
}

const MgVersion mg_version_recording = {
  .id = "recording",
  .name = N_ ("Recording"),
  .flags = MG_VERSION_UNTOUCHED,
  .colours = { 0x6f7a8a, 0x8d99ab, 0x555555 },
  .key = "0",
  .tooltip = N_ ("Play the untouched recording"),
};

const MgVersion mg_version_original = {
  .id = "original",
  .name = N_ ("Original"),
  .flags = MG_VERSION_COMPARED,
  .colours = { 0x009e73, 0x2fc49a, 0x8c8c8c },
  .stroke = MG_STROKE_DOTTED,
  .key = "1",
  .tooltip = N_ ("Play a resynthesis along the measured F0"),
};

const MgVersion mg_version_momel = {
  .id = "momel",
  .name = N_ ("Momel"),
  .get_contour = get_momel,
  .flags = MG_VERSION_COMPARED | MG_VERSION_MEASURED,
  .colours = { 0x0072b2, 0x56b4e9, 0x000000 },
  .key = "2",
  .tooltip =
      N_ ("Play the Momel curve. The figure is its mean distance from the F0, in semitones."),
};

const MgVersion mg_version_intsint = {
  .id = "intsint",
  .name = N_ ("INTSINT"),
  .get_contour = get_intsint,
  .flags = MG_VERSION_COMPARED | MG_VERSION_MEASURED,
  .colours = { 0xd55e00, 0xf0913a, 0x404040 },
  .stroke = MG_STROKE_DASHED,
  .key = "3",
  .tooltip =
      N_ ("Play the INTSINT curve. The figure is its mean distance from the F0, in semitones."),
};

const MgVersion mg_version_syllables = {
  .id = "syllables",
  .name = N_ ("Syllables"),
  .get_contour = get_syllables,
  .remedy = N_ ("First choose Find Syllables and Tunes, in the Annotate menu."),
  .colours = { 0x8a5a2b, 0xd9b38c, 0x000000 },
  .key = "4",
  .tooltip = N_ ("Play the syllables’ segments. E turns the top-down rules on and off."),
};

const MgVersion mg_version_tune = {
  .id = "tune",
  .name = N_ ("Variant"),
  .get_contour = get_tune,
  .remedy = N_ ("Type some tones first."),
  .flags = MG_VERSION_EDITOR_ONLY,
  .colours = { 0x813d9c, 0xc79be8, 0x000000 },
};

const MgVersion *const mg_versions[] = {
  &mg_version_recording,
  &mg_version_original,
  &mg_version_momel,
  &mg_version_intsint,
  &mg_version_syllables,
  &mg_version_tune,
  NULL,
};

G_STATIC_ASSERT (G_N_ELEMENTS (mg_versions) <= MG_MAX_VERSIONS);

const MgVersion *
mg_version_find (const char *id)
{
  g_return_val_if_fail (id != NULL, NULL);

  for (guint i = 0; mg_versions[i] != NULL; i++)
    if (g_ascii_strcasecmp (id, mg_versions[i]->id) == 0)
      return mg_versions[i];
  return NULL;
}

const char *
mg_version_name (const MgVersion *version)
{
  return _ (version->name);
}

static MgSpline
get_contour (const MgVersion *version, const MgVersionSource *source)
{
  return version->get_contour != NULL ? version->get_contour (source) : (MgSpline){ 0 };
}

MgSpline
mg_version_spline (const MgState *state, const MgVersion *version)
{
  return get_contour (version, &(MgVersionSource){ .state = state });
}

gboolean
mg_version_is_available (const MgVersion *version, const MgVersionSource *source)
{
  return version->get_contour == NULL || version->get_contour (source).targets != NULL;
}

MgProsody *
mg_version_make (const MgVersion *version, const MgVersionSource *source)
{
  g_return_val_if_fail (version != NULL && source->state != NULL, NULL);

  return mg_prosody_new ((MgProsody){
      .measured = source->state->track,
      .resynthesised = !(version->flags & MG_VERSION_UNTOUCHED),
      .contour = get_contour (version, source),
      .microprosody = { .targets = source->microprosody, .linear = source->state->linear },
      .rhythm = version == &mg_version_tune ? source->tune_rhythm : NULL,
      .mix = source->mix,
  });
}
