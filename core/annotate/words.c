#include "annotate/words.h"

#include "align/own-lines.h"
#include "base/error.h"
#include "base/names.h"

/* In seconds. */
#define OVERHANG 0.1

/* In seconds: a channel is a speaker's where that voice is heard, and a word may be longer. */
#define VOICELESS_MARGIN 0.2

static void
start_from (MgAnnotation *annotation, const MgSource *source, const MgTranscript *transcript)
{
  const MgTiers *own = source->state->tiers;

  *annotation = (MgAnnotation){
    own != NULL ? mg_tiers_copy (own) : mg_tiers_new ((MgSpan){ 0, source->sound->duration }),
    mg_speaker_choose_roles (source->state->links.speaker, own, transcript->roles),
    .expendable = transcript->expendable
  };
}

gboolean
mg_annotation_begin (MgAnnotation *annotation, const MgSource *source,
                     const MgTranscript *transcript, GError **error)
{
  start_from (annotation, source, transcript);
  for (MgRole role = MG_ROLE_WORDS; role <= MG_ROLE_SYLLABLES; role++)
    {
      const MgTier *named = mg_tiers_find (annotation->tiers, mg_role_names[role]);
      const MgTier *tier = mg_annotation_get (annotation, role);

      if (tier == NULL && named != NULL && named->points)
        return mg_fail (error, MG_ERROR_INVALID, source->sound->path, 0,
                        _ ("its tier “%s” has points, where intervals are needed. Rename it."),
                        named->name);
      mg_roles_warn_of_guess (&annotation->roles, annotation->tiers, role, &annotation->warning);
      if (tier != NULL && tier->domain.end > source->sound->duration + OVERHANG)
        mg_warn (&annotation->warning,
                 _ ("The tier “%s” is longer than the sound, and may be another recording’s."),
                 tier->name);
    }
  return TRUE;
}

void
mg_annotation_clear (MgAnnotation *annotation)
{
  g_clear_pointer (&annotation->tiers, mg_tiers_unref);
  g_clear_pointer (&annotation->warning, g_free);
  g_clear_pointer (&annotation->caution, g_free);
}

const MgTier *
mg_annotation_get (const MgAnnotation *annotation, MgRole role)
{
  return mg_roles_find_spoken (&annotation->roles, annotation->tiers, role);
}

void
mg_annotation_add (MgAnnotation *annotation, MgTier *tier)
{
  int role = mg_name_find (mg_role_names, tier->name);
  const char *wanted = mg_tier_name_for_speaker (tier->name, annotation->roles.speaker);
  const char *given = NULL;

  mg_tier_rename (tier, wanted);
  given = mg_tiers_put_beside (annotation->tiers, tier, annotation->expendable);
  if (role >= 0)
    annotation->roles.names[role] = given;
  if (given != wanted && !annotation->has_renamed)
    mg_warn (&annotation->warning, _ ("Your tier “%s” stays as it is; the new one is “%s”."),
             wanted, given);
  annotation->has_renamed |= given != wanted;
}

GArray *
mg_words_list_stretches (const MgSource *source)
{
  const MgSpeaker *speaker = source->state->links.speaker;
  double margin = speaker != NULL && mg_speaker_get_channel (speaker) > 0 ? VOICELESS_MARGIN : 0;
  GArray *stretches = speaker != NULL ? mg_spans_new () : NULL;

  for (guint i = 0; speaker != NULL && i < speaker->stretches->len; i++)
    {
      MgSpan span = mg_spans_get (speaker->stretches, i);

      mg_spans_add (stretches, (MgSpan){ span.start - margin, span.end + margin }, 0);
    }
  return stretches;
}

MgTiers *
mg_words_find_text (const MgSource *source, const MgTranscript *transcript, char **warning,
                    const MgJob *job, GError **error)
{
  const MgSpeaker *speaker = source->state->links.speaker;
  g_autoptr (GArray) stretches = mg_words_list_stretches (source);
  g_autoptr (GPtrArray) others = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  MgText text = { transcript->text, transcript->language, transcript->verbatim, transcript->span,
                  .stretches = stretches };

  for (guint i = 0; speaker != NULL && speaker->everyone[i] != NULL; i++)
    if (!g_str_equal (speaker->everyone[i], speaker->name))
      g_ptr_array_add (others, speaker->everyone[i]);
  text.other_speakers = (const char *const *) others->pdata;
  if (transcript->utterances != NULL)
    text.utterances = mg_tiers_find (source->state->tiers, transcript->utterances);
  if (transcript->utterances != NULL && (text.utterances == NULL || text.utterances->points))
    {
      mg_set_file_error (
          error, MG_ERROR_INVALID, source->path, 0,
          _ ("there is no interval tier “%s” in its document or in a TextGrid beside it."),
          transcript->utterances);
      return NULL;
    }
  if (speaker != NULL)
    return mg_align_own_lines (source->sound, &text, speaker->name, warning, job, error);
  return mg_align_text (source->sound, &text, warning, job, error);
}

/* An alignment with no mismatches still has to take away those of the last. */
static void
outdate_mismatches (const MgState *state, MgTiers *aligned)
{
  MgTier *none = NULL;

  if (mg_tiers_find (aligned, MG_MISMATCH_TIER) != NULL
      || mg_state_find_made_tier (state, MG_MISMATCH_TIER) == NULL)
    return;
  none = mg_tier_new (MG_MISMATCH_TIER, false, aligned->domain);
  mg_tier_close (none);
  mg_tiers_put (aligned, none);
}

gboolean
mg_words_align (MgAnnotation *annotation, const MgSource *source, const MgTranscript *transcript,
                const MgJob *job, GError **error)
{
  g_autoptr (MgTiers) aligned = NULL;
  gboolean goes_into_earlier =
      !mg_span_is_empty (transcript->span)
      && mg_speaker_find_aligned_words (source->state->links.speaker, source->state->tiers) != NULL;

  start_from (annotation, source, transcript);
  aligned = mg_words_find_text (source, transcript, &annotation->warning, job, error);
  if (aligned == NULL)
    return FALSE;
  outdate_mismatches (source->state, aligned);
  for (guint i = 0; i < mg_tiers_count (aligned); i++)
    {
      const MgTier *tier = mg_tiers_get (aligned, i);
      const MgTier *earlier = mg_state_find_made_tier (source->state, tier->name);

      if (goes_into_earlier && earlier != NULL && !earlier->points)
        mg_tiers_put (annotation->tiers, mg_tier_overlay (earlier, tier, transcript->span));
      else
        mg_annotation_add (annotation, mg_tier_copy (tier));
    }
  return TRUE;
}
