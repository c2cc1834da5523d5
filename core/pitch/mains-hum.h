/* Mains hum and its like: spectral lines that keep their frequency and level, in the pauses and
 * under louder sound alike. A held vowel is none, since it stops in the pauses or is the loudest
 * sound.
 *
 * Samples are at MG_FEATURES_RATE, without rumble, and some seconds long. */
#pragma once

#define MG_MOST_HUM_LINES 12

typedef struct
{
  double hz;
  double amplitude;
} MgHumLine;

typedef struct
{
  int n_lines;
  MgHumLine lines[MG_MOST_HUM_LINES]; /* the strongest first */
} MgMainsHum;

/* Lines too faint to be taken for a voice are left out. */
MgMainsHum mg_mains_hum_find (const float *samples, int length);

/* Follows each line where nothing covers it, and subtracts it throughout. Unlike a band-stop
 * filter, this neither rings nor takes a harmonic out of the voice. */
void mg_mains_hum_remove (float *samples, int length, const MgMainsHum *hum);
