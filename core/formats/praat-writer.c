#include "formats/praat-writer.h"

#include "base/number.h"

static void
indent (GString *text, int depth)
{
  for (int i = 0; i < depth; i++)
    g_string_append (text, "    ");
}

void
mg_praat_put_line (GString *text, int depth, const char *format, ...)
{
  va_list arguments;

  indent (text, depth);
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
  g_string_append_c (text, '\n');
}

void
mg_praat_put_number (GString *text, int depth, const char *name, double value)
{
  mg_praat_put_line (text, depth, "%s = %s ", name, mg_number_exact (value).text);
}

void
mg_praat_put_string (GString *text, int depth, const char *name, const char *value)
{
  g_autoptr (GString) doubled = g_string_new (value);

  g_string_replace (doubled, "\"", "\"\"", 0);
  mg_praat_put_line (text, depth, "%s = \"%s\" ", name, doubled->str);
}

void
mg_praat_put_span (GString *text, int depth, MgSpan span)
{
  mg_praat_put_number (text, depth, "xmin", span.start);
  mg_praat_put_number (text, depth, "xmax", span.end);
}

GString *
mg_praat_begin (const char *class_name, MgSpan domain)
{
  GString *text = g_string_new (NULL);

  mg_praat_put_line (text, 0, "File type = \"ooTextFile\"\nObject class = \"%s\"\n", class_name);
  mg_praat_put_span (text, 0, domain);
  return text;
}
