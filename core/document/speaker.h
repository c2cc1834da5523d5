/* One of the speakers of a dialogue. Each has a document of its own, with F0 only in the stretches
 * that are that speaker's. A speaker does not change once it is shared. */
#pragma once

#include "base/spans.h"
#include "tiers/roles.h"

/* The source of speakers who have a microphone each. */
#define MG_BY_CHANNELS "channels"

typedef struct
{
  char *name;
  char *source;      /* how the speakers are told apart: MG_BY_CHANNELS, or as in tiers/turns.h */
  GStrv everyone;    /* the names of all the dialogue's speakers, in order */
  GArray *stretches; /* as in base/spans.h */
} MgSpeaker;

/* Copies the texts, and takes a reference of its own to @stretches. */
MgSpeaker *mg_speaker_create (const char *name, const char *source, const char *const *everyone,
                              GArray *stretches);
MgSpeaker *mg_speaker_ref (const MgSpeaker *speaker);
void mg_speaker_unref (MgSpeaker *speaker);

/* Whether both come from the same source, which then named the same people. */
gboolean mg_speaker_same_dialogue (const MgSpeaker *a, const MgSpeaker *b);
gboolean mg_speaker_equal (const MgSpeaker *a, const MgSpeaker *b);

/* The speaker's own channel, counted from 1; 0 if the speakers share theirs. */
int mg_speaker_get_channel (const MgSpeaker *speaker);

/* Whether most of @span, which may be a point, is in the speaker's stretches. If @speaker is NULL,
 * everything is. */
gboolean mg_speaker_owns (const MgSpeaker *speaker, MgSpan span);

/* @roles, for @speaker, who may be NULL. Of tiers that name speakers, that takes the one with this
 * speaker's name, or else the one that fits this speaker's stretches. */
MgRoles mg_speaker_choose_roles (const MgSpeaker *speaker, const MgTiers *tiers, MgRoles roles);

/* What we call a tier that we make for @speaker, who may be NULL: “Ann - words”. It is interned. */
const char *mg_speaker_name_tier (const MgSpeaker *speaker, const char *name);

/* The latest tier that we made under @name for @speaker, who may be NULL. A speaker who has neither
 * that nor words of their own gets the one of the whole recording. NULL if there is none. */
const MgTier *mg_speaker_find_made_tier (const MgSpeaker *speaker, const MgTiers *tiers,
                                         const char *name);

/* The words that we have aligned, which have a confidence; else NULL. */
const MgTier *mg_speaker_find_aligned_words (const MgSpeaker *speaker, const MgTiers *tiers);

/* "talk.wav" becomes "talk.NAME.wav", after which the speaker's files are named. If @name is NULL,
 * it stays as it is. Free the result. */
char *mg_speaker_name_path (const char *path, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgSpeaker, mg_speaker_unref)
