#include "teaching/lesson.h"

#include "base/data.h"
#include "base/error.h"
#include "base/number.h"
#include "base/path.h"
#include "base/xml.h"
#include "draw/figure.h"
#include "draw/paper.h"
#include "playback/renderer.h"
#include "tiers/roles.h"
#include "tiers/symbols.h"

#include <glib/gstdio.h>

/* In millimetres. A figure that is wider than the screen scrolls, so that its type stays legible.
 */
#define LEAST_WIDTH 200
#define WIDTH_OF_SECOND 48

struct MgLesson
{
  char *title; /* escaped */
  GString *body;
};

MgLesson *
mg_lesson_new (const char *title)
{
  return g_memdup2 (&(MgLesson){ mg_xml_escape (title), g_string_new (NULL) }, sizeof (MgLesson));
}

void
mg_lesson_free (MgLesson *lesson)
{
  g_free (lesson->title);
  g_string_free (lesson->body, TRUE);
  g_free (lesson);
}

static void
append_text (GString *html, const char *text)
{
  g_autofree char *escaped = mg_xml_escape (text);

  g_string_append (html, escaped);
}

/* Moves a scratch file into the page. */
static gboolean
embed (GString *html, const char *path, const char *type, GError **error)
{
  g_autoptr (GBytes) bytes = mg_input_read (path, error);
  g_autofree char *encoded = NULL;

  (void) g_remove (path);
  if (bytes == NULL)
    return FALSE;
  encoded = g_base64_encode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_string_append_printf (html, " src=\"data:%s;base64,%s\"", type, encoded);
  return TRUE;
}

static gboolean
add_figure (GString *html, const MgSource *source, MgSpan span, const char *scratch, GError **error)
{
  g_autofree char *path = g_build_filename (scratch, "figure.svg", NULL);
  g_autofree char *warning = NULL;
  MgFigure figure = mg_figure_defaults ();
  MgTimeAxis axis;
  double width = 0;

  figure.span = span;
  figure.width = MAX (LEAST_WIDTH, WIDTH_OF_SECOND * mg_span_length (span));
  width = figure.width * MG_POINTS_PER_MM;
  axis = mg_time_axis (span, width);
  g_string_append_printf (
      html,
      "<div class=\"frame\" tabindex=\"0\"><div class=\"figure\" style=\"min-width:%dpx\" data-left=\"%s\" data-width=\"%s\"><img alt=\"",
      (int) (0.85 * width), mg_number_fixed (axis.left / width, 5).text,
      mg_number_fixed (axis.width / width, 5).text);
  append_text (html, _ ("The waveform, the F0, the Momel curve and the INTSINT tones"));
  g_string_append_c (html, '"');
  if (!mg_figure_write (&figure, source->state, source->sound, path, MG_WRITE_NEW, &warning, error)
      || !embed (html, path, "image/svg+xml", error))
    return FALSE;
  g_string_append (html, "><div class=\"cursor\" hidden></div></div></div>\n");
  return TRUE;
}

/* FLAC is lossless, and every current browser plays it. */
static gboolean
add_versions (GString *html, const MgSource *source, MgSpan span, const char *scratch,
              const MgJob *job, GError **error)
{
  g_autofree char *path = g_build_filename (scratch, "sound.flac", NULL);

  g_string_append (html, "<div class=\"versions\">\n");
  for (guint i = 0; mg_versions[i] != NULL; i++)
    {
      const MgVersion *version = mg_versions[i];
      g_autoptr (MgProsody) prosody = NULL;
      g_autoptr (MgRenderer) renderer = NULL;

      if (!(version->flags & MG_VERSION_COMPARED))
        continue;
      prosody = mg_version_make (version, &(MgVersionSource){ .state = source->state });
      renderer = mg_renderer_new (source->sound, prosody);
      g_string_append_printf (html, "<div class=\"%s\"><button aria-pressed=\"false\">",
                              version->id);
      append_text (html, mg_version_name (version));
      g_string_append (html, "</button><audio controls");
      if (!mg_renderer_write (renderer, span, path, MG_WRITE_NEW, NULL, job, error)
          || !embed (html, path, "audio/flac", error))
        return FALSE;
      g_string_append (html, "></audio></div>\n");
    }
  g_string_append (html, "</div>\n");
  return TRUE;
}

