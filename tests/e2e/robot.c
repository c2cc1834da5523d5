#include "robot.h"

#include "storage/file.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/prctl.h>

#define HIGHLIGHT 0xffd43b
#define ROOM_RATE 48000

/* In microseconds. The desktop is at rest once nothing has had work to do for some frames. An
 * editor that is playing or recording may never be. */
#define REST_SAMPLE 6000
#define N_REST_SAMPLES 10
#define LONGEST_UNREST ((gint64) 3 * G_USEC_PER_SEC)

/* GTK's own time, and a little more. */
#define DOUBLE_CLICK 500000

static GSubprocess *editor;
static GSubprocess *recorder;
static char *window;
static gboolean used_chooser;
static gint64 clicked_at;

static void
die_with_parent (G_GNUC_UNUSED gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGKILL);
}

static GSubprocess *
spawn (const char *const *words, const char *output)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_autoptr (GError) error = NULL;
  GSubprocess *process = NULL;

  (void) g_unlink (output);
  g_subprocess_launcher_set_stdout_file_path (launcher, output);
  g_subprocess_launcher_set_child_setup (launcher, die_with_parent, NULL, NULL);
  g_subprocess_launcher_setenv (launcher, "G_DEBUG", "fatal-criticals", TRUE);
  g_subprocess_launcher_setenv (launcher, "HOME", g_getenv ("MG_DESKTOP"), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_CACHE_HOME", g_getenv ("MG_DESKTOP"), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_RUNTIME_DIR", g_getenv ("MG_DESKTOP"), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_CONFIG_HOME", g_get_user_config_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_DATA_HOME", g_get_user_data_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_STATE_HOME", g_get_user_state_dir (), TRUE);
  g_subprocess_launcher_setenv (launcher, "XDG_DATA_DIRS", "/usr/share", TRUE);
  process = g_subprocess_launcher_spawnv (launcher, words, &error);
  g_assert_no_error (error);
  return process;
}

void
give_up (const char *place, const char *condition)
{
  g_error ("%s: gave up waiting for %s. The editor said:\n%s", place, condition,
           read_text ("editor.log"));
}

/* Whether a thread of the process is running, or would be if it had a processor or its disk. */
static gboolean
is_busy (const char *pid)
{
  g_autofree char *folder = g_build_filename ("/proc", pid, "task", NULL);
  g_autoptr (GDir) threads = g_dir_open (folder, 0, NULL);
  const char *thread = NULL;

  while (threads != NULL && (thread = g_dir_read_name (threads)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, thread, "stat", NULL);
      g_autofree char *status = NULL;

      if (g_file_get_contents (path, &status, NULL, NULL)
          && (strstr (status, ") R ") != NULL || strstr (status, ") D ") != NULL))
        return TRUE;
    }
  return FALSE;
}

static void
await_rest (void)
{
  g_autofree char *list =
      g_strjoin (" ", g_getenv ("MG_DESKTOP_PIDS"), g_subprocess_get_identifier (editor), NULL);
  g_auto (GStrv) pids = g_strsplit (list, " ", -1);
  gint64 deadline = g_get_monotonic_time () + LONGEST_UNREST;

  for (int n_calm = 0; n_calm < N_REST_SAMPLES && g_get_monotonic_time () < deadline; n_calm++)
    {
      g_usleep (REST_SAMPLE);
      for (char **pid = pids; *pid != NULL; pid++)
        if (is_busy (*pid))
          n_calm = -1;
    }
}

static gboolean
find_window (void)
{
  const char *pid = g_subprocess_get_identifier (editor);

  g_assert_nonnull (pid);
  g_free (window);
  window = g_strchomp (g_strdup (run ("xdotool search --limit 1 --onlyvisible --pid %s", pid).out));
  return *window != '\0';
}

void
start_editor (const char *file)
{
  used_chooser = FALSE;
  write_text (keep (g_build_filename (g_get_user_config_dir (), "gtk-4.0", "settings.ini", NULL)),
              "[Settings]\ngtk-enable-animations=false\n");
  editor = spawn ((const char *[]){ g_getenv ("MG_TEST_EDITOR"), file, NULL }, "editor.log");
  await (find_window ());
  xdo ("windowactivate --sync %s mousemove 0 0", window);
}

void
open_speech (const char *name)
{
  copy_file (SPEECH, name);
  start_editor (name);
  await (is_enabled ("save"));
  await_rest ();
}

static const char *
excuse (const char *log, const char *warning)
{
  g_autoptr (GRegex) line =
      g_regex_new (keep (g_strconcat ("\n.*Gtk-WARNING.*", warning, "\n", NULL)), 0, 0, NULL);

  return keep (g_regex_replace_literal (line, log, -1, 0, "", 0, NULL));
}

