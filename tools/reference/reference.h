/* Recordings with a reference F0, as from a laryngograph, and a tracker's errors on them. */
#pragma once

#include "pitch/track.h"
#include "signal/sound.h"

typedef struct
{
  double time;
  double hz; /* 0: unvoiced; negative: not to be scored */
} MgReferenceFrame;

typedef struct
{
  char *name;
  MgSound *sound;
  GArray *frames; /* of MgReferenceFrame */
} MgReference;

/* Each sound under @folder that has a NAME.f0.tsv beside it, with seconds and hertz on each line.
 * An array of MgReference, which it owns; NULL on error, or if there are none. */
GPtrArray *mg_references_load (const char *folder, GError **error);

typedef struct
{
  int n_frames;
  int n_voicing; /* errors */
  int n_both_voiced;
  int n_gross; /* off by over a fifth of the value */
  int n_high;  /* of those, as when it is doubled */
  double cents;
} MgErrors;

void mg_errors_add (MgErrors *errors, const MgTrack *track, const GArray *reference);

/* Frame error, gross error and fine error, as a row of a table. */
void mg_errors_print (const MgErrors *errors, const char *condition, const char *tracker);
