#include "base/xml.h"

#include <string.h>

char *
mg_xml_escape (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *escaped = g_string_new (NULL);

  /* Not g_markup_escape_text(), which writes control characters that XML 1.0 forbids. */
  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      if (strchr ("<>&\"'\t\n\r", *at) != NULL)
        g_string_append_printf (escaped, "&#%u;", letter);
      else if (letter < ' ' || letter == 0xfffe || letter == 0xffff)
        g_string_append_unichar (escaped, 0xfffd);
      else
        g_string_append_unichar (escaped, letter);
    }
  return g_string_free (escaped, FALSE);
}
