#include "formats/praat-reader.h"

#include "base/encoding.h"
#include "base/input.h"
#include "base/limits.h"
#include "base/number.h"

#include <string.h>

#define BINARY_MAGIC "ooBinaryFile"
#define SPACE " \t\n"

void
mg_praat_reject (MgPraatReader *reader, MgError code, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (reader->error == NULL)
    mg_set_file_error (&reader->error, code, reader->path, reader->line, "%s", cause);
}

static void
reject_end (MgPraatReader *reader)
{
  /* Translators: %s is, for example, "inside tier “words” (3 of 12 items)". */
  mg_praat_reject (reader, MG_ERROR_INVALID, _ ("the file ends %s. Save it again from Praat."),
                   reader->place != NULL ? reader->place : _ ("too early"));
}

/* Binary: big-endian. */

static guint64
read_unsigned (MgPraatReader *reader, int n_bytes)
{
  guint64 value = 0;

  if (reader->end - reader->at < n_bytes)
    reject_end (reader);
  for (int i = 0; i < n_bytes && reader->error == NULL; i++)
    value = value << 8 | (guchar) *reader->at++;
  return value;
}

/* A length of all ones announces UTF-16, with a length in whole characters. */
static void
read_binary_string (MgPraatReader *reader, int n_bytes)
{
  guint64 length = read_unsigned (reader, n_bytes);
  gboolean wide = length == (1U << 8 * n_bytes) - 1;

  if (wide)
    length = read_unsigned (reader, n_bytes);
  for (; length > 0 && reader->error == NULL; length--)
    {
      gunichar letter = (gunichar) read_unsigned (reader, wide ? 2 : 1);

      if (letter >= 0xd800 && letter < 0xdc00)
        letter = 0x10000 + ((letter & 0x3ff) << 10) + (read_unsigned (reader, 2) & 0x3ff);
      if (letter == 0 || !g_unichar_validate (letter))
        letter = 0xfffd;
      g_string_append_unichar (reader->string, letter);
    }
}

/* Text: values are numbers, "strings" and <words>. All else is there for people. */

static gboolean
starts_value (const char *at)
{
  return g_ascii_isdigit (at[*at == '.']) || strchr ("+-\"<", *at) != NULL;
}

static void
skip_to_value (MgPraatReader *reader)
{
  while (!starts_value (reader->at))
    {
      const char *stops = SPACE "=\"[!";

      if (strchr (SPACE "=", *reader->at) != NULL)
        {
          reader->line += *reader->at++ == '\n';
          continue;
        }
      if (*reader->at == '!' || *reader->at == '[')
        stops = *reader->at == '!' ? "\n" : "]\n";
      reader->at += 1 + strcspn (reader->at + 1, stops);
    }
}

gboolean
mg_praat_at_end (MgPraatReader *reader)
{
  if (reader->text != NULL)
    skip_to_value (reader);
  return reader->error != NULL || reader->at == reader->end;
}

static const char *
read_word (MgPraatReader *reader)
{
  gsize length = 0;

  if (mg_praat_at_end (reader))
    {
      reject_end (reader);
      return "";
    }
  length = strcspn (reader->at, SPACE "!");
  g_string_append_len (g_string_truncate (reader->string, 0), reader->at, (gssize) length);
  reader->at += length;
  return reader->string->str;
}

static void
reject_word (MgPraatReader *reader, const char *word, const char *wanted)
{
  g_autofree char *start = g_utf8_make_valid (word, (gssize) MIN (strlen (word), 40));

  /* Translators: the second %s is, for example, "a number". */
  mg_praat_reject (
      reader, MG_ERROR_INVALID,
      _ ("found “%s” where %s was expected. Correct it, or save the file again from Praat."), start,
      wanted);
}

static void
read_text_string (MgPraatReader *reader)
{
  if (mg_praat_at_end (reader) || *reader->at != '"')
    {
      reject_word (reader, read_word (reader), _ ("a text in quotes"));
      return;
    }
  for (reader->at++; reader->at < reader->end; reader->at++)
    {
      if (*reader->at == '"' && *++reader->at != '"')
        {
          if (strchr (SPACE "!", *reader->at) == NULL)
            mg_praat_reject (reader, MG_ERROR_INVALID,
                             _ ("a quote inside a label must be doubled."));
          return;
        }
      reader->line += *reader->at == '\n';
      g_string_append_c (reader->string, *reader->at);
    }
  reject_end (reader);
}

const char *
mg_praat_string (MgPraatReader *reader, int n_bytes)
{
  g_string_truncate (reader->string, 0);
  if (reader->text != NULL)
    read_text_string (reader);
  else
    read_binary_string (reader, n_bytes);
  return reader->error == NULL ? reader->string->str : "";
}

