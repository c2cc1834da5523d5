/* What the timeline shows. All of it is remembered. */
#include "base/names.h"
#include "commands/actions.h"
#include "session/preferences.h"

static int
get_choice (MgSession *session, const char *action, const char *const *names)
{
  g_autofree char *name = mg_preferences_dup_choice (session, action);

  return MAX (0, mg_name_find (names, name));
}

static MgLayers
get_layers (MgSession *session)
{
  MgLayers layers = MG_LAYER_F0 | MG_LAYER_MOMEL;

  if (mg_preferences_is_on (session, "show-intsint"))
    layers |= MG_LAYER_INTSINT;
  if (mg_preferences_is_on (session, "show-ghosts"))
    layers |= MG_LAYER_GHOSTS;
  if (mg_preferences_is_on (session, "show-candidates"))
    layers |= MG_LAYER_CANDIDATES;
  return layers;
}

static void
apply (MgSession *session)
{
  mg_view_set_options (
      session->view,
      (MgViewOptions){
          .layers = get_layers (session),
          .unit = (MgUnit) get_choice (session, "unit", mg_unit_names),
          .band = (MgBandwidth) get_choice (session, "sound-view",
                                            (const char *[]){ "waveform", "wide", "narrow", NULL }),
          .intensity = mg_preferences_is_on (session, "show-intensity"),
          .workings = mg_preferences_is_on (session, "show-workings"),
          .microprosody = mg_preferences_is_on (session, "show-microprosody"),
      });
}

void
mg_display_actions_add (MgSession *session)
{
  static const char *const options[][2] = {
    { "unit", "'hz'" },           { "sound-view", "'waveform'" },   { "show-intsint", "true" },
    { "show-ghosts", "false" },   { "show-candidates", "false" },   { "show-intensity", "false" },
    { "show-workings", "false" }, { "show-microprosody", "false" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    mg_preferences_add_action (session, options[i][0], options[i][1], apply);
}
