/* The real window on an hour of speech, driven from inside so that each frame can be timed. Run it
 * under e2e/desktop.sh. A frame lasts from the change until the X server has drawn it. */
#include "audio/host.h"
#include "audio/take.h"
#include "bench/bench.h"
#include "config.h"
#include "document/tier-edits.h"
#include "files/opener.h"
#include "open.h"
#include "widgets/theme.h"
#include "window.h"

#include <glib/gstdio.h>
#include <malloc.h>
#include <sys/resource.h>

#define N_FRAMES 200

static MgSession *session;
static gboolean painted;
static double paint_start;
static double paint_seconds;

static void
before_paint (void)
{
  paint_start = bench_now ();
}

static void
after_paint (void)
{
  gdk_display_sync (gdk_display_get_default ());
  paint_seconds = bench_now () - paint_start;
  painted = TRUE;
}

static gboolean
tick (G_GNUC_UNUSED gpointer data)
{
  return G_SOURCE_CONTINUE;
}

#define run_until(condition)                                                                       \
  while (!(condition))                                                                             \
  g_main_context_iteration (NULL, TRUE)

static void
await_frame (void)
{
  painted = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (session->window));
  run_until (painted);
}

static void
rest (double seconds)
{
  double end = bench_now () + seconds;

  run_until (bench_now () > end);
}

static void
act (const char *detailed_action)
{
  g_autoptr (GVariant) target = NULL;
  g_autofree char *name = NULL;

  g_assert_true (g_action_parse_detailed_name (detailed_action, &name, &target, NULL));
  g_action_group_activate_action (G_ACTION_GROUP (session->window), name, target);
}

static void
time_opening (void)
{
  double start = bench_now ();

  mg_open_paths (mg_window_get_corpus (MG_WINDOW (session->window)),
                 (const char *[]){ "hour.wav", NULL });
  run_until (mg_waveform_get_peaks (session->waveform) != NULL
             && mg_peaks_get (mg_waveform_get_peaks (session->waveform), (MgSpan){ 9, 10 }).high
                    > 0);
  await_frame ();
  g_print ("\nWaveform shown after %.2f s\n", bench_now () - start);
  run_until (mg_session_can_edit (session));
  await_frame ();
  g_print ("Visible part ready to edit and play after %.2f s\n", bench_now () - start);
  run_until (!mg_session_get_state (session)->provisional
             && !mg_waveform_is_reading (session->waveform));
  await_frame ();
  g_print ("All analysed after %.2f s\n", bench_now () - start);
}

static void
drag (int frame)
{
  mg_document_move_targets (session->document, mg_view_get_choice (session->view), 0.0002 * frame,
                            0.03 * (frame + 1));
}

static void
scroll (int frame)
{
  mg_view_scroll (session->view,
                  (frame < N_FRAMES / 2 ? 0.0001 : -0.0001)
                      + (frame % 2 == 0 ? 0.02 : -0.02) * mg_span_length (session->view->visible));
}

static void
zoom (int frame)
{
  mg_view_zoom (session->view, frame % 20 < 10 ? 1.02 : 1 / 1.02,
                mg_view_get_point (session->view));
}

/* The lanes keep their pictures, so this is what GTK and the X server take to show them again. */
static void
select_all_or_none (int frame)
{
  MgSpan visible = session->view->visible;

  mg_view_mark (session->view, visible.start, frame % 2 == 0 ? visible.end : visible.start);
}

static void
time_frames (void (*change) (int frame))
{
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (float));

  for (int frame = 0; frame < N_FRAMES; frame++)
    {
      double start = bench_now ();
      double changing = 0;

      change (frame);
      changing = bench_now () - start;
      await_frame ();
      g_array_append_vals (times, &(float){ (float) (changing + paint_seconds) }, 1);
    }
  g_print ("   %4.1f / %4.1f", 1000 * bench_quantile (times, 0.5),
           1000 * bench_quantile (times, 0.95));
}

