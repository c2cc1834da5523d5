/* As much of GLib as the core's algorithms use, for one thread. Each name means what it does there.
 */
#pragma once

#include <float.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef int gboolean;
typedef unsigned int guint;
typedef unsigned char guchar;
typedef uint8_t guint8;
typedef int16_t gint16;
typedef uint16_t guint16;
typedef int32_t gint32;
typedef uint32_t guint32;
typedef int64_t gint64;
typedef uint64_t guint64;
typedef size_t gsize;
typedef ptrdiff_t gssize;
typedef void *gpointer;
typedef const void *gconstpointer;
typedef char **GStrv;

typedef void (*GDestroyNotify) (gpointer data);
typedef int (*GCompareFunc) (gconstpointer a, gconstpointer b);
typedef int (*GCompareDataFunc) (gconstpointer a, gconstpointer b, gpointer data);

#define FALSE 0
#define TRUE 1
#define G_PI 3.14159265358979323846
#define G_SQRT2 1.41421356237309504880
#define G_MININT16 INT16_MIN
#define G_MAXUINT16 UINT16_MAX
#define G_MAXUINT32 UINT32_MAX
#define G_MAXINT INT_MAX
#define G_MAXFLOAT FLT_MAX
#define G_MINDOUBLE DBL_MIN
#define G_MAXDOUBLE DBL_MAX

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define ABS(a) ((a) < 0 ? -(a) : (a))
#define CLAMP(x, low, high) ((x) > (high) ? (high) : (x) < (low) ? (low) : (x))
#define G_N_ELEMENTS(array) (sizeof (array) / sizeof (array)[0])
#define G_STATIC_ASSERT(condition) _Static_assert(condition, #condition)
#define G_GNUC_UNUSED __attribute__ ((unused))
#define G_GNUC_PRINTF(text, first) __attribute__ ((format (printf, text, first)))

/* A broken precondition stops the call, which the page sees as an exception. */
#define g_assert(condition) ((condition) ? (void) 0 : abort ())
#define g_return_if_fail(condition) g_assert (condition)
#define g_return_val_if_fail(condition, value) g_assert (condition)

/* Memory */

gpointer g_malloc0_n (gsize count, gsize size);
gpointer g_realloc_n (gpointer memory, gsize count, gsize size);
gpointer g_memdup2 (gconstpointer memory, gsize size);

#define g_free free
#define g_malloc0(size) g_malloc0_n (1, size)
#define g_new0(type, count) ((type *) g_malloc0_n ((gsize) (count), sizeof (type)))
#define g_new(type, count) g_new0 (type, count)
#define g_renew(type, memory, count) ((type *) g_realloc_n (memory, (gsize) (count), sizeof (type)))

gpointer g_atomic_rc_box_alloc0 (gsize size);
gpointer g_atomic_rc_box_acquire (gpointer box);
void g_atomic_rc_box_release_full (gpointer box, GDestroyNotify clear);

#define g_atomic_rc_box_new0(type) ((type *) g_atomic_rc_box_alloc0 (sizeof (type)))
#define g_atomic_rc_box_new(type) g_atomic_rc_box_new0 (type)
#define g_atomic_rc_box_dup(size, memory) memcpy (g_atomic_rc_box_alloc0 (size), memory, size)
#define g_atomic_rc_box_release(box) g_atomic_rc_box_release_full (box, NULL)

/* Clearing up */

#define g_steal_pointer(place)                                                                     \
  ({                                                                                               \
    __typeof__ (*(place)) stolen = *(place);                                                       \
    *(place) = NULL;                                                                               \
    stolen;                                                                                        \
  })
#define g_clear_pointer(place, destroy)                                                            \
  (*(place) != NULL ? destroy (g_steal_pointer (place)) : (void) 0)

#define G_DEFINE_AUTOPTR_CLEANUP_FUNC(Type, destroy)                                               \
  G_GNUC_UNUSED static inline void clear_##Type##_pointer (Type **place)                           \
  {                                                                                                \
    g_clear_pointer (place, destroy);                                                              \
  }
#define G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Type, clear)                                              \
  G_GNUC_UNUSED static inline void clear_##Type##_value (Type *value) { clear (value); }

static inline void
clear_memory (gpointer place)
{
  free (*(gpointer *) place);
}

#define g_autofree __attribute__ ((cleanup (clear_memory)))
#define g_autoptr(Type) __attribute__ ((cleanup (clear_##Type##_pointer))) Type *
#define g_auto(Type) __attribute__ ((cleanup (clear_##Type##_value))) Type

/* Arrays */

typedef struct
{
  char *data;
  guint len;

  /* Private. */
  guint capacity;
  guint element_size;
  GDestroyNotify clear;
} GArray;

GArray *g_array_new (gboolean zero_terminated, gboolean cleared, guint element_size);
void g_array_unref (GArray *array);
GArray *g_array_append_vals (GArray *array, gconstpointer values, guint count);
GArray *g_array_remove_range (GArray *array, guint first, guint count);
GArray *g_array_copy (const GArray *array);
void g_array_set_clear_func (GArray *array, GDestroyNotify clear);
void g_array_sort (GArray *array, GCompareFunc compare);

#define g_array_sized_new(zero_terminated, cleared, element_size, room)                            \
  g_array_new (zero_terminated, cleared, element_size)
#define g_array_ref(array) ((GArray *) g_atomic_rc_box_acquire (array))
#define g_array_append_val(array, value) g_array_append_vals (array, &(value), 1)
#define g_array_index(array, type, index) (((type *) (void *) (array)->data)[index])

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GArray, g_array_unref)

typedef struct
{
  gpointer *pdata;
  guint len;
  GDestroyNotify destroy; /* private */
} GPtrArray;

GPtrArray *g_ptr_array_new_with_free_func (GDestroyNotify destroy);
void g_ptr_array_add (GPtrArray *array, gpointer element);
void g_ptr_array_unref (GPtrArray *array);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GPtrArray, g_ptr_array_unref)

void g_qsort_with_data (gpointer elements, int count, gsize size, GCompareDataFunc compare,
                        gpointer data);

/* Text */

char *g_strdup (const char *text);
char *g_strdup_printf (const char *format, ...) G_GNUC_PRINTF (1, 2);

#define g_ascii_strcasecmp strcasecmp

/* Errors, without their messages: the page has its own. */

typedef guint32 GQuark;

typedef struct
{
  int code;
} GError;

void g_propagate_error (GError **destination, GError *error);

#define g_error_free free

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GError, g_error_free)

/* Threads */

#define g_once_init_enter(place) (*(place) == 0)
#define g_once_init_leave(place, value) (*(place) = (value))
