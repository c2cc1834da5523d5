/* Shows a take as it is recorded. It closes only once that is on the disk. */
#include "audio/take.h"
#include "commands/actions.h"
#include "draw/contours.h"
#include "draw/rulers.h"
#include "session/dialogs.h"
#include "session/preferences.h"
#include "teaching/teaching.h"
#include "widgets/theme.h"

/* In seconds: what is in sight; how long a warning of clipping stays; when silence is suspect. */
#define VISIBLE 5.0
#define WARNING_TIME 3.0
#define PATIENCE 3.0
/* In decibels: the length of the meter, and how fast it falls, in a frame. */
#define METER_RANGE 60.0
#define METER_FALL 0.8

G_DECLARE_FINAL_TYPE (MgRecordWindow, mg_record_window, MG, RECORD_WINDOW, AdwWindow)

struct _MgRecordWindow
{
  AdwWindow parent;
  AdwWindowTitle *heading;
  GtkDrawingArea *plot;
  GtkLevelBar *meter;
  GtkLabel *warning;
  MgSession *session;
  const char *action;
  MgTake *take; /* the task's */
  MgTask *task;
  MgTakeStatus status;
  MgPitchRange range;
  bool heard_something;
};

G_DEFINE_FINAL_TYPE (MgRecordWindow, mg_record_window, ADW_TYPE_WINDOW)

static void
draw (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, int height, gpointer data)
{
  MgRecordWindow *self = data;
  double end = MAX (VISIBLE, self->status.seconds);
  MgCanvas canvas = mg_theme_canvas (GTK_WIDGET (area), cr, (MgSpan){ end - VISIBLE, end });
  MgPitchAxis axis = { .range = self->range, .height = height };

  mg_draw_pitch_grid (&canvas, &axis);
  if (self->status.track != NULL)
    mg_draw_track (&canvas, &axis, self->status.track, NULL);
}

static const char *
find_warning (const MgRecordWindow *self)
{
  if (self->status.clipped_at > 0 && self->status.seconds < self->status.clipped_at + WARNING_TIME)
    return _ ("Too loud: the sound is clipped. Move away from the microphone.");
  if (!self->heard_something && self->status.seconds > PATIENCE)
    return _ ("The microphone is silent. Is it muted?");
  if (self->status.n_overflows > 0)
    return _ ("The computer fell behind, and some sound was lost.");
  if (self->status.device.is_substitute)
    return _ ("The chosen microphone is missing, so the system’s default is recording.");
  return "";
}

static gboolean
follow (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  MgRecordWindow *self = MG_RECORD_WINDOW (widget);
  g_autofree char *time = NULL;
  double level = 0;

  g_clear_pointer (&self->status.track, mg_track_unref);
  self->status = mg_take_poll (self->take);
  level = 1 + 20 * log10 (self->status.peak + 1e-9) / METER_RANGE;
  self->heard_something |= level > 0;
  if (self->status.track != NULL)
    self->range.ceiling = MAX (self->range.ceiling, 2 * mg_track_median (self->status.track));

  time = g_strdup_printf (_ ("%.1f s"), self->status.seconds);
  adw_window_title_set_subtitle (self->heading, time);
  gtk_level_bar_set_value (self->meter, mg_clamp (MAX (level, gtk_level_bar_get_value (self->meter)
                                                                  - METER_FALL / METER_RANGE),
                                                  0, 1));
  gtk_label_set_text (self->warning, find_warning (self));
  gtk_widget_queue_draw (GTK_WIDGET (self->plot));
  return G_SOURCE_CONTINUE;
}

static gboolean
record (gpointer take, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  g_autofree char *folder = mg_teaching_dup_folder ();

  return mg_take_run (take, folder, error);
}

