#include "timeline/label-bar.h"

#include "widgets/form.h"
#include "widgets/ipa-palette.h"
#include "widgets/theme.h"

struct _MgLabelBar
{
  GtkBox parent;

  MgSession *session;
  GtkLabel *tier_name;
  GtkEditable *entry;
  bool composing;
  bool syncing; /* between the field and the document, either way */

  /* What is shown. */
  int tier;
  int item;
  bool on_tier;

  /* The document's after the last keystroke, or 0. The next joins that undo step. */
  guint typed_revision;
};

G_DEFINE_FINAL_TYPE (MgLabelBar, mg_label_bar, GTK_TYPE_BOX)

static gboolean
has_keyboard (MgLabelBar *self)
{
  return gtk_widget_is_focus (GTK_WIDGET (gtk_editable_get_delegate (self->entry)));
}

static const char *
get_hint (const MgView *view)
{
  if (!view->on_tier)
    return _ ("Keys work on the melody. To type a label, click a tier or press Ctrl+M.");
  return view->item >= 0 ? _ ("Type the label. Ctrl+M goes back to the melody.")
                         : _ ("Type to add a point at the cursor.");
}

static void
follow_focus (MgLabelBar *self)
{
  gboolean had_keyboard = has_keyboard (self);

  if (self->on_tier == self->session->view->on_tier)
    return;
  self->on_tier = self->session->view->on_tier;
  mg_theme_set_class (GTK_WIDGET (self), "typing", self->on_tier);
  gtk_widget_set_focusable (self->session->timeline, !self->on_tier);
  if (self->on_tier != had_keyboard)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-timeline", NULL);
}

static void
show_label (MgLabelBar *self)
{
  MgView *view = self->session->view;
  const char *label = view->item >= 0 ? mg_view_get_item (view)->label : "";
  const char *name = view->on_tier ? mg_view_get_tier (view)->name : _ ("Melody");

  if (self->syncing)
    return;
  self->syncing = true;
  if (self->tier != view->tier || self->item != view->item
      || !g_str_equal (label, gtk_editable_get_text (self->entry)))
    {
      gtk_editable_set_text (self->entry, label);
      gtk_editable_set_position (self->entry, -1);
      self->typed_revision = 0;
    }
  self->syncing = false;
  self->tier = view->tier;
  self->item = view->item;
  if (!g_str_equal (name, gtk_label_get_text (self->tier_name)))
    gtk_label_set_text (self->tier_name, name);
  if (g_strcmp0 (get_hint (view), gtk_entry_get_placeholder_text (GTK_ENTRY (self->entry))) != 0)
    gtk_entry_set_placeholder_text (GTK_ENTRY (self->entry), get_hint (view));
  follow_focus (self);
  gtk_widget_set_visible (GTK_WIDGET (self), mg_tiers_count (view->tiers) > 0);
}

static void
store_label (MgLabelBar *self, const char *label)
{
  MgView *view = self->session->view;
  guint revision = mg_document_get_revision (view->document);
  gboolean made_step = FALSE;

  if (self->typed_revision != 0 && revision == self->typed_revision)
    made_step =
        mg_document_retype_label (view->document, (guint) view->tier, (guint) view->item, label);
  else
    {
      mg_document_set_label (view->document, (guint) view->tier, (guint) view->item, label);
      made_step = mg_document_get_revision (view->document) != revision;
    }
  self->typed_revision = made_step ? mg_document_get_revision (view->document) : 0;
}

static void
take_text (MgLabelBar *self)
{
  MgView *view = self->session->view;
  g_autofree char *label = g_strdup (gtk_editable_get_text (self->entry));

  if (self->syncing)
    return;
  self->syncing = true;
  mg_document_end_gesture (view->document);
  if (view->tier >= 0 && view->item < 0 && mg_session_can_edit (self->session))
    mg_view_choose_item (view, view->tier,
                         mg_document_add_boundaries (view->document, (guint) view->tier,
                                                     (MgSpan){ view->span.start, view->span.start },
                                                     MG_NO_CARET));
  if (view->item >= 0 && mg_session_can_edit (self->session))
    store_label (self, label);
  self->item = view->item;
  self->syncing = false;
  show_label (self);
}

