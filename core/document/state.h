/* All that is known about one recording at one moment. A state does not change once it is shared,
 * so threads need no lock; a copy is cheap, since it shares the parts. Any part may be missing. */
#pragma once

#include "base/input.h"
#include "document/settings.h"
#include "document/speaker.h"
#include "melody/spline.h"
#include "tiers/tiers.h"

/* The files that Praat and its plugin keep beside a recording. */
typedef enum
{
  MG_COMPANION_PITCH,
  MG_COMPANION_HZ,
  MG_COMPANION_MIN_F0,
  MG_COMPANION_MAX_F0,
  MG_COMPANION_PITCH_STEP,
  MG_COMPANION_MOMEL_AUTO,
  MG_COMPANION_MOMEL,
  MG_COMPANION_PITCHTIER,
  MG_COMPANION_INTSINT,
  MG_COMPANION_TEXTGRID,
} MgCompanion;

#define MG_N_COMPANIONS 10

/* A state's ties to files. Undo leaves these alone, unless it undoes taking those files in. */
typedef struct
{
  char *sound_path; /* absolute; a GRefString */
  MgFingerprint sound_fingerprint;
  char *textgrid_path; /* an interned GRefString, absolute; NULL for the one beside the sound */
  MgSpeaker *speaker;  /* whose document it is; NULL if it is that of the whole recording */

  /* As they were when they were last taken in or written: */
  MgFingerprint companions[MG_N_COMPANIONS];
  MgTargets *seen[MG_N_COMPANIONS]; /* the targets of those that hold some, to tell what changes */
  MgTiers *tiers;                   /* the user's own, from the TextGrid */

  /* Whose F0 and targets they hold; MG_CHANNEL_AUTO stands for the state's own. */
  int channel;

  /* Documents up to format 2 hold only this of those tiers. */
  MgFingerprint tiers_fingerprint;
} MgLinks;

gboolean mg_links_same_companions (const MgLinks *a, const MgLinks *b);

/* @path, which is that of the sound or stands for it, with the speaker's name if there is one. The
 * document and the exports are named after it. Free the result. */
char *mg_links_name_files (const MgLinks *links, const char *path);

typedef struct
{
  MgLinks links;
  MgSettings settings;
  double duration;
  int channel; /* of the sound, as in MgSound; it can be MG_CHANNEL_AUTO until that is open */

  bool provisional;   /* only the start of the sound has been analysed; saved so only as another
                         channel */
  MgLattice *lattice; /* missing if the F0 came from another program */
  MgTrack *track;
  MgTrack *measured;  /* the track before it was corrected; NULL if it was not */
  MgPitchRange range; /* in which the F0 was sought */

  MgTargets *automatic;
  bool automatic_is_edited; /* found in parts or around corrections, so not by the settings alone */
  MgTargets *targets;
  MgRegister voice; /* a key of 0: the tones are yet to be coded */

  MgTiers *tiers;      /* the user's own: the TextGrid's, with what was changed here */
  GArray *dismissed;   /* of double, rising: doubtful places that the user found right */
  GPtrArray *variants; /* of MgVariant */
  bool linear;         /* the curves are straight lines between targets */
  bool done;           /* the user has finished correcting it */

  GPtrArray *other_channels; /* of MgState: see document/channels.h */
} MgState;

MgState *mg_state_new (void);

/* Not yet analysed. Reads the whole file, for its fingerprint. */
MgState *mg_state_new_for_sound (const MgSound *sound);
MgState *mg_state_copy (const MgState *state);
MgState *mg_state_ref (const MgState *state);
void mg_state_unref (MgState *state);

/* These take the caller's reference to the new part. */
void mg_state_take_lattice (MgState *state, MgLattice *lattice);
void mg_state_take_track (MgState *state, MgTrack *track);
/* A new measurement, to which the corrections of the old one are carried over. */
void mg_state_take_measured (MgState *state, MgTrack *measured);
void mg_state_take_automatic (MgState *state, MgTargets *automatic);
void mg_state_take_targets (MgState *state, MgTargets *targets);
void mg_state_take_tiers (MgState *state, MgTiers *tiers);
void mg_state_take_linked_tiers (MgState *state, MgTiers *tiers);
void mg_state_take_seen (MgState *state, MgCompanion companion, MgTargets *targets);

/* The F0 before it was corrected. */
static inline const MgTrack *
mg_state_get_measured (const MgState *state)
{
  return state->measured != NULL ? state->measured : state->track;
}

/* Whether its tiers differ from the TextGrid's, as that was when it was last taken in or written.
 */
gboolean mg_state_has_edited_tiers (const MgState *state);

void mg_state_set_links (MgState *state, const MgLinks *links);
void mg_state_link_textgrid (MgState *state, const char *path);
/* Takes a reference of its own. If the speaker is a new one, the files that Praat's plugin keeps
 * are others, and have not been seen. */
void mg_state_link_speaker (MgState *state, const MgSpeaker *speaker);
void mg_state_link_sound (MgState *state, const char *path, MgFingerprint fingerprint);

typedef enum
{
  MG_STATUS_NEW,
  MG_STATUS_ANALYSED,
  MG_STATUS_CORRECTED,
  MG_STATUS_DONE,
} MgStatus;

/* As in files; ends with NULL. */
extern const char *const mg_status_names[];

MgStatus mg_state_get_status (const MgState *state);

/* As mg_speaker_find_made_tier(), for its own speaker. */
static inline const MgTier *
mg_state_find_made_tier (const MgState *state, const char *name)
{
  return mg_speaker_find_made_tier (state->links.speaker, state->tiers, name);
}

/* For a new target: the F0 at @time, else the curve's pitch there, else the key. */
double mg_state_guess_pitch (const MgState *state, double time);

/* Fails if the sound is missing, or is not the one that was analysed. */
MgSound *mg_state_open_sound (const MgState *state, const MgJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgState, mg_state_unref)