/* In a dialog, since opening the take clears the window's notices. */
static void
tell_of_failure (MgSession *session, const char *path, const GError *error)
{
  g_autofree char *name = path != NULL ? g_filename_display_name (path) : NULL;
  g_autofree char *body =
      path != NULL
          ? g_strdup_printf (_ ("%s What was recorded is kept, as %s."), error->message, name)
          : g_strdup (error->message);
  mg_dialog_tell (session, path != NULL ? _ ("The Recording Has Stopped") : _ ("Cannot Record"),
                  body);
}

static void
tell_of_overflows (MgSession *session, MgTake *take)
{
  MgTakeStatus status = mg_take_poll (take);
  g_autofree char *body = g_strdup_printf (
      _ ("Places at which the computer fell behind and sound was lost: %u. Durations and F0 are wrong there. Close other programs, and record again."),
      status.n_overflows);

  g_clear_pointer (&status.track, mg_track_unref);
  if (status.n_overflows > 0)
    mg_dialog_tell (session, _ ("The Recording Has Gaps"), body);
}

static void
finish (gpointer owner, gpointer take, const GError *error)
{
  MgRecordWindow *self = owner;
  g_autoptr (MgSession) session = g_steal_pointer (&self->session);
  const char *action = self->action;
  const char *path = mg_take_get_path (take);

  g_clear_pointer (&self->status.track, mg_track_unref);
  gtk_window_destroy (GTK_WINDOW (self));
  if (session->window != NULL && path != NULL && g_utf8_validate (path, -1, NULL))
    gtk_widget_activate_action (GTK_WIDGET (session->window), action, "s", path);
  if (session->window != NULL && error != NULL)
    tell_of_failure (session, path, error);
  else if (session->window != NULL && path != NULL)
    tell_of_overflows (session, take);
}

static gboolean
close_request (GtkWindow *window)
{
  mg_take_stop (MG_RECORD_WINDOW (window)->take, TRUE);
  return GDK_EVENT_STOP;
}

static void
discard (MgRecordWindow *self)
{
  mg_take_stop (self->take, FALSE);
}

static void
mg_record_window_class_init (MgRecordWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  GTK_WINDOW_CLASS (class)->close_request = close_request;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/recorder.ui");
  gtk_widget_class_bind_template_child (widget_class, MgRecordWindow, heading);
  gtk_widget_class_bind_template_child (widget_class, MgRecordWindow, plot);
  gtk_widget_class_bind_template_child (widget_class, MgRecordWindow, meter);
  gtk_widget_class_bind_template_child (widget_class, MgRecordWindow, warning);
  gtk_widget_class_bind_template_callback (widget_class, discard);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
mg_record_window_init (MgRecordWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->range = (MgPitchRange){ 55, 450 };
  gtk_drawing_area_set_draw_func (self->plot, draw, self, NULL);
  gtk_level_bar_remove_offset_value (self->meter, GTK_LEVEL_BAR_OFFSET_FULL);
  gtk_widget_add_tick_callback (GTK_WIDGET (self), follow, NULL, NULL);
}

void
mg_record_window_open (MgSession *session, const char *action)
{
  static const MgTaskKind kind = { record, finish, (GDestroyNotify) mg_take_free };
  MgRecordWindow *self =
      g_object_new (mg_record_window_get_type (), "transient-for", session->window, "application",
                    gtk_window_get_application (session->window), NULL);
  g_autofree char *device = mg_preferences_dup_choice (session, "microphone");

  mg_player_stop (session->player);
  self->session = g_object_ref (session);
  self->action = action;
  self->take = mg_take_new (device);
  mg_task_start (&self->task, &kind, self, self->take);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (gtk_window_get_default_widget (GTK_WINDOW (self)));
}

static void
record_new (MG_ACTION_PARAMETERS)
{
  mg_record_window_open (session, "win.open-path");
}

void
mg_record_window_add (MgSession *session)
{
  mg_session_add_actions (session, &(GActionEntry){ .name = "record", .activate = record_new }, 1,
                          session);
}
