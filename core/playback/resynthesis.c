#include "playback/resynthesis.h"

#include "base/error.h"
#include "base/path.h"
#include "formats/praat-duration.h"
#include "playback/version.h"
#include "storage/export-variant.h"

MgProsody *
mg_resynthesis_make_prosody (const MgState *state, const MgVariant *variant)
{
  g_autoptr (MgTargets) targets = mg_variants_apply (state, variant);

  return mg_version_make (
      &mg_version_tune,
      &(MgVersionSource){ .state = state, .tune = targets, .tune_rhythm = variant->rhythm });
}

char *
mg_resynthesis_name_path (const char *path, const MgVariant *variant)
{
  g_autofree char *name = g_strdelimit (g_strdup (variant->name), "/\\:*?\"<>|.\n\r\t", '_');
  g_autofree char *ending = g_strconcat ("-", name, ".wav", NULL);

  return mg_path_with_suffix (path, ending);
}

/* Those that are heard; for the measured F0, the recording's own. */
static MgTargets *
list_targets (const MgState *state, const MgProsody *prosody)
{
  const MgSpline *contour = &prosody->contour;
  MgTargets *targets =
      mg_targets_copy (contour->targets != NULL ? contour->targets : state->targets);

  for (guint i = 0; contour->estimated && i < targets->len; i++)
    targets->at[i].hz = targets->at[i].estimate;
  return targets;
}

static gboolean
write_beside (const MgState *state, const MgProsody *prosody, MgFormats formats, const char *path,
              MgWriteMode mode, GError **error)
{
  g_autofree char *textgrid = mg_companion_path (path, MG_COMPANION_TEXTGRID);
  g_autofree char *own = mg_companion_path (state->links.sound_path, MG_COMPANION_TEXTGRID);
  g_autofree char *absolute = mg_path_absolute (textgrid);
  g_autofree char *tier_path = mg_path_with_suffix (path, MG_DURATIONTIER_SUFFIX);
  g_autofree char *tier = mg_durationtier_format (prosody->rhythm, state->duration);
  g_autoptr (MgTargets) targets = list_targets (state, prosody);

  if (g_str_equal (absolute, own) || mg_path_same_file (textgrid, own))
    return mg_fail (error, MG_ERROR_UNWRITABLE, path, 0,
                    _ ("its files would replace those of the recording. Choose another name."));
  return (prosody->rhythm == NULL || mg_output_check (tier_path, mode, error))
         && mg_export_resynthesis (state, targets, prosody->rhythm, formats, path, mode, error)
         && (prosody->rhythm == NULL || mg_output_write_text (tier_path, tier, mode, error));
}

gboolean
mg_resynthesis_write (const MgSource *source, const MgProsody *prosody, MgFormats formats,
                      const char *path, MgWriteMode mode, char **warning, const MgJob *job,
                      GError **error)
{
  g_autoptr (MgRenderer) renderer = mg_renderer_new (source->sound, prosody);

  return mg_check_not_recording (source->sound, path, error) && mg_output_check (path, mode, error)
         && (formats == 0 || write_beside (source->state, prosody, formats, path, mode, error))
         && mg_renderer_write (renderer, MG_SPAN_ALL, path, mode, warning, job, error);
}
