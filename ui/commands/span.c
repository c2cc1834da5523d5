/* Praat's ways of moving the cursor and the ends of the span. */
#include "commands/actions.h"
#include "session/controller.h"
#include "signal/zero-crossings.h"

/* In seconds. */
#define ZERO_REACH 0.05

static void
shift (MgSession *session, GVariant *parameter, gboolean start, gboolean end)
{
  MgView *view = session->view;
  double seconds = g_variant_get_double (parameter);

  if (!isfinite (seconds))
    return;
  mg_view_mark (view, view->span.start + (start ? seconds : 0),
                view->span.end + (end ? seconds : 0));
  mg_view_reveal (view, end ? view->span.end : view->span.start);
}

static void
shift_span (MG_ACTION_PARAMETERS)
{
  shift (session, parameter, TRUE, TRUE);
}

static void
shift_start (MG_ACTION_PARAMETERS)
{
  shift (session, parameter, TRUE, FALSE);
}

static void
shift_end (MG_ACTION_PARAMETERS)
{
  shift (session, parameter, FALSE, TRUE);
}

/* The span, else the selected interval, else what is in view. */
static MgSpan
get_searched (MgView *view)
{
  const MgItem *item = mg_view_get_item (view);

  if (mg_span_is_empty (view->span) && item != NULL && !mg_span_is_empty (item->span))
    return item->span;
  return mg_view_get_playable (view);
}

static void
move_to_extreme (MG_ACTION_PARAMETERS)
{
  MgView *view = MG_SESSION (session)->view;
  MgTrackSummary f0 =
      mg_track_summarise (mg_session_get_state (session)->track, get_searched (view));
  double time = g_variant_get_int32 (parameter) < 0 ? f0.time_of_least : f0.time_of_greatest;

  if (isnan (time))
    {
      mg_notices_toast (MG_SESSION (session)->notices, _ ("Nothing is voiced there."));
      return;
    }
  mg_view_choose (view, -1, -1);
  mg_view_mark (view, time, time);
  mg_view_reveal (view, time);
}

typedef struct
{
  MgSound *sound;
  MgSpan asked;
  MgSpan found;
} Search;

static double
find_zero (const MgSound *sound, double time)
{
  g_autoptr (GArray) crossings =
      mg_zero_crossings_find (sound, (MgSpan){ time - ZERO_REACH, time + ZERO_REACH }, NULL);

  return crossings != NULL ? mg_zero_crossings_snap (crossings, time, ZERO_REACH) : time;
}

static gboolean
search (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Search *search = data;

  search->found = (MgSpan){ find_zero (search->sound, search->asked.start),
                            find_zero (search->sound, search->asked.end) };
  return TRUE;
}

static void
finish_search (gpointer session, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MgView *view = MG_SESSION (session)->view;
  const Search *search = data;

  if (view->span.start == search->asked.start && view->span.end == search->asked.end)
    mg_view_mark (view, search->found.start, search->found.end);
}

static void
free_search (gpointer data)
{
  mg_sound_unref (((Search *) data)->sound);
  g_free (data);
}

static void
move_to_zero (MG_ACTION_PARAMETERS_OF (data))
{
  static const MgTaskKind kind = { search, finish_search, free_search };
  MgController *controller = data;
  MgSession *session = controller->session;

  mg_task_start (
      &controller->task, &kind, session,
      g_memdup2 (&(Search){ mg_sound_ref (session->sound), session->view->span }, sizeof (Search)));
}

static void
update (MgSession *session)
{
  mg_actions_enable (session,
                     "shift-span shift-span-start shift-span-end move-to-extreme move-to-zero",
                     mg_session_can_edit (session));
}

void
mg_span_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "shift-span", .activate = shift_span, .parameter_type = "d" },
    { .name = "shift-span-start", .activate = shift_start, .parameter_type = "d" },
    { .name = "shift-span-end", .activate = shift_end, .parameter_type = "d" },
    { .name = "move-to-extreme", .activate = move_to_extreme, .parameter_type = "i" },
  };
  static const GActionEntry zero = { .name = "move-to-zero", .activate = move_to_zero };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_controller_new (MG_TYPE_CONTROLLER, session, &zero, 1);
  mg_actions_follow (session, update);
}
