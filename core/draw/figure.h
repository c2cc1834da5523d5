/* A figure for print, from the painters of the screen. */
#pragma once

#include "base/output.h"
#include "draw/melody.h"
#include "signal/spectrogram.h"

/* From top to bottom. */
typedef enum
{
  MG_FIGURE_WAVEFORM = 1 << 0,
  MG_FIGURE_SPECTROGRAM = 1 << 1,
  MG_FIGURE_INTENSITY = 1 << 2,
  MG_FIGURE_PITCH = 1 << 3,
  MG_FIGURE_MICROPROSODY = 1 << 4,
  MG_FIGURE_TONES = 1 << 5,
  MG_FIGURE_TIERS = 1 << 6,
} MgFigureLanes;

#define MG_N_FIGURE_LANES 7

/* In the order of the bits; each ends with NULL. */
extern const char *const mg_figure_lane_names[];
extern const char *const mg_layer_names[];

#define MG_MIN_FIGURE_MM 40
#define MG_MAX_FIGURE_MM 600

static inline gboolean
mg_figure_allows_size (double millimetres)
{
  return millimetres >= MG_MIN_FIGURE_MM && millimetres <= MG_MAX_FIGURE_MM;
}

typedef struct
{
  MgSpan span;
  MgFigureLanes lanes;
  MgLayers layers;
  MgUnit unit;
  MgPitchRange range; /* of the pitch axis; an end that is 0 fits what is shown */
  MgSpectrogramOptions spectrogram;
  double width;  /* in millimetres */
  double height; /* 0: as the lanes need */
  bool grey;
} MgFigure;

MgFigure mg_figure_defaults (void);

/* The suffix of @path chooses PDF, SVG or PNG, which has 300 dots to the inch. Type does not
 * shrink with the figure; if labels had no room, @warning says so. Any thread may call this. */
gboolean mg_figure_write (const MgFigure *figure, const MgState *state, const MgSound *sound,
                          const char *path, MgWriteMode mode, char **warning, GError **error);

/* The same as an image that is @n_pixels wide, or that high. Destroy it; NULL on error. */
cairo_surface_t *mg_figure_preview (const MgFigure *figure, const MgState *state,
                                    const MgSound *sound, int n_pixels, char **warning,
                                    GError **error);
