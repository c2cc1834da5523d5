#include "listening/booth.h"

#include "base/signals.h"
#include "base/task.h"
#include "commands/keys.h"
#include "listening/presenter.h"
#include "listening/reception.h"
#include "listening/run.h"
#include "listening/trial-view.h"
#include "widgets/notices.h"

#include <glib/gi18n.h>

#define FEEDBACK_MILLISECONDS 1800

struct _MgBooth
{
  AdwWindow parent;

  GtkLabel *count;
  GtkProgressBar *progress;
  MgNotices *notices;
  GtkStack *pages;
  GtkButton *back_button;
  MgReception *reception;
  GtkLabel *farewell;
  AdwStatusPage *welcome;
  GtkLabel *instructions;
  GtkBox *trial_box;
  GtkButton *replay_button;
  MgTrialView *view;

  MgDesign *design;
  char *folder;
  MgRun *run;
  MgPresenter *presenter; /* NULL once the window has closed */
  GPtrArray *sample;      /* for the level check */
  GPtrArray *sounds;      /* of the trial */
  gint64 heard_at;        /* when the trial was first heard to its end; 0 until then */
  guint n_replays;
  bool resumed; /* at this trial */
  bool waiting; /* for the disk */
  int solo;     /* in a trial with a reference, the sound that was last asked for; else -1 */
  guint feedback_timer;
  MgAnswer *held; /* while its feedback is shown */
  bool escape_is_down;
};

G_DEFINE_FINAL_TYPE (MgBooth, mg_booth, ADW_TYPE_WINDOW)

/* Work on the disk, in another thread. The queue keeps the booth alive, and it waits meanwhile. */
typedef struct
{
  MgBooth *booth;
  MgAnswer *answer; /* to store first */

  GPtrArray *sounds; /* the result */
} Request;

static void
free_answer (MgAnswer *answer)
{
  g_free (answer->marked);
  g_free (answer);
}

static void
free_request (gpointer data)
{
  Request *request = data;

  g_clear_pointer (&request->answer, free_answer);
  g_clear_pointer (&request->sounds, g_ptr_array_unref);
  g_free (request);
}

static gboolean
open_sounds (Request *request, const MgTrial *trial, GError **error)
{
  request->sounds = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_sound_unref);
  for (guint i = 0; i < trial->n_sounds; i++)
    {
      g_autofree char *path = mg_test_sound_path (
          request->booth->design, mg_test_sound_of_trial (trial, i), request->booth->folder);
      MgSound *sound = mg_sound_open (path, MG_CHANNEL_MIX, NULL, error);

      if (sound == NULL)
        return FALSE;
      g_ptr_array_add (request->sounds, sound);
    }
  return TRUE;
}

static gboolean
open_sample (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Request *request = data;
  const MgBooth *self = request->booth;
  const MgTrial sample = { .series = 1, .n_sounds = 1, .sounds = { self->design->conditions[0] } };

  return open_sounds (request, &sample, error);
}

static gboolean
store_answer_and_open_trial (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Request *request = data;
  const MgBooth *self = request->booth;

  if (request->answer != NULL && !mg_run_answer (self->run, self->design, request->answer, error))
    return FALSE;
  return mg_run_is_finished (self->run)
         || open_sounds (request, mg_run_get_trial (self->run), error);
}

static gboolean
is_at (MgBooth *self, const char *page)
{
  return g_str_equal (gtk_stack_get_visible_child_name (self->pages), page);
}

static gboolean
has_reference (MgBooth *self)
{
  return self->solo >= 0;
}

/* A trial that the device failed to play can always be played again. */
static gboolean
may_replay (MgBooth *self)
{
  return !self->waiting && !has_reference (self) && !mg_presenter_is_busy (self->presenter)
         && (self->heard_at == 0 || self->n_replays < self->design->replays);
}

static void
show_state (MgBooth *self)
{
  double fraction = 0;
  int sound = 0;
  g_autofree char *label = NULL;

  if (self->presenter == NULL || self->view == NULL)
    return;
  sound = mg_presenter_get_place (self->presenter, &fraction);
  label = g_strdup_printf (_ ("Play Again (R): %u left"), self->design->replays - self->n_replays);
  mg_trial_view_show_place (self->view, sound >= 0 && has_reference (self) ? self->solo : sound,
                            fraction);
  mg_trial_view_set_open (self->view, self->heard_at > 0 && !self->waiting);
  if (self->heard_at == 0 && may_replay (self))
    gtk_button_set_label (self->replay_button, _ ("Play (R)"));
  else
    gtk_button_set_label (self->replay_button, label);
  gtk_widget_set_sensitive (GTK_WIDGET (self->replay_button), may_replay (self));
  gtk_widget_set_visible (GTK_WIDGET (self->replay_button),
                          (self->design->replays > 0 && !has_reference (self))
                              || may_replay (self));
}

