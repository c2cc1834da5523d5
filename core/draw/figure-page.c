#include "draw/figure-page.h"

#include "draw/contours.h"
#include "draw/marks.h"
#include "draw/rulers.h"
#include "draw/spectrogram.h"
#include "draw/tiers.h"
#include "draw/waveform.h"

#include <glib/gi18n.h>

#define LEGEND_HEIGHT 22
#define RULER_HEIGHT 40
#define TONES_HEIGHT 28
#define ROOM_FOR_REGISTER 480

/* Of the lanes that stretch, in the order of their bits. */
static const double natural_heights[] = { 56, 110, 56, 200, 64 };

typedef struct
{
  const MgFigure *figure;
  const MgState *state;
  MgPeaks *peaks;
  MgExcerpt detail;
  GPtrArray *tiles;
} Material;

static void
clear_material (Material *material)
{
  g_clear_pointer (&material->peaks, mg_peaks_unref);
  g_clear_pointer (&material->tiles, g_ptr_array_unref);
  g_free (material->detail.samples);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Material, clear_material)

static double
measure_fixed (const MgFigure *figure, const MgState *state)
{
  double height = RULER_HEIGHT + (figure->lanes & MG_FIGURE_PITCH ? LEGEND_HEIGHT : 4);

  if (figure->lanes & MG_FIGURE_TONES)
    height += TONES_HEIGHT;
  if (figure->lanes & MG_FIGURE_TIERS)
    height += MG_TIER_HEIGHT * mg_tiers_count (state->tiers);
  return height;
}

static double
measure_stretching (const MgFigure *figure)
{
  double sum = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (natural_heights); i++)
    sum += figure->lanes & 1 << i ? natural_heights[i] : 0;
  return sum;
}

double
mg_page_natural_height (const MgFigure *figure, const MgState *state)
{
  return measure_fixed (figure, state) + measure_stretching (figure);
}

double
mg_page_least_height (const MgFigure *figure, const MgState *state)
{
  return measure_fixed (figure, state) + 0.35 * measure_stretching (figure);
}

static gboolean
gather (Material *material, const MgCanvas *page, const MgSound *sound, GError **error)
{
  MgSpan span = page->time.span;
  MgTileId id = { material->figure->spectrogram, mg_spectrogram_level (page), 0 };
  MgPeak all;

  if (!(material->figure->lanes & MG_FIGURE_SPECTROGRAM))
    id.options.band = MG_BAND_NONE;
  material->peaks = mg_peaks_new (sound);
  material->tiles = g_ptr_array_new_with_free_func (g_free);
  if (!mg_peaks_fill (material->peaks, sound, NULL, error))
    return FALSE;
  all = mg_peaks_get (material->peaks, MG_SPAN_ALL);

  for (id.index = mg_tile_index (id.level, span.start);
       (material->figure->lanes & (MG_FIGURE_SPECTROGRAM | MG_FIGURE_INTENSITY))
       && id.index <= mg_tile_index (id.level, span.end);
       id.index++)
    {
      g_ptr_array_add (material->tiles,
                       mg_tile_compute (sound, id, (all.high - all.low) / 2, error));
      if (material->tiles->pdata[material->tiles->len - 1] == NULL)
        return FALSE;
    }
  if (!mg_waveform_needs_samples (page))
    return TRUE;
  material->detail =
      (MgExcerpt){ NULL, mg_sound_index (sound, span.start) - sound->rate / 10,
                   (int) ((mg_span_length (span) + 0.2) * sound->rate), sound->rate };
  material->detail.samples = g_new (float, material->detail.length);
  return mg_sound_read (sound, material->detail.start, material->detail.length,
                        material->detail.samples, error);
}

/* The axis is fitted to what the figure shows. */
static void
draw_pitch (const MgCanvas *canvas, const Material *material)
{
  MgPitchRange given = material->figure->range;
  MgPitchAxis axis = { mg_axis_range_within (material->state, canvas->time.span), canvas->height,
                       material->figure->unit, mg_track_median (material->state->track) };
  if (given.floor > 0)
    axis.range = (MgPitchRange){ given.floor, MAX (axis.range.ceiling, 1.1 * given.floor) };
  if (given.ceiling > 0)
    axis.range =
        (MgPitchRange){ given.floor > 0 ? given.floor : MIN (axis.range.floor, given.ceiling / 1.1),
                        given.ceiling };
  mg_draw_melody (canvas, &axis, material->state,
                  &(MgMelodyLook){ .layers = material->figure->layers });
}

