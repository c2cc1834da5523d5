#include "panels/find-bar.h"

#include "document/tier-edits.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE (MgFindBar, mg_find_bar, MG, FIND_BAR, AdwBin)

struct _MgFindBar
{
  AdwBin parent;

  GtkSearchBar *bar;
  GtkEditable *entry;
  GtkLabel *count;
  GtkWidget *replace_row;
  GtkEditable *replacement;
  GtkCheckButton *match_case;
  GtkCheckButton *whole_label;
  GtkCheckButton *one_tier;

  MgSession *session;
  int at; /* the match that was last shown, or -1 */
};

G_DEFINE_FINAL_TYPE (MgFindBar, mg_find_bar, ADW_TYPE_BIN)

static void
show_match (MgView *view, const MgMatch *match)
{
  mg_view_choose (view, match->tier < 0 ? (int) match->index : -1,
                  match->tier < 0 ? (int) (match->index + match->count) - 1 : -1);
  if (match->tier >= 0)
    mg_view_choose_item (view, match->tier, (int) match->index);
  mg_view_mark (view, match->span.start, match->span.end);
  mg_view_reveal (view, match->span.end);
  mg_view_reveal (view, match->span.start);
}

static MgQuery
get_query (MgFindBar *self)
{
  return (MgQuery){
    gtk_editable_get_text (self->entry), gtk_check_button_get_active (self->match_case),
    gtk_check_button_get_active (self->whole_label),
    gtk_check_button_get_active (self->one_tier) ? mg_view_get_tier (self->session->view) : NULL
  };
}

/* The search is made afresh at each step, so that it follows the edits. A new one starts at the
 * cursor. */
static void
step (MgFindBar *self, int direction)
{
  MgView *view = self->session->view;
  MgQuery query = get_query (self);
  g_autoptr (GArray) matches = mg_search (mg_session_get_state (self->session), &query);
  g_autofree char *text = NULL;

  if (matches->len == 0 || !mg_session_can_edit (self->session))
    {
      gtk_label_set_text (self->count, *query.text != '\0' ? _ ("none") : "");
      return;
    }
  self->at = self->at < 0 ? (int) mg_search_times (matches->data, matches->len, sizeof (MgMatch),
                                                   view->span.start)
                          : self->at + direction;
  self->at = (self->at + (int) matches->len) % (int) matches->len;
  show_match (view, &g_array_index (matches, MgMatch, self->at));
  text = g_strdup_printf (_ ("%d of %u"), self->at + 1, matches->len);
  gtk_label_set_text (self->count, text);
}

static void
restart (MgFindBar *self)
{
  self->at = -1;
  step (self, +1);
}

static void
step_on (MgFindBar *self)
{
  step (self, +1);
}

static void
replace (MgFindBar *self, gboolean all)
{
  MgQuery query = get_query (self);
  g_autoptr (GArray) matches = mg_search (mg_session_get_state (self->session), &query);
  const MgMatch *shown = self->at >= 0 && self->at < (int) matches->len
                             ? &g_array_index (matches, MgMatch, self->at)
                             : NULL;
  const MgView *view = self->session->view;
  g_autofree char *text = NULL;
  g_autoptr (GArray) left = NULL;
  guint count = 0;

  if (!mg_session_can_edit (self->session) || matches->len == 0)
    return;
  if (!all && (shown == NULL || shown->tier != view->tier || (int) shown->index != view->item))
    {
      restart (self);
      return;
    }
  count = mg_document_replace_labels (
      view->document, all ? &g_array_index (matches, MgMatch, 0) : shown, all ? matches->len : 1,
      &query, gtk_editable_get_text (self->replacement));
  text = g_strdup_printf (_ ("Labels changed: %u"), count);
  mg_notices_toast (self, text);

  /* A label that no longer matches has left its place to the next. */
  query = get_query (self);
  left = mg_search (mg_session_get_state (self->session), &query);
  step (self, left->len < matches->len ? 0 : +1);
}

static void
replace_shown (MgFindBar *self)
{
  replace (self, FALSE);
}

static void
replace_all (MgFindBar *self)
{
  replace (self, TRUE);
}

/* With a label found, what is typed next is text. */
static void
follow_closing (MgFindBar *self)
{
  MgView *view = self->session->view;

  if (gtk_search_bar_get_search_mode (self->bar))
    return;
  if (self->at >= 0 && view->chosen->len == 0 && view->item >= 0)
    mg_view_focus_tier (view, TRUE);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-timeline", NULL);
}

static void
leave (MgFindBar *self)
{
  gtk_search_bar_set_search_mode (self->bar, FALSE);
}

static void
find (MG_ACTION_PARAMETERS_OF (data))
{
  MgFindBar *self = data;

  gtk_widget_hide (self->replace_row);
  gtk_search_bar_set_search_mode (self->bar, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
  gtk_editable_select_region (self->entry, 0, -1);
}

static void
ask_replacement (MG_ACTION_PARAMETERS_OF (self))
{
  find (NULL, NULL, self);
  gtk_widget_show (MG_FIND_BAR (self)->replace_row);
}

static void
find_next (MG_ACTION_PARAMETERS_OF (self))
{
  step (self, g_variant_get_int32 (parameter) < 0 ? -1 : 1);
}

static void
mg_find_bar_class_init (MgFindBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/find-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, MgFindBar, bar);
  gtk_widget_class_bind_template_child (widget_class, MgFindBar, entry);
  gtk_widget_class_bind_template_child (widget_class, MgFindBar, count);
  gtk_widget_class_bind_template_child (widget_class, MgFindBar, replace_row);
  gtk_widget_class_bind_template_child (widget_class, MgFindBar, replacement);
  gtk_widget_class_bind_template_child (widget_class, MgFindBar, match_case);
  gtk_widget_class_bind_template_child (widget_class, MgFindBar, whole_label);
  gtk_widget_class_bind_template_child (widget_class, MgFindBar, one_tier);
  gtk_widget_class_bind_template_callback (widget_class, restart);
  gtk_widget_class_bind_template_callback (widget_class, replace_shown);
  gtk_widget_class_bind_template_callback (widget_class, replace_all);
}

static void
mg_find_bar_init (MgFindBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->at = -1;
  mg_listen (self->entry, "search-changed", restart, self);
  mg_listen (self->entry, "activate", step_on, self);
  mg_listen (self->bar, "notify::search-mode-enabled", follow_closing, self);
  mg_listen (self->entry, "stop-search", leave, self);
}

GtkWidget *
mg_find_bar_new (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "find", .activate = find },
    { .name = "ask-replacement", .activate = ask_replacement },
    { .name = "find-next", .activate = find_next, .parameter_type = "i" },
  };
  MgFindBar *self = g_object_new (mg_find_bar_get_type (), NULL);

  self->session = session;
  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), self);
  return GTK_WIDGET (self);
}