static void
end_undo_step (MgLabelBar *self)
{
  self->typed_revision = 0;
}

static void
note_composing (MgLabelBar *self, const char *preedit)
{
  self->composing = *preedit != '\0';
}

/* A click in the field moves the focus to the tier; and a menu that has closed gives it back. */
static void
follow_keyboard (MgLabelBar *self)
{
  MgView *view = self->session->view;

  if (self->session->window == NULL)
    return;
  if (has_keyboard (self) && !view->on_tier && mg_session_can_edit (self->session))
    gtk_widget_activate_action (GTK_WIDGET (self), "win.switch-focus", NULL);
  else if (view->on_tier && gtk_window_get_focus (self->session->window) == NULL)
    mg_form_return_focus (GTK_WIDGET (self));
}

static void
insert_symbol (MgLabelBar *self, const char *symbol)
{
  MgCaret caret;

  if (!self->session->view->on_tier)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.switch-focus", NULL);
  caret = mg_label_bar_get_caret (self);
  gtk_editable_delete_text (self->entry, caret.start, caret.end);
  gtk_editable_insert_text (self->entry, symbol, -1, &caret.start);
  gtk_editable_set_position (self->entry, caret.start);
}

gboolean
mg_label_bar_is_typed_in (GtkWidget *focus)
{
  GtkWidget *bar = gtk_widget_get_ancestor (focus, mg_label_bar_get_type ());

  return bar != NULL && has_keyboard (MG_LABEL_BAR (bar)) && !MG_LABEL_BAR (bar)->composing;
}

MgCaret
mg_label_bar_get_caret (MgLabelBar *self)
{
  MgCaret caret = MG_NO_CARET;

  gtk_editable_get_selection_bounds (self->entry, &caret.start, &caret.end);
  return caret;
}

void
mg_label_bar_select_all (MgLabelBar *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_editable_select_region (self->entry, 0, -1);
}

static gboolean
grab_focus (GtkWidget *widget)
{
  return gtk_entry_grab_focus_without_selecting (GTK_ENTRY (MG_LABEL_BAR (widget)->entry));
}

static void
mg_label_bar_class_init (MgLabelBarClass *class)
{
  GTK_WIDGET_CLASS (class)->grab_focus = grab_focus;
}

static void
mg_label_bar_init (MgLabelBar *self)
{
  GtkWidget *palette = mg_ipa_palette_new ();

  self->entry = g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "enable-undo", FALSE, NULL);
  self->tier_name =
      g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "width-chars", 6,
                    "max-width-chars", 24, "xalign", 0.0, "mnemonic-widget", self->entry, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "label-bar");
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->tier_name));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->entry));
  gtk_box_append (GTK_BOX (self),
                  g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("IPA"), "popover", palette,
                                "direction", GTK_ARROW_UP, "focus-on-click", FALSE, NULL));
  mg_listen (self->entry, "changed", take_text, self);
  mg_listen (gtk_editable_get_delegate (self->entry), "preedit-changed", note_composing, self);
  mg_listen (palette, "picked", insert_symbol, self);
  mg_listen (palette, "closed", mg_form_return_focus, self);
}

GtkWidget *
mg_label_bar_new (MgSession *session)
{
  MgLabelBar *self = g_object_new (mg_label_bar_get_type (), "spacing", 8, "visible", FALSE, NULL);

  self->session = session;
  mg_listen (session->view, "selection-changed", show_label, self);
  mg_listen (session->document, "changed", show_label, self);
  mg_listen (session, "finish-typing", end_undo_step, self);
  mg_listen (session->window, "notify::focus-widget", follow_keyboard, self);
  return GTK_WIDGET (self);
}
