/* Changing durations at the same pitch, by pitch-synchronous overlap-add: whenever the output has
 * become too short or too long, a period is added or dropped under a cross-fade. Where the
 * factor is 1, the samples pass through untouched. */
#pragma once

#include <glib.h>

/* Arrays of one length. */
typedef struct
{
  float *samples;
  float *hz;      /* the pitch at each; 0 where it is unvoiced */
  float *factors; /* of duration, within the limits of melody/rhythm.h */
} MgStretchInput;

/* Fills in the next @length of each. Past its end, a source gives silence. */
typedef gboolean (*MgStretchFunc) (gpointer data, MgStretchInput input, int length, GError **error);

typedef struct MgStretcher MgStretcher;

/* @rate is in hertz. @source is called from mg_stretcher_read(), on its thread, and is read a few
 * periods ahead. */
MgStretcher *mg_stretcher_new (MgStretchFunc source, gpointer data, int rate);
void mg_stretcher_free (MgStretcher *stretcher);

gboolean mg_stretcher_read (MgStretcher *stretcher, float *samples, gint64 length, GError **error);

/* Whether all that it has yet to give of what it has read is silence. */
gboolean mg_stretcher_is_drained (const MgStretcher *stretcher);

static inline MgStretchInput
mg_stretch_input_skip (MgStretchInput input, int count)
{
  return (MgStretchInput){ input.samples + count, input.hz + count, input.factors + count };
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgStretcher, mg_stretcher_free)
