/* Listening tests in a browser and on a server, all on the loopback address. The listeners are
 * scripts. */
#include "formats/sheet.h"
#include "listening/service.h"
#include "listening/stimuli.h"
#include "support/browser.h"

#include <signal.h>

/* "He was not an ill-disposed young man." */
#define SHORT_SPEECH                                                                               \
  "/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-0880.wav"

typedef struct
{
  GSubprocess *process;
  guint16 port;
} Server;

static Server
serve (guint16 port)
{
  Server server = { g_subprocess_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, "timeout",
      "--foreground", "280", g_getenv ("MG_TEST_CLI"), "listening", "serve", "t.json", "--port",
      keep (g_strdup_printf ("%u", port)), NULL) };
  g_autoptr (GDataInputStream) output =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (server.process));
  const char *url = keep (g_data_input_stream_read_line (output, NULL, NULL, NULL));

  g_assert_true (url != NULL && g_str_has_prefix (url, "http://127.0.0.1:"));
  server.port = (guint16) g_ascii_strtoull (strrchr (url, ':') + 1, NULL, 10);
  return server;
}

/* The server is the one child of `timeout`, which ends with it. */
static void
kill_server (Server server)
{
  const char *parent = g_subprocess_get_identifier (server.process);
  const char *child =
      read_text (keep (g_strdup_printf ("/proc/%s/task/%s/children", parent, parent)));

  g_assert_no_errno (kill ((pid_t) g_ascii_strtoll (child, NULL, 10), SIGKILL));
  g_assert_true (g_subprocess_wait (server.process, NULL, NULL));
  g_object_unref (server.process);
}

/* The status of the reply, or 0 if there was none. Any thread may call it. */
static int
send_request (guint16 port, const char *request)
{
  g_autoptr (GSocketClient) client =
      g_object_new (G_TYPE_SOCKET_CLIENT, "enable-proxy", FALSE, NULL);
  g_autoptr (GSocketConnection) connection =
      g_socket_client_connect_to_host (client, "127.0.0.1", port, NULL, NULL);
  char reply[sizeof "HTTP/1.1 200"] = "";

  if (connection != NULL
      && g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (connection)),
                                    request, strlen (request), NULL, NULL, NULL))
    g_input_stream_read_all (g_io_stream_get_input_stream (G_IO_STREAM (connection)), reply,
                             sizeof reply - 1, NULL, NULL, NULL);
  return (int) g_ascii_strtoll (reply + strlen ("HTTP/1.1"), NULL, 10);
}

static int
get (guint16 port, const char *path)
{
  g_autofree char *request = g_strdup_printf ("GET %s HTTP/1.0\r\n\r\n", path);

  return send_request (port, request);
}

static int
post (guint16 port, const char *path, const char *body)
{
  g_autofree char *request = g_strdup_printf (
      "POST %s HTTP/1.0\r\nContent-Type: application/json\r\nContent-Length: %zu\r\n\r\n%s", path,
      strlen (body), body);

  return send_request (port, request);
}

static int
post_answer (guint16 port, const char *listener, int trial, int value, int milliseconds)
{
  g_autofree char *body = g_strdup_printf (
      "{\"listener\":\"%s\",\"trial\":%d,\"values\":[%d],\"milliseconds\":%d,\"replays\":0,\"resumed\":false}",
      listener, trial, value, milliseconds);

  return post (port, "/answer", body);
}

static void
write_design (const char *members)
{
  if (!exists ("a.wav"))
    write_wav ("a.wav", sing (phrase, 2, 16000));
  write_text (
      "t.json",
      keep (g_strdup_printf (
          "{ \"format\": \"melograph-listening\", \"version\": 2, %s, \"stimuli\": [{ \"path\": \"a.wav\", \"to\": 0.8, \"text\": \"<b> =c\" }] }",
          members)));
}

#define ABX "\"task\": \"abx\", \"versions\": [\"original\", \"flat\"], \"repeats\": 10"

static void
open_page (Browser *browser, const char *address)
{
  browser_open (browser, address);
  browser_run (browser, "%s",
               read_text (g_test_get_filename (G_TEST_DIST, "cli", "listener.js", NULL)));
}

static const char *
locate_page (Server server, const char *query)
{
  return keep (g_strdup_printf ("http://127.0.0.1:%u/%s", server.port, query));
}

static const char *
read_only_answers (void)
{
  g_auto (GStrv) paths = mg_listening_list_answers ("t");

  g_assert_cmpuint (g_strv_length (paths), ==, 1);
  return read_text (paths[0]);
}

