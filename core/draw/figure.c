#include "draw/figure.h"

#include "base/error.h"
#include "draw/figure-page.h"
#include "draw/paper.h"
#include "draw/tiers.h"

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
                     .spectrogram = mg_spectrogram_defaults (MG_BAND_WIDE),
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

/* @path is for messages. */
static gboolean
lay_out (MgCanvas *page, const Subject *subject, const char *path, GError **error)
{
  const MgFigure *figure = subject->figure;
  MgSpan span = { MAX (figure->span.start, 0), MIN (figure->span.end, subject->sound->duration) };
  double least_height = mg_page_least_height (figure, subject->state);
  double margin = mg_tiers_measure_margin (
      figure->lanes & MG_FIGURE_TIERS ? subject->state->tiers : NULL, FALSE);

  page->palette = figure->grey ? &mg_grey_palette : &mg_light_palette;
  page->width = figure->width * MG_POINTS_PER_MM;
  page->height = figure->height > 0 ? figure->height * MG_POINTS_PER_MM
                                    : mg_page_natural_height (figure, subject->state);
  page->time =
      mg_time_axis_from (span, MAX (MIN (margin, page->width / 6), MG_LEFT_MARGIN), page->width);
  if (mg_span_length (span) < 0.001)
    return mg_fail (error, MG_ERROR_INVALID, subject->sound->path, 0,
                    _ ("there is nothing to draw in that span: the recording lasts %.3f s."),
                    subject->sound->duration);
  if (page->height < least_height || page->height > 2 * MG_MAX_FIGURE_MM * MG_POINTS_PER_MM)
    return mg_fail (
        error, MG_ERROR_INVALID, path, 0,
        _ ("these lanes need a height of %.0f mm. Make the figure taller, or leave some out."),
        ceil (least_height / MG_POINTS_PER_MM));
  return TRUE;
}

static void
warn (MgPrint print, char **warning)
{
  if (print.n_cut > 0)
    *warning = g_strdup_printf (
        ngettext (
            "%u label or tone had no room in the figure. Make it wider, or draw a shorter span.",
            "%u labels or tones had no room in the figure. Make it wider, or draw a shorter span.",
            print.n_cut),
        print.n_cut);
}

gboolean
mg_figure_write (const MgFigure *figure, const MgState *state, const MgSound *sound,
                 const char *path, MgWriteMode mode, char **warning, GError **error)
{
  const Subject subject = { figure, state, sound };
  MgPrint print = { 0 };
  MgCanvas page = { .print = &print };

  if (!lay_out (&page, &subject, path, error)
      || !mg_paper_write (page, paint, &subject, path, mode, error))
    return FALSE;
  warn (print, warning);
  return TRUE;
}

cairo_surface_t *
mg_figure_preview (const MgFigure *figure, const MgState *state, const MgSound *sound, int n_pixels,
                   char **warning, GError **error)
{
  const Subject subject = { figure, state, sound };
  MgPrint print = { 0 };
  MgCanvas page = { .print = &print };
  g_autofree char *name = g_path_get_basename (sound->path);
  cairo_surface_t *image = NULL;

  if (lay_out (&page, &subject, name, error))
    image =
        mg_paper_render (page, paint, &subject, n_pixels / MAX (page.width, page.height), error);
  warn (print, warning);
  return image;
}
