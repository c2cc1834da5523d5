#include "document/state.h"

#include "base/error.h"
#include "base/path.h"
#include "melody/corrections.h"
#include "pitch/repair.h"

#include <string.h>

const char *const mg_status_names[] = { "new", "analysed", "corrected", "done", NULL };

MgState *
mg_state_new (void)
{
  MgState *state = g_atomic_rc_box_new0 (MgState);

  state->settings = mg_settings_defaults ();
  state->channel = state->links.channel = MG_CHANNEL_AUTO;
  return state;
}

MgState *
mg_state_new_for_sound (const MgSound *sound)
{
  MgState *state = mg_state_new ();

  mg_state_link_sound (state, sound->path, mg_fingerprint_file (sound->path));
  state->duration = sound->duration;
  state->channel = sound->channel;
  return state;
}

gboolean
mg_links_same_companions (const MgLinks *a, const MgLinks *b)
{
  return a->textgrid_path == b->textgrid_path
         && memcmp (a->companions, b->companions, sizeof a->companions) == 0;
}

char *
mg_links_name_files (const MgLinks *links, const char *path)
{
  return mg_speaker_name_path (path, links->speaker != NULL ? links->speaker->name : NULL);
}

static void
acquire (gpointer part)
{
  if (part != NULL)
    (g_atomic_rc_box_acquire) (part);
}

static void
acquire_links (const MgLinks *links)
{
  if (links->sound_path != NULL)
    g_ref_string_acquire (links->sound_path);
  if (links->textgrid_path != NULL)
    g_ref_string_acquire (links->textgrid_path);
  for (int i = 0; i < MG_N_COMPANIONS; i++)
    acquire (links->seen[i]);
  acquire (links->tiers);
  acquire (links->speaker);
}

static void
release_links (MgLinks *links)
{
  g_clear_pointer (&links->sound_path, g_ref_string_release);
  g_clear_pointer (&links->textgrid_path, g_ref_string_release);
  for (int i = 0; i < MG_N_COMPANIONS; i++)
    g_clear_pointer (&links->seen[i], mg_targets_unref);
  g_clear_pointer (&links->tiers, mg_tiers_unref);
  g_clear_pointer (&links->speaker, mg_speaker_unref);
}

MgState *
mg_state_copy (const MgState *state)
{
  acquire_links (&state->links);
  acquire (state->lattice);
  acquire (state->track);
  acquire (state->measured);
  acquire (state->automatic);
  acquire (state->targets);
  acquire (state->tiers);
  if (state->variants != NULL)
    g_ptr_array_ref (state->variants);
  if (state->other_channels != NULL)
    g_ptr_array_ref (state->other_channels);
  if (state->dismissed != NULL)
    g_array_ref (state->dismissed);
  return g_atomic_rc_box_dup (sizeof *state, (MgState *) state);
}

MgState *
mg_state_ref (const MgState *state)
{
  return g_atomic_rc_box_acquire ((MgState *) state);
}

static void
clear (gpointer data)
{
  MgState *state = data;

  release_links (&state->links);
  mg_state_take_lattice (state, NULL);
  mg_state_take_track (state, NULL);
  g_clear_pointer (&state->measured, mg_track_unref);
  g_clear_pointer (&state->dismissed, g_array_unref);
  g_clear_pointer (&state->variants, g_ptr_array_unref);
  g_clear_pointer (&state->other_channels, g_ptr_array_unref);
  mg_state_take_automatic (state, NULL);
  mg_state_take_targets (state, NULL);
  mg_state_take_tiers (state, NULL);
}

void
mg_state_unref (MgState *state)
{
  g_atomic_rc_box_release_full (state, clear);
}

void
mg_state_take_lattice (MgState *state, MgLattice *lattice)
{
  g_clear_pointer (&state->lattice, mg_lattice_unref);
  state->lattice = lattice;
}

void
mg_state_take_track (MgState *state, MgTrack *track)
{
  g_clear_pointer (&state->track, mg_track_unref);
  state->track = track;
}

void
mg_state_take_measured (MgState *state, MgTrack *measured)
{
  g_autoptr (MgTrack) old = g_steal_pointer (&state->measured);
  MgTrack *track = old != NULL ? mg_track_copy (measured) : measured;

  if (old != NULL)
    {
      mg_repair_carry_over (track, old, state->track);
      state->measured = measured;
    }
  mg_state_take_track (state, track);
}

