#include "base/number.h"

#include <math.h>
#include <string.h>

gboolean
mg_number_parse (const char *text, double *value)
{
  char copy[128];
  char *end = NULL;

  /* strtod alone would also take "nan", "inf" and hexadecimal. */
  if (*text == '\0' || text[strspn (text, "0123456789+-.,eE")] != '\0'
      || g_strlcpy (copy, text, sizeof copy) >= sizeof copy)
    return FALSE;

  /* Adding zero turns -0 into 0. */
  *value = g_ascii_strtod (g_strdelimit (copy, ",", '.'), &end) + 0.0;
  return *end == '\0' && isfinite (*value);
}

MgNumberText
mg_number_fixed (double value, int decimals)
{
  char format[] = "%.0f";
  MgNumberText number;

  g_assert (decimals >= 0 && decimals <= 9);
  format[2] = (char) ('0' + decimals);
  g_ascii_formatd (number.text, sizeof number.text, format, value);

  /* What rounds to zero has no sign. */
  if (number.text[0] == '-' && number.text[strspn (number.text, "-0.")] == '\0')
    g_ascii_formatd (number.text, sizeof number.text, format, 0);
  return number;
}

MgNumberText
mg_number_exact (double value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  MgNumberText number;

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_ascii_formatd (number.text, sizeof number.text, formats[i], value);
      if (g_ascii_strtod (number.text, NULL) == value)
        break;
    }
  return number;
}