static void
server_gives_out_only_the_test (void)
{
  const char *const secrets[] = {
    "/key.csv", "/t/key.csv",         "/prepared.json",         "/listeners.csv", "/answers/",
    "/sounds/", "/sounds/../key.csv", "/sounds/%2e%2e/key.csv", "/../t.json"
  };
  g_autoptr (MgSheet) key = NULL;
  Server server;

  write_design (ABX);
  server = serve (0);
  key = mg_sheet_read ("t/key.csv", NULL);
  g_assert_cmpint (get (server.port, "/"), ==, 200);
  g_assert_cmpint (
      get (server.port, keep (g_strconcat ("/sounds/", mg_sheet_get (key, 0, "file"), NULL))), ==,
      200);
  for (gsize i = 0; i < G_N_ELEMENTS (secrets); i++)
    g_assert_cmpint (get (server.port, secrets[i]), >=, 400);
  assert_contains (run_cli ("listening prepare t.json --force").err, "being served");
  assert_contains (run_cli ("listening serve t.json --port 0").err, "being served");
  kill_server (server);

  g_autoptr (MgDesign) design = mg_design_read ("t.json", NULL);
  g_autoptr (MgService) service = mg_service_new (design, "t", NULL);
  g_auto (MgReply) data = mg_service_get (service, "/data.js");
  g_auto (MgReply) trials =
      mg_service_post (service, "/begin", "{\"listener\":\"a\",\"background\":[]}");
  const char *told = keep (g_strdup_printf ("%.*s%.*s", (int) g_bytes_get_size (data.body),
                                            (const char *) g_bytes_get_data (data.body, NULL),
                                            (int) g_bytes_get_size (trials.body),
                                            (const char *) g_bytes_get_data (trials.body, NULL)));

  assert_contains (told, "X is A");
  g_assert_false (g_regex_match_simple ("original|flat|correct|\"feedback\":[01]", told, 0, 0));
}

static void
server_refuses_bad_requests_and_stores_an_answer_once (void)
{
  const char *name = "'=1+1, <i>../x";
  int status = 200;
  Server server;

  write_design (ABX);
  server = serve (0);
  g_assert_cmpint (post_answer (server.port, name, 0, 1, 700), ==, 400);
  g_assert_cmpint (
      post (server.port, "/begin", "{\"listener\":\"'=1+1, <i>../x\",\"background\":[]}"), ==, 200);
  g_assert_cmpint (post_answer (server.port, name, 0, 2, 700), ==, 400);
  g_assert_cmpint (post_answer (server.port, name, 1, 1, 700), ==, 409);
  g_assert_cmpint (post_answer (server.port, name, 0, 1, 700), ==, 200);
  g_assert_cmpint (post_answer (server.port, name, 0, 1, 700), ==, 200);
  g_assert_cmpint (post_answer (server.port, name, 0, 0, 900), ==, 409);
  write_text ("all.csv", read_only_answers ());
  assert_contains (cli ("listening results all.csv"), "Rows that count: 1.");

  g_assert_cmpint (post (server.port, "/open", "{\"listener\":\"a\\nb\"}"), ==, 400);
  g_assert_cmpint (post (server.port, "/open", "[1"), ==, 400);
  g_assert_cmpint (post (server.port, "/open", ""), ==, 400);
  g_assert_cmpint (post (server.port, "/open", keep (g_strnfill (MG_MAX_REQUEST + 1, ' '))), ==,
                   413);
  g_assert_cmpint (send_request (server.port, "POST /open HTTP/1.0\r\nContent-Length: 2\r\n\r\n{}"),
                   ==, 415);
  for (int i = 0; i < 1000 && status == 200; i++)
    status = post (server.port, "/begin", "{\"listener\":\"b\",\"background\":[]}");
  g_assert_cmpint (status, ==, 429);
  kill_server (server);
}

typedef struct
{
  guint16 port;
  int number;
  int *n_acknowledged;
} Listener;

/* As the page does, it sends until it is acknowledged. Every third answer it sends once more. */
static gpointer
answer_all (gpointer data)
{
  const Listener *listener = data;
  g_autofree char *name = g_strdup_printf ("p%d", listener->number);
  g_autofree char *body = g_strdup_printf ("{\"listener\":\"%s\",\"background\":[]}", name);

  while (post (listener->port, "/begin", body) != 200)
    g_usleep (100000);
  for (int trial = 0; trial < 10; trial++)
    {
      for (int i = trial % 3 == 0 ? 2 : 1; i > 0; i--)
        for (int status = 0;
             (status = post_answer (listener->port, name, trial, (listener->number + trial) % 2,
                                    100 * listener->number + trial))
             != 200;
             g_usleep (100000))
          g_assert_true (status == 0 || status == 429);
      g_atomic_int_inc (listener->n_acknowledged);
    }
  return NULL;
}