static void
show_progress (MgBooth *self)
{
  const MgRun *run = self->run;
  guint practice = self->design->practice;
  g_autofree char *text = NULL;

  if (run->next < practice)
    text = g_strdup_printf (_ ("Practice %u of %u"), run->next + 1, practice);
  else
    text = g_strdup_printf (_ ("Trial %u of %u"), MIN (run->next + 1, run->trials->len) - practice,
                            run->trials->len - practice);
  gtk_label_set_text (self->count, text);
  gtk_progress_bar_set_fraction (self->progress, (double) run->next / run->trials->len);
}

/* Until the listener presses Start. */
static void
pause_at (MgBooth *self, const char *title)
{
  gtk_label_set_text (self->instructions, self->design->instructions);
  mg_presenter_stop (self->presenter);
  adw_status_page_set_title (self->welcome, title);
  gtk_stack_set_visible_child_name (self->pages, "ready");
}

static void
welcome (MgBooth *self)
{
  const char *format = self->run->next > 0 ? _ ("Welcome Back, %s") : _ ("Welcome, %s");
  g_autofree char *title = g_strdup_printf (format, self->run->listener);

  pause_at (self, title);
  self->resumed = self->run->next > 0;
  if (self->resumed)
    mg_notices_show (
        self->notices, "booth", MG_NOTICE_INFO,
        _ ("A test was already begun under this name, and will continue. If that was not you, press Esc and type another name."),
        NULL);
}

static void take_answer (MgBooth *self);

static void
play_alone (MgBooth *self, int sound)
{
  g_autoptr (GPtrArray) alone = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_sound_unref);

  g_ptr_array_add (alone, mg_sound_ref (self->sounds->pdata[sound]));
  mg_presenter_play (self->presenter, alone);
  self->solo = sound;
  mg_trial_view_note_heard (self->view, (guint) sound);
}

static void
begin_trial (MgBooth *self)
{
  const MgTrial *trial = mg_run_get_trial (self->run);
  const MgForm form = mg_form_of_trial (self->design, trial);

  if (self->view != NULL)
    gtk_box_remove (self->trial_box, GTK_WIDGET (self->view));
  self->view = mg_trial_view_new (&form, mg_design_stimulus (self->design, trial->stimulus),
                                  ((MgSound *) self->sounds->pdata[0])->duration);
  self->heard_at = 0;
  self->n_replays = 0;
  mg_presenter_forget_faults (self->presenter);
  mg_listen (self->view, "answered", take_answer, self);
  mg_listen (self->view, "play", play_alone, self);
  gtk_box_prepend (self->trial_box, GTK_WIDGET (self->view));
  gtk_stack_set_visible_child_name (self->pages, "trial");
  gtk_root_set_focus (GTK_ROOT (self), NULL);
  self->solo = -1;
  if (!form.has_reference)
    {
      mg_presenter_play (self->presenter, self->sounds);
      return;
    }
  self->heard_at = g_get_monotonic_time ();
  play_alone (self, 0);
  show_state (self);
}

static void
report (MgBooth *self, const char *message)
{
  mg_notices_show (self->notices, "booth", MG_NOTICE_ERROR, message, NULL);
  show_state (self);
}

static void
report_device (MgBooth *self)
{
  mg_notices_show (
      self->notices, "device", MG_NOTICE_WARNING,
      _ ("The sound is not coming from the device that was chosen for this test. Tell the experimenter. Your answers record it."),
      NULL);
}

static void
on_sample_opened (gpointer owner, gpointer data, const GError *error)
{
  MgBooth *self = owner;

  self->waiting = false;
  if (self->presenter == NULL)
    return;
  if (error != NULL)
    {
      report (self, error->message);
      return;
    }
  g_clear_pointer (&self->sample, g_ptr_array_unref);
  self->sample = g_steal_pointer (&((Request *) data)->sounds);
  show_progress (self);
  welcome (self);
}

