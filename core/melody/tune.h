/* A tune: a string of tones, laid over a phrase. */
#pragma once

#include "melody/targets.h"
#include "pitch/track.h"

#define MG_MAX_TUNE 200

typedef struct
{
  MgSpan span;
  char *name;
  char *tones; /* their letters */
} MgTune;

/* Copies @name and @tones. */
MgTune *mg_tune_new (const char *name, const char *tones, MgSpan span);
MgTune *mg_tune_copy (const MgTune *tune);
void mg_tune_free (MgTune *tune);

/* The letters of "M T L" or "mtl". Free the result; NULL on error. */
char *mg_tune_parse (const char *typed, GError **error);

/* @targets, with the tune in place of those in its span, to be read by their estimates. If it has
 * as many tones as they are, it takes their times; else it is spread over the voiced frames. Its
 * first and last pitch are held to the ends of the span, by targets that are not pinned as its own
 * are. Unref the result. */
MgTargets *mg_tune_apply (const MgTune *tune, const MgTargets *targets, const MgTrack *track,
                          MgRegister voice);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgTune, mg_tune_free)
