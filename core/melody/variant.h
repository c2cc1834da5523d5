/* Another melody and rhythm for a phrase. */
#pragma once

#include "melody/rhythm.h"
#include "melody/targets.h"
#include "pitch/track.h"

#define MG_MAX_TUNE 200

/* It has @tones or @targets, or neither: then its melody is the recording's Momel curve. */
typedef struct
{
  MgSpan span;
  char *name;
  char *tones;        /* the letters of a tune, which follows the recording's key and range */
  MgTargets *targets; /* its own, in its span */
  MgRhythm *rhythm;   /* may be NULL */
} MgVariant;

/* Copies @name, and @tones, which may be NULL. */
MgVariant *mg_variant_new (const char *name, const char *tones, MgSpan span);
MgVariant *mg_variant_copy (const MgVariant *variant);
void mg_variant_free (MgVariant *variant);

/* Whatever their names. Either may be NULL. */
gboolean mg_variant_equal (const MgVariant *a, const MgVariant *b);

/* Makes @targets, which it takes, its melody. Each gets the tone that is nearest to its pitch. */
void mg_variant_take_targets (MgVariant *variant, MgTargets *targets, MgRegister voice);
void mg_variant_take_rhythm (MgVariant *variant, MgRhythm *rhythm);

/* The letters of "M T L" or "mtl". Free the result; NULL on error. */
char *mg_variant_parse_tones (const char *typed, GError **error);

/* Times for @count tones, spread over the voiced frames of @span. Unref the result. */
MgTargets *mg_variant_spread (guint count, const MgTrack *track, MgSpan span);

/* @targets, with the variant's in place of those in its span. Unref the result.
 *
 * A tune with as many tones as those are takes their times; else it is spread over the voiced
 * frames. Its first and last pitch are held to the ends of the span, by targets that are not pinned
 * as its own are. */
MgTargets *mg_variant_apply (const MgVariant *variant, const MgTargets *targets,
                             const MgTrack *track, MgRegister voice);

/* Those of such a result that lie in its span, ends included. Unref them. */
MgTargets *mg_variant_slice (const MgVariant *variant, const MgTargets *applied);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgVariant, mg_variant_free)