static void
time_gestures (void)
{
  const double widths[] = { 0.05, 2, 10, 22, 60, 600, 3400 };

  g_print (
      "A frame, in ms, median / 95th percentile:\nseconds in view          drag        scroll          zoom\n");
  for (gsize i = 0; i < G_N_ELEMENTS (widths); i++)
    {
      int index = (int) mg_targets_search (session->view->targets, 1800);
      double time = session->view->targets->at[index].time;

      mg_view_choose (session->view, index, index);
      mg_view_show (session->view, (MgSpan){ time - widths[i] / 2, time + widths[i] / 2 });
      rest (0.3);
      mg_document_begin_gesture (session->document);
      g_print ("%15g", widths[i]);
      time_frames (drag);
      mg_document_cancel_gesture (session->document);
      time_frames (scroll);
      time_frames (zoom);
      g_print ("\n");
    }
  mg_view_show (session->view, (MgSpan){ 1800, 1802 });
  rest (0.3);
  g_print ("Selecting all that is in view, which paints nothing:");
  time_frames (select_all_or_none);
  g_print ("\n");
}

/* Tiers with intervals from 0.1 s, like phones, to 1.2 s. */
static void
crowd_the_window (void)
{
  MgSpan all = { 0, mg_session_get_state (session)->duration };
  g_autoptr (MgTiers) tiers = mg_tiers_new (all);

  for (int n = 1; n <= 12; n++)
    {
      g_autofree char *name = g_strdup_printf ("speaker tier %d", n);
      MgTier *tier = mg_tier_new (name, false, all);

      for (int i = 0; 0.1 * n * i < all.end; i++)
        {
          g_autofree char *label = g_strdup_printf ("word%d", i % 50);

          mg_tier_append (tier, (MgSpan){ 0.1 * n * i, MIN (0.1 * n * (i + 1), all.end) }, label);
        }
      g_ptr_array_add (tiers->list, tier);
    }
  g_free (mg_document_put_tiers (session->document, tiers, NULL, "Tiers"));
  act ("sound-view::wide");
  rest (1);
  g_print ("With the spectrogram too, and twelve tiers. ");
}

static void
time_playing (void)
{
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (float));

  for (int turn = 0; turn < 10; turn++)
    {
      double start = 0;

      /* From inside a vowel, so that a whole run must be resynthesised first. */
      mg_view_mark (session->view, 1.2 + 7.1 * turn, 2 + 7.1 * turn);
      act ("transpose(0.5)");
      start = bench_now ();
      act (turn % 2 == 0 ? "play::momel" : "play::intsint");
      run_until ((double) mg_player_get_delivery (session->player) / G_USEC_PER_SEC > start);
      g_array_append_vals (
          times,
          &(float){ (float) ((double) mg_player_get_delivery (session->player) / G_USEC_PER_SEC
                             - start) },
          1);
      act ("stop");
      rest (1);
    }
  g_print (
      "From the play action, straight after an edit, to the first sample: median %.1f ms, worst %.1f ms\n",
      1000 * bench_quantile (times, 0.5), 1000 * bench_quantile (times, 1));
}

static gpointer
record (gpointer take)
{
  g_assert_true (mg_take_run (take, ".", NULL));
  return NULL;
}

static gboolean
shows_voice (MgTake *take)
{
  g_autoptr (MgTrack) track = mg_take_poll (take).track;

  return track != NULL && track->length > 1 && track->hz[track->length - 1] > 0;
}

