/* GLib is not built with ThreadSanitizer, which therefore cannot see it lock or hand things over.
 * In such a build the linker puts these in between, to tell it. */
#include <gio/gio.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp): the linker's names */
void __tsan_acquire (void *address);
void __tsan_release (void *address);

#define WRAP(type, name, parameters)                                                               \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters

WRAP (void, g_mutex_lock, (GMutex * mutex))
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_mutex_unlock, (GMutex * mutex))
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

WRAP (void, g_async_queue_push, (GAsyncQueue * queue, gpointer data))
{
  __tsan_release (data);
  __real_g_async_queue_push (queue, data);
}

static gpointer
receive (gpointer data)
{
  if (data != NULL)
    __tsan_acquire (data);
  return data;
}

WRAP (gpointer, g_async_queue_try_pop, (GAsyncQueue * queue))
{
  return receive (__real_g_async_queue_try_pop (queue));
}

WRAP (gpointer, g_async_queue_timeout_pop, (GAsyncQueue * queue, guint64 timeout))
{
  return receive (__real_g_async_queue_timeout_pop (queue, timeout));
}

WRAP (gboolean, g_once_init_enter, (volatile void *location))
{
  gboolean first = __real_g_once_init_enter (location);

  __tsan_acquire ((void *) location);
  return first;
}

WRAP (void, g_once_init_leave, (volatile void *location, gsize result))
{
  __tsan_release ((void *) location);
  __real_g_once_init_leave (location, result);
}

/* Whoever lets go last comes after all the others. */
WRAP (void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear))
{
  __tsan_release (box);
  __tsan_acquire (box);
  __real_g_atomic_rc_box_release_full (box, clear);
}

WRAP (void, g_ptr_array_unref, (GPtrArray * array))
{
  __tsan_release (array);
  __tsan_acquire (array);
  __real_g_ptr_array_unref (array);
}

typedef struct
{
  GFunc func;
  gpointer data;
} Callback;

static void
run_pooled (gpointer item, gpointer callback)
{
  /* A pool of one thread may change its thread between items. */
  __tsan_acquire (callback);
  ((Callback *) callback)->func (receive (item), ((Callback *) callback)->data);
  __tsan_release (callback);
}

WRAP (GThreadPool *, g_thread_pool_new,
      (GFunc func, gpointer data, int n_threads, gboolean exclusive, GError **error))
{
  Callback *callback = g_memdup2 (&(Callback){ func, data }, sizeof (Callback));

  __tsan_release (callback);
  return __real_g_thread_pool_new (run_pooled, callback, n_threads, exclusive, error);
}

WRAP (gboolean, g_thread_pool_push, (GThreadPool * pool, gpointer item, GError **error))
{
  __tsan_release (item);
  return __real_g_thread_pool_push (pool, item, error);
}

/* Whoever is handed a GTask starts by asking for its data. */
WRAP (gpointer, g_task_get_task_data, (GTask * task))
{
  return __real_g_task_get_task_data (receive (task));
}

WRAP (void, g_task_run_in_thread, (GTask * task, GTaskThreadFunc func))
{
  __tsan_release (task);
  __real_g_task_run_in_thread (task, func);
}

WRAP (void, g_task_return_boolean, (GTask * task, gboolean result))
{
  __tsan_release (task);
  __real_g_task_return_boolean (task, result);
}
/* NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */
