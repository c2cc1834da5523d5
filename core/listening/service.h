/* What the server of a listening test answers to each request. It knows no network. It gives out
 * the page and the sounds that it has listed itself, and so no path can lead to another file. */
#pragma once

#include "listening/design.h"

/* In bytes: of a request's body. */
#define MG_MAX_REQUEST 16384
#define MG_MAX_LISTENERS 10000

/* The request that adds a listener. */
#define MG_SERVICE_BEGIN "/begin"

typedef struct
{
  guint status; /* of HTTP */
  const char *type;
  GBytes *body;
  char *fault; /* on our side, for the experimenter alone; usually NULL */
} MgReply;

void mg_reply_clear (MgReply *reply);

/* For one thread at a time. */
typedef struct MgService MgService;

/* Copies its arguments. The test must be ready in @folder. Fails if it is being served already. */
MgService *mg_service_new (const MgDesign *design, const char *folder, GError **error);
void mg_service_free (MgService *service);

MgReply mg_service_get (const MgService *service, const char *path);

/* An answer is on the disk when this returns. One that is sent again is acknowledged again, and is
 * not stored twice. @body ends with a null byte. */
MgReply mg_service_post (MgService *service, const char *path, const char *body);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (MgReply, mg_reply_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (MgService, mg_service_free)
