#include "session/controller.h"

G_DEFINE_TYPE (MgController, mg_controller, G_TYPE_OBJECT)

static void
dispose (GObject *object)
{
  MgController *self = (MgController *) object;

  mg_task_cancel (&self->task);
  g_clear_handle_id (&self->timer, g_source_remove);
  G_OBJECT_CLASS (mg_controller_parent_class)->dispose (object);
}

static void
mg_controller_class_init (MgControllerClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
}

static void
mg_controller_init (G_GNUC_UNUSED MgController *self)
{
}

static void
dismiss (gpointer controller, G_GNUC_UNUSED GObject *session)
{
  g_object_run_dispose (controller);
}

gpointer
mg_controller_new (GType type, MgSession *session, const GActionEntry *entries, gsize n_entries)
{
  MgController *self = g_object_new (type, NULL);

  self->session = session;
  g_object_set_qdata_full (G_OBJECT (session), g_type_qname (type), self, g_object_unref);

  /* A weak reference is notified when the session is disposed of, as the window closes. */
  g_object_weak_ref (G_OBJECT (session), dismiss, self);
  mg_session_add_actions (session, entries, n_entries, self);
  return self;
}

void
mg_controller_schedule (gpointer controller, guint milliseconds, GSourceOnceFunc func)
{
  MgController *self = controller;

  if (self->timer == 0)
    self->timer = g_timeout_add_once (milliseconds, func, self);
}