/* The editor must have printed nothing, but for two warnings that come from the libraries: from the
 * path bar of GTK 4.8's file chooser, and from the heading of libadwaita 1.7's message dialog. */
static void
check_log (void)
{
  const char *log = read_text ("editor.log");

  if (used_chooser)
    log = excuse (log, "Trying to snapshot GtkButton .* without a current allocation");
  if (run ("pkg-config --atleast-version=1.7 libadwaita-1").status == 0)
    log =
        excuse (log, "Trying to measure GtkLabel .* for width of \\d+, but it needs at least \\d+");
  g_assert_cmpstr (log, ==, "");
}

void
await_exit (void)
{
  await (g_subprocess_get_identifier (editor) == NULL);
  g_assert_true (g_subprocess_wait (editor, NULL, NULL));
  check_log ();
  g_assert_true (g_subprocess_get_successful (editor));
  g_clear_object (&editor);
}

void
quit_editor (void)
{
  xdo ("windowactivate --sync %s", window);
  press ("ctrl+q");
  await_exit ();
}

void
kill_editor (void)
{
  g_subprocess_force_exit (editor);
  g_assert_true (g_subprocess_wait (editor, NULL, NULL));
  check_log ();
  g_clear_object (&editor);
}

void
xdo (const char *format, ...)
{
  g_autofree char *words = NULL;
  va_list arguments;
  Outcome outcome;

  va_start (arguments, format);
  words = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  outcome = run ("xdotool %s", words);
  if (outcome.status != 0)
    g_error ("xdotool %s: %s\nThe editor said:\n%s", words, outcome.err, read_text ("editor.log"));
  await_rest ();
}

void
press (const char *keys)
{
  xdo ("key --delay 30 %s", keys);
}

void
enter (const char *text)
{
  xdo ("type '%s'", text);
  press ("Return");
}

static gboolean
is_about (const guchar *pixel, guint32 colour)
{
  return abs (pixel[0] - (int) (colour >> 16)) <= 1
         && abs (pixel[1] - (int) (colour >> 8 & 0xff)) <= 1
         && abs (pixel[2] - (int) (colour & 0xff)) <= 1;
}

static Point
average_colour (guint32 colour, gint64 least)
{
  gint64 width = g_ascii_strtoll (run ("xdotool getdisplaygeometry").out, NULL, 10);
  g_autofree char *pixels = NULL;
  gint64 x = 0;
  gint64 y = 0;
  gint64 count = 0;
  gsize size = 0;

  g_assert_cmpint (run ("import -silent -window root -depth 8 rgb:screen.rgb").status, ==, 0);
  g_assert_true (g_file_get_contents ("screen.rgb", &pixels, &size, NULL));
  for (gint64 i = 0; i < (gint64) size / 3; i++)
    if (is_about ((guchar *) pixels + 3 * i, colour))
      {
        x += i % width;
        y += i / width;
        count++;
      }
  return count >= least ? (Point){ (int) (x / count), (int) (y / count) } : (Point){ -1, -1 };
}

Point
find_colour (guint32 colour)
{
  return average_colour (colour, 1);
}

gboolean
shows_notice (guint32 tint)
{
  return average_colour (tint, 10000).x >= 0;
}

Point
select_target (int index)
{
  press ("Home");
  await (find_colour (HIGHLIGHT).x < 0);
  xdo ("key --delay 30 --repeat %d Right", index + 1);
  await (find_colour (HIGHLIGHT).x >= 0);
  return find_colour (HIGHLIGHT);
}

/* By the tint behind the selected one. */
int
find_tone_lane (void)
{
  return average_colour (0xfff4ce, 50).y;
}

static void
move_to_click (Point point)
{
  xdo ("mousemove %d %d", point.x, point.y);
  g_usleep ((gulong) MAX (0, clicked_at + DOUBLE_CLICK - g_get_monotonic_time ()));
}

void
click (Point point, int button)
{
  move_to_click (point);
  xdo ("click %d", button);
  clicked_at = g_get_monotonic_time ();
}

void
double_click (Point point)
{
  move_to_click (point);
  xdo ("click --repeat 2 --delay 20 1");
  clicked_at = g_get_monotonic_time ();
}

void
begin_drag (Point from, int dx, int dy)
{
  move_to_click (from);
  xdo ("mousedown 1");
  clicked_at = g_get_monotonic_time ();
  for (int step = 1; step <= 4; step++)
    xdo ("mousemove %d %d", from.x + dx * step / 4, from.y + dy * step / 4);
}

void
drag (Point from, int dx, int dy)
{
  begin_drag (from, dx, dy);
  xdo ("mouseup 1");
}

