/* What is known of what is said, and the tiers that we add to the user's. */
#pragma once

#include "storage/source.h"
#include "tiers/roles.h"

/* Any of these may be missing, but a text needs a language. */
typedef struct
{
  const char *text;
  const char *language;
  MgRoles roles;
  const MgTiers *expendable; /* our earlier results, which new ones replace if they are unedited */
  gboolean verbatim;      /* every token of the text is spoken, even one that looks like a mark */
  MgSpan span;            /* the text is only of this, unless it is empty */
  const char *utterances; /* the name of a tier, as in align/text.h */
} MgTranscript;

typedef struct
{
  MgTiers *tiers; /* the user's, and ours */
  MgRoles roles;  /* the user's choices, and the tiers that we have added */
  char *warning;
  char *caution; /* the limits of a starting model, if one was used */
  const MgTiers *expendable;
  bool has_renamed;
} MgAnnotation;

/* Starts from the user's tiers. Fails if their words or syllables are points, and warns of a guess
 * at which they are, or if they go on beyond the sound. Clear @annotation whatever this returns. */
gboolean mg_annotation_begin (MgAnnotation *annotation, const MgSource *source,
                              const MgTranscript *transcript, GError **error);
void mg_annotation_clear (MgAnnotation *annotation);

/* NULL unless something in it is spoken. */
const MgTier *mg_annotation_get (const MgAnnotation *annotation, MgRole role);

/* Takes @tier, which must not be shared. If its name is a role's, it gets the role. In a speaker's
 * document, it is named after the speaker. It goes beside a tier of the user's that has its name,
 * and the warning says so of the first. */
void mg_annotation_add (MgAnnotation *annotation, MgTier *tier);

/* The tiers of mg_align_text(); in a speaker's document, for that speaker alone. */
MgTiers *mg_words_find_text (const MgSource *source, const MgTranscript *transcript, char **warning,
                             const MgJob *job, GError **error);

/* Where the speaker of @source may be speaking, as in base/spans.h; NULL if that is anywhere. Unref
 * the result. */
GArray *mg_words_list_stretches (const MgSource *source);

/* Begins, and adds the words, syllables and phones of the text, with their confidence and
 * mismatches. With a span, an earlier alignment stays outside it. @source must have its sound. */
gboolean mg_words_align (MgAnnotation *annotation, const MgSource *source,
                         const MgTranscript *transcript, const MgJob *job, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgAnnotation, mg_annotation_clear)
