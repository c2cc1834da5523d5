#include <glib.h>
#include <stdio.h>

gpointer
g_malloc0_n (gsize count, gsize size)
{
  gpointer memory = calloc (MAX (count, 1), MAX (size, 1));

  g_assert (memory != NULL);
  return memory;
}

gpointer
g_realloc_n (gpointer memory, gsize count, gsize size)
{
  memory = reallocarray (memory, MAX (count, 1), size);
  g_assert (memory != NULL);
  return memory;
}

gpointer
g_memdup2 (gconstpointer memory, gsize size)
{
  return memory != NULL ? memcpy (g_malloc0 (size), memory, size) : NULL;
}

/* It lies before the box. */
typedef union
{
  int n_references;
  max_align_t alignment;
} BoxHeader;

gpointer
g_atomic_rc_box_alloc0 (gsize size)
{
  BoxHeader *header = g_malloc0 (sizeof *header + size);

  header->n_references = 1;
  return header + 1;
}

gpointer
g_atomic_rc_box_acquire (gpointer box)
{
  ((BoxHeader *) box)[-1].n_references++;
  return box;
}

void
g_atomic_rc_box_release_full (gpointer box, GDestroyNotify clear)
{
  BoxHeader *header = (BoxHeader *) box - 1;

  if (--header->n_references > 0)
    return;
  if (clear != NULL)
    clear (box);
  free (header);
}

GArray *
g_array_new (gboolean zero_terminated, G_GNUC_UNUSED gboolean cleared, guint element_size)
{
  GArray *array = g_atomic_rc_box_new0 (GArray);

  g_assert (!zero_terminated);
  array->element_size = element_size;
  return array;
}

static char *
locate (const GArray *array, guint index)
{
  return array->data + (gsize) index * array->element_size;
}

static void
clear_array (gpointer data)
{
  GArray *array = data;

  free (g_array_remove_range (array, 0, array->len)->data);
}

void
g_array_unref (GArray *array)
{
  g_atomic_rc_box_release_full (array, clear_array);
}

GArray *
g_array_append_vals (GArray *array, gconstpointer values, guint count)
{
  if (array->len + count > array->capacity)
    {
      array->capacity = 2 * (array->len + count);
      array->data = g_realloc_n (array->data, array->capacity, array->element_size);
    }
  if (count > 0)
    memcpy (locate (array, array->len), values, (gsize) count * array->element_size);
  array->len += count;
  return array;
}

GArray *
g_array_remove_range (GArray *array, guint first, guint count)
{
  for (guint i = 0; array->clear != NULL && i < count; i++)
    array->clear (locate (array, first + i));
  array->len -= count;
  if (first < array->len)
    memmove (locate (array, first), locate (array, first + count),
             (gsize) (array->len - first) * array->element_size);
  return array;
}

GArray *
g_array_copy (const GArray *array)
{
  return g_array_append_vals (g_array_new (FALSE, FALSE, array->element_size), array->data,
                              array->len);
}

void
g_array_set_clear_func (GArray *array, GDestroyNotify clear)
{
  array->clear = clear;
}

/* A merge sort, since GLib's is stable and qsort() is not. */
void
g_qsort_with_data (gpointer elements, int count, gsize size, GCompareDataFunc compare,
                   gpointer data)
{
  char *merged = elements;
  char *right = merged + (gsize) (count / 2) * size;
  const char *end = merged + (gsize) count * size;
  gsize n_left = (gsize) (right - merged);
  g_autofree char *left = NULL;

  if (count < 2)
    return;
  g_qsort_with_data (merged, count / 2, size, compare, data);
  g_qsort_with_data (right, count - count / 2, size, compare, data);
  left = g_memdup2 (merged, n_left);
  for (gsize done = 0; done < n_left; merged += size)
    if (right < end && compare (left + done, right, data) > 0)
      {
        memcpy (merged, right, size);
        right += size;
      }
    else
      {
        memcpy (merged, left + done, size);
        done += size;
      }
}

static int
compare_without_data (gconstpointer a, gconstpointer b, gpointer compare)
{
  return (*(GCompareFunc *) compare) (a, b);
}

void
g_array_sort (GArray *array, GCompareFunc compare)
{
  g_qsort_with_data (array->data, (int) array->len, array->element_size, compare_without_data,
                     &compare);
}

GPtrArray *
g_ptr_array_new_with_free_func (GDestroyNotify destroy)
{
  return g_memdup2 (&(GPtrArray){ .destroy = destroy }, sizeof (GPtrArray));
}

void
g_ptr_array_add (GPtrArray *array, gpointer element)
{
  array->pdata = g_renew (gpointer, array->pdata, array->len + 1);
  array->pdata[array->len++] = element;
}

void
g_ptr_array_unref (GPtrArray *array)
{
  for (guint i = 0; array->destroy != NULL && i < array->len; i++)
    array->destroy (array->pdata[i]);
  free (array->pdata);
  free (array);
}

char *
g_strdup (const char *text)
{
  return text != NULL ? g_memdup2 (text, strlen (text) + 1) : NULL;
}

char *
g_strdup_printf (const char *format, ...)
{
  char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  g_assert (vasprintf (&text, format, arguments) >= 0);
  va_end (arguments);
  return text;
}

void
g_propagate_error (GError **destination, GError *error)
{
  if (destination != NULL)
    *destination = error;
  else
    g_error_free (error);
}
