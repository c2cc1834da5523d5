#include "align/acoustic.h"

#include "base/simd.h"

#include <string.h>

/* In frames. */
#define NEIGHBOUR_DISTANCE 3

void
mg_acoustic_get_context (const MgSeries *cepstra, int frame, float *context)
{
  for (int side = -1; side <= 1; side++, context += MG_FRAME_WIDTH)
    memcpy (
        context,
        mg_series_at (cepstra, CLAMP (frame + side * NEIGHBOUR_DISTANCE, 0, cepstra->length - 1)),
        sizeof (float[MG_FRAME_WIDTH]));
}

MG_VECTORISED void
mg_acoustic_project (const MgAcousticModel *model, const float *context, float *frame)
{
  for (int k = 0; k < MG_FRAME_WIDTH; k++)
    frame[k] = mg_dot (model->projection[k], context, MG_CONTEXT_WIDTH);
}

const MgCorrection *
mg_acoustic_find_correction (const MgAcousticModel *model, const char *language, const char *kind)
{
  if (!g_str_equal (language, "en") && !g_str_has_prefix (language, "en-"))
    return NULL;
  for (int i = 0; i < model->n_english; i++)
    if (g_str_equal (model->english[i].kind, kind))
      return &model->english[i];
  return NULL;
}

void
mg_acoustic_predict (const MgAcousticModel *model, const float *mfcc,
                     const MgCorrection *correction, float *frame)
{
  for (int k = 0; k < MG_FRAME_WIDTH; k++)
    frame[k] = mg_dot (model->map[k], mfcc, MG_FRAME_WIDTH) + model->map[k][MG_FRAME_WIDTH]
               + (correction != NULL ? correction->offset[k] : 0);
}

MG_VECTORISED float
mg_acoustic_distance (const float *expected, const float *frame)
{
  MgLanes sum = { 0 };

  for (int i = 0; i < MG_FRAME_WIDTH; i += MG_LANES)
    {
      MgLanes difference = MG_LANES_AT (expected + i) - MG_LANES_AT (frame + i);

      sum += difference * difference;
    }
  return sqrtf (MG_LANES_SUM (sum));
}
