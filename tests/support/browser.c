#include "support/browser.h"

#include "formats/json.h"

#include <gio/gunixinputstream.h>
#include <glib-unix.h>
#include <unistd.h>

struct Browser
{
  GSubprocess *process;
  int commands;
  GDataInputStream *replies;
  char *session;
  int serial;
};

/* @parameters is JSON. Unref the result. */
static JsonObject *
call (Browser *browser, const char *method, const char *parameters)
{
  g_autofree char *session = browser->session != NULL
                                 ? g_strdup_printf (",\"sessionId\":\"%s\"", browser->session)
                                 : g_strdup ("");
  g_autofree char *command = g_strdup_printf ("{\"id\":%d,\"method\":\"%s\",\"params\":%s%s}",
                                              ++browser->serial, method, parameters, session);

  g_assert_cmpint (write (browser->commands, command, strlen (command) + 1), ==,
                   strlen (command) + 1);
  for (;;)
    {
      g_autofree char *text =
          g_data_input_stream_read_upto (browser->replies, "", 1, NULL, NULL, NULL);
      g_autoptr (JsonNode) reply = text != NULL ? json_from_string (text, NULL) : NULL;
      JsonObject *object = NULL;

      g_assert_nonnull (reply);
      g_data_input_stream_read_byte (browser->replies, NULL, NULL);
      object = json_node_get_object (reply);
      if (json_object_get_int_member_with_default (object, "id", 0) != browser->serial)
        continue;
      if (!json_object_has_member (object, "result")
          || strstr (text, "\"exceptionDetails\"") != NULL)
        g_error ("%s\n%s", command, text);
      return json_object_ref (json_object_get_object_member (object, "result"));
    }
}

static char *
quote (const char *text)
{
  g_autoptr (JsonNode) node = json_node_init_string (json_node_alloc (), text);

  return keep (json_to_string (node, FALSE));
}

Browser *
browser_start (void)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
      G_SUBPROCESS_FLAGS_STDERR_SILENCE | G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
  g_auto (GStrv) words = g_strsplit (
      keep (g_strconcat (
          "timeout 280 chromium --headless --disable-gpu --no-first-run --disable-background-networking "
          "--disable-component-update --disable-sync --disable-quic --disable-audio-output --no-proxy-server "
          "--user-data-dir=browser --autoplay-policy=no-user-gesture-required --remote-debugging-pipe",
          exists ("microphone.wav")
              ? " --use-fake-device-for-media-stream --use-fake-ui-for-media-stream --use-file-for-fake-audio-capture=microphone.wav%noloop"
              : " --deny-permission-prompts",
          geteuid () == 0 ? " --no-sandbox" : "", NULL)),
      " ", -1);
  g_autoptr (GInputStream) stream = NULL;
  g_autoptr (JsonObject) target = NULL;
  g_autoptr (JsonObject) attached = NULL;
  Browser *browser = g_new0 (Browser, 1);
  int commands[2];
  int replies[2];

  /* Without the folders of the test's own, in whose long names its sockets would not fit. */
  g_subprocess_launcher_set_environ (launcher, (char *[]){ NULL });
  g_subprocess_launcher_setenv (launcher, "PATH", g_getenv ("PATH"), TRUE);
  g_subprocess_launcher_setenv (launcher, "HOME", keep (g_get_current_dir ()), TRUE);
  g_assert_true (g_unix_open_pipe (commands, FD_CLOEXEC, NULL)
                 && g_unix_open_pipe (replies, FD_CLOEXEC, NULL));
  g_subprocess_launcher_take_fd (launcher, commands[0], 3);
  g_subprocess_launcher_take_fd (launcher, replies[1], 4);
  browser->process = g_subprocess_launcher_spawnv (launcher, (const char *const *) words, NULL);
  g_subprocess_launcher_close (launcher);
  browser->commands = commands[1];
  stream = g_unix_input_stream_new (replies[0], TRUE);
  browser->replies = g_data_input_stream_new (stream);

  target = call (browser, "Target.createTarget", "{\"url\":\"about:blank\"}");
  attached = call (browser, "Target.attachToTarget",
                   keep (g_strdup_printf ("{\"targetId\":\"%s\",\"flatten\":true}",
                                          json_object_get_string_member (target, "targetId"))));
  browser->session = g_strdup (json_object_get_string_member (attached, "sessionId"));
  json_object_unref (
      call (browser, "Emulation.setDeviceMetricsOverride",
            "{\"width\":360,\"height\":700,\"deviceScaleFactor\":1,\"mobile\":true}"));
  return browser;
}

/* It quits when its pipe is closed. Its helpers may still be writing the profile a little later. */
void
browser_quit (Browser *browser)
{
  close (browser->commands);
  while (g_input_stream_skip (G_INPUT_STREAM (browser->replies), 4096, NULL, NULL) > 0)
    ;
  g_assert_true (g_subprocess_wait (browser->process, NULL, NULL));
  while (run ("rm -rf browser").status != 0)
    ;
  g_object_unref (browser->process);
  g_object_unref (browser->replies);
  g_free (browser->session);
  g_free (browser);
}

void
browser_open (Browser *browser, const char *address)
{
  const char *url =
      strstr (address, "://") != NULL
          ? address
          : keep (g_strconcat ("file://", keep (g_get_current_dir ()), "/", address, NULL));

  json_object_unref (
      call (browser, "Page.navigate", keep (g_strdup_printf ("{\"url\":%s}", quote (url)))));
  browser_run (
      browser,
      "new Promise((done) => document.readyState === 'complete' ? done() : addEventListener('load', done))");
}

const char *
browser_run (Browser *browser, const char *format, ...)
{
  g_autoptr (JsonObject) reply = NULL;
  const char *code = NULL;
  va_list arguments;

  va_start (arguments, format);
  code = keep (g_strdup_vprintf (format, arguments));
  va_end (arguments);
  code = keep (g_strdup_printf ("Promise.resolve((0, eval)(%s)).then(String)", quote (code)));
  reply = call (browser, "Runtime.evaluate",
                keep (g_strdup_printf ("{\"expression\":%s,\"awaitPromise\":true}", quote (code))));
  return keep (g_strdup (
      json_object_get_string_member (json_object_get_object_member (reply, "result"), "value")));
}
