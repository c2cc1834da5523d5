/* Spectra and intensity, a tile at a time, so that only what is in sight is ever computed. */
#pragma once

#include "base/units.h"
#include "signal/sound.h"

#define MG_TILE_COLUMNS 256
#define MG_TILE_ROWS 160

/* As in Praat. */
#define MG_SPECTROGRAM_TOP 5000.0
#define MG_DYNAMIC_RANGE 55.0

typedef enum
{
  MG_BAND_NONE,   /* only the intensity */
  MG_BAND_WIDE,   /* shows formants and pulses */
  MG_BAND_NARROW, /* shows harmonics */
} MgBandwidth;

typedef struct
{
  MgBandwidth band;
  double top;           /* the highest frequency shown, in hertz */
  double dynamic_range; /* from black to white, in dB: less gives more contrast */
} MgSpectrogramOptions;

static inline MgSpectrogramOptions
mg_spectrogram_defaults (MgBandwidth band)
{
  return (MgSpectrogramOptions){ band, MG_SPECTROGRAM_TOP, MG_DYNAMIC_RANGE };
}

/* Columns are 2 to the power of @level seconds apart, and tiles are counted from time 0. */
typedef struct
{
  MgSpectrogramOptions options;
  int level;
  gint64 index;
} MgTileId;

typedef struct
{
  MgTileId id;
  guint8 darkness[MG_TILE_ROWS][MG_TILE_COLUMNS]; /* the highest frequency first */
  float intensity[MG_TILE_COLUMNS];               /* in dB, below the recording's peak */
} MgTile;

/* The level whose columns are nearest to @seconds apart, without being closer than is useful. */
int mg_tile_level (double seconds);
MgSpan mg_tile_span (MgTileId id);
gint64 mg_tile_index (int level, double time);

/* @peak is the recording's greatest amplitude. Free the result with g_free(). */
MgTile *mg_tile_compute (const MgSound *sound, MgTileId id, double peak, GError **error);

/* The level at one time and frequency, through the window of @band and with no emphasis, in dB
 * against a sine of full scale. NaN on error, or beyond half the sound's rate. */
double mg_spectrogram_measure (const MgSound *sound, MgBandwidth band, double time, double hz);
