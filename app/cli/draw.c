#include "base/names.h"
#include "cli/terminal.h"

#include "draw/figure.h"

static gboolean
is_limit (double hz)
{
  return hz == 0 || (hz >= MG_TARGET_MIN_HZ && hz <= MG_TARGET_MAX_HZ);
}

static MgExit
draw (const MgCall *call, const MgFigure *figure, const char *output, MgWriteMode mode)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (MgSource) source = NULL;
  g_autofree char *warning = NULL;

  if (mg_output_check (output, mode, &error))
    source = mg_call_open_recording (call, call->files[0], &error);
  if (source == NULL
      || !mg_figure_write (figure, source->state, source->sound, output, mode, &warning, &error))
    return mg_terminal_fail (error);
  if (warning != NULL)
    mg_terminal_say ("%s", warning);
  return MG_EXIT_OK;
}

static MgExit
run (MgCall *call)
{
  MgFigure figure = mg_figure_defaults ();
  g_auto (MgOutputOptions) output = { 0 };
  g_autofree char *lanes = NULL;
  g_autofree char *layers = NULL;
  g_autofree char *unit = NULL;
  gboolean narrow = FALSE;
  gboolean grey = FALSE;

  const GOptionEntry options[] = {
    MG_OUTPUT_ENTRIES (output, N_ ("The .pdf, .svg or .png to write")),
    { "from", 0, 0, G_OPTION_ARG_DOUBLE, &figure.span.start, N_ ("Where to start"), "SECONDS" },
    { "to", 0, 0, G_OPTION_ARG_DOUBLE, &figure.span.end, N_ ("Where to end"), "SECONDS" },
    { "lanes", 0, 0, G_OPTION_ARG_STRING, &lanes,
      N_ ("Any of waveform, spectrogram, intensity, pitch, microprosody, tones and tiers"),
      "LIST" },
    { "layers", 0, 0, G_OPTION_ARG_STRING, &layers,
      N_ ("In the pitch lane, any of f0, momel, intsint, ghosts and candidates"), "LIST" },
    { "unit", 0, 0, G_OPTION_ARG_STRING, &unit, N_ ("Of the pitch axis (hz)"),
      "hz|semitones|erb|octaves" },
    { "bottom", 0, 0, G_OPTION_ARG_DOUBLE, &figure.range.floor, N_ ("Of the pitch axis (fitted)"),
      "HZ" },
    { "top", 0, 0, G_OPTION_ARG_DOUBLE, &figure.range.ceiling, N_ ("Of the pitch axis (fitted)"),
      "HZ" },
    { "narrow-band", 0, 0, G_OPTION_ARG_NONE, &narrow, N_ ("Show harmonics in the spectrogram"),
      NULL },
    { "width", 0, 0, G_OPTION_ARG_DOUBLE, &figure.width, N_ ("In millimetres (170)"), "MM" },
    { "height", 0, 0, G_OPTION_ARG_DOUBLE, &figure.height,
      N_ ("In millimetres (as the lanes need)"), "MM" },
    { "grey", 0, 0, G_OPTION_ARG_NONE, &grey, N_ ("Use no colour"), NULL },

    G_OPTION_ENTRY_NULL,
  };

  if (!mg_call_parse (call, options) || !mg_output_options_require (&output, call))
    return MG_EXIT_USAGE;
  figure.lanes = lanes != NULL ? mg_names_parse (mg_figure_lane_names, lanes) : figure.lanes;
  figure.layers = layers != NULL ? mg_names_parse (mg_layer_names, layers) : figure.layers;
  figure.spectrogram.band = narrow ? MG_BAND_NARROW : MG_BAND_WIDE;
  figure.grey = grey;

  if (figure.lanes == 0)
    return mg_call_refuse_name (call, "--lanes", lanes, mg_figure_lane_names);
  if (figure.layers == 0)
    return mg_call_refuse_name (call, "--layers", layers, mg_layer_names);
  if (unit != NULL && mg_name_find (mg_unit_names, unit) < 0)
    return mg_call_refuse_name (call, "--unit", unit, mg_unit_names);
  if (!is_limit (figure.range.floor) || !is_limit (figure.range.ceiling)
      || (figure.range.ceiling > 0 && figure.range.ceiling < figure.range.floor + 1))
    return mg_call_refuse (call, _ ("--bottom and --top take rising numbers from %.0f to %.0f."),
                           MG_TARGET_MIN_HZ, MG_TARGET_MAX_HZ);
  if (!mg_figure_allows_size (figure.width)
      || (figure.height != 0 && !mg_figure_allows_size (figure.height)))
    return mg_call_refuse (call, _ ("--width and --height take a number from %d to %d."),
                           MG_MIN_FIGURE_MM, MG_MAX_FIGURE_MM);
  if (!(figure.span.start < figure.span.end))
    return mg_call_refuse (call, _ ("--from must be before --to."));
  figure.unit = unit != NULL ? (MgUnit) mg_name_find (mg_unit_names, unit) : MG_UNIT_HZ;
  return draw (call, &figure, output.path, mg_output_options_mode (&output));
}

const MgCommand mg_draw_command = {
  .name = "draw",
  .operands = "FILE",
  .summary = N_ ("Draw a figure for print"),
  .details =
      N_ ("Draws a recording as the editor shows it, with its corrections and its TextGrid."),
  .example = "story.wav --from 2 --to 5 --grey -o figure.pdf",
  .least_files = 1,
  .most_files = 1,
  .settings_until = MG_STAGE_TONES,
  .run = run,
};
