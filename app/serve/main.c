/* The server behind `melograph-cli listening serve`, which starts it with a design that is
 * prepared. It is a program of its own because loading libsoup would slow down every other command.
 */
#include "base/error.h"
#include "listening/service.h"
#include "listening/stimuli.h"
#include "locale-setup.h"
#include "serve/throttle.h"

#include <libsoup/soup.h>
#include <stdio.h>

/* For each address. A whole class may share one, and each of them loads every sound. */
static const MgRate request_rate = { .burst = 2000, .per_second = 200 };
static const MgRate listener_rate = { .burst = 200, .per_second = 0.2 };

#define TOO_MANY_REQUESTS 429

typedef struct
{
  MgService *service;
  MgThrottle *requests;
  MgThrottle *listeners;
} Server;

static gboolean
is_post (SoupServerMessage *message)
{
  return g_str_equal (soup_server_message_get_method (message), "POST");
}

/* Another site's form cannot send JSON, so asking for that keeps such forms out. */
static guint
find_objection (Server *server, SoupServerMessage *message, const char *path)
{
  SoupMessageHeaders *headers = soup_server_message_get_request_headers (message);
  const char *address = soup_server_message_get_remote_host (message);
  gint64 now = g_get_monotonic_time ();

  if (address == NULL || !mg_throttle_allows (server->requests, address, now))
    return TOO_MANY_REQUESTS;
  if (soup_message_headers_get_one (headers, "Transfer-Encoding") != NULL)
    return SOUP_STATUS_LENGTH_REQUIRED;
  if (soup_message_headers_get_content_length (headers) > MG_MAX_REQUEST)
    return SOUP_STATUS_REQUEST_ENTITY_TOO_LARGE;
  if (!is_post (message))
    return g_str_equal (soup_server_message_get_method (message), "GET")
               ? 0
               : SOUP_STATUS_METHOD_NOT_ALLOWED;
  if (g_strcmp0 (soup_message_headers_get_content_type (headers, NULL), "application/json") != 0)
    return SOUP_STATUS_UNSUPPORTED_MEDIA_TYPE;
  if (g_str_equal (path, MG_SERVICE_BEGIN) && !mg_throttle_allows (server->listeners, address, now))
    return TOO_MANY_REQUESTS;
  return 0;
}

/* Before the body is read. */
static void
screen (G_GNUC_UNUSED SoupServer *soup, SoupServerMessage *message, const char *path,
        G_GNUC_UNUSED GHashTable *query, gpointer server)
{
  guint objection = find_objection (server, message, path);

  if (objection == 0)
    return;
  soup_server_message_set_status (message, objection,
                                  objection == TOO_MANY_REQUESTS ? "Too Many Requests" : NULL);
  soup_message_headers_replace (soup_server_message_get_response_headers (message), "Connection",
                                "close");
}

static void
keep_if_small (SoupServerMessage *message)
{
  SoupMessageHeaders *headers = soup_server_message_get_request_headers (message);

  if (soup_message_headers_get_one (headers, "Transfer-Encoding") != NULL
      || soup_message_headers_get_content_length (headers) > MG_MAX_REQUEST)
    soup_message_body_set_accumulate (soup_server_message_get_request_body (message), FALSE);
}

/* No large body is kept, also of a request that libsoup refuses before any handler sees it. */
static void
watch_request (G_GNUC_UNUSED SoupServer *soup, SoupServerMessage *message)
{
  g_signal_connect (message, "got-headers", G_CALLBACK (keep_if_small), NULL);
}

static MgReply
make_reply (Server *server, SoupServerMessage *message, const char *path)
{
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *body = NULL;

  if (!is_post (message))
    return mg_service_get (server->service, path);
  bytes = soup_message_body_flatten (soup_server_message_get_request_body (message));
  body = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  return mg_service_post (server->service, path, body != NULL ? body : "");
}

static void
respond (G_GNUC_UNUSED SoupServer *soup, SoupServerMessage *message, const char *path,
         G_GNUC_UNUSED GHashTable *query, gpointer server)
{
  SoupMessageHeaders *headers = soup_server_message_get_response_headers (message);
  g_auto (MgReply) reply = make_reply (server, message, path);

  if (reply.fault != NULL)
    g_printerr ("%s\n", reply.fault);
  soup_message_headers_replace (headers, "Content-Type", reply.type);
  soup_message_headers_replace (headers, "Cache-Control", "no-cache");
  soup_message_headers_replace (headers, "X-Content-Type-Options", "nosniff");
  soup_message_headers_remove (soup_server_message_get_request_headers (message), "Range");
  if (g_bytes_get_size (reply.body) > 0)
    soup_message_body_append_bytes (soup_server_message_get_response_body (message), reply.body);
  soup_server_message_set_status (message, reply.status, NULL);
}

static gboolean
listen_at (SoupServer *soup, const char *host, const char *port, GError **error)
{
  g_autoptr (GSocketAddress) address =
      g_inet_socket_address_new_from_string (host, (guint) g_ascii_strtoull (port, NULL, 10));
  GSList *uris = NULL;
  g_autofree char *uri = NULL;

  if (address == NULL)
    {
      g_set_error (error, MG_ERROR, MG_ERROR_INVALID,
                   _ ("--address takes an IP address, such as 0.0.0.0 for every network."));
      return FALSE;
    }
  if (!soup_server_listen (soup, address, 0, error))
    return FALSE;
  if (!g_inet_address_get_is_loopback (
          g_inet_socket_address_get_address (G_INET_SOCKET_ADDRESS (address))))
    g_printerr (
        "%s\n",
        _ ("Anyone who can reach this address can take the test, and nothing is encrypted."));
  uris = soup_server_get_uris (soup);
  uri = g_uri_to_string (uris->data);
  g_slist_free_full (uris, (GDestroyNotify) g_uri_unref);
  g_print ("%s\n", uri);
  (void) fflush (stdout);
  return TRUE;
}

/* Returns only on error. Every answer is on the disk before it is acknowledged, so a signal may end
 * the program at any moment. */
static void
serve (const char *path, const char *host, const char *port, GError **error)
{
  g_autoptr (MgDesign) design = mg_design_read (path, error);
  g_autofree char *folder = mg_listening_folder (path);
  g_autoptr (MgService) service = design != NULL ? mg_service_new (design, folder, error) : NULL;
  g_autoptr (MgThrottle) requests = mg_throttle_new (request_rate);
  g_autoptr (MgThrottle) listeners = mg_throttle_new (listener_rate);
  g_autoptr (SoupServer) soup = soup_server_new (NULL, NULL);
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  Server server = { service, requests, listeners };

  g_signal_connect (soup, "request-started", G_CALLBACK (watch_request), NULL);
  soup_server_add_early_handler (soup, NULL, screen, &server, NULL);
  soup_server_add_handler (soup, NULL, respond, &server, NULL);
  if (service != NULL && listen_at (soup, host, port, error))
    g_main_loop_run (loop);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  g_setenv ("GIO_USE_VFS", "local", TRUE);
  mg_locale_setup (argv[0]);
  if (argc != 4)
    {
      g_printerr ("melograph-cli listening serve DESIGN.json\n");
      return 2;
    }
  serve (argv[1], argv[2], argv[3], &error);
  g_printerr ("%s\n", error != NULL ? error->message : "");
  return 1;
}
