/* Seeded random actions and gestures on the real window, from inside, for the sanitizers to watch.
 * MG_MONKEY_SEED gives another series. */
#include "config.h"
#include "open.h"
#include "support/support.h"
#include "timeline/label-bar.h"
#include "timeline/lane.h"
#include "widgets/theme.h"
#include "window.h"

#include <glib/gstdio.h>

#define N_ACTIONS 5000

/* All but those that leave the recording or wait for an answer in another window. */
static const char *const actions[] = {
  "add-boundary",
  "add-boundary-on(0)",
  "add-boundary-on(2)",
  "add-interval-tier::words",
  "add-point-tier::<points>",
  "add-target",
  "ask-f0-range",
  "ask-label",
  "ask-tier-name",
  "cancel",
  "coding::2000",
  "coding::a3",
  "coding::mean",
  "draw-again",
  "microprosody",
  "compare",
  "stylise",
  "suggest-accents",
  "confirm-labels",
  "realign",
  "top-down",
  "play::syllables",
  "ask-tune",
  "try-tune::MTLHB",
  "try-tune::T",
  "keep-variant::<a>",
  "keep-variant::b",
  "remove-variant::b",
  "next-variant",
  "play-variant::b",
  "ask-stretch",
  "stretch::0.1",
  "stretch::3",
  "reset-rhythm",
  "continuum",
  "play-step(2)",
  "slow",
  "copy",
  "delete-targets",
  "dismiss-doubt",
  "done",
  "extend-selection(1)",
  "extend-selection(-1)",
  "extend-span(1)",
  "extend-span(-1)",
  "find",
  "find-next(1)",
  "duplicate-tier",
  "extend-items(1)",
  "extend-items(-1)",
  "f0-on-spectrogram",
  "hide-tier",
  "move-tier(1)",
  "move-tier(-1)",
  "move-to-extreme(1)",
  "move-to-zero",
  "pitch-axis::all",
  "pitch-axis::visible",
  "pitch-range('70 90')",
  "copy-numbers",
  "shift-span(0.4)",
  "shift-span-end(-0.3)",
  "show-tiers",
  "show-waveform",
  "snap-to-zero",
  "switch-focus",
  "zoom-pitch(3.0)",
  "fit::classic",
  "fit::refined",
  "fit::optimal",
  "closeness(0.0)",
  "closeness(9.5)",
  "skip-creak",
  "play-remedy",
  "take-remedy",
  "fit-register",
  "focus-timeline",
  "go-end",
  "go-start",
  "hum",
  "inspector",
  "linear",
  "loop",
  "move-cursor(1)",
  "move-cursor(-1)",
  "multiply-f0(0.0)",
  "multiply-f0(0.5)",
  "multiply-f0(2.0)",
  "narrow-f0('60 110')",
  "next-doubt",
  "paste",
  "play::intsint",
  "play::momel",
  "play::original",
  "play::recording",
  "play-around",
  "play-or-stop",
  "praat-layout",
  "previous-doubt",
  "recode",
  "redo",
  "refine",
  "remove-boundary",
  "remove-tier",
  "rename-tier::é&",
  "reset",
  "restore-f0",
  "scale(1.5)",
  "scale(0.5)",
  "select-all",
  "select-item(1)",
  "select-item(-1)",
  "select-target(1)",
  "select-target(-1)",
  "select-tier(1)",
  "select-tier(-1)",
  "set-label::\\sh",
  "set-tone::A",
  "set-tone::T",
  "set-tone::D",
  "shift(0.3)",
  "shift(-0.3)",
  "shift-boundary(0.4)",
  "shift-boundary(-0.4)",
  "show-candidates",
  "show-ghosts",
  "show-intensity",
  "show-intsint",
  "show-microprosody",
  "show-workings",
  "snap",
  "sound-view::narrow",
  "sound-view::waveform",
  "sound-view::wide",
  "stop",
  "take-runners-up",
  "tier-role::syllables",
  "tier-role::tones",
  "tier-role::guess",
  "transpose(7.0)",
  "transpose(-7.0)",
  "turn-page(1)",
  "turn-page(-1)",
  "undo",
  "unit::erb",
  "unit::hz",
  "unit::octaves",
  "unit::semitones",
  "zoom-all",
  "zoom-in",
  "zoom-out",
  "zoom-selection",
};

