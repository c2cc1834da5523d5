#include "formats/csv.h"

#include "base/number.h"

#include <string.h>

void
mg_csv_put_text (GString *row, const char *text)
{
  char first = text[strspn (text, " \n")];

  g_string_append_c (row, '"');
  if (first != '\0' && strchr ("=+-@\t\r", first) != NULL)
    g_string_append_c (row, '\'');
  for (; *text != '\0'; text++)
    if (*text == '"')
      g_string_append (row, "\"\"");
    else
      g_string_append_c (row, *text);
  g_string_append_c (row, '"');
}

void
mg_csv_put_value (GString *row, const char *text)
{
  const char *digits = text + (*text == '-');

  if (*text == '\0')
    g_string_append (row, "NA");
  else if (g_ascii_isdigit (*digits) && digits[strspn (digits, "0123456789.")] == '\0')
    g_string_append (row, text);
  else
    mg_csv_put_text (row, text);
}
