#include "timeline/prompt.h"

#include "widgets/form.h"

struct _MgPrompt
{
  GtkPopover parent;

  GtkWidget *title;
  GtkWidget *entry;
  const char *action; /* NULL once it is answered or dropped */
};

G_DEFINE_FINAL_TYPE (MgPrompt, mg_prompt, GTK_TYPE_POPOVER)

static void
answer (MgPrompt *self)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry)));
  const char *action = g_steal_pointer (&self->action);

  gtk_popover_popdown (GTK_POPOVER (self));
  if (action != NULL)
    gtk_widget_activate_action (GTK_WIDGET (self), action, "s", text);
}

static void
answer_if_open (MgPrompt *self)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    answer (self);
}

void
mg_prompt_ask (MgPrompt *self, const char *title, const char *text, const char *action)
{
  self->action = action;
  gtk_label_set_text (GTK_LABEL (self->title), title);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
  gtk_popover_popup (GTK_POPOVER (self));
  gtk_widget_grab_focus (self->entry);
  gtk_editable_select_region (GTK_EDITABLE (self->entry), 0, -1);
}

static void
mg_prompt_class_init (G_GNUC_UNUSED MgPromptClass *class)
{
}

static void
mg_prompt_init (MgPrompt *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);

  self->entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 24, NULL);
  self->title = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "mnemonic-widget", self->entry, NULL);
  gtk_widget_add_css_class (self->title, "caption");
  gtk_box_append (GTK_BOX (box), self->title);
  gtk_box_append (GTK_BOX (box), self->entry);
  gtk_popover_set_child (GTK_POPOVER (self), box);
  gtk_popover_set_position (GTK_POPOVER (self), GTK_POS_TOP);
  mg_listen (self->entry, "activate", answer, self);
  mg_listen (self, "closed", mg_form_return_focus, self);
}

GtkWidget *
mg_prompt_new (MgSession *session)
{
  MgPrompt *self = g_object_new (MG_TYPE_PROMPT, NULL);

  mg_listen (session, "finish-typing", answer_if_open, self);
  return GTK_WIDGET (self);
}
