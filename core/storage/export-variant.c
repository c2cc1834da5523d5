#include "storage/export-variant.h"

#include "base/path.h"

static MgTargets *
map_targets (const MgTargets *targets, const MgRhythm *rhythm)
{
  MgTargets *mapped = mg_targets_copy (targets);

  for (guint i = 0; i < mapped->len; i++)
    mapped->at[i].time = mg_rhythm_map (rhythm, mapped->at[i].time);
  return mapped;
}

static MgTiers *
map_tiers (const MgTiers *tiers, const MgRhythm *rhythm)
{
  MgTiers *mapped = mg_tiers_new (mg_rhythm_map_span (rhythm, tiers->domain));

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      const MgTier *old = mg_tiers_get (tiers, i);
      MgTier *tier = mg_tier_new (old->name, old->points, mg_rhythm_map_span (rhythm, old->domain));

      for (guint k = 0; k < old->items->len; k++)
        mg_tier_append (tier, mg_rhythm_map_span (rhythm, mg_tier_item (old, k)->span),
                        mg_tier_item (old, k)->label);
      g_ptr_array_add (mapped->list, tier);
    }
  return mapped;
}

/* The new melody, wherever the new sound is voiced. */
static MgTrack *
make_track (const MgTrack *measured, const MgRhythm *rhythm, const MgSpline *curve, double duration)
{
  MgTrack *track = mg_track_new (0, MG_FRAME_STEP, (int) ceil (duration / MG_FRAME_STEP));

  for (int i = 0; i < measured->length; i++)
    {
      MgSpan span = { mg_track_time (measured, i - 0.5), mg_track_time (measured, i + 0.5) };
      MgFrames frames = mg_track_frames (track, mg_rhythm_map_span (rhythm, span));

      for (int k = frames.first; k < frames.end && measured->hz[i] > 0; k++)
        track->hz[k] = (float) mg_spline_at (curve, mg_track_time (track, k));
    }
  return track;
}

gboolean
mg_export_resynthesis (const MgState *state, const MgTargets *targets, const MgRhythm *rhythm,
                       MgFormats formats, const char *path, MgWriteMode mode, GError **error)
{
  g_autofree char *sound_path = mg_path_absolute (path);
  g_autoptr (MgState) heard = mg_state_new ();

  mg_state_link_sound (heard, sound_path, MG_NO_FINGERPRINT);
  heard->duration = mg_rhythm_map (rhythm, state->duration);
  heard->voice = state->voice;
  heard->targets = map_targets (targets, rhythm);
  heard->automatic = mg_targets_ref (heard->targets);
  heard->track = make_track (state->track, rhythm,
                             &(MgSpline){ heard->targets, false, state->linear }, heard->duration);
  if (state->tiers != NULL)
    heard->tiers = map_tiers (state->tiers, rhythm);
  if (mode == MG_WRITE_REPLACE)
    return mg_export (heard, formats, sound_path, MG_REPLACE_EVERYTHING, &(bool){ false }, error);
  return mg_export (heard, formats, sound_path, MG_REPLACE_NOTHING, &(bool){ false }, error);
}
