#include "timeline/tone-chooser.h"

#include "melody/intsint.h"
#include "widgets/form.h"

/* From high to low. */
static const MgTone order[MG_N_TONES] = { MG_TONE_TOP,   MG_TONE_HIGHER, MG_TONE_UPSTEPPED,
                                          MG_TONE_SAME,  MG_TONE_MID,    MG_TONE_DOWNSTEPPED,
                                          MG_TONE_LOWER, MG_TONE_BOTTOM };

struct _MgToneChooser
{
  GtkPopover parent;

  MgSession *session;
  GtkWidget *buttons[MG_N_TONES];
  GtkWidget *pitches[MG_N_TONES];
};

G_DEFINE_FINAL_TYPE (MgToneChooser, mg_tone_chooser, GTK_TYPE_POPOVER)

static void
show (GtkWidget *widget)
{
  MgToneChooser *self = MG_TONE_CHOOSER (widget);
  const MgState *state = mg_session_get_state (self->session);
  int index = self->session->view->focus;

  for (int tone = 0; tone < MG_N_TONES && index >= 0; tone++)
    {
      g_autofree char *text =
          g_strdup_printf (_ ("%.0f Hz"), mg_intsint_preview (state->targets, (guint) index,
                                                              (MgTone) tone, state->voice));

      gtk_label_set_text (GTK_LABEL (self->pitches[tone]), text);
      gtk_button_set_has_frame (GTK_BUTTON (self->buttons[tone]),
                                state->targets->at[index].tone == (MgTone) tone);
    }
  GTK_WIDGET_CLASS (mg_tone_chooser_parent_class)->show (widget);
  if (index >= 0)
    gtk_widget_grab_focus (self->buttons[state->targets->at[index].tone]);
}

static GtkWidget *
add_row (GtkWidget *list, const char *letter, const char *name, GtkWidget *pitch)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", row, "has-frame", FALSE, NULL);
  GtkWidget *symbol = g_object_new (GTK_TYPE_LABEL, "label", letter, "width-chars", 2, NULL);

  gtk_widget_add_css_class (symbol, "tone");
  gtk_widget_add_css_class (pitch, "dim-label");
  gtk_widget_add_css_class (pitch, "numeric");
  gtk_box_append (GTK_BOX (row), symbol);
  gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", 0.0,
                                               "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (row), pitch);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.set-tone");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", letter);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_box_append (GTK_BOX (list), button);
  return button;
}

static void
mg_tone_chooser_class_init (MgToneChooserClass *class)
{
  GTK_WIDGET_CLASS (class)->show = show;
}

static void
mg_tone_chooser_init (MgToneChooser *self)
{
  GtkWidget *list = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  for (int i = 0; i < MG_N_TONES; i++)
    {
      MgTone tone = order[i];

      self->pitches[tone] = gtk_label_new (NULL);
      self->buttons[tone] =
          add_row (list, mg_tone_letter (tone), mg_tone_name (tone), self->pitches[tone]);
      mg_listen (self->buttons[tone], "clicked", gtk_popover_popdown, self);
    }
  gtk_box_append (GTK_BOX (list), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  mg_listen (add_row (list, "A", C_ ("tone", "Automatic"), gtk_label_new (NULL)), "clicked",
             gtk_popover_popdown, self);
  gtk_widget_add_css_class (list, "tone-chooser");
  gtk_popover_set_child (GTK_POPOVER (self), list);
}

GtkWidget *
mg_tone_chooser_new (MgSession *session)
{
  MgToneChooser *self = g_object_new (MG_TYPE_TONE_CHOOSER, NULL);

  self->session = session;
  mg_listen (self, "closed", mg_form_return_focus, self);
  mg_listen (session->document, "changed", gtk_popover_popdown, self);
  return GTK_WIDGET (self);
}