static void
take_break (MgBooth *self)
{
  pause_at (self, _ ("Time for a Break"));
  if (*self->design->break_text != '\0')
    gtk_label_set_text (self->instructions, self->design->break_text);
}

static void
on_trial_opened (gpointer owner, gpointer data, const GError *error)
{
  MgBooth *self = owner;
  Request *request = data;
  gboolean answered = request->answer != NULL;

  self->waiting = false;
  if (self->presenter == NULL)
    return;
  if (error != NULL)
    {
      /* The answer was stored and the next sound is missing: it must not be given again. */
      if (request->sounds != NULL)
        pause_at (self, _ ("Paused"));
      report (self, error->message);
      return;
    }

  if (answered)
    self->resumed = false;
  g_clear_pointer (&self->sounds, g_ptr_array_unref);
  self->sounds = g_steal_pointer (&request->sounds);
  show_progress (self);
  if (answered && self->run->next == self->design->practice)
    pause_at (self, _ ("Practice Is Over: From Now On, Answers Count"));
  else if (mg_run_is_finished (self->run))
    gtk_stack_set_visible_child_name (self->pages, "done");
  else if (answered && mg_run_get_trial (self->run)->after_break)
    take_break (self);
  else if (!answered || is_at (self, "trial"))
    begin_trial (self);
}

static const MgTaskKind opening_sample = { open_sample, on_sample_opened, free_request };
static const MgTaskKind opening_trial = { store_answer_and_open_trial, on_trial_opened,
                                          free_request };

static void
queue_request (MgBooth *self, const MgTaskKind *kind, Request request)
{
  request.booth = self;
  self->waiting = true;
  mg_presenter_stop (self->presenter);
  mg_notices_clear (self->notices);
  show_state (self);
  mg_task_queue (kind, self, g_memdup2 (&request, sizeof request));
}

static void
receive_listener (MgBooth *self)
{
  if (self->waiting)
    return;
  g_clear_pointer (&self->run, mg_run_free);
  self->run = mg_reception_take_run (self->reception);
  queue_request (self, &opening_sample, (Request){ 0 });
}

static void
load_trial (MgBooth *self)
{
  if (!self->waiting)
    queue_request (self, &opening_trial, (Request){ 0 });
}

static void
send_answer (gpointer data)
{
  MgBooth *self = data;

  self->feedback_timer = 0;
  queue_request (self, &opening_trial, (Request){ .answer = g_steal_pointer (&self->held) });
}

static void
take_answer (MgBooth *self)
{
  int right = mg_form_find_feedback (self->design, mg_run_get_trial (self->run));
  MgAnswer answer = mg_trial_view_get_answer (self->view);
  MgPlayingFaults faults = mg_presenter_get_faults (self->presenter);

  answer.underrun = faults.underrun;
  answer.other_device = faults.other_device;
  answer.seconds = (double) (g_get_monotonic_time () - self->heard_at) / G_USEC_PER_SEC;
  answer.replays = self->n_replays;
  answer.resumed = self->resumed;
  self->held = g_memdup2 (&answer, sizeof answer);
  if (right < 0)
    {
      send_answer (self);
      return;
    }
  self->waiting = true;
  show_state (self);
  mg_trial_view_show_feedback (self->view, (guint) right);
  self->feedback_timer = g_timeout_add_once (FEEDBACK_MILLISECONDS, send_answer, self);
}

static void
replay (MgBooth *self)
{
  if (!is_at (self, "trial"))
    mg_presenter_play (self->presenter, self->sample);
  else if (may_replay (self))
    {
      if (self->heard_at > 0)
        self->n_replays++;
      mg_presenter_play (self->presenter, self->sounds);
    }
}

static void
note_heard (MgBooth *self)
{
  if (self->heard_at == 0)
    self->heard_at = g_get_monotonic_time ();
  show_state (self);
}

static void
ask_for_listener (MgBooth *self)
{
  mg_presenter_stop (self->presenter);
  mg_notices_clear (self->notices);
  gtk_label_set_text (self->count, "");
  gtk_progress_bar_set_fraction (self->progress, 0);
  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->reception));
  mg_reception_restart (self->reception);
}

/* From a trial to a pause, and from anywhere else to the question of who is listening. */
static void
step_back (MgBooth *self)
{
  if (is_at (self, "trial"))
    {
      self->resumed = true;
      pause_at (self, _ ("Paused"));
    }
  else if (!self->waiting)
    ask_for_listener (self);
}