static MgSession *session;
static GRand *dice;
static int n_typed;

static void
act (const char *detailed_action)
{
  g_autoptr (GVariant) target = NULL;
  g_autofree char *name = NULL;

  g_assert_true (g_action_parse_detailed_name (detailed_action, &name, &target, NULL));
  g_assert_true (g_action_group_has_action (G_ACTION_GROUP (session->window), name));
  g_action_group_activate_action (G_ACTION_GROUP (session->window), name, target);
}

static void
act_at_random (void)
{
  act (actions[g_rand_int_range (dice, 0, G_N_ELEMENTS (actions))]);
}

/* Into the label's field, if that has the focus. */
static void
type_at_random (void)
{
  const char *const keystrokes[] = { "a", " ", "ʃ", "\\", "<", "\n" };
  GtkWidget *focus = gtk_window_get_focus (session->window);

  if (focus == NULL || !mg_label_bar_is_typed_in (focus))
    return;
  if (g_rand_int_range (dice, 0, 3) == 0)
    g_signal_emit_by_name (focus, "backspace");
  else
    g_signal_emit_by_name (focus, "insert-at-cursor",
                           keystrokes[g_rand_int_range (dice, 0, G_N_ELEMENTS (keystrokes))]);
  n_typed++;
}

/* Sometimes outside the lane. */
static MgPointer
point_at_random (MgLane *lane)
{
  const GdkModifierType modifiers[] = { 0, 0, GDK_SHIFT_MASK, GDK_CONTROL_MASK };
  MgTimeAxis axis = mg_lane_get_axis (lane);
  double x = g_rand_double_range (dice, -20, gtk_widget_get_width (GTK_WIDGET (lane)) + 20);

  return (MgPointer){ x,
                      g_rand_double_range (dice, -5, gtk_widget_get_height (GTK_WIDGET (lane)) + 5),
                      mg_x_to_time (&axis, x), modifiers[g_rand_int_range (dice, 0, 4)],
                      g_rand_int_range (dice, 1, 3) };
}

/* Keys can be pressed while the button is down. */
static void
gesture_at_random (MgLane *lane)
{
  MgLaneClass *class = MG_LANE_GET_CLASS (lane);
  MgPointer from = point_at_random (lane);
  MgPointer to = from;
  int n_moves = class->drag != NULL ? g_rand_int_range (dice, 0, 4) : 0;

  if (class->hover != NULL)
    class->hover (lane, &from);
  if (class->grab == NULL || !class->grab (lane, &from))
    return;
  for (int i = 0; i < n_moves; i++)
    {
      if (g_rand_int_range (dice, 0, 4) == 0)
        (g_rand_boolean (dice) ? act_at_random : type_at_random) ();
      to = point_at_random (lane);
      class->drag (lane, &from, &to);
    }
  if (class->release != NULL)
    class->release (lane, &to, n_moves > 0);
}

