/* The intervals and points of a tier. */
#include "commands/actions.h"
#include "document/tier-edits.h"
#include "session/preferences.h"
#include "timeline/label-bar.h"

static MgView *
get_view (MgSession *session)
{
  return session->view;
}

/* At both ends of the span, or else at the selected target or the cursor. */
static MgSpan
mark_new_boundaries (MgView *view)
{
  if (mg_span_is_empty (view->span))
    mg_view_mark (view, mg_view_get_point (view), mg_view_get_point (view));
  return view->span;
}

/* The focus goes to the tier, since what is left to add is the label. */
static void
add_boundaries (MgSession *session, int tier)
{
  MgView *view = session->view;
  MgSpan span = mark_new_boundaries (view);
  MgCaret caret = view->on_tier && tier == view->tier
                      ? mg_label_bar_get_caret (MG_LABEL_BAR (session->label_bar))
                      : MG_NO_CARET;

  mg_view_choose_item (view, tier,
                       mg_document_add_boundaries (view->document, (guint) tier, span, caret));
  mg_view_focus_tier (view, TRUE);
}

static void
add_boundary (MG_ACTION_PARAMETERS)
{
  add_boundaries (session, MAX (get_view (session)->tier, 0));
}

/* Tiers count from 1, and 0 stands for all. */
static void
add_boundary_on (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  int number = g_variant_get_int32 (parameter);
  g_autofree char *text = g_strdup_printf (_ ("There is no tier %d."), number);

  if (number == 0)
    mg_document_add_boundaries_on_all (view->document, mark_new_boundaries (view));
  else if (number > 0 && number <= (int) mg_tiers_count (view->tiers))
    add_boundaries (session, number - 1);
  else
    mg_notices_toast (MG_SESSION (session)->notices, text);
}

/* The first press shows a boundary that is out of sight, and only the second removes it. */
static void
remove_boundary (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  double time = mg_view_get_item (view)->span.start;

  if (time >= view->visible.start && time <= view->visible.end)
    {
      mg_document_remove_boundary (view->document, (guint) view->tier, (guint) view->item);
      return;
    }
  mg_view_mark (view, time, time);
  mg_view_reveal (view, time);
  mg_notices_toast (MG_SESSION (session)->notices,
                    _ ("This boundary was out of view. Press again to remove it."));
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
ask_label (MG_ACTION_PARAMETERS)
{
  mg_view_focus_tier (get_view (session), TRUE);
  mg_label_bar_select_all (MG_LABEL_BAR (MG_SESSION (session)->label_bar));
}

static void
set_label (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);

  mg_document_set_label (view->document, (guint) view->tier, (guint) view->item,
                         g_variant_get_string (parameter, NULL));
}

static void
select_item (MG_ACTION_PARAMETERS)
{
  MgView *view = get_view (session);
  const MgTier *tier = mg_tiers_get (view->tiers, (guint) MAX (view->tier, 0));
  int direction = g_variant_get_int32 (parameter) < 0 ? -1 : 1;
  int item = view->item >= 0
                 ? view->item + direction
                 : (int) mg_tier_search (tier, mg_view_get_point (view)) - (direction < 0);

  if (tier->items->len == 0)
    return;
  item = CLAMP (item, 0, (int) tier->items->len - 1);
  mg_view_choose (view, -1, -1);
  mg_view_choose_item (view, MAX (view->tier, 0), item);
  mg_view_focus_tier (view, TRUE);
  mg_view_mark (view, mg_view_get_item (view)->span.start, mg_view_get_item (view)->span.end);
  if (view->span.end <= view->visible.start || view->span.start >= view->visible.end
      || mg_span_length (view->span) < mg_span_length (view->visible))
    mg_view_reveal (view, mg_view_get_point (view));
}

/* The span grows to the next boundary. */
static void
extend_items (MG_ACTION_PARAMETERS)
{
  const double past = 1e-6;
  MgView *view = get_view (session);
  const MgTier *tier = mg_view_get_tier (view);
  gboolean leftwards = g_variant_get_int32 (parameter) < 0;
  guint next = mg_tier_search (tier, leftwards ? view->span.start - past : view->span.end + past);
  double time = leftwards ? tier->domain.start : tier->domain.end;

  if (leftwards ? next > 0 : next < tier->items->len)
    time = mg_tier_item (tier, leftwards ? next - 1 : next)->span.start;
  mg_view_mark (view, leftwards ? view->span.end : view->span.start, time);
  mg_view_reveal (view, time);
}

static void
update (MgSession *session)
{
  gboolean editable = mg_session_can_edit (session);

  mg_actions_enable (session, "add-boundary add-boundary-on select-item",
                     editable && mg_tiers_count (mg_session_get_state (session)->tiers) > 0);
  mg_session_enable_action (session, "extend-items", editable && session->view->tier >= 0);
  mg_actions_enable (session, "ask-label set-label remove-boundary shift-boundary",
                     editable && session->view->item >= 0);
}

void
mg_item_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "add-boundary", .activate = add_boundary },
    { .name = "add-boundary-on", .activate = add_boundary_on, .parameter_type = "i" },
    { .name = "remove-boundary", .activate = remove_boundary },
    { .name = "shift-boundary", .activate = shift_boundary, .parameter_type = "d" },
    { .name = "ask-label", .activate = ask_label },
    { .name = "set-label", .activate = set_label, .parameter_type = "s" },
    { .name = "select-item", .activate = select_item, .parameter_type = "i" },
    { .name = "extend-items", .activate = extend_items, .parameter_type = "i" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_preferences_add_action (session, "snap-to-zero", "false", NULL);
  mg_actions_follow (session, update);
}
