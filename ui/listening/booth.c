#include "listening/booth.h"

#include "base/signals.h"
#include "base/task.h"
#include "commands/keys.h"
#include "listening/presenter.h"
#include "listening/run.h"
#include "listening/trial-view.h"
#include "widgets/notices.h"

#include <glib/gi18n.h>

struct _MgBooth
{
  AdwWindow parent;

  GtkLabel *count;
  GtkProgressBar *progress;
  MgNotices *notices;
  GtkStack *pages;
  GtkEditable *name;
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
  bool escape_is_down;
};

G_DEFINE_FINAL_TYPE (MgBooth, mg_booth, ADW_TYPE_WINDOW)

/* Work on the disk, in another thread. The queue keeps the booth alive, and it waits meanwhile. */
typedef struct
{
  MgBooth *booth;
  char *listener;   /* whose run to open */
  MgAnswer *answer; /* to store first */

  /* The results. */
  MgRun *run;
  GPtrArray *sounds;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  if (request->answer != NULL)
    g_free (request->answer->marked);
  g_free (request->answer);
  g_free (request->listener);
  g_clear_pointer (&request->run, mg_run_free);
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
          request->booth->design, (MgTestSound){ trial->stimulus, trial->sounds[i], trial->series },
          request->booth->folder);
      MgSound *sound = mg_sound_open (path, MG_CHANNEL_MIX, NULL, error);

      if (sound == NULL)
        return FALSE;
      g_ptr_array_add (request->sounds, sound);
    }
  return TRUE;
}

static gboolean
open_run_and_sample (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Request *request = data;
  const MgBooth *self = request->booth;
  const MgTrial sample = { .series = 1, .n_sounds = 1, .sounds = { self->design->conditions[0] } };

  request->run = mg_run_open (self->design, self->folder, request->listener, error);
  return request->run != NULL && open_sounds (request, &sample, error);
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

/* A trial that the device failed to play can always be played again. */
static gboolean
may_replay (MgBooth *self)
{
  return !self->waiting && !mg_presenter_is_busy (self->presenter)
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
  mg_trial_view_show_place (self->view, sound, fraction);
  mg_trial_view_set_open (self->view, self->heard_at > 0 && !self->waiting);
  if (self->heard_at == 0 && may_replay (self))
    gtk_button_set_label (self->replay_button, _ ("Play (R)"));
  else
    gtk_button_set_label (self->replay_button, label);
  gtk_widget_set_sensitive (GTK_WIDGET (self->replay_button), may_replay (self));
  gtk_widget_set_visible (GTK_WIDGET (self->replay_button),
                          self->design->replays > 0 || may_replay (self));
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
        _ ("A test was begun under this name, and will go on. If that was not you, leave and start again with another name."),
        NULL);
}

static void send_answer (MgBooth *self);

static void
begin_trial (MgBooth *self)
{
  const MgTrial *trial = mg_run_get_trial (self->run);

  if (self->view != NULL)
    gtk_box_remove (self->trial_box, GTK_WIDGET (self->view));
  self->view = mg_trial_view_new (&self->design->task->form,
                                  mg_design_stimulus (self->design, trial->stimulus),
                                  ((MgSound *) self->sounds->pdata[0])->duration);
  self->heard_at = 0;
  self->n_replays = 0;
  mg_presenter_forget_faults (self->presenter);
  mg_listen (self->view, "answered", send_answer, self);
  gtk_box_prepend (self->trial_box, GTK_WIDGET (self->view));
  gtk_stack_set_visible_child_name (self->pages, "trial");
  gtk_root_set_focus (GTK_ROOT (self), NULL);
  mg_presenter_play (self->presenter, self->sounds);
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
on_run_opened (gpointer owner, gpointer data, const GError *error)
{
  MgBooth *self = owner;
  Request *request = data;

  self->waiting = false;
  if (self->presenter == NULL)
    return;
  if (error != NULL)
    report (self, error->message);
  else if (mg_run_is_finished (request->run))
    report (self, _ ("A listener of this name has finished the test. Type another name."));
  else
    {
      g_clear_pointer (&self->sample, g_ptr_array_unref);
      self->sample = g_steal_pointer (&request->sounds);
      self->run = g_steal_pointer (&request->run);
      show_progress (self);
      welcome (self);
    }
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
  else if (!answered || is_at (self, "trial"))
    begin_trial (self);
}

static const MgTaskKind opening_run = { open_run_and_sample, on_run_opened, free_request };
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
open_run (MgBooth *self)
{
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->name)));

  if (*name != '\0' && !self->waiting)
    queue_request (self, &opening_run, (Request){ .listener = g_steal_pointer (&name) });
}

static void
load_trial (MgBooth *self)
{
  if (!self->waiting)
    queue_request (self, &opening_trial, (Request){ 0 });
}

static void
send_answer (MgBooth *self)
{
  MgAnswer answer = mg_trial_view_get_answer (self->view);
  MgPlayingFaults faults = mg_presenter_get_faults (self->presenter);

  answer.underrun = faults.underrun;
  answer.other_device = faults.other_device;
  answer.seconds = (double) (g_get_monotonic_time () - self->heard_at) / G_USEC_PER_SEC;
  answer.replays = self->n_replays;
  answer.resumed = self->resumed;
  queue_request (self, &opening_trial, (Request){ .answer = g_memdup2 (&answer, sizeof answer) });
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

static gboolean
on_key (MgBooth *self, guint symbol, guint keycode)
{
  guint key = GDK_KEY_Return;

  if (symbol != GDK_KEY_KP_Enter)
    key = mg_keys_normalise (gtk_widget_get_display (GTK_WIDGET (self)), symbol, keycode);

  /* Behind this window is the design, so one slip of the finger must not lead there. */
  if (key == GDK_KEY_Escape && self->escape_is_down)
    return GDK_EVENT_STOP;
  self->escape_is_down = key == GDK_KEY_Escape;
  if (key == GDK_KEY_Escape && is_at (self, "trial"))
    {
      self->resumed = true;
      pause_at (self, _ ("Paused"));
    }
  else if (key == GDK_KEY_Escape)
    gtk_window_close (GTK_WINDOW (self));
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
  gtk_widget_class_bind_template_child (widget_class, MgBooth, name);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, welcome);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, instructions);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, trial_box);
  gtk_widget_class_bind_template_child (widget_class, MgBooth, replay_button);
  gtk_widget_class_bind_template_callback (widget_class, open_run);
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
  gtk_label_set_text (self->instructions, design->instructions);
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
  return GTK_WINDOW (self);
}
