/* The melodies that a window plays and paints: the document's under the chosen coding, and those
 * that are laid over it. None of this is saved.
 *
 * Signal "changed": they have changed in more than the document's own change.
 * Property "microprosody": whether it is put back into what is played.
 * Property "recoding": the coding that the third version plays.
 * Property "top-down": whether the syllables are played with the top-down rules.
 *
 * What the getters return is valid until "changed", or a change of the document. */
#pragma once

#include "document/document.h"
#include "draw/overlays.h"
#include "playback/recoding.h"
#include "playback/version.h"

/* Arrays of MgSegment; both NULL unless the recording has the tiers "syllables" and "tunes". */
typedef struct
{
  GArray *bottom_up;
  GArray *top_down;
} MgStylisation;

#define MG_TYPE_MELODIES (mg_melodies_get_type ())
G_DECLARE_FINAL_TYPE (MgMelodies, mg_melodies, MG, MELODIES, GObject)

MgMelodies *mg_melodies_new (MgDocument *document);

/* The document's state under the chosen coding. */
const MgState *mg_melodies_get_state (MgMelodies *self);
MgVersionSource mg_melodies_get_source (MgMelodies *self);
MgOverlays mg_melodies_get_overlays (MgMelodies *self);

MgRecoding mg_melodies_get_recoding (MgMelodies *self);
void mg_melodies_set_recoding (MgMelodies *self, MgRecoding recoding);

MgStylisation mg_melodies_get_stylisation (MgMelodies *self);
void mg_melodies_set_stylisation (MgMelodies *self, MgStylisation stylisation);

/* The variant that is being tried, or NULL. One that has a name is the document's, and follows it.
 */
const MgVariant *mg_melodies_get_tune (MgMelodies *self);

/* Its index among the document's variants, or -1. Only such a one can be edited. */
int mg_melodies_get_variant (MgMelodies *self);

/* That one's targets, as by mg_variants_list_targets(), or NULL; and the selected one, or -1. */
const MgTargets *mg_melodies_get_handles (MgMelodies *self);
int mg_melodies_get_chosen (MgMelodies *self);
void mg_melodies_choose (MgMelodies *self, int target);

gboolean mg_melodies_shows_variants (MgMelodies *self);
void mg_melodies_show_variants (MgMelodies *self, gboolean shown);

/* The remedy that is offered for a doubtful place, or NULL. A change of the document withdraws it.
 */
const MgRemedy *mg_melodies_get_remedy (MgMelodies *self);

/* The states of a dialogue's other speakers, as they are on disk; there may be none. */
const GPtrArray *mg_melodies_get_others (MgMelodies *self);

/* These take their argument, which may be NULL. */
void mg_melodies_take_others (MgMelodies *self, GPtrArray *others);
void mg_melodies_take_mix (MgMelodies *self, MgMix *mix);
void mg_melodies_take_tune (MgMelodies *self, MgVariant *tune);
void mg_melodies_take_continuum (MgMelodies *self, MgContinuum *continuum);
void mg_melodies_take_imitation (MgMelodies *self, MgImitation *imitation);
void mg_melodies_take_remedy (MgMelodies *self, MgRemedy *remedy);
