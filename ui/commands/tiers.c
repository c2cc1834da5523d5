/* Whole tiers: adding, naming, ordering, hiding and selecting them. */
#include "commands/actions.h"
#include "document/tier-edits.h"
#include "timeline/timeline.h"

static MgView *
get_view (MgSession *session)
{
  return session->view;
}

static void
prompt (MgSession *session, const char *title, const char *text, const char *action)
{
  mg_timeline_prompt (MG_TIMELINE (session->timeline), title, text, action);
}

static void
ask_interval_tier (MG_ACTION_PARAMETERS)
{
  prompt (session, _ ("Name of the new interval tier"), "", "win.add-interval-tier");
}

static void
ask_point_tier (MG_ACTION_PARAMETERS)
{
  prompt (session, _ ("Name of the new point tier"), "", "win.add-point-tier");
}

static void
ask_name (MG_ACTION_PARAMETERS)
{
  prompt (session, _ ("Name of the tier"), mg_view_get_tier (get_view (session))->name,
          "win.rename-tier");
}

/* An export would take a tier of one of our names for its own. */
static const char *
get_name (MgSession *session, GVariant *parameter)
{
  const char *name = g_variant_get_string (parameter, NULL);

  if (*name != '\0'
      && !g_regex_match_simple ("^(momel|intsint|intsintmomel)$", name, G_REGEX_CASELESS, 0))
    return name;
  mg_notices_toast (session->notices,
                    _ ("A tier needs a name other than Momel, Intsint and IntsintMomel."));
  return NULL;
}

/* Marking the span again selects the item that is there. */
static void
go_to_tier (MgView *view, int tier)
{
  mg_view_choose_item (view, tier, -1);
  mg_view_focus_tier (view, TRUE);
  mg_view_mark (view, view->span.start, view->span.end);
}

static void
add_tier (MgSession *session, GVariant *parameter, bool points)
{
  const char *name = get_name (session, parameter);

  if (name != NULL)
    go_to_tier (session->view, mg_document_add_tier (session->document, name, points));
}

static void
add_interval_tier (MG_ACTION_PARAMETERS)
{
  add_tier (session, parameter, false);
}

static void
add_point_tier (MG_ACTION_PARAMETERS)
{
  add_tier (session, parameter, true);
}

static void
rename_tier (MG_ACTION_PARAMETERS)
{
  const char *name = get_name (session, parameter);

  if (name != NULL)
    mg_document_rename_tier (get_view (session)->document, (guint) get_view (session)->tier, name);
}

static int
step (MgSession *session, int from, int direction)
{
  return mg_tier_heights_step (session->tier_heights, mg_session_get_state (session)->tiers, from,
                               direction);
}

static void
remove_tier (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  int tier = view->tier;

  mg_view_choose_item (view, -1, -1);
  mg_document_remove_tier (view->document, (guint) tier);
  go_to_tier (view, step (session, MIN (tier, (int) mg_tiers_count (view->tiers) - 1) + 1, -1));
}

static void
duplicate_tier (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  if (mg_document_duplicate_tier (view->document, (guint) view->tier))
    go_to_tier (view, view->tier + 1);
}

static void
move_tier (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  int direction = g_variant_get_int32 (parameter) < 0 ? -1 : 1;
  int from = view->tier;
  int to = step (session, from, direction);

  if (to < 0 || (to - from) * direction <= 0)
    return;
  mg_view_choose_item (view, -1, -1);
  mg_document_move_tier (view->document, (guint) from, (guint) to);
  go_to_tier (view, to);
}

static void
hide_tier (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  mg_tier_heights_set_hidden (MG_SESSION (session)->tier_heights, mg_view_get_tier (view), TRUE);
  go_to_tier (view, step (session, view->tier, +1));
}

static void
show_tiers (MG_ACTION_PARAMETERS)
{
  const MgTiers *tiers = mg_session_get_state (session)->tiers;

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    mg_tier_heights_set_hidden (MG_SESSION (session)->tier_heights, mg_tiers_get (tiers, i), FALSE);
}

static void
select_tier (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  int direction = view->tier >= 0 && g_variant_get_int32 (parameter) < 0 ? -1 : 1;

  go_to_tier (view, step (session, view->tier, direction));
}

static void
switch_focus (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  if (view->on_tier)
    mg_view_focus_tier (view, FALSE);
  else
    go_to_tier (view, view->tier >= 0 ? view->tier : step (session, -1, +1));
}

static gboolean
has_hidden (MgSession *session)
{
  const MgTiers *tiers = mg_session_get_state (session)->tiers;

  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    if (mg_tier_heights_get (session->tier_heights, mg_tiers_get (tiers, i)) == 0)
      return TRUE;
  return FALSE;
}

static void
update (MgSession *session)
{
  gboolean editable = mg_session_can_edit (session);

  mg_actions_enable (session, "ask-interval-tier ask-point-tier add-interval-tier add-point-tier",
                     editable);
  mg_actions_enable (session, "select-tier switch-focus",
                     editable && mg_tiers_count (mg_session_get_state (session)->tiers) > 0);
  mg_actions_enable (session,
                     "ask-tier-name rename-tier remove-tier duplicate-tier move-tier hide-tier",
                     editable && session->view->tier >= 0);
  mg_session_enable_action (session, "show-tiers", has_hidden (session));
}

void
mg_tier_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-interval-tier", .activate = ask_interval_tier },
    { .name = "ask-point-tier", .activate = ask_point_tier },
    { .name = "ask-tier-name", .activate = ask_name },
    { .name = "add-interval-tier", .activate = add_interval_tier, .parameter_type = "s" },
    { .name = "add-point-tier", .activate = add_point_tier, .parameter_type = "s" },
    { .name = "rename-tier", .activate = rename_tier, .parameter_type = "s" },
    { .name = "remove-tier", .activate = remove_tier },
    { .name = "duplicate-tier", .activate = duplicate_tier },
    { .name = "move-tier", .activate = move_tier, .parameter_type = "i" },
    { .name = "hide-tier", .activate = hide_tier },
    { .name = "show-tiers", .activate = show_tiers },
    { .name = "select-tier", .activate = select_tier, .parameter_type = "i" },
    { .name = "switch-focus", .activate = switch_focus },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_listen (session->tier_heights, "changed", update, session);
  mg_actions_follow (session, update);
}
