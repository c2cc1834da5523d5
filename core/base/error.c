#include "base/error.h"

/* Not with G_DEFINE_QUARK, whose cache threads would race for. */
GQuark
mg_error_quark (void)
{
  return g_quark_from_static_string ("mg_error_quark");
}

void
mg_set_file_error (GError **error, MgError code, const char *path, guint line, const char *format,
                   ...)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *bytes = NULL;
  g_autofree char *cause = NULL;
  va_list arguments;

  va_start (arguments, format);
  bytes = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  /* A quotation that was cut short may end inside a letter. */
  cause = g_utf8_make_valid (bytes, -1);

  if (line > 0)
    /* Translators: a file's name, a line number, and what is wrong there. */
    g_set_error (error, MG_ERROR, (int) code, _ ("%s, line %u: %s"), name, line, cause);
  else
    /* Translators: a file's name, and what is wrong with it. */
    g_set_error (error, MG_ERROR, (int) code, _ ("%s: %s"), name, cause);
}

void
mg_warn (char **warning, const char *format, ...)
{
  g_autofree char *sentence = NULL;
  g_autofree char *earlier = NULL;
  va_list arguments;

  if (warning == NULL)
    return;
  va_start (arguments, format);
  sentence = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  earlier = *warning;
  *warning =
      earlier != NULL ? g_strjoin (" ", earlier, sentence, NULL) : g_steal_pointer (&sentence);
}