static void
no_answer_is_lost_when_the_server_is_killed (void)
{
  Listener listeners[50];
  GThread *threads[G_N_ELEMENTS (listeners)];
  int n_acknowledged = 0;
  Server server;

  write_design (ABX);
  server = serve (0);
  for (int i = 0; i < (int) G_N_ELEMENTS (listeners); i++)
    {
      listeners[i] = (Listener){ server.port, i, &n_acknowledged };
      threads[i] = g_thread_new ("listener", answer_all, &listeners[i]);
    }
  for (int due = 20; due < 400; due += 90)
    {
      while (g_atomic_int_get (&n_acknowledged) < due)
        g_usleep (1000);
      kill_server (server);
      server = serve (server.port);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    g_thread_join (threads[i]);
  kill_server (server);
  rscript (
      "t <- do.call (rbind, lapply (Sys.glob ('t/answers/*.csv'), read.csv)); n <- as.numeric (substring (t$listener, 2));"
      "stopifnot (nrow (t) == 500, table (n, t$trial) == 1, t$reaction_ms == 100 * n + t$trial - 1,"
      "t$answer == c ('a', 'b')[(n + t$trial - 1) %% 2 + 1], sort (unique (t$order)) == 1:50)");
}

static const char *
drop_times (const char *table)
{
  g_autoptr (GRegex) times = g_regex_new (",\\d+,0,0,\"[0-9TZ:-]+\"", 0, 0, NULL);

  return keep (g_regex_replace_literal (times, table, -1, 0, "", 0, NULL));
}

static void
page_alone_gives_the_servers_table_for_every_task (void)
{
  const char *const tasks[][2] = {
    { "\"task\": \"abx\", \"lists\": true, \"catch-trials\": 1", ",list,check\n" },
    { "\"task\": \"same-different\", \"distance\": 2, \"background\": [\"age: Age?\", \"hand: Hand? | left | right\"]",
      ",\"'=31\",right\n" },
    { "\"task\": \"identification\", \"answers\": [\"<é>\", \"-b\"], \"expected\": [\"flat=-b\"]",
      ",flat,\"'-b\"," },
    { "\"task\": \"preference\", \"distance\": 2", "\"original-flat\"" },
    { "\"task\": \"choice\"", ",1,2,1,0,1," },
    { "\"task\": \"ranking\"", ",2,1,1,0,1," },
    { "\"task\": \"rating\", \"lists\": true, \"scale-from\": -3, \"scale-to\": 3",
      ",-1,\"#2:=c\"," },
    { "\"task\": \"mushra\"", ",80," },
  };
  Browser *browser = browser_start ();

  for (gsize i = 0; i < G_N_ELEMENTS (tasks); i++)
    {
      Server server;

      run ("rm -rf t");
      write_design (keep (
          g_strconcat (tasks[i][0], ", \"versions\": [\"original\", \"2007\", \"flat\"]", NULL)));
      server = serve (0);
      open_page (browser, locate_page (server, "?PROLIFIC_PID=%3D%22Zo%C3%AB"));
      assert_contains (browser_run (browser, "listen(answerAlike)"), "trial done");
      g_assert_cmpstr (browser_run (browser, "widest"), ==, "360");
      kill_server (server);
      assert_contains (read_only_answers (), tasks[i][1]);

      cli ("listening publish t.json -o page --force");
      open_page (browser, "page/index.html?order=1");
      browser_run (browser, "listen(answerAlike, ' =\"Zoë')");
      g_assert_cmpstr (
          drop_times (browser_run (browser, "fetch(download.href).then((file) => file.text())")),
          ==, drop_times (read_only_answers ()));
    }
  browser_quit (browser);
}

static void
page_asks_in_order_and_resumes (void)
{
  Browser *browser = browser_start ();
  Server server;

  write_design (
      "\"task\": \"abx\", \"versions\": [\"original\", \"flat\"], \"repeats\": 3, \"practice\": 1, \"feedback\": true, \"break-every\": 2,"
      "\"consent\": \"<script>\", \"background\": [\"age: Age?\"], \"question\": \"Which <b>?\", \"completion\": \"https://example.org/?p={listener}\"");
  server = serve (0);
  open_page (browser, locate_page (server, ""));
  g_assert_cmpstr (browser_run (browser, "listen(answerAlike, 'Ann &', 2)"), ==,
                   "name consent questions ready trial ready trial trial");
  g_assert_cmpstr (browser_run (browser, "all('h1')[0].textContent"), ==, "Which <b>?");

  /* The answer is given while the server is away, and the page is reloaded before it has come back.
   */
  kill_server (server);
  browser_run (
      browser,
      "wait(() => !all('fieldset')[0].disabled).then(answerAlike).then(() => wait(() => !notice.hidden))");
  browser_open (browser, "t.json");
  server = serve (server.port);
  open_page (browser, locate_page (server, ""));
  g_assert_cmpstr (browser_run (browser, "listen(answerAlike)"), ==, "ready trial done");
  g_assert_cmpstr (browser_run (browser, "completion.href"), ==,
                   "https://example.org/?p=Ann%20%26");

  browser_run (browser, "localStorage.clear()");
  open_page (browser, locate_page (server, ""));
  g_assert_cmpstr (browser_run (browser, "listen(answerAlike, 'ann &')"), ==, "name similar done");
  kill_server (server);
  browser_quit (browser);
  write_text ("all.csv", read_only_answers ());
  assert_contains (cli ("listening results all.csv"), "Rows that count: 3.");
}

/* The statement ends at 80 Hz and the question at 160, so each step is two semitones. A script says
 * "question" above a pitch of its own, which is between two steps. */
static void
study_goes_from_a_sentence_to_its_curve (void)
{
  const double boundaries[] = { 3.5, 4.5, 4.5, 5.5 };
  Browser *browser = browser_start ();
  const char *report = NULL;
  Server server;

  copy_file (SHORT_SPEECH, "a.wav");
  write_text ("statement.momel", "300 105\n1900 100\n2200 80\n");
  write_text ("question.momel", "300 105\n1900 100\n2200 160\n");
  cli ("continuum a.wav --from statement.momel --to question.momel --steps 7 -o steps");
  write_text (
      "t.json",
      "{ \"format\": \"melograph-listening\", \"version\": 2, \"task\": \"identification\", \"stimuli\": [{ \"path\": \"steps\" }],"
      "\"versions\": [\"sound:1\", \"sound:2\", \"sound:3\", \"sound:4\", \"sound:5\", \"sound:6\", \"sound:7\"],"
      "\"answers\": [\"statement\", \"question\"], \"expected\": [\"1=statement\", \"7=question\"] }");
  server = serve (0);
  for (gsize i = 0; i < G_N_ELEMENTS (boundaries); i++)
    {
      open_page (browser, locate_page (server, keep (g_strdup_printf ("?participant=p%zu", i))));
      browser_run (
          browser,
          "listen(async () => all('.answers button')[Number(await hearFinalPitch() > %d)].click())",
          (int) mg_transpose (80, 2 * (boundaries[i] - 1)));
    }
  kill_server (server);
  browser_quit (browser);

  report = run ("sh -c '\"$MG_TEST_CLI\" listening results t/answers/*.csv -o curve.svg'").out;
  assert_contains (report, "Share of “question”");
  g_assert_true (g_regex_match_simple (
      "All, pooled +4\\.50 .*\n +p0 +3\\.50 +∞\n +p1 +4\\.50 .*\n.*\n +p3 +5\\.50", report, 0, 0));
  g_assert_true (g_regex_match_simple ("p3 +7 +2/2", report, 0, 0));
  g_assert_true (
      g_regex_match_simple ("d=\"M( [0-9.]+ [0-9.]+ L){40}", read_text ("curve.svg"), 0, 0));
  assert_contains (run ("Rscript --vanilla t/analysis.R").out, "Boundary: step 4.5");
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/web/server-gives-out-only-the-test", server_gives_out_only_the_test);
  add_test ("/web/server-refuses-bad-requests-and-stores-an-answer-once",
            server_refuses_bad_requests_and_stores_an_answer_once);
  add_test ("/web/no-answer-is-lost-when-the-server-is-killed",
            no_answer_is_lost_when_the_server_is_killed);
  add_test ("/web/page-alone-gives-the-servers-table-for-every-task",
            page_alone_gives_the_servers_table_for_every_task);
  add_test ("/web/page-asks-in-order-and-resumes", page_asks_in_order_and_resumes);
  add_test ("/web/study-goes-from-a-sentence-to-its-curve",
            study_goes_from_a_sentence_to_its_curve);
  return g_test_run ();
}