/* The words and tones again, to be searched, copied and read aloud. */
static void
add_transcript (GString *html, const MgState *state, MgSpan span)
{
  const MgTier *words = mg_roles_find_shown_words (NULL, state->tiers);
  g_autoptr (MgTargets) targets = mg_targets_slice (state->targets, span);

  g_string_append (html, "<p class=\"words\" dir=\"auto\">");
  for (guint i = 0; words != NULL && i < words->items->len; i++)
    {
      const MgItem *item = mg_tier_item (words, i);
      g_autofree char *letters = mg_symbols_to_letters (item->label);

      if (*letters != '\0' && mg_span_contains (span, (item->span.start + item->span.end) / 2))
        {
          append_text (html, letters);
          g_string_append_c (html, ' ');
        }
    }
  g_string_append (html, "</p>\n<p class=\"tones\">");
  for (guint i = 0; i < targets->len; i++)
    g_string_append_printf (html, "%s ", mg_tone_letter (targets->at[i].tone));
  g_string_append (html, "</p>\n");
}

gboolean
mg_lesson_add (MgLesson *lesson, const MgSource *source, MgSpan span, const MgJob *job,
               GError **error)
{
  g_autofree char *name = g_filename_display_basename (source->sound->path);
  g_autofree char *heading = mg_path_with_suffix (name, "");
  g_autofree char *scratch = NULL;
  gboolean added = FALSE;

  span = (MgSpan){ MAX (span.start, 0), MIN (span.end, source->sound->duration) };
  if (mg_span_length (span) > MG_MAX_LESSON_SECONDS)
    return mg_fail (
        error, MG_ERROR_LIMIT, source->sound->path, 0,
        _ ("a figure in a lesson can last %d s, and this has %.0f s. Choose a shorter span."),
        MG_MAX_LESSON_SECONDS, mg_span_length (span));
  scratch = g_dir_make_tmp ("melograph-XXXXXX", error);
  if (scratch == NULL)
    return FALSE;

  g_string_append (lesson->body, "<section>\n<h2 dir=\"auto\">");
  append_text (lesson->body, heading);
  g_string_append (lesson->body, "</h2>\n");
  add_transcript (lesson->body, source->state, span);
  added = add_figure (lesson->body, source, span, scratch, error)
          && add_versions (lesson->body, source, span, scratch, job, error);
  g_string_append (lesson->body, "</section>\n");
  (void) g_rmdir (scratch);
  return added;
}

gboolean
mg_lesson_check_output (const char *path, MgWriteMode mode, GError **error)
{
  if (!mg_path_has_suffix (path, ".html") && !mg_path_has_suffix (path, ".htm"))
    return mg_fail (error, MG_ERROR_INVALID, path, 0,
                    _ ("the name of a lesson must end in .html."));
  return mg_output_check (path, mode, error);
}

gboolean
mg_lesson_write (const MgLesson *lesson, const char *path, MgWriteMode mode, GError **error)
{
  g_autofree char *help = mg_xml_escape (_ (
      "Press a version to hear it, and another to switch while it plays. The three differ in melody alone."));
  g_autofree char *language =
      mg_xml_escape (C_ ("the code of the language that you translate into", "en"));
  g_autofree char *page = g_strdup_printf (
      "<!DOCTYPE html>\n<html lang=\"%s\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<link rel=\"icon\" href=\"data:,\">\n"
      "<title>%s</title>\n<style>\n%s</style>\n<h1 dir=\"auto\">%s</h1>\n<p>%s</p>\n%s<script>\n%s</script>\n</html>\n",
      language, lesson->title, mg_data_get ("lesson/style.css"), lesson->title, help,
      lesson->body->str, mg_data_get ("lesson/player.js"));

  return mg_lesson_check_output (path, mode, error)
         && mg_output_write_text (path, page, mode, error);
}