double
mg_praat_real (MgPraatReader *reader)
{
  const char *word = NULL;
  double value = 0;

  if (reader->text == NULL)
    {
      guint64 bits = read_unsigned (reader, sizeof bits);

      memcpy (&value, &bits, sizeof value);
      return value + 0.0;
    }
  word = read_word (reader);
  if (g_str_equal (word, "--undefined--"))
    return NAN;
  if (!mg_number_parse (word, &value))
    reject_word (reader, word, _ ("a number"));
  return reader->error == NULL ? value : 0;
}

double
mg_praat_time (MgPraatReader *reader)
{
  double time = mg_praat_real (reader);

  if (fabs (time) <= MG_MAX_SECONDS)
    return time;
  mg_praat_reject (reader, MG_ERROR_LIMIT,
                   _ ("a time is undefined, or beyond the limit of %d hours."), MG_MAX_HOURS);
  return 0;
}

MgSpan
mg_praat_span (MgPraatReader *reader)
{
  MgSpan span;

  span.start = mg_praat_time (reader);
  span.end = mg_praat_time (reader);
  if (span.end < span.start)
    mg_praat_reject (reader, MG_ERROR_INVALID,
                     _ ("an end, %g s, is before its start, %g s. Correct it."), span.end,
                     span.start);
  return span;
}

guint
mg_praat_count (MgPraatReader *reader, int n_bytes)
{
  double count = 0;

  if (reader->text == NULL)
    count = (double) read_unsigned (reader, n_bytes);
  else
    count = mg_praat_real (reader);

  if (!(count >= 0 && count <= G_MAXINT && count == floor (count)))
    reject_word (reader, mg_number_exact (count).text, _ ("a count"));
  return reader->error == NULL ? (guint) count : 0;
}

gboolean
mg_praat_exists (MgPraatReader *reader)
{
  const char *word = NULL;

  if (reader->text == NULL)
    return read_unsigned (reader, 1) != 0;
  word = read_word (reader);
  if (!g_str_equal (word, "<exists>") && !g_str_equal (word, "<absent>"))
    reject_word (reader, word, "<exists>");
  return g_str_equal (word, "<exists>");
}

static void
read_class (MgPraatReader *reader)
{
  const char *name = mg_praat_string (reader, 1);
  gsize length = strcspn (name, " ");

  reader->class_name = g_strndup (name, length);
  reader->version = (int) g_ascii_strtoll (name + length, NULL, 10);
}

static void
read_text_header (MgPraatReader *reader)
{
  reader->at = reader->text;
  reader->end = reader->text + strlen (reader->text);
  reader->line = 1;
  if (mg_praat_at_end (reader))
    return;
  reader->chronological = g_str_has_prefix (reader->at, "\"Praat chronological TextGrid");
  if (!reader->chronological && !g_str_has_prefix (reader->at, "\"ooTextFile"))
    return;
  mg_praat_string (reader, 1);
  if (reader->chronological)
    reader->class_name = g_strdup ("TextGrid");
  else
    read_class (reader);
}

gboolean
mg_praat_open (MgPraatReader *reader, const char *path, const char *wanted, const char *encoding,
               GError **error)
{
  gsize size = 0;

  *reader = (MgPraatReader){ .path = path,
                             .bytes = mg_input_read (path, error),
                             .string = g_string_new (NULL) };
  if (reader->bytes == NULL)
    return FALSE;
  reader->at = g_bytes_get_data (reader->bytes, &size);
  if (size >= strlen (BINARY_MAGIC)
      && memcmp (reader->at, BINARY_MAGIC, strlen (BINARY_MAGIC)) == 0)
    {
      reader->end = reader->at + size;
      reader->at += strlen (BINARY_MAGIC);
      read_class (reader);
    }
  else
    {
      reader->text = mg_encoding_decode (reader->bytes, encoding, path, error);
      g_clear_pointer (&reader->bytes, g_bytes_unref);
      if (reader->text == NULL)
        return FALSE;
      read_text_header (reader);
    }

  if (reader->class_name != NULL && !g_str_equal (reader->class_name, wanted))
    mg_praat_reject (reader, MG_ERROR_INVALID, _ ("this is Praat’s %s, where a %s is needed."),
                     reader->class_name, wanted);
  return mg_praat_finish (reader, error);
}

gboolean
mg_praat_finish (MgPraatReader *reader, GError **error)
{
  return mg_hand_over (&reader->error, error);
}

void
mg_praat_clear (MgPraatReader *reader)
{
  g_clear_pointer (&reader->bytes, g_bytes_unref);
  g_clear_error (&reader->error);
  if (reader->string != NULL)
    g_string_free (reader->string, TRUE);
  g_free (reader->class_name);
  g_free (reader->place);
  g_free (reader->text);
}
