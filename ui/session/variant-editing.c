#include "session/variant-editing.h"

#include <glib/gi18n.h>

/* In seconds, on each side. */
#define CONTEXT 0.8

int
mg_session_add_variant (MgSession *self, const MgVariant *variant)
{
  g_autoptr (MgVariant) named = mg_variant_copy (variant);
  int index = -1;

  for (int number = 2; mg_variants_find (mg_session_get_state (self), named->name) >= 0; number++)
    {
      g_free (named->name);
      named->name = g_strdup_printf ("%s %d", variant->name, number);
    }
  index = mg_document_keep_variant (self->document, named);
  if (index >= 0)
    mg_melodies_take_tune (self->melodies, g_steal_pointer (&named));
  else
    mg_notices_toast (self->notices, _ ("There is no room for more variants."));
  return index;
}

int
mg_session_need_variant (MgSession *self)
{
  const MgVariant *tried = mg_melodies_get_tune (self->melodies);
  g_autoptr (MgVariant) variant = NULL;

  if (mg_melodies_get_variant (self->melodies) >= 0)
    return mg_melodies_get_variant (self->melodies);
  if (tried != NULL && tried->tones != NULL)
    variant = mg_variant_new (tried->tones, tried->tones, tried->span);
  else
    variant =
        mg_variant_new (_ ("variant"), NULL, (MgSpan){ 0, mg_session_get_state (self)->duration });
  return mg_session_add_variant (self, variant);
}

void
mg_session_hear_variant (MgSession *self, MgSpan span)
{
  MgSpan around = { MAX (0, span.start - CONTEXT), span.end + CONTEXT };

  if (mg_melodies_get_source (self->melodies).tune != NULL
      && !(mg_player_is_playing (self->player)
           && mg_player_get_version (self->player) == &mg_version_tune))
    mg_session_play (self, &mg_version_tune, around);
}

MgSpan
mg_session_find_stretch (MgSession *self, double time)
{
  const MgTier *tier = mg_view_get_tier (self->view);
  int item = -1;

  if (!mg_span_is_empty (self->view->span) && mg_span_contains (self->view->span, time))
    return self->view->span;
  if (tier == NULL || tier->points)
    tier = mg_view_find_role (self->view, MG_ROLE_WORDS);
  if (tier != NULL)
    item = mg_tier_find (tier, time, 0);
  return item >= 0 ? mg_tier_item (tier, (guint) item)->span : (MgSpan){ time, time };
}
