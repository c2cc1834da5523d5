#include "session/controller.h"

G_DEFINE_ABSTRACT_TYPE (MgHelper, mg_helper, G_TYPE_OBJECT)

static void
dispose (GObject *object)
{
  MgHelper *self = (MgHelper *) object;

  mg_task_cancel (&self->task);
  g_clear_handle_id (&self->timer, g_source_remove);
  G_OBJECT_CLASS (mg_helper_parent_class)->dispose (object);
}

static void
mg_helper_class_init (MgHelperClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
}

static void
mg_helper_init (G_GNUC_UNUSED MgHelper *self)
{
}

static void
dismiss (gpointer helper, G_GNUC_UNUSED GObject *session)
{
  g_object_run_dispose (helper);
}

gpointer
mg_helper_new (GType type, MgSession *session, const GActionEntry *entries, gsize n_entries)
{
  MgHelper *self = g_object_new (type, NULL);

  self->session = session;
  g_object_set_qdata_full (G_OBJECT (session), g_type_qname (type), self, g_object_unref);

  /* A weak reference is notified when the session is disposed of, as the window closes. */
  g_object_weak_ref (G_OBJECT (session), dismiss, self);
  g_action_map_add_action_entries (G_ACTION_MAP (session->window), entries, (int) n_entries, self);
  return self;
}

gpointer
mg_helper_find (MgSession *session, GType type)
{
  return g_object_get_qdata (G_OBJECT (session), g_type_qname (type));
}

void
mg_helper_schedule (gpointer helper, guint milliseconds, GSourceOnceFunc func)
{
  MgHelper *self = helper;

  if (self->timer == 0)
    self->timer = g_timeout_add_once (milliseconds, func, self);
}
