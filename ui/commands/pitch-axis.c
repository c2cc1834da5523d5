#include "base/names.h"
#include "commands/actions.h"
#include "timeline/timeline.h"

/* In the order of MgAxisMode. */
static const char *const mode_names[] = { "all", "visible", "fixed", NULL };

static void
set_mode (MG_ACTION_PARAMETERS)
{
  MgView *view = MG_SESSION (session)->view;
  int mode = mg_name_find (mode_names, g_variant_get_string (parameter, NULL));

  if (mode >= 0)
    mg_view_set_pitch_axis (view, (MgAxisMode) mode, view->pitch_range);
}

static void
ask_range (MG_ACTION_PARAMETERS)
{
  MgPitchRange range = MG_SESSION (session)->view->pitch_range;
  g_autofree char *text = g_strdup_printf ("%.0f %.0f", range.floor, range.ceiling);

  mg_timeline_prompt (MG_TIMELINE (MG_SESSION (session)->timeline),
                      _ ("Bottom and top of the pitch axis, in hertz"), text, "win.pitch-range");
}

static void
set_range (MG_ACTION_PARAMETERS)
{
  MgPitchRange range = { 0 };

  if (mg_actions_read_range (session, parameter, &range))
    mg_view_set_pitch_axis (MG_SESSION (session)->view, MG_AXIS_FIXED, range);
}

/* Around the target in focus, else around the middle. */
static void
zoom (MG_ACTION_PARAMETERS)
{
  MgView *view = MG_SESSION (session)->view;
  double factor = g_variant_get_double (parameter);

  if (factor > 0.01 && factor < 100)
    mg_view_zoom_pitch (view, factor,
                        view->focus >= 0
                            ? view->targets->at[view->focus].hz
                            : sqrt (view->pitch_range.floor * view->pitch_range.ceiling));
}

static void
update (MgSession *session)
{
  mg_actions_enable (session, "pitch-axis ask-pitch-range pitch-range zoom-pitch",
                     mg_session_can_edit (session));
  mg_session_set_action_state (session, "pitch-axis",
                               g_variant_new_string (mode_names[session->view->axis_mode]));
}

void
mg_pitch_axis_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "pitch-axis", .parameter_type = "s", .state = "'all'", .change_state = set_mode },
    { .name = "ask-pitch-range", .activate = ask_range },
    { .name = "pitch-range", .activate = set_range, .parameter_type = "s" },
    { .name = "zoom-pitch", .activate = zoom, .parameter_type = "d" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_listen (session->view, "scrolled", update, session);
  mg_actions_follow (session, update);
}