/* The desktop's microphone hears its loudspeaker, and the player knows what is leaving that. */
static void
time_live_pitch (void)
{
  g_autoptr (GArray) times = g_array_new (FALSE, FALSE, sizeof (float));
  g_autoptr (MgState) state = mg_state_new ();
  g_autoptr (MgSound) sound = NULL;
  MgTake *take = mg_take_new (NULL);
  GThread *thread = g_thread_new (NULL, record, take);
  const double onset = 0.2;

  Wave voice = sing (phrase, 0.6, 48000);

  sound = mg_sound_new ("voice", voice.samples, voice.length, voice.rate);
  for (int turn = 0; turn < 20; turn++)
    {
      rest (1);
      mg_player_play (session->player, sound,
                      make_turns (state, &mg_version_recording, NULL)->pdata[0], (MgSpan){ 0, 0.6 },
                      &mg_version_recording);
      run_until (shows_voice (take));
      await_frame ();
      g_array_append_vals (times,
                           &(float){ (float) (mg_player_get_time (session->player) - onset) }, 1);
    }
  mg_take_stop (take, FALSE);
  g_thread_join (thread);
  mg_take_free (take);
  g_print (
      "From the onset of a voice to the frame that shows its F0: median %.0f ms, worst %.0f ms\n",
      1000 * bench_quantile (times, 0.5), 1000 * bench_quantile (times, 1));
}

static long
measure_resident_megabytes (void)
{
  g_autofree char *status = NULL;

  g_assert_true (g_file_get_contents ("/proc/self/status", &status, NULL, NULL));
  return strtol (strstr (status, "VmRSS:") + strlen ("VmRSS:"), NULL, 10) / 1024;
}

/* Each is analysed, drawn, played, edited and saved. */
static void
open_many (void)
{
  g_print ("Recordings opened in one window, with the megabytes that are resident and allocated:");
  for (int i = 1; i <= 200; i++)
    {
      g_autofree char *path = g_strdup_printf ("many/%03d.wav", i);

      copy_file (SPEECH, path);
      mg_opener_open (mg_window_get_corpus (MG_WINDOW (session->window))->opener, path,
                      MG_UNSAVED_SAVE);
      run_until (session->sound != NULL && g_str_has_suffix (session->sound->path, path)
                 && mg_session_can_edit (session)
                 && !mg_tasks_is_running (session->tasks, MG_ACTIVITY_ANALYSING));
      act ("select-all");
      act ("transpose(0.5)");
      act ("play::momel");
      await_frame ();
      if (i % 40 == 0)
        {
          rest (1);
          g_print ("  %d: %ld, %.1f", i, measure_resident_megabytes (),
                   (double) mallinfo2 ().uordblks / (1 << 20));
        }
    }
  g_print ("\n");
}

static void
editor_on_an_hour (void)
{
  g_autoptr (AdwApplication) application =
      adw_application_new (MG_APP_ID, G_APPLICATION_NON_UNIQUE);
  GdkFrameClock *clock = NULL;
  struct rusage usage;

  bench_write_speech ("hour.wav", 3600);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  mg_theme_install ();
  session = mg_window_get_session (mg_window_new (GTK_APPLICATION (application)));
  gtk_window_fullscreen (session->window);
  gtk_window_present (session->window);
  clock = gtk_widget_get_frame_clock (GTK_WIDGET (session->window));
  g_signal_connect (clock, "before-paint", before_paint, NULL);
  g_signal_connect_after (clock, "after-paint", after_paint, NULL);
  g_timeout_add (2, tick, NULL);
  rest (1);

  time_opening ();
  time_gestures ();
  time_playing ();
  crowd_the_window ();
  time_gestures ();
  mg_document_undo (session->document);
  act ("sound-view::waveform");
  time_live_pitch ();
  getrusage (RUSAGE_SELF, &usage);
  g_print ("Window of %d by %d; at most %ld MB of memory\n",
           gtk_widget_get_width (GTK_WIDGET (session->window)),
           gtk_widget_get_height (GTK_WIDGET (session->window)), usage.ru_maxrss / 1024);
  open_many ();
}

/* Not with tests_begin(), whose empty folders would hide the desktop's icons and sound. */
int
main (void)
{
  mg_audio_host_silence ();
  g_assert_no_errno (g_chdir (g_getenv ("MG_DESKTOP")));
  editor_on_an_hour ();
  return 0;
}
