#include "commands/actions.h"

#define ZOOM_STEP 2.0

static MgView *
get_view (MgSession *session)
{
  return session->view;
}

static void
zoom (MgView *view, double factor)
{
  double time = mg_view_get_point (view);

  if (!mg_span_contains (view->visible, time))
    time = (view->visible.start + view->visible.end) / 2;
  mg_view_zoom (view, factor, time);
}

static void
zoom_in (MG_ACTION_PARAMETERS)
{
  zoom (get_view (session), ZOOM_STEP);
}

static void
zoom_out (MG_ACTION_PARAMETERS)
{
  zoom (get_view (session), 1 / ZOOM_STEP);
}

static void
zoom_all (MG_ACTION_PARAMETERS)
{
  mg_view_show (get_view (session), (MgSpan){ 0, mg_session_get_state (session)->duration });
}

/* To the span, or else to the selected targets with half a second around them. */
static void
zoom_selection (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  MgChoice choice = mg_view_get_choice (view);
  const MgTargets *targets = mg_session_get_state (session)->targets;

  if (!mg_span_is_empty (view->span))
    mg_view_show (view, view->span);
  else
    mg_view_show (view, (MgSpan){ targets->at[choice.at[0]].time - 0.5,
                                  targets->at[choice.at[choice.len - 1]].time + 0.5 });
}

static void
go_to (MgView *view, double time)
{
  mg_view_choose (view, -1, -1);
  mg_view_mark (view, time, time);
  mg_view_reveal (view, time);
}

static void
go_start (MG_ACTION_PARAMETERS)
{
  go_to (get_view (session), 0);
}

static void
go_end (MG_ACTION_PARAMETERS)
{
  go_to (get_view (session), mg_session_get_state (session)->duration);
}

/* A frame at a time, or more when that could not be seen. */
static double
measure_step (MgView *view, GVariant *count)
{
  return g_variant_get_int32 (count)
         * MIN (MAX (MG_FRAME_STEP, mg_span_length (view->visible) / 400),
                mg_span_length (view->visible) / 50);
}

static void
move_cursor (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  go_to (view, mg_view_get_point (view) + measure_step (view, parameter));
}

/* Moves the end of the span; it starts at the cursor, or at the selected target. */
static void
extend_span (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  MgSpan span = mg_span_is_empty (view->span)
                    ? (MgSpan){ mg_view_get_point (view), mg_view_get_point (view) }
                    : view->span;

  mg_view_mark (view, span.start, span.end + measure_step (view, parameter));
  mg_view_reveal (view, view->span.end);
}

static void
turn_page (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  mg_view_scroll (view, 0.9 * g_variant_get_int32 (parameter) * mg_span_length (view->visible));
}

static void
select_target (MG_ACTION_PARAMETERS)
{
  mg_view_step (get_view (session), g_variant_get_int32 (parameter) < 0 ? -1 : 1, FALSE);
}

static void
extend_selection (MG_ACTION_PARAMETERS)
{
  mg_view_step (get_view (session), g_variant_get_int32 (parameter) < 0 ? -1 : 1, TRUE);
}

/* Those in the selected span, if there is one. */
static void
select_all (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  const MgTargets *targets = mg_session_get_state (session)->targets;
  MgSpan span = mg_span_is_empty (view->span) ? MG_SPAN_ALL : view->span;
  int first = (int) mg_targets_search (targets, span.start);
  int end = (int) mg_targets_search (targets, span.end);

  if (first < end)
    mg_view_choose (view, first, end - 1);
}

static void
update (MgSession *session)
{
  MgView *view = session->view;

  /* A drag holds on to its targets. */
  mg_actions_enable (
      session, "go-start go-end move-cursor extend-span select-target extend-selection select-all",
      mg_session_can_edit (session));
  mg_session_enable_action (session, "zoom-selection",
                            !mg_span_is_empty (view->span) || view->chosen->len > 0);
}

void
mg_view_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "zoom-in", .activate = zoom_in },
    { .name = "zoom-out", .activate = zoom_out },
    { .name = "zoom-all", .activate = zoom_all },
    { .name = "zoom-selection", .activate = zoom_selection },
    { .name = "go-start", .activate = go_start },
    { .name = "go-end", .activate = go_end },
    { .name = "move-cursor", .activate = move_cursor, .parameter_type = "i" },
    { .name = "extend-span", .activate = extend_span, .parameter_type = "i" },
    { .name = "turn-page", .activate = turn_page, .parameter_type = "i" },
    { .name = "select-target", .activate = select_target, .parameter_type = "i" },
    { .name = "extend-selection", .activate = extend_selection, .parameter_type = "i" },
    { .name = "select-all", .activate = select_all },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_actions_follow (session, update);
}