static void
show_way_back (MgBooth *self)
{
  if (self->presenter != NULL)
    gtk_button_set_label (self->back_button,
                          is_at (self, "trial") ? _ ("Pause (Esc)") : _ ("Another Listener (Esc)"));
}

/* Behind this window are the design and the results, so only the experimenter's keys close it. */
static gboolean
stay_open (G_GNUC_UNUSED MgBooth *self)
{
  return GDK_EVENT_STOP;
}

static gboolean
on_key (MgBooth *self, guint symbol, guint keycode, GdkModifierType modifiers)
{
  guint key = GDK_KEY_Return;

  if (symbol != GDK_KEY_KP_Enter)
    key = mg_keys_normalise (gtk_widget_get_display (GTK_WIDGET (self)), symbol, keycode);

  /* A key that is held down must not step back twice. */
  if (key == GDK_KEY_Escape && self->escape_is_down)
    return GDK_EVENT_STOP;
  self->escape_is_down = key == GDK_KEY_Escape;
  if (key == GDK_KEY_e && (modifiers & GDK_CONTROL_MASK) && (modifiers & GDK_SHIFT_MASK))
    gtk_window_destroy (GTK_WINDOW (self));
  else if (key == GDK_KEY_Escape)
    step_back (self);
  else if (key == GDK_KEY_r && (is_at (self, "ready") || is_at (self, "trial")))
    replay (self);
  else if (key == GDK_KEY_Return && is_at (self, "ready"))
    load_trial (self);
  else
    return is_at (self, "trial") && mg_trial_view_press (self->view, key);
  return GDK_EVENT_STOP;
}

static void
on_release (MgBooth *self)
{
  self->escape_is_down = false;
}

static void
fall_silent (MgBooth *self)
{
  g_autoptr (MgPresenter) presenter = g_steal_pointer (&self->presenter);

  g_clear_handle_id (&self->feedback_timer, g_source_remove);
  g_clear_pointer (&self->held, free_answer);
  if (presenter != NULL)
    mg_presenter_stop (presenter);
}

static void
finalize (GObject *object)
{
  MgBooth *self = MG_BOOTH (object);

  fall_silent (self);
  g_clear_pointer (&self->sounds, g_ptr_array_unref);
  g_clear_pointer (&self->sample, g_ptr_array_unref);
  g_clear_pointer (&self->run, mg_run_free);
  mg_design_free (self->design);
  g_free (self->folder);
  G_OBJECT_CLASS (mg_booth_parent_class)->finalize (object);
}

static void
mg_booth_class_init (MgBoothClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/org/melograph/Melograph/booth.ui");
  gtk_widget_class_bind_template_child (widget_class, MgBooth, count);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, progress);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, notices);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, pages);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, back_button);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, farewell);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, welcome);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, instructions);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, trial_box);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, replay_button);
  gtk_widget_class_bind_template_callback (widget_class, step_back);
  gtk_widget_class_bind_template_callback (widget_class, show_way_back);
  gtk_widget_class_bind_template_callback (widget_class, stay_open);
  gtk_widget_class_bind_template_callback (widget_class, load_trial);
  gtk_widget_class_bind_template_callback (widget_class, replay);
}

static void
mg_booth_init (MgBooth *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  mg_listen (keys, "key-pressed", on_key, self);
  mg_listen (keys, "key-released", on_release, self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  mg_listen (self, "unrealize", fall_silent, self);
}

GtkWindow *
mg_booth_new (GtkWindow *parent, const MgDesign *design, const char *folder, const char *device)
{
  MgBooth *self = g_object_new (MG_TYPE_BOOTH, "transient-for", parent, "fullscreened", TRUE, NULL);

  self->design = mg_design_copy (design);
  self->folder = g_strdup (folder);
  self->presenter = mg_presenter_new (device);
  mg_listen (self->presenter, "moved", show_state, self);
  mg_listen (self->presenter, "finished", note_heard, self);
  mg_listen (self->presenter, "device-changed", report_device, self);
  mg_listen (self->presenter, "failed", report, self);
  self->reception = mg_reception_new (design, folder);
  gtk_stack_add_named (self->pages, GTK_WIDGET (self->reception), "reception");
  mg_listen (self->reception, "ready", receive_listener, self);
  mg_listen (self->reception, "failed", report, self);
  gtk_label_set_text (self->farewell, design->farewell);
  ask_for_listener (self);
  return GTK_WINDOW (self);
}
