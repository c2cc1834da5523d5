/* Saying which tier holds the words, the syllables and so on. The choice is remembered by the
 * tier's name, so it holds for a whole corpus. */
#include "base/names.h"
#include "commands/actions.h"
#include "session/preferences.h"

static char *
name_preference (MgRole role)
{
  return g_strconcat ("tier-of-", mg_role_names[role], NULL);
}

static void
load (MgSession *session)
{
  const MgState *state = mg_session_get_state (session);
  MgRoles roles = { 0 };

  for (MgRole role = 0; role < MG_N_ROLES; role++)
    {
      g_autofree char *preference = name_preference (role);
      g_autoptr (GVariant) name = mg_preferences_get (preference, "''");

      if (*g_variant_get_string (name, NULL) != '\0')
        roles.names[role] = g_intern_string (g_variant_get_string (name, NULL));
    }
  mg_view_set_roles (session->view,
                     mg_speaker_choose_roles (state->links.speaker, state->tiers, roles));
}

/* Any other word than a role's leaves the tier to be guessed. */
static void
choose (MG_ACTION_PARAMETERS)
{
  MgView *view = MG_SESSION (session)->view;
  const MgTier *tier = mg_view_get_tier (view);
  int chosen = mg_name_find (mg_role_names, g_variant_get_string (parameter, NULL));
  MgRoles roles = view->roles;

  if (chosen >= 0 && !mg_role_suits ((MgRole) chosen, tier))
    {
      mg_notices_toast (MG_SESSION (session)->notices, tier->points
                                                           ? _ ("That needs an interval tier.")
                                                           : _ ("That needs a point tier."));
      return;
    }
  for (MgRole role = 0; role < MG_N_ROLES; role++)
    if ((int) role == chosen || g_strcmp0 (roles.names[role], tier->name) == 0)
      {
        g_autofree char *preference = name_preference (role);

        roles.names[role] = (int) role == chosen ? g_intern_string (tier->name) : NULL;
        mg_preferences_set (preference,
                            g_variant_new_string ((int) role == chosen ? tier->name : ""));
      }
  mg_view_set_roles (view, roles);
}

/* The state is the role that the selected tier has, by choice or by a guess. */
static void
update (MgSession *session)
{
  const MgTier *tier = mg_view_get_tier (session->view);
  const char *name = "";

  for (MgRole role = 0; tier != NULL && role < MG_N_ROLES; role++)
    if (mg_view_find_role (session->view, role) == tier
        && (*name == '\0' || g_strcmp0 (session->view->roles.names[role], tier->name) == 0))
      name = mg_role_names[role];
  mg_session_enable_action (session, "tier-role", tier != NULL);
  mg_session_set_action_state (session, "tier-role", g_variant_new_string (name));
}

void
mg_role_actions_add (MgSession *session)
{
  static const GActionEntry entry = {
    .name = "tier-role", .activate = choose, .parameter_type = "s", .state = "''"
  };

  mg_session_add_actions (session, &entry, 1, session);
  mg_listen (session, "opened", load, session);
  mg_listen (session->view, "options-changed", update, session);
  mg_listen (session->view, "selection-changed", update, session);
  mg_listen (session->document, "changed", update, session);
  update (session);
}
