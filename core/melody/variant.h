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
} MgVariant;

/* Copies @name and @tones. */
MgVariant *mg_variant_new (const char *name, const char *tones, MgSpan span);
MgVariant *mg_variant_copy (const MgVariant *tune);
void mg_variant_free (MgVariant *tune);

/* The letters of "M T L" or "mtl". Free the result; NULL on error. */
char *mg_variant_parse_tones (const char *typed, GError **error);

/* @targets, with the tune in place of those in its span, to be read by their estimates. If it has
 * as many tones as they are, it takes their times; else it is spread over the voiced frames. Its
 * first and last pitch are held to the ends of the span, by targets that are not pinned as its own
 * are. Unref the result. */
MgTargets *mg_variant_apply (const MgVariant *tune, const MgTargets *targets, const MgTrack *track,
                             MgRegister voice);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgVariant, mg_variant_free)
