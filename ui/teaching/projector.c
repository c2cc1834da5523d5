/* The selected or visible phrase on the whole screen. It plays through the editor's actions. */
#include "commands/actions.h"
#include "commands/keys.h"
#include "teaching/slide-view.h"
#include "teaching/teaching.h"

G_DECLARE_FINAL_TYPE (MgProjector, mg_projector, MG, PROJECTOR, AdwWindow)

struct _MgProjector
{
  AdwWindow parent;
  GtkBox *box;
  GtkWidget *layers;
  GtkToggleButton *toggles[MG_N_SLIDE_LAYERS];
  MgSession *session;
};

G_DEFINE_FINAL_TYPE (MgProjector, mg_projector, ADW_TYPE_WINDOW)

static MgSlideLayers
get_layers (MgProjector *self)
{
  MgSlideLayers layers = 0;
  for (int i = 0; i < MG_N_SLIDE_LAYERS; i++)
    layers |= gtk_toggle_button_get_active (self->toggles[i]) << i;
  return layers;
}

static void
show_layers (MgProjector *self, int count)
{
  for (int i = 0; i < MG_N_SLIDE_LAYERS; i++)
    gtk_toggle_button_set_active (self->toggles[i], i < count);
}

static MgSlide
describe (gpointer data)
{
  MgSession *session = MG_PROJECTOR (data)->session;

  return (MgSlide){ .state = mg_melodies_get_state (session->melodies),
                    .roles = session->view->roles,
                    .span = mg_view_get_playable (session->view),
                    .layers = get_layers (data),
                    .overlays = mg_melodies_get_overlays (session->melodies) };
}

/* After the last layer it starts again from the first. */
static void
reveal (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *step)
{
  MgSlideLayers layers = get_layers (MG_PROJECTOR (widget));
  int count = g_bit_nth_msf (layers, -1) + 1;

  if (g_variant_get_int32 (step) < 0)
    show_layers (MG_PROJECTOR (widget), count - 1);
  else
    show_layers (MG_PROJECTOR (widget), layers & MG_SHOW_TONES ? 1 : count + 1);
}

static void
turn (GtkWidget *widget, G_GNUC_UNUSED const char *action, GVariant *step)
{
  MgView *view = MG_PROJECTOR (widget)->session->view;

  mg_view_show (view, mg_view_get_playable (view));
  mg_view_mark (view, view->span.start, view->span.start);
  gtk_widget_activate_action_variant (widget, "win.turn-page", step);
}

static void
mg_projector_class_init (MgProjectorClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/projector.ui");
  gtk_widget_class_bind_template_child (widget_class, MgProjector, box);
  gtk_widget_class_bind_template_child (widget_class, MgProjector, layers);
  gtk_widget_class_install_action (widget_class, "slide.reveal", "i", reveal);
  gtk_widget_class_install_action (widget_class, "slide.turn", "i", turn);
}

static void
mg_projector_init (MgProjector *self)
{
  /* A presenter's remote control sends Page Up and Page Down. */
  static const MgKey keys[] = {
    { GDK_KEY_0, "win.play::recording" },
    { GDK_KEY_1, "win.play::original" },
    { GDK_KEY_2, "win.play::momel" },
    { GDK_KEY_3, "win.play::intsint" },
    { GDK_KEY_space, "win.play-or-stop" },
    { GDK_KEY_c, "win.compare" },
    { GDK_KEY_q, "win.slow" },
    { GDK_KEY_r, "win.loop" },
    { GDK_KEY_w, "win.hum" },
    { GDK_KEY_y, "win.next-variant" },
    { GDK_KEY_Right, "slide.reveal(1)" },
    { GDK_KEY_Left, "slide.reveal(-1)" },
    { GDK_KEY_Page_Down, "slide.reveal(1)" },
    { GDK_KEY_Page_Up, "slide.reveal(-1)" },
    { GDK_KEY_Down, "slide.turn(1)" },
    { GDK_KEY_Up, "slide.turn(-1)" },
    { GDK_KEY_Escape, "window.close" },
    { GDK_KEY_F5, "window.close" },
    { 0 },
  };
  GtkWidget *toggle;

  gtk_widget_init_template (GTK_WIDGET (self));
  toggle = gtk_widget_get_first_child (self->layers);
  for (int i = 0; i < MG_N_SLIDE_LAYERS; i++, toggle = gtk_widget_get_next_sibling (toggle))
    self->toggles[i] = GTK_TOGGLE_BUTTON (toggle);
  mg_keys_install_plain (GTK_WINDOW (self), keys);
  show_layers (self, MG_N_SLIDE_LAYERS);
}

static void
present (MG_ACTION_PARAMETERS_OF (data))
{
  MgSession *session = data;
  MgProjector *self = g_object_new (mg_projector_get_type (), "transient-for", session->window,
                                    "modal", TRUE, "fullscreened", TRUE, NULL);
  MgSlideView *slide = mg_slide_view_new (session, describe, self);

  self->session = session;
  gtk_box_prepend (self->box, GTK_WIDGET (slide));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "win", G_ACTION_GROUP (session->window));
  for (int i = 0; i < MG_N_SLIDE_LAYERS; i++)
    mg_listen (self->toggles[i], "toggled", mg_slide_view_repaint, slide);
  mg_listen (session->document, "changed", mg_slide_view_repaint, slide);
  mg_listen (session->view, "scrolled", mg_slide_view_repaint, slide);
  mg_listen (session->view, "span-changed", mg_slide_view_repaint, slide);
  mg_listen (session->melodies, "changed", mg_slide_view_repaint, slide);
  mg_listen (session->player, "failed", gtk_window_close, self);
  gtk_window_present (GTK_WINDOW (self));
}

static void
update (MgSession *session)
{
  mg_session_enable_action (session, "present", mg_session_can_edit (session));
}

void
mg_projector_add (MgSession *session)
{
  mg_session_add_actions (session, &(GActionEntry){ .name = "present", .activate = present }, 1,
                          session);
  mg_actions_follow (session, update);
}
