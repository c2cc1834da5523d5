#include "align/espeak.h"

#include "base/error.h"
#include "base/helper.h"
#include "base/xml.h"
#include "config.h"

#include <string.h>

/* After a word, this keeps eSpeak NG from reading "of the" as one. */
#define ZERO_WIDTH_SPACE "\u200b"

struct MgEspeak
{
  GSubprocess *process;
  MgSpeakReply reply; /* the latest */
};

gboolean
mg_espeak_is_present (void)
{
#ifdef HAVE_ESPEAK
  return TRUE;
#else
  return FALSE;
#endif
}

static gboolean
receive (const MgEspeak *self, gpointer buffer, gsize size, GError **error)
{
  gsize received = 0;

  if (size > 0)
    g_input_stream_read_all (g_subprocess_get_stdout_pipe (self->process), buffer, size, &received,
                             NULL, NULL);
  if (received < size)
    g_set_error_literal (
        error, MG_ERROR, MG_ERROR_UNREADABLE,
        _ ("eSpeak NG stopped unexpectedly. Check the text for unusual characters."));
  return received == size;
}

static gboolean
receive_into (const MgEspeak *self, GArray *array, guint count, GError **error)
{
  gsize size = g_array_get_element_size (array);

  g_array_set_size (array, count);
  return receive (self, array->data, count * size, error);
}

static gboolean
receive_reply (MgEspeak *self, GError **error)
{
  if (!receive (self, &self->reply, sizeof self->reply, error))
    return FALSE;
  if (*self->reply.failure == '\0')
    return TRUE;
  g_set_error (error, MG_ERROR, MG_ERROR_UNREADABLE,
               _ ("eSpeak NG failed (%s). Check that its data is installed."), self->reply.failure);
  return FALSE;
}

MgEspeak *
mg_espeak_new (const char *code, GError **error)
{
  g_autofree char *path = mg_helper_find ("melograph-speak");
  g_autoptr (MgEspeak) self = g_new0 (MgEspeak, 1);

  if (!mg_espeak_is_present ())
    {
      g_set_error_literal (
          error, MG_ERROR, MG_ERROR_UNREADABLE,
          _ ("This needs eSpeak NG, and Melograph was built without it. Install libespeak-ng, and build again."));
      return NULL;
    }
  self->process = g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE
                                        | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                                    error, path, code, NULL);
  return self->process != NULL && receive_reply (self, error) ? g_steal_pointer (&self) : NULL;
}

/* The process ends when its pipes are closed. */
void
mg_espeak_free (MgEspeak *self)
{
  if (self->process != NULL)
    {
      g_output_stream_close (g_subprocess_get_stdin_pipe (self->process), NULL, NULL);
      g_input_stream_close (g_subprocess_get_stdout_pipe (self->process), NULL, NULL);
      g_object_unref (self->process);
    }
  g_free (self);
}

static int
compare_languages (gconstpointer a, gconstpointer b)
{
  return strcmp (((const MgLanguage *) a)->name, ((const MgLanguage *) b)->name);
}

static GArray *
ask_languages (GError **error)
{
  g_autoptr (MgEspeak) self = mg_espeak_new (NULL, error);
  g_autoptr (GArray) languages = g_array_new (FALSE, FALSE, sizeof (MgLanguage));

  if (self == NULL || !receive_into (self, languages, self->reply.n_languages, error))
    return NULL;
  g_array_sort (languages, compare_languages);
  return g_steal_pointer (&languages);
}

GArray *
mg_espeak_list_languages (GError **error)
{
  static GMutex mutex;
  static GArray *known;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&mutex);

  if (known == NULL)
    known = ask_languages (error);
  return known != NULL ? g_array_ref (known) : NULL;
}

static gboolean
send_clause (const MgEspeak *self, const char *const *words, GError **error)
{
  g_autoptr (GString) ssml = g_string_new (NULL);

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_autofree char *word = mg_xml_escape (words[i]);

      g_string_append_printf (ssml, "<mark name=\"%u\"/>%s%s", i, word,
                              words[i + 1] != NULL ? ZERO_WIDTH_SPACE " " : "");
    }
  g_string_append_c (ssml, '\n');
  return g_output_stream_write_all (g_subprocess_get_stdin_pipe (self->process), ssml->str,
                                    ssml->len, NULL, NULL, error);
}

gboolean
mg_espeak_say (MgEspeak *self, const char *const *words, guint first_word, MgSpoken *spoken,
               GError **error)
{
  g_autoptr (GArray) phones = g_array_new (FALSE, FALSE, sizeof (MgSpokenPhone));
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (gint16));
  guint origin = spoken->samples->len;

  if (!send_clause (self, words, error) || !receive_reply (self, error)
      || !receive_into (self, phones, self->reply.n_phones, error)
      || !receive_into (self, samples, self->reply.n_samples, error))
    return FALSE;

  spoken->rate = self->reply.rate;
  for (guint i = 0; i < phones->len; i++)
    {
      MgSpokenPhone phone = g_array_index (phones, MgSpokenPhone, i);

      phone.start += origin;
      phone.word += first_word;
      g_array_append_val (spoken->phones, phone);
    }
  g_array_set_size (spoken->samples, origin + samples->len);
  for (guint i = 0; i < samples->len; i++)
    g_array_index (spoken->samples, float, origin + i) =
        (float) g_array_index (samples, gint16, i) / 32768;
  return TRUE;
}
