#include "draw/figure.h"

#include "base/error.h"
#include "draw/figure-page.h"
#include "draw/paper.h"

const char *const mg_figure_lane_names[] = { "waveform",     "spectrogram", "intensity", "pitch",
                                             "microprosody", "tones",       "tiers",     NULL };
const char *const mg_layer_names[] = { "f0", "momel", "intsint", "ghosts", "candidates", NULL };

MgFigure
mg_figure_defaults (void)
{
  return (MgFigure){ .span = MG_SPAN_ALL,
                     .lanes =
                         MG_FIGURE_WAVEFORM | MG_FIGURE_PITCH | MG_FIGURE_TONES | MG_FIGURE_TIERS,
                     .layers = MG_USUAL_LAYERS,
                     .band = MG_BAND_WIDE,
                     .width = 170 };
}

typedef struct
{
  const MgFigure *figure;
  const MgState *state;
  const MgSound *sound;
} Subject;

static gboolean
paint (const MgCanvas *page, gconstpointer data, GError **error)
{
  const Subject *subject = data;

  return mg_page_draw (page, subject->figure, subject->state, subject->sound, error);
}

gboolean
mg_figure_write (const MgFigure *figure, const MgState *state, const MgSound *sound,
                 const char *path, MgWriteMode mode, char **warning, GError **error)
{
  MgPrint print = { 0 };
  MgSpan span = { MAX (figure->span.start, 0), MIN (figure->span.end, sound->duration) };
  double width = figure->width * MG_POINTS_PER_MM;
  double height = figure->height > 0 ? figure->height * MG_POINTS_PER_MM
                                     : mg_page_natural_height (figure, state);
  MgCanvas page = { .palette = figure->grey ? &mg_grey_palette : &mg_light_palette,
                    .print = &print,
                    .time = mg_time_axis (span, width),
                    .width = width,
                    .height = height };

  if (mg_span_length (span) < 0.001)
    return mg_fail (error, MG_ERROR_INVALID, sound->path, 0,
                    _ ("there is nothing to draw in that span: the recording lasts %.3f s."),
                    sound->duration);
  if (height < mg_page_least_height (figure, state)
      || height > 2 * MG_MAX_FIGURE_MM * MG_POINTS_PER_MM)
    return mg_fail (
        error, MG_ERROR_INVALID, path, 0,
        _ ("these lanes need a height of %.0f mm. Make the figure taller, or leave some out."),
        ceil (mg_page_least_height (figure, state) / MG_POINTS_PER_MM));
  if (!mg_paper_write (page, paint, &(Subject){ figure, state, sound }, path, mode, error))
    return FALSE;
  if (print.n_cut > 0)
    *warning = g_strdup_printf (
        ngettext (
            "%u label or tone had no room in the figure. Make it wider, or draw a shorter span.",
            "%u labels or tones had no room in the figure. Make it wider, or draw a shorter span.",
            print.n_cut),
        print.n_cut);
  return TRUE;
}
