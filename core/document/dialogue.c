#include "document/dialogue.h"

#include "base/error.h"
#include "document/channels.h"
#include "signal/crosstalk.h"
#include "tiers/turns.h"

/* In seconds. */
#define LISTENED_TO 300.0
#define NOTABLE_OVERLAP 0.05
#define SHORTEST_PART 1.0 /* a speaker who says less in all is rather a word */
#define TARGET_REACH 0.1  /* a target may lie this far outside the speech that it belongs to */

static GPtrArray *
make_speakers (const char *source, GStrvBuilder *names, const GPtrArray *stretches)
{
  g_auto (GStrv) everyone = g_strv_builder_end (names);
  GPtrArray *speakers = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_speaker_unref);

  for (guint i = 0; i < stretches->len; i++)
    g_ptr_array_add (speakers,
                     mg_speaker_create (everyone[i], source, (const char *const *) everyone,
                                        stretches->pdata[i]));
  return speakers;
}

static GPtrArray *
find_by_channels (const MgSound *sound, char **warning, const MgJob *job, GError **error)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_auto (MgCrosstalk) crosstalk = { 0 };

  if (sound->n_channels > 1 && !mg_crosstalk_find (&crosstalk, sound, sound->duration, job, error))
    return NULL;
  if (sound->n_channels <= 1
      || MAX (crosstalk.separation, crosstalk.imbalance) < MG_LEAST_SEPARATION)
    {
      mg_set_file_error (
          error, MG_ERROR_INVALID, sound->path, 0,
          sound->n_channels == 1
              ? _ ("it has only one channel. Tell the speakers apart by a tier of turns.")
              : _ (
                  "its channels hold the same voices about equally. Tell the speakers apart by a tier of turns."));
      return NULL;
    }
  if (crosstalk.separation >= MG_LEAST_SEPARATION && crosstalk.separation < MG_SAFE_SEPARATION)
    mg_warn (
        warning,
        _ ("Each microphone hears the other voice only %.0f dB weaker, so some speech may be given to the wrong speaker."),
        crosstalk.separation / 2);
  for (guint i = 0; i < crosstalk.stretches->len; i++)
    {
      g_autofree char *name = g_strdup_printf ("%u", i + 1);

      g_strv_builder_add (names, name);
      if (((const GArray *) crosstalk.stretches->pdata[i])->len == 0)
        mg_warn (warning, _ ("Channel %u has no voice of its own."), i + 1);
    }
  return make_speakers (MG_BY_CHANNELS, names, crosstalk.stretches);
}

static gboolean
look_like_words (const GPtrArray *stretches)
{
  guint n_short = 0;

  for (guint i = 0; i < stretches->len; i++)
    n_short += mg_spans_overlap (stretches->pdata[i], MG_SPAN_ALL) < SHORTEST_PART;
  return n_short >= 3 && 2 * n_short > stretches->len;
}

static GPtrArray *
find_by_turns (const MgState *state, const char *source, char **warning, GError **error)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autoptr (GPtrArray) stretches = g_ptr_array_new ();
  double overlap = 0;
  g_autoptr (GArray) all =
      mg_turns_find (state->tiers, source, state->links.sound_path, &overlap, error);

  if (all == NULL)
    return NULL;
  for (guint i = 0; i < all->len; i++)
    {
      g_strv_builder_add (names, g_array_index (all, MgTurns, i).name);
      g_ptr_array_add (stretches, g_array_index (all, MgTurns, i).stretches);
    }
  if (look_like_words (stretches))
    mg_warn (
        warning,
        _ ("Most speakers of the tier “%s” speak for less than a second. Check that its labels are names."),
        source);
  if (overlap >= NOTABLE_OVERLAP)
    mg_warn (
        warning,
        _ ("For %.1f s, several people speak at once. One microphone cannot separate their voices, so there is no F0 there."),
        overlap);
  return make_speakers (source, names, stretches);
}

GPtrArray *
mg_dialogue_find_speakers (const MgState *state, const MgSound *sound, const char *source,
                           char **warning, const MgJob *job, GError **error)
{
  if (g_str_equal (source, MG_BY_CHANNELS))
    return find_by_channels (sound, warning, job, error);
  return find_by_turns (state, source, warning, error);
}

char *
mg_dialogue_guess_source (const MgState *state, const MgSound *sound, const MgJob *job)
{
  g_auto (MgCrosstalk) crosstalk = { 0 };
  guint n_voices = 0;

  if (sound->n_channels > 1 && mg_crosstalk_find (&crosstalk, sound, LISTENED_TO, job, NULL)
      && crosstalk.separation >= MG_LEAST_SEPARATION)
    for (guint i = 0; i < crosstalk.stretches->len; i++)
      n_voices += ((const GArray *) crosstalk.stretches->pdata[i])->len > 0;
  return n_voices >= 2 ? g_strdup (MG_BY_CHANNELS) : mg_turns_guess_source (state->tiers);
}

gboolean
mg_dialogue_turns_have_changed (const MgState *state)
{
  const MgSpeaker *speaker = state->links.speaker;
  g_autoptr (GPtrArray) speakers = NULL;

  if (speaker != NULL && mg_speaker_get_channel (speaker) == 0)
    speakers = find_by_turns (state, speaker->source, NULL, NULL);
  return speakers != NULL
         && !g_ptr_array_find_with_equal_func (speakers, speaker, (GEqualFunc) mg_speaker_equal,
                                               NULL);
}

static MgTargets *
keep_own_targets (const MgTargets *targets, const MgSpeaker *speaker)
{
  MgTargets *own = mg_targets_new ();

  for (const MgTarget *target = targets->at; target < targets->at + targets->len; target++)
    if (mg_spans_overlap (speaker->stretches,
                          (MgSpan){ target->time - TARGET_REACH, target->time + TARGET_REACH })
        > 0)
      mg_targets_append (own, *target);
  return own;
}

/* Takes back the corrections of F0 that are not in the speaker's stretches. */
static void
keep_own_f0 (MgState *state, const MgSpeaker *speaker)
{
  MgTrack *track = mg_track_copy (state->track);

  for (int i = 0; i < track->length; i++)
    if (!mg_spans_contain (speaker->stretches, mg_track_time (track, i)))
      track->hz[i] = state->measured->hz[i];
  mg_state_take_track (state, track);
  if (mg_track_equal (track, state->measured))
    g_clear_pointer (&state->measured, mg_track_unref);
}

MgState *
mg_dialogue_narrow (const MgState *state, const MgSpeaker *speaker)
{
  int channel = mg_speaker_get_channel (speaker);
  MgState *own = mg_channels_switch (state, channel > 0 ? channel : state->channel);

  g_clear_pointer (&own->other_channels, g_ptr_array_unref);
  if (channel > 0)
    own->settings.channel = channel;
  if (state->links.speaker == NULL)
    {
      own->settings = mg_settings_generalise (own->settings);
      own->done = false;
      g_clear_pointer (&own->variants, g_ptr_array_unref);
    }
  mg_state_link_speaker (own, speaker);
  if (own->measured != NULL)
    keep_own_f0 (own, speaker);
  if (own->targets != NULL)
    {
      mg_state_take_automatic (own, keep_own_targets (own->automatic, speaker));
      mg_state_take_targets (own, keep_own_targets (own->targets, speaker));
    }
  return own;
}