void
mg_state_take_automatic (MgState *state, MgTargets *automatic)
{
  g_clear_pointer (&state->automatic, mg_targets_unref);
  state->automatic = automatic;
}

void
mg_state_take_targets (MgState *state, MgTargets *targets)
{
  g_clear_pointer (&state->targets, mg_targets_unref);
  state->targets = targets;
}

void
mg_state_take_tiers (MgState *state, MgTiers *tiers)
{
  g_clear_pointer (&state->tiers, mg_tiers_unref);
  state->tiers = tiers;
}

void
mg_state_take_linked_tiers (MgState *state, MgTiers *tiers)
{
  g_clear_pointer (&state->links.tiers, mg_tiers_unref);
  state->links.tiers = tiers;
}

void
mg_state_take_seen (MgState *state, MgCompanion companion, MgTargets *targets)
{
  g_clear_pointer (&state->links.seen[companion], mg_targets_unref);
  state->links.seen[companion] = targets;
}

gboolean
mg_state_has_edited_tiers (const MgState *state)
{
  return !mg_tiers_equal (state->tiers, state->links.tiers);
}

void
mg_state_set_links (MgState *state, const MgLinks *links)
{
  MgLinks old = state->links;

  acquire_links (links);
  state->links = *links;
  release_links (&old);
}

void
mg_state_link_sound (MgState *state, const char *path, MgFingerprint fingerprint)
{
  g_autofree char *absolute = mg_path_absolute (path);

  g_clear_pointer (&state->links.sound_path, g_ref_string_release);
  state->links.sound_path = g_ref_string_new (absolute);
  state->links.sound_fingerprint = fingerprint;
}

void
mg_state_link_speaker (MgState *state, const MgSpeaker *speaker)
{
  g_autoptr (MgSpeaker) old = state->links.speaker;

  state->links.speaker = mg_speaker_ref (speaker);
  if (old != NULL)
    return;
  state->links.channel = MG_CHANNEL_AUTO;
  for (MgCompanion companion = 0; companion < MG_N_COMPANIONS; companion++)
    {
      state->links.companions[companion] = MG_NO_FINGERPRINT;
      mg_state_take_seen (state, companion, NULL);
    }
}

void
mg_state_link_textgrid (MgState *state, const char *path)
{
  g_autofree char *absolute = path != NULL ? mg_path_absolute (path) : NULL;

  g_clear_pointer (&state->links.textgrid_path, g_ref_string_release);
  if (absolute != NULL)
    state->links.textgrid_path = g_ref_string_new_intern (absolute);
}

static gboolean
is_corrected (const MgState *state)
{
  for (guint i = 0; state->other_channels != NULL && i < state->other_channels->len; i++)
    if (mg_state_get_status (state->other_channels->pdata[i]) > MG_STATUS_ANALYSED)
      return TRUE;
  return state->measured != NULL || mg_state_has_edited_tiers (state)
         || (state->variants != NULL && state->variants->len > 0)
         || mg_corrections_exist (state->automatic, state->targets);
}

MgStatus
mg_state_get_status (const MgState *state)
{
  if (state->targets == NULL)
    return MG_STATUS_NEW;
  if (state->done)
    return MG_STATUS_DONE;
  return is_corrected (state) ? MG_STATUS_CORRECTED : MG_STATUS_ANALYSED;
}

double
mg_state_guess_pitch (const MgState *state, double time)
{
  double hz = mg_track_sample (state->track, time);

  if (hz == 0)
    hz = mg_spline_at (&(MgSpline){ .targets = state->targets, .linear = state->linear }, time);
  return hz > 0 ? hz : state->voice.key;
}

MgSound *
mg_state_open_sound (const MgState *state, const MgJob *job, GError **error)
{
  const char *path = state->links.sound_path;

  g_return_val_if_fail (path != NULL, NULL);
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    mg_set_file_error (
        error, MG_ERROR_NO_SOUND, path, 0,
        _ ("the document’s sound is missing. Put it back, or open the document in the editor to relink it."));
  else if (mg_fingerprint_file (path) != state->links.sound_fingerprint)
    mg_set_file_error (
        error, MG_ERROR_OTHER_SOUND, path, 0,
        _ ("the sound has changed since it was analysed. Analyse it again, or open the document in the editor to relink it."));
  else
    return mg_sound_open (path, state->settings.channel, job, error);
  return NULL;
}
