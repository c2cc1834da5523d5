#include "base/path.h"
#include "cli/terminal.h"
#include "document/fitting.h"
#include "formats/plugin.h"
#include "playback/version.h"

static char *
format_curve (const MgState *state)
{
  g_autoptr (MgTrack) curve = mg_track_copy (state->track);
  MgSpline spline = mg_version_spline (state, &mg_version_momel);

  for (int i = 0; i < curve->length; i++)
    curve->hz[i] = (float) mg_spline_at (&spline, mg_track_time (curve, i));
  return mg_hz_format (curve, state->duration);
}

/* The four files of the Praat script's debug mode. */
static gboolean
write_workings (const MgSource *source, const char *folder, MgWriteMode mode, GError **error)
{
  static const char *const suffixes[] = { ".f0", ".pref", ".cibles", ".momel" };
  const MgState *state = source->state;
  g_autoptr (MgTrack) track = mg_fitting_ref_track (state);
  g_autoptr (MgMomelTrace) trace = mg_momel_trace (track, state->duration, &state->settings.momel);
  g_auto (GStrv) texts = g_memdup2 (
      (char *[]){ mg_hz_format (state->track, state->duration), mg_momel_format (trace->candidates),
                  mg_momel_format (state->targets), format_curve (state), NULL },
      sizeof (char *[5]));
  g_autofree char *name = g_path_get_basename (source->path);
  g_autofree char *stem = g_build_filename (folder, name, NULL);

  /* All are checked before any is written. */
  for (gsize i = 0; i < 2 * G_N_ELEMENTS (suffixes); i++)
    {
      g_autofree char *path = mg_path_with_suffix (stem, suffixes[i % G_N_ELEMENTS (suffixes)]);

      if (i < G_N_ELEMENTS (suffixes)
              ? !mg_output_check (path, mode, error)
              : !mg_output_write_text (path, texts[i % G_N_ELEMENTS (suffixes)], mode, error))
        return FALSE;
    }
  return TRUE;
}

static MgExit
run (MgCall *call)
{
  g_autofree char *folder = NULL;
  gboolean force = FALSE;
  const GOptionEntry options[] = {
    { "debug", 0, 0, G_OPTION_ARG_FILENAME, &folder,
      N_ ("Also write the F0 (.f0), candidates (.pref), targets (.cibles) and curve (.momel) here"),
      "DIR" },
    { "force", 0, 0, G_OPTION_ARG_NONE, &force, N_ ("Replace those files if they exist"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (MgSource) source = NULL;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  if (!mg_call_parse (call, options))
    return MG_EXIT_USAGE;
  source = mg_call_open (call, call->files[0], MG_STAGE_REFINEMENT, &error);
  if (source == NULL)
    return mg_terminal_fail (error);

  if (folder != NULL && source->state->track == NULL)
    mg_set_file_error (
        &error, MG_ERROR_INVALID, source->path, 0,
        _ ("this needs F0, and the file holds only targets. Give the recording or its F0 track."));
  if (error != NULL
      || (folder != NULL
          && !write_workings (source, folder, force ? MG_WRITE_REPLACE : MG_WRITE_NEW, &error)))
    return mg_terminal_fail (error);

  text = mg_momel_format (source->state->targets);
  mg_terminal_put (text);

  return MG_EXIT_OK;
}

const MgCommand mg_momel_command = {
  .name = "momel",
  .operands = "FILE",
  .summary = N_ ("Print the Momel targets"),
  .details =
      N_ ("Prints one line for each target: milliseconds, a space, and hertz.\n"
          "FILE is a sound, an F0 track, targets, or a document, whose corrections are kept."),
  .example = "story.wav > story.momel",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_REFINEMENT,
  .run = run,
};
