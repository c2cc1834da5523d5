#include "pitch/range.h"

/* A centre is the median of this many voiced frames on each side: two seconds of voice. */
#define NEIGHBOURS 200
#define N_SEMITONES (G_MAXUINT16 / SEMITONE + 1)
#define SEMITONE (MG_PITCH_OCTAVE / 12)

const char *const mg_range_rule_names[] = { "auto", "2007", "plugin", NULL };

MgPitchRange
mg_range_of_first_pass (MgRangeRule rule)
{
  /* A little beyond the voices promised, since F0 wavers around its mean. */
  if (rule == MG_RANGE_AUTO)
    return (MgPitchRange){ 0.96 * MG_LOWEST_F0, 1.04 * MG_HIGHEST_F0 };
  return (MgPitchRange){ 60, 750 };
}

MgPitchRange
mg_range_from_quartiles (MgRangeRule rule, const GArray *voiced)
{
  double q1 = mg_quantile (voiced, 0.25);
  double q3 = mg_quantile (voiced, 0.75);
  double round_floor = 10 * MAX (1, floor (0.075 * q1));

  if (voiced->len == 0)
    return mg_range_of_first_pass (rule);
  switch (rule)
    {
    case MG_RANGE_2007:
      return (MgPitchRange){ 0.75 * q1, 1.5 * q3 };
    case MG_RANGE_PLUGIN:
      return (MgPitchRange){ round_floor, 4 * round_floor };
    default:
      return (MgPitchRange){ floor (0.6 * q1), ceil (2.5 * q3) };
    }
}

static guint16
find_median (const int *histogram, int total)
{
  int semitone = 0;

  for (int below = histogram[0]; 2 * below < total; below += histogram[semitone])
    semitone++;
  return (guint16) MIN (semitone * SEMITONE + SEMITONE / 2, G_MAXUINT16);
}

guint16 *
mg_range_find_centres (const MgTrack *track)
{
  g_autofree guint8 *semitones = g_new0 (guint8, track->length);
  int histogram[N_SEMITONES] = { 0 };
  guint16 *centres = NULL;
  int n_voiced = 0;
  int first = 0; /* the histogram holds voiced frames first to end */
  int end = 0;

  for (int i = 0; i < track->length; i++)
    if (track->hz[i] > 0)
      semitones[n_voiced++] = (guint8) (mg_pitch_from_hz (track->hz[i]) / SEMITONE);
  if (n_voiced == 0)
    return NULL;

  centres = g_new (guint16, track->length);
  for (int i = 0, passed = 0; i<track->length; passed += track->hz[i++]> 0)
    {
      while (end < MIN (passed + NEIGHBOURS, n_voiced))
        histogram[semitones[end++]]++;
      while (first < passed - NEIGHBOURS)
        histogram[semitones[first++]]--;
      centres[i] = i % 10 == 0 ? find_median (histogram, end - first) : centres[i - 1];
    }
  return centres;
}