static void
draw_content (const MgCanvas *canvas, MgFigureLanes lane, guint tier, const Material *material)
{
  if (lane == MG_FIGURE_WAVEFORM)
    {
      mg_draw_amplitude_scale (canvas, material->peaks);
      mg_draw_waveform (canvas, material->peaks, &material->detail,
                        mg_palette_get_version (canvas->palette, &mg_version_recording));
    }
  else if (lane == MG_FIGURE_SPECTROGRAM)
    {
      mg_draw_spectrogram (canvas, material->tiles);
      mg_draw_frequency_scale (canvas, material->figure->spectrogram.top);
    }
  else if (lane == MG_FIGURE_INTENSITY)
    mg_draw_intensity (canvas, material->tiles, mg_spectrogram_level (canvas));
  else if (lane == MG_FIGURE_PITCH)
    draw_pitch (canvas, material);
  else if (lane == MG_FIGURE_MICROPROSODY)
    mg_draw_microprosody (canvas, material->state);
  else if (lane == MG_FIGURE_TONES)
    mg_draw_tones (canvas, material->state->targets, (MgChoice){ 0 });
  else
    mg_draw_tier (canvas, mg_tiers_get (material->state->tiers, tier),
                  (MgTierRow){ 0, canvas->height });
}

/* In a frame, and then moves the page's origin down past it. */
static void
draw_lane (const MgCanvas *page, double height, MgFigureLanes lane, guint tier,
           const Material *material)
{
  MgCanvas canvas = *page;

  canvas.height = height;
  cairo_save (page->cr);
  cairo_rectangle (page->cr, 0, 0, page->width, height);
  cairo_clip (page->cr);
  draw_content (&canvas, lane, tier, material);
  cairo_restore (page->cr);

  mg_canvas_set_colour (page, page->palette->faint);
  cairo_set_line_width (page->cr, 0.7);
  cairo_rectangle (page->cr, page->time.left, 0, page->time.width, height);
  cairo_stroke (page->cr);
  cairo_translate (page->cr, 0, height);
}

static void
draw_legend (const MgCanvas *page, MgLayers layers, MgRegister voice)
{
  g_autofree char *in_full =
      g_strdup_printf (_ ("INTSINT (key %.0f Hz, range %.2f octaves)"), voice.key, voice.range);
  const MgVersion *const versions[] = { &mg_version_original, &mg_version_momel,
                                        &mg_version_intsint };
  const char *const names[] = { _ ("F0"), mg_version_name (&mg_version_momel),
                                page->width >= ROOM_FOR_REGISTER && voice.key > 0
                                    ? in_full
                                    : mg_version_name (&mg_version_intsint) };
  MgTextStyle style = { page->palette->ink, MG_AXIS_TEXT_SIZE, 1, false };
  MgCanvas swatch = *page;
  double x = page->time.left + page->time.width;

  swatch.width = 24;
  swatch.height = LEGEND_HEIGHT;
  for (int i = G_N_ELEMENTS (names) - 1; i >= 0; i--)
    if (layers & 1 << i)
      {
        g_autoptr (PangoLayout) layout = mg_canvas_lay_out (page, &style, names[i], 0);
        int width = 0;

        pango_layout_get_pixel_size (layout, &width, NULL);
        mg_canvas_show (page, &style, x, LEGEND_HEIGHT / 2.0, layout);
        x -= width + 5 + swatch.width;
        cairo_save (page->cr);
        cairo_translate (page->cr, x, 0);
        mg_draw_swatch (&swatch, versions[i]);
        cairo_restore (page->cr);
        x -= 14;
      }
}

gboolean
mg_page_draw (const MgCanvas *page, const MgFigure *figure, const MgState *state,
              const MgSound *sound, GError **error)
{
  double stretch =
      (page->height - measure_fixed (figure, state)) / MAX (1, measure_stretching (figure));
  g_auto (Material) material = { .figure = figure, .state = state };
  MgCanvas ruler = *page;

  if (!gather (&material, page, sound, error))
    return FALSE;
  mg_canvas_fill (page, page->palette->paper, 0, 0, page->width + 1, page->height + 1);
  if (figure->lanes & MG_FIGURE_PITCH)
    draw_legend (page, figure->layers, state->voice);
  cairo_translate (page->cr, 0, figure->lanes & MG_FIGURE_PITCH ? LEGEND_HEIGHT : 4);

  for (gsize i = 0; i < G_N_ELEMENTS (natural_heights); i++)
    if (figure->lanes & 1 << i)
      draw_lane (page, stretch * natural_heights[i], (MgFigureLanes) (1 << i), 0, &material);
  if (figure->lanes & MG_FIGURE_TONES)
    draw_lane (page, TONES_HEIGHT, MG_FIGURE_TONES, 0, &material);
  for (guint tier = 0; (figure->lanes & MG_FIGURE_TIERS) && tier < mg_tiers_count (state->tiers);
       tier++)
    draw_lane (page, MG_TIER_HEIGHT, MG_FIGURE_TIERS, tier, &material);

  ruler.height = RULER_HEIGHT;
  mg_draw_time_ruler (&ruler);
  return TRUE;
}