static GVariant *
call (const char *method, GVariant *arguments)
{
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);

  return g_dbus_connection_call_sync (
      bus, "org.melograph.Melograph", "/org/melograph/Melograph/window/1", "org.gtk.Actions",
      method, arguments, NULL, G_DBUS_CALL_FLAGS_NONE, -1, NULL, NULL);
}

void
activate (const char *detailed_action)
{
  g_autoptr (GVariant) target = NULL;
  g_autoptr (GVariant) reply = NULL;
  g_autofree char *name = NULL;
  GVariantBuilder parameters = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("av"));

  g_assert_true (g_action_parse_detailed_name (detailed_action, &name, &target, NULL));
  await (is_enabled (name));
  if (target != NULL)
    g_variant_builder_add (&parameters, "v", target);
  reply = call ("Activate", g_variant_new ("(sava{sv})", name, &parameters, NULL));
  g_assert_nonnull (reply);
  await_rest ();
}

gboolean
is_enabled (const char *action)
{
  g_autoptr (GVariant) reply = call ("Describe", g_variant_new ("(s)", action));
  gboolean enabled = FALSE;

  if (reply != NULL)
    g_variant_get (reply, "((bgav))", &enabled, NULL, NULL);
  return enabled;
}

gboolean
has_window (const char *title)
{
  return run ("xdotool search --onlyvisible --name '%s'", title).status == 0;
}

void
enter_window (const char *title)
{
  await (has_window (title));
  xdo ("search --onlyvisible --name '%s' windowactivate --sync", title);
}

const char *
get_title (void)
{
  return g_strchomp ((char *) run ("xdotool getwindowname %s", window).out);
}

/* The chooser checks a path some time after it is typed, and ignores Return until then. */
static gboolean
confirm_choice (const char *title)
{
  if (!has_window (title))
    return TRUE;
  press ("Return");
  for (int i = 0; i < 20 && has_window (title); i++)
    g_usleep (50000);
  return !has_window (title);
}

void
choose_file (const char *title, const char *path)
{
  used_chooser = TRUE;
  enter_window (title);
  press ("ctrl+l");
  press ("ctrl+a");

  /* Pasted, since the chooser's own completion races with typing. */
  write_text ("chosen.txt", keep (g_canonicalize_filename (path, NULL)));
  g_assert_cmpint (run ("sh -c 'xclip -selection clipboard chosen.txt >/dev/null 2>&1'").status, ==,
                   0);
  await (g_str_equal (run ("xclip -selection clipboard -o").out, read_text ("chosen.txt")));
  press ("ctrl+v");
  await (confirm_choice (title));
  if (!has_window ("^(Listening Test|.*[.]json)$"))
    xdo ("windowactivate --sync %s", window);
}

static guint64
identify (const char *path)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 ? status.st_ino : 0;
}

MgState *
save (const char *path)
{
  guint64 before = identify (path);
  g_autoptr (GError) error = NULL;
  MgState *state = NULL;

  press ("ctrl+s");
  await (identify (path) != before && strstr (get_title (), "•") == NULL);
  state = mg_file_read (path, &error);
  g_assert_no_error (error);
  return state;
}

static Wave
read_heard (void)
{
  char *data = NULL;
  gsize size = 0;
  Wave wave = { NULL, 0, ROOM_RATE };

  g_assert_true (g_file_get_contents ("heard.raw", &data, &size, NULL));
  wave.samples = keep (data);
  for (wave.length = (int) (size / sizeof (float)); wave.length > 0 && fabsf (*wave.samples) < 1e-5;
       wave.length--)
    wave.samples++;
  return wave;
}

void
signal_editor (int number)
{
  g_subprocess_send_signal (editor, number);
}

void
start_overhearing (void)
{
  GStatBuf status;

  recorder = spawn ((const char *[]){ "parec", "-d", "room.monitor", "--latency-msec=20",
                                      "--format=float32le", "--channels=1", "--rate=48000", NULL },
                    "heard.raw");
  await (g_stat ("heard.raw", &status) == 0 && status.st_size > 0);
}

static void
stop_recorder (void)
{
  g_subprocess_force_exit (recorder);
  g_assert_true (g_subprocess_wait (recorder, NULL, NULL));
  g_clear_object (&recorder);
}

static gboolean
starts_in_silence (void)
{
  GStatBuf status;

  start_overhearing ();
  await (g_stat ("heard.raw", &status) == 0
         && (gsize) status.st_size > sizeof (float) * ROOM_RATE / 5);
  if (read_heard ().length == 0)
    return TRUE;
  stop_recorder ();
  return FALSE;
}

void
start_listening (void)
{
  await (starts_in_silence ());
}

Wave
finish_listening (double seconds)
{
  Wave wave;

  await (read_heard ().length >= seconds * ROOM_RATE);
  stop_recorder ();
  wave = read_heard ();
  wave.length = (int) (seconds * ROOM_RATE);
  return wave;
}
