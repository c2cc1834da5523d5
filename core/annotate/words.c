#include "annotate/words.h"

#include "align/aligner.h"
#include "base/error.h"
#include "base/names.h"

/* In seconds. */
#define OVERHANG 0.1

static void
start_from (MgAnnotation *annotation, const MgSource *source, const MgTranscript *transcript)
{
  const MgTiers *own = source->state->tiers;

  *annotation = (MgAnnotation){
    own != NULL ? mg_tiers_copy (own) : mg_tiers_new ((MgSpan){ 0, source->sound->duration }),
    mg_speaker_choose_roles (source->state->links.speaker, own, transcript->roles), NULL,
    transcript->expendable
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
}

const MgTier *
mg_annotation_get (const MgAnnotation *annotation, MgRole role)
{
  return mg_roles_find_spoken (&annotation->roles, annotation->tiers, role);
}

void
mg_annotation_add (MgAnnotation *annotation, MgTier *tier)
{
  const char *wanted = g_intern_string (tier->name);
  const char *given = mg_tiers_put_beside (annotation->tiers, tier, annotation->expendable);
  int role = mg_name_find (mg_role_names, wanted);

  if (role >= 0)
    annotation->roles.names[role] = given;
  if (given != wanted)
    mg_warn (&annotation->warning, _ ("Your tier “%s” stays as it is; the new one is “%s”."),
             wanted, given);
}

gboolean
mg_words_align (MgAnnotation *annotation, const MgSource *source, const MgTranscript *transcript,
                const MgJob *job, GError **error)
{
  g_autoptr (MgTiers) aligned = NULL;

  start_from (annotation, source, transcript);
  aligned = mg_align_text (source->sound, transcript->text, transcript->verbatim,
                           transcript->language, &annotation->warning, job, error);
  for (guint i = 0; i < mg_tiers_count (aligned); i++)
    mg_annotation_add (annotation, mg_tier_copy (mg_tiers_get (aligned, i)));
  return aligned != NULL;
}
