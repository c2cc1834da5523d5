#include "annotate/speech.h"

#include "tiers/symbols.h"

MgAnalysedSound
mg_speech_of (const MgSource *source)
{
  const MgState *state = source->state;

  return (MgAnalysedSound){ source->sound,
                            state->track,
                            { .targets = state->targets, .linear = state->linear } };
}

static void
clear_word (gpointer word)
{
  g_free (((MgItem *) word)->label);
}

GArray *
mg_speech_list_words (const MgState *state, const MgRoles *roles, MgSpan span)
{
  MgRoles own = mg_speaker_choose_roles (state->links.speaker, state->tiers,
                                         roles != NULL ? *roles : (MgRoles){ 0 });
  const MgTier *tier = mg_roles_find_shown_words (&own, state->tiers);
  GArray *words = g_array_new (FALSE, FALSE, sizeof (MgItem));

  g_array_set_clear_func (words, clear_word);
  for (guint i = 0; tier != NULL && i < tier->items->len; i++)
    {
      const MgItem *item = mg_tier_item (tier, i);

      if (mg_item_is_spoken (item) && mg_span_contains (span, mg_span_middle (item->span)))
        g_array_append_vals (words, &((MgItem){ item->span, mg_symbols_to_letters (item->label) }),
                             1);
    }
  return words;
}
