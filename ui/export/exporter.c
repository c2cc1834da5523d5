#include "export/exporter.h"

#include "base/error.h"
#include "session/dialogs.h"

typedef struct
{
  MgState *state;
  char *path;

  MgFormats formats;
  MgReplace replace;
  bool elsewhere; /* than beside the recording */
  bool relinked;
  char *removed_tiers;

  MgRenderer *renderer;
  MgSpan span;
  MgFigure figure;
  MgSound *sound;
  char *warning;
} Export;

static void
free_export (gpointer data)
{
  Export *export = data;

  g_clear_pointer (&export->renderer, mg_renderer_free);
  g_clear_pointer (&export->state, mg_state_unref);
  g_clear_pointer (&export->sound, mg_sound_unref);
  g_free (export->warning);
  g_free (export->removed_tiers);
  g_free (export->path);
  g_free (export);
}

MgSpan
mg_exporter_get_span (MgSession *session, MgExportSpan which)
{
  if (which == MG_EXPORT_WHOLE)
    return (MgSpan){ 0, session->sound->duration };
  return which == MG_EXPORT_VISIBLE ? session->view->visible : mg_view_get_playable (session->view);
}

static void
announce (MgSession *session, const Export *export, const GError *error)
{
  g_autofree char *folder = g_path_get_dirname (export->path);
  g_autofree char *name =
      g_filename_display_basename (export->formats != 0 ? folder : export->path);
  g_autofree char *text = g_strdup_printf (
      export->formats != 0 ? _ ("Exported to the folder “%s”") : _ ("Exported “%s”"), name);

  if (error != NULL)
    mg_notices_show (session->notices, "export", MG_NOTICE_ERROR, error->message,
                     _ ("Export _Elsewhere…"), "win.export", NULL);
  else if (export->warning != NULL)
    mg_notices_show (session->notices, "export", MG_NOTICE_WARNING, export->warning,
                     _ ("_Export Again…"), "win.export", NULL);
  else
    {
      mg_notices_withdraw (session->notices, "export");
      mg_notices_toast (session->notices, text);
    }
}

static gboolean
write_files (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Export *export = data;

  export->removed_tiers =
      mg_export_describe_removed_tiers (export->state, export->formats, export->path);
  return mg_export (export->state, export->formats, export->path, export->replace,
                    &export->relinked, error);
}

static void queue_files (MgSession *session, gpointer data);

static char *
describe_replacing (const Export *export, const GError *error)
{
  GString *text = g_string_new (error->message);

  if (error->code == MG_ERROR_CONFLICT)
    g_string_append_printf (text, "\n\n%s", _ ("Replacing it loses that change."));
  else if (export->elsewhere)
    g_string_append_printf (text, "\n\n%s", _ ("Files in that folder are replaced whole."));
  else if (export->removed_tiers == NULL)
    g_string_append_printf (text, "\n\n%s", _ ("Your own tiers in a TextGrid are kept."));
  if (export->removed_tiers != NULL)
    g_string_append_printf (text, "\n\n%s", export->removed_tiers);
  return g_string_free (text, FALSE);
}

static void
ask (MgSession *session, const Export *export, const GError *error)
{
  gboolean edited = error->code == MG_ERROR_CONFLICT;
  g_autofree char *body = describe_replacing (export, error);
  Export again = { .state = mg_state_ref (export->state),
                   .path = g_strdup (export->path),
                   .formats = export->formats,
                   .elsewhere = export->elsewhere,
                   .replace = edited ? MG_REPLACE_EVERYTHING : MG_REPLACE_KNOWN };

  mg_dialog_confirm (session, _ ("Replace Files?"), body, _ ("_Replace"),
                     (MgCallback){ queue_files, g_memdup2 (&again, sizeof again), free_export });
}

static void
finish_files (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  Export *export = data;
  const MgLinks *links = &mg_session_get_state (session)->links;

  if (session->window == NULL)
    return;
  if (g_error_matches (error, MG_ERROR, MG_ERROR_EXISTS)
      || g_error_matches (error, MG_ERROR, MG_ERROR_CONFLICT))
    ask (session, export, error);
  else
    announce (session, export, error);

  /* The document must know these files as its own, or it would take them for edits in Praat. */
  if (g_str_equal (links->sound_path, export->state->links.sound_path)
      && links->speaker == export->state->links.speaker && export->relinked)
    {
      mg_document_set_links (session->document, &export->state->links);
      g_action_group_activate_action (G_ACTION_GROUP (session->window), "save", NULL);
    }
}

/* Copies @data, an Export. */
static void
queue_files (MgSession *session, gpointer data)
{
  static const MgTaskKind kind = { write_files, finish_files, free_export };
  Export *export = g_memdup2 (data, sizeof *export);

  export->state = mg_state_copy (export->state);
  export->path = g_strdup (export->path);
  mg_notices_withdraw (session->notices, "export");
  mg_task_queue (&kind, session, export);
}

void
mg_exporter_write_files (MgSession *session, MgFormats formats, const char *folder)
{
  const MgState *state = mg_session_get_state (session);
  g_autofree char *own = mg_links_name_files (&state->links, state->links.sound_path);
  g_autofree char *name = g_path_get_basename (own);
  g_autofree char *path = folder != NULL ? g_build_filename (folder, name, NULL) : g_strdup (own);

  queue_files (session, &(Export){ .state = (MgState *) state,
                                   .path = path,
                                   .formats = formats,
                                   .elsewhere = folder != NULL });
}

static gboolean
write_sound (gpointer data, const MgJob *job, GError **error)
{
  Export *export = data;

  return mg_renderer_write (export->renderer, export->span, export->path, MG_WRITE_REPLACE,
                            &export->warning, job, error);
}

static void
finish (gpointer session, gpointer export, const GError *error)
{
  announce (session, export, error);
}

/* An hour takes a while, so this does not hold up the drafts, and can be cancelled; only a second
 * one meanwhile is queued. */
void
mg_exporter_write_sound (MgSession *session, const MgVersion *version, MgSpan span,
                         const char *path)
{
  static const MgTaskKind kind = { write_sound, finish, free_export };
  MgVersionSource source = mg_melodies_get_source (session->melodies);
  g_autoptr (MgProsody) prosody = NULL;
  Export export = { .path = g_strdup (path), .span = span };

  source.mix = NULL;
  prosody = mg_version_make (version, &source);
  export.renderer = mg_renderer_new (session->sound, prosody);
  mg_tasks_start_export (session->tasks, &kind, session, g_memdup2 (&export, sizeof export));
}

static gboolean
write_figure (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Export *export = data;

  return mg_figure_write (&export->figure, export->state, export->sound, export->path,
                          MG_WRITE_REPLACE, &export->warning, error);
}

void
mg_exporter_write_figure (MgSession *session, const MgFigure *figure, const MgState *state,
                          const char *path)
{
  static const MgTaskKind kind = { write_figure, finish, free_export };
  Export export = { .path = g_strdup (path),
                    .state = mg_state_ref (state),
                    .figure = *figure,
                    .sound = mg_sound_ref (session->sound) };

  mg_task_queue (&kind, session, g_memdup2 (&export, sizeof export));
}