static void
collect_lanes (GPtrArray *lanes)
{
  for (GtkWidget *child = gtk_widget_get_first_child (session->timeline); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (MG_IS_LANE (child))
      g_ptr_array_add (lanes, child);
}

static void
catch_up (void)
{
  for (int i = 0; i < 20 && g_main_context_iteration (NULL, FALSE); i++)
    continue;
}

static void
await_rest (void)
{
  while (!mg_session_can_edit (session) || mg_session_get_state (session)->provisional
         || mg_tasks_is_running (session->tasks, MG_ACTIVITY_ANALYSING))
    g_main_context_iteration (NULL, TRUE);
}

static void
record_a_moment (void)
{
  GtkApplication *application = gtk_window_get_application (session->window);
  gint64 end = g_get_monotonic_time () + G_USEC_PER_SEC;
  GtkWindow *recorder = NULL;

  act ("record-attempt");
  recorder = gtk_application_get_windows (application)->data;
  g_object_add_weak_pointer (G_OBJECT (recorder), (gpointer *) &recorder);
  act ("compare");
  while (recorder != NULL)
    {
      g_main_context_iteration (NULL, TRUE);
      if (recorder != NULL && g_get_monotonic_time () > end)
        gtk_window_close (recorder);
    }
}

static void
random_actions_undo_to_the_start (void)
{
  g_autoptr (AdwApplication) application =
      adw_application_new (MG_APP_ID, G_APPLICATION_NON_UNIQUE);
  g_autoptr (GPtrArray) lanes = g_ptr_array_new ();
  g_autoptr (MgState) start = NULL;
  const MgState *end = NULL;
  int n_steps = 0;

  copy_file (SPEECH, "a.wav");
  write_words ("a.TextGrid");
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  mg_theme_install ();
  session = mg_window_get_session (mg_window_new (GTK_APPLICATION (application)));
  gtk_window_set_default_size (session->window, 1024, 700);
  gtk_window_present (session->window);
  mg_open_paths (mg_window_get_corpus (MG_WINDOW (session->window)),
                 (const char *[]){ "a.wav", NULL });
  await_rest ();
  start = mg_state_ref (mg_session_get_state (session));
  collect_lanes (lanes);

  for (int i = 0; i < N_ACTIONS; i++)
    {
      MgLane *lane = lanes->pdata[g_rand_int_range (dice, 0, (int) lanes->len)];

      if (g_rand_boolean (dice) && gtk_widget_get_mapped (GTK_WIDGET (lane)))
        gesture_at_random (lane);
      else
        act_at_random ();
      while (g_rand_int_range (dice, 0, 3) == 0)
        type_at_random ();
      if (session->view->item >= 0)
        g_assert_cmpint (session->view->item, <, mg_view_get_tier (session->view)->items->len);
      if (i % 4 == 0)
        catch_up ();
    }

  act ("stop");
  await_rest ();
  record_a_moment ();
  mg_tasks_cancel (session->tasks, MG_ACTIVITY_ANNOTATING);
  mg_tasks_cancel (session->tasks, MG_ACTIVITY_TRANSPLANTING);
  for (; mg_document_get_undo_name (session->document) != NULL; n_steps++)
    act ("undo");
  g_test_message ("%d steps were undone", n_steps);
  g_assert_cmpint (n_steps, >, N_ACTIONS / 20);
  g_assert_cmpint (n_typed, >, N_ACTIONS / 100);
  end = mg_session_get_state (session);
  assert_same_targets (end->targets, start->targets);
  assert_same_tiers (end->tiers, start->tiers);
  g_assert_cmpmem (end->track->hz, sizeof (float) * end->track->length, start->track->hz,
                   sizeof (float) * start->track->length);
  g_assert_false (mg_document_is_modified (session->document));
  gtk_window_destroy (session->window);
}

/* Not with tests_begin(), whose empty folders would hide the desktop's icons and sound. */
int
main (int argc, char **argv)
{
  const char *seed = g_getenv ("MG_MONKEY_SEED");

  g_test_init (&argc, &argv, NULL);
  g_assert_no_errno (g_chdir (g_getenv ("MG_DESKTOP")));
  dice = g_rand_new_with_seed (seed != NULL ? (guint32) g_ascii_strtoull (seed, NULL, 10) : 1);
  g_test_add_func ("/monkey/random-actions-undo-to-the-start", random_actions_undo_to_the_start);
  return g_test_run ();
}
