/* What the third version plays. It is not remembered, lest it be taken for the document's tones. */
#include "base/names.h"
#include "commands/actions.h"

static void
set_coding (MG_ACTION_PARAMETERS)
{
  MgRecoding recoding = mg_melodies_get_recoding (MG_SESSION (session)->melodies);
  int coding = mg_name_find (mg_coding_names, g_variant_get_string (parameter, NULL));

  if (coding < 0 || (MgCoding) coding == recoding.coding)
    return;
  g_simple_action_set_state (action, parameter);
  recoding.coding = (MgCoding) coding;
  mg_session_enable_action (session, "draw-again", mg_coding_is_random (recoding.coding));
  mg_melodies_set_recoding (MG_SESSION (session)->melodies, recoding);
}

static void
draw_again (MG_ACTION_PARAMETERS)
{
  MgRecoding recoding = mg_melodies_get_recoding (MG_SESSION (session)->melodies);

  recoding.seed++;
  mg_melodies_set_recoding (MG_SESSION (session)->melodies, recoding);
}

void
mg_coding_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "coding", .parameter_type = "s", .state = "'2007'", .change_state = set_coding },
    { .name = "draw-again", .activate = draw_again },
  };
  g_autoptr (GPropertyAction) microprosody =
      g_property_action_new ("microprosody", session->melodies, "microprosody");

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  g_action_map_add_action (G_ACTION_MAP (session->window), G_ACTION (microprosody));
  mg_session_enable_action (session, "draw-again", FALSE);
}
