/* A few minutes of the recording at most, as the frames that are compared with the text. */
#pragma once

#include "align/task.h"

typedef struct
{
  int origin;        /* the place of frame 0 in the recording */
  MgSeries *cepstra; /* normalised over this extract */
  MgSeries *frames;  /* those, projected */
  float silence[MG_FRAME_WIDTH];
  double dynamics; /* decibels from its quiet frames to its loud ones */
} MgExtract;

/* Whatever is outside @spans, which are as in base/spans.h, or outside the script's stretches, is
 * taken for silence. There must be a span. NULL on error. */
MgExtract *mg_extract_new (const MgAlignTask *task, const GArray *spans, const MgJob *job,
                           GError **error);
void mg_extract_free (MgExtract *self);

/* As in signal/series.h, but with the recording's times. */
MgFrames mg_extract_frames (const MgExtract *self, MgSpan span);
MgSpan mg_extract_span (const MgExtract *self, MgFrames frames);

/* The same, but it may reach beyond the extract. */
MgFrames mg_extract_cue (const MgExtract *self, MgSpan cue);

/* The columns that follow the distances. */
enum
{
  MG_NEAREST, /* the least distance from any kind of phone */
  MG_AVERAGE,
  MG_N_SUMMARIES,
};

/* For each frame, its distance from each kind of part. Free the result with g_free(). */
MgSeries *mg_extract_compare (const MgExtract *self, const MgSeries *means);

static inline const float *
mg_distances_summarise (const MgSeries *distances, int frame)
{
  return mg_series_at (distances, frame) + distances->width - MG_N_SUMMARIES;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgExtract, mg_extract_free)
