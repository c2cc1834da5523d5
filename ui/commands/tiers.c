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

static void
ask_label (MG_ACTION_PARAMETERS)
{
  prompt (session, _ ("Label; Praat’s symbols, such as \\sh, work"),
          mg_view_get_item (get_view (session))->label, "win.set-label");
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

static void
add_tier (MgSession *session, GVariant *parameter, bool points)
{
  const char *name = get_name (session, parameter);

  if (name != NULL)
    mg_view_choose_item (session->view, mg_document_add_tier (session->document, name, points), -1);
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

static void
remove_tier (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  mg_document_remove_tier (view->document, (guint) view->tier);
  mg_view_choose_item (view, view->tier, -1);
}

/* At both ends of the span, or else at the selected target or the cursor. Where they are there
 * already, what is left to add is the label. The targets are let go, lest typing relabel them. */
static void
add_boundary (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  int tier = MAX (view->tier, 0);
  MgSpan span = mg_span_is_empty (view->span)
                    ? (MgSpan){ mg_view_get_point (view), mg_view_get_point (view) }
                    : view->span;

  g_autoptr (MgState) before = mg_state_ref (mg_session_get_state (session));

  mg_view_choose (view, -1, -1);
  mg_view_mark (view, span.start, span.end);
  mg_view_choose_item (view, tier, mg_document_add_boundaries (view->document, (guint) tier, span));
  if (mg_session_get_state (session) == before && view->item >= 0)
    ask_label (NULL, NULL, session);
}

static void
remove_boundary (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  int item = view->item;

  mg_document_remove_boundary (view->document, (guint) view->tier, (guint) item);
  mg_view_choose_item (view, view->tier, mg_view_get_tier (view)->points ? -1 : MAX (item - 1, 0));
}

static void
shift_boundary (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  if (isfinite (g_variant_get_double (parameter)))
    mg_document_move_boundary (view->document, (guint) view->tier, (guint) view->item,
                               mg_view_get_item (view)->span.start
                                   + g_variant_get_double (parameter));
  mg_view_mark (view, mg_view_get_item (view)->span.start, mg_view_get_item (view)->span.end);
}

static void
set_label (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  mg_document_set_label (view->document, (guint) view->tier, (guint) view->item,
                         g_variant_get_string (parameter, NULL));
}

static void
select_tier (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  mg_view_choose_item (view, MAX (0, view->tier + (g_variant_get_int32 (parameter) < 0 ? -1 : 1)),
                       -1);
  mg_view_choose_item (view, view->tier,
                       mg_tier_find (mg_view_get_tier (view), mg_view_get_point (view), 0));
}

static void
select_item (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  const MgTier *tier =
      mg_tiers_get (mg_session_get_state (session)->tiers, (guint) MAX (view->tier, 0));
  int direction = g_variant_get_int32 (parameter) < 0 ? -1 : 1;
  int item = view->item >= 0
                 ? view->item + direction
                 : (int) mg_tier_search (tier, mg_view_get_point (view)) - (direction < 0);

  if (tier->items->len == 0)
    return;
  mg_view_choose (view, -1, -1);
  mg_view_choose_item (view, MAX (view->tier, 0), CLAMP (item, 0, (int) tier->items->len - 1));
  mg_view_mark (view, mg_view_get_item (view)->span.start, mg_view_get_item (view)->span.end);
  mg_view_reveal (view, mg_view_get_point (view));
}

static void
update (MgSession *session)
{
  gboolean editable = mg_session_can_edit (session);

  mg_actions_enable (session, "ask-interval-tier ask-point-tier add-interval-tier add-point-tier",
                     editable);
  mg_actions_enable (session, "add-boundary select-tier select-item",
                     editable && mg_tiers_count (mg_session_get_state (session)->tiers) > 0);
  mg_actions_enable (session, "ask-tier-name rename-tier remove-tier",
                     editable && session->view->tier >= 0);
  mg_actions_enable (session, "ask-label set-label remove-boundary shift-boundary",
                     editable && session->view->item >= 0);
}

void
mg_tier_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-interval-tier", .activate = ask_interval_tier },
    { .name = "ask-point-tier", .activate = ask_point_tier },
    { .name = "ask-tier-name", .activate = ask_name },
    { .name = "ask-label", .activate = ask_label },
    { .name = "add-interval-tier", .activate = add_interval_tier, .parameter_type = "s" },
    { .name = "add-point-tier", .activate = add_point_tier, .parameter_type = "s" },
    { .name = "rename-tier", .activate = rename_tier, .parameter_type = "s" },
    { .name = "remove-tier", .activate = remove_tier },
    { .name = "add-boundary", .activate = add_boundary },
    { .name = "remove-boundary", .activate = remove_boundary },
    { .name = "shift-boundary", .activate = shift_boundary, .parameter_type = "d" },
    { .name = "set-label", .activate = set_label, .parameter_type = "s" },
    { .name = "select-tier", .activate = select_tier, .parameter_type = "i" },
    { .name = "select-item", .activate = select_item, .parameter_type = "i" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_actions_follow (session, update);
}
