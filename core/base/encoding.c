#include "base/encoding.h"

#include "base/code-page.h"
#include "base/error.h"

#include <string.h>

static const char *default_encoding;
static MgGuessFunc tell;

void
mg_encoding_set_default (const char *encoding, MgGuessFunc tell_of_guess)
{
  default_encoding = g_intern_string (encoding);
  tell = tell_of_guess;
}

gboolean
mg_encoding_is_known (const char *encoding)
{
  g_autofree char *nothing = g_convert ("", 0, "UTF-8", encoding, NULL, NULL, NULL);

  return *encoding != '\0' && nothing != NULL;
}

/* NULL unless that is plain. Without a byte-order mark, the zero byte of a first ASCII character
 * gives UTF-16 away. */
static const char *
find_unicode_form (const guchar *data, gsize size)
{
  if (size >= 2 && ((data[0] == 0xff && data[1] == 0xfe) || (data[0] != 0 && data[1] == 0)))
    return "UTF-16LE";
  if (size >= 2 && ((data[0] == 0xfe && data[1] == 0xff) || (data[0] == 0 && data[1] != 0)))
    return "UTF-16BE";
  return size == 0 || g_utf8_validate_len ((const char *) data, size, NULL) ? "UTF-8" : NULL;
}

/* 0 if no character of UTF-8 begins here. */
static gsize
measure_character (const char *at, const char *end)
{
  return g_utf8_get_char_validated (at, end - at) <= 0x10ffff ? (gsize) (g_utf8_next_char (at) - at)
                                                              : 0;
}

/* In a code page, few of the bytes beyond ASCII happen to make a character of UTF-8. */
static gboolean
is_mostly_utf8 (const char *data, gsize size)
{
  gint64 balance = 0;

  for (const char *at = data; at < data + size;)
    {
      gsize length = measure_character (at, data + size);

      balance += (length > 1) - (length == 0);
      at += MAX (length, 1);
    }
  return balance >= 0;
}

const char *
mg_encoding_guess (GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);

  if (find_unicode_form ((const guchar *) data, size) != NULL || memchr (data, 0, size) != NULL)
    return NULL;
  return is_mostly_utf8 (data, size) ? g_intern_static_string ("UTF-8")
                                     : mg_code_page_guess (data, size);
}

/* Windows leaves five bytes undefined, which are taken as in Latin-1. */
static void
append_western (GString *text, const char *byte)
{
  g_autofree char *character = NULL;

  if ((guchar) *byte >= 0x80 && (guchar) *byte < 0xa0)
    character = g_convert (byte, 1, "UTF-8", MG_WESTERN, NULL, NULL, NULL);
  if (character != NULL)
    g_string_append (text, character);
  else
    g_string_append_unichar (text, (guchar) *byte);
}

/* Every byte is taken as Western text; but with @keep_utf8, only those that are not UTF-8. */
static char *
decode_leniently (const char *data, gsize size, gboolean keep_utf8, gsize *length)
{
  GString *text = g_string_sized_new (size);

  for (const char *at = data; at < data + size;)
    {
      gsize n_bytes = keep_utf8 ? measure_character (at, data + size) : 0;

      if (n_bytes > 0)
        g_string_append_len (text, at, (gssize) n_bytes);
      else
        append_western (text, at);
      at += MAX (n_bytes, 1);
    }
  *length = text->len;
  return g_string_free (text, FALSE);
}

/* NULL if it is not text in that encoding. */
static char *
convert (const char *data, gsize size, const char *encoding)
{
  gboolean is_utf8 = g_ascii_strcasecmp (encoding, "UTF-8") == 0;
  g_autofree char *text = NULL;
  gsize length = size;

  if (size == 0 || (is_utf8 && g_utf8_validate_len (data, size, NULL)))
    return g_strndup (size > 0 ? data : "", size);
  if (is_utf8 || g_str_equal (encoding, MG_WESTERN))
    text = decode_leniently (data, size, is_utf8, &length);
  else
    text = g_convert (data, (gssize) size, "UTF-8", encoding, NULL, &length, NULL);
  return text != NULL && g_utf8_validate_len (text, length, NULL) ? g_steal_pointer (&text) : NULL;
}

/* Drops byte-order marks and the end-of-file mark of DOS, and ends each line with \n. */
static void
tidy (char *text)
{
  static const char byte_order_mark[] = "\xef\xbb\xbf";
  const char *from = text;
  char *to = text;

  while (g_str_has_prefix (from, byte_order_mark))
    from += strlen (byte_order_mark);
  for (; *from != '\0' && !(from[0] == '\x1a' && from[1] == '\0'); from++)
    {
      if (*from != '\r')
        *to++ = *from;
      else if (from[1] != '\n')
        *to++ = '\n';
    }
  *to = '\0';
}

char *
mg_encoding_decode (GBytes *bytes, const char *encoding, const char *path, GError **error)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  const char *plain = find_unicode_form ((const guchar *) data, size);
  const char *named = encoding != NULL ? encoding : default_encoding;
  const char *guess = plain == NULL && named == NULL ? mg_encoding_guess (bytes) : NULL;
  char *text = NULL;

  if (plain != NULL || guess != NULL)
    text = convert (data, size, plain != NULL ? plain : guess);
  else if (named != NULL)
    text = convert (data, size, named);

  if (text != NULL)
    tidy (text);
  else if (plain == NULL && named != NULL)
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                       _ ("this is not text in the encoding %s. Choose another."), named);
  else
    mg_set_file_error (error, MG_ERROR_INVALID, path, 0,
                       _ ("this is not text, or it is damaged. Save it again as UTF-8."));
  if (text != NULL && guess != NULL && tell != NULL)
    tell (path, guess);
  return text;
}
