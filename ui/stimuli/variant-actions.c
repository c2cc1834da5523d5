#include "annotate/transplant.h"
#include "base/error.h"
#include "base/names.h"
#include "base/number.h"
#include "commands/actions.h"
#include "formats/praat-duration.h"
#include "playback/resynthesis.h"
#include "session/dialogs.h"
#include "session/variant-editing.h"
#include "stimuli/stimuli.h"
#include "timeline/timeline.h"

/* Work on another thread, with one file. */
typedef struct
{
  MgSource *source;
  char *path;
  MgSpan span;
  MgTransplant parts;
  MgWriteMode mode;
  MgVariant *variant;
  MgRhythm *rhythm;
  char *warning;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  mg_source_free (request->source);
  g_free (request->path);
  g_clear_pointer (&request->variant, mg_variant_free);
  g_clear_pointer (&request->rhythm, mg_rhythm_unref);
  g_free (request->warning);
  g_free (request);
}

/* Returns the data for a task. */
static Request *
make_request (MgSession *session, const char *path, Request request)
{
  request.source = mg_session_copy_source (session);
  request.path = g_strdup (path);
  mg_notices_withdraw (session->notices, "variant");
  return g_memdup2 (&request, sizeof request);
}

/* FALSE if it failed. */
static gboolean
report (MgSession *session, const Request *request, const GError *error)
{
  if (error != NULL)
    mg_notices_show (session->notices, "variant", MG_NOTICE_ERROR, error->message, NULL);
  else if (request->warning != NULL)
    mg_notices_show (session->notices, "variant", MG_NOTICE_WARNING, request->warning, NULL);
  return error == NULL;
}

static MgSpan
find_stretch (MgSession *session)
{
  MgSpan span = mg_session_find_stretch (session, mg_span_middle (session->view->span));

  if (mg_span_is_empty (span))
    mg_notices_toast (session->notices, _ ("Select a span or an interval first."));
  return span;
}

static void
ask_stretch (MG_ACTION_PARAMETERS)
{
  if (!mg_span_is_empty (find_stretch (session)))
    mg_timeline_prompt (MG_TIMELINE (MG_SESSION (session)->timeline),
                        _ ("Multiply the recorded duration by a factor, such as 1.5"), "1",
                        "win.stretch");
}

static void
stretch (MG_ACTION_PARAMETERS)
{
  g_autofree char *text = g_strstrip (g_variant_dup_string (parameter, NULL));
  g_autofree char *limits =
      g_strdup_printf (_ ("Type a number from %g to %g."), MG_LEAST_STRETCH, MG_MOST_STRETCH);
  MgSpan span = find_stretch (session);
  double factor = 0;
  int variant = -1;

  if (!mg_number_parse (text, &factor) || factor < MG_LEAST_STRETCH || factor > MG_MOST_STRETCH)
    mg_notices_toast (MG_SESSION (session)->notices, limits);
  else if (!mg_span_is_empty (span))
    variant = mg_session_need_variant (session);
  if (variant < 0)
    return;
  mg_document_stretch_variant (MG_SESSION (session)->document, (guint) variant, span, factor);
  mg_session_hear_variant (session, span);
}

static void
set_rhythm (MgSession *session, const MgRhythm *rhythm)
{
  int variant = mg_session_can_edit (session) ? mg_session_need_variant (session) : -1;

  if (variant >= 0)
    mg_document_set_variant_rhythm (session->document, (guint) variant, rhythm);
}

static void
reset_rhythm (MG_ACTION_PARAMETERS)
{
  set_rhythm (session, NULL);
}

static gboolean
read_durations (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Request *request = data;

  return mg_durationtier_read (request->path, &request->rhythm, error);
}

static void
take_durations (gpointer session, gpointer data, const GError *error)
{
  if (!report (session, data, error))
    return;
  set_rhythm (session, ((Request *) data)->rhythm);
  mg_session_hear_variant (session, mg_view_get_playable (MG_SESSION (session)->view));
}

static void
open_durations (MG_ACTION_PARAMETERS)
{
  static const MgTaskKind kind = { read_durations, take_durations, free_request };

  mg_tasks_start (MG_SESSION (session)->tasks, MG_ACTIVITY_TRANSPLANTING, &kind, session,
                  make_request (session, g_variant_get_string (parameter, NULL), (Request){ 0 }));
}

static MgFileRequest
request_file (MgSession *session, const char *title)
{
  return (MgFileRequest){ title, GTK_FILE_CHOOSER_ACTION_OPEN,
                          mg_document_file_get_path (session->file) };
}

static void
ask_durations (MG_ACTION_PARAMETERS)
{
  mg_dialog_choose_for (session, request_file (session, _ ("Open a DurationTier")),
                        "win.open-durations");
}

static gboolean
match_readings (gpointer data, const MgJob *job, GError **error)
{
  Request *request = data;
  g_autoptr (MgRecording) donor =
      mg_recording_open (request->path, &(MgOpenOptions){ .with_sound = true }, job, error);

  if (donor != NULL && mg_source_finish (donor->source, job, error))
    request->variant = mg_transplant (request->source, request->span, donor->source, request->parts,
                                      &request->warning, job, error);
  return request->variant != NULL;
}

static void
take_transplant (gpointer session, gpointer data, const GError *error)
{
  const Request *request = data;

  if (report (session, request, error) && mg_session_can_edit (session)
      && mg_session_add_variant (session, request->variant) >= 0)
    mg_session_hear_variant (session, request->variant->span);
}

static void
start_transplant (MgSession *session, const char *path, gpointer parts)
{
  static const MgTaskKind kind = { match_readings, take_transplant, free_request };
  MgSpan span = mg_span_is_empty (session->view->span) ? MG_SPAN_ALL : session->view->span;

  if (path != NULL && mg_names_parse (mg_transplant_names, parts) != 0
      && mg_session_can_edit (session))
    mg_tasks_start (
        session->tasks, MG_ACTIVITY_TRANSPLANTING, &kind, session,
        make_request (
            session, path,
            (Request){ .span = span, .parts = mg_names_parse (mg_transplant_names, parts) }));
}

static void
transplant (MG_ACTION_PARAMETERS)
{
  const char *path = NULL;
  const char *parts = NULL;

  g_variant_get (parameter, "(&s&s)", &path, &parts);
  start_transplant (session, path, (gpointer) parts);
}

static void
ask_transplant (MG_ACTION_PARAMETERS)
{
  g_autoptr (GtkFileFilter) filter = mg_dialog_filter_recordings ();
  MgFileRequest request = request_file (session, _ ("Open Another Reading of the Same Words"));

  request.filter = filter;
  request.chosen = start_transplant;
  request.data = (gpointer) g_intern_string (g_variant_get_string (parameter, NULL));
  mg_dialog_choose_file (session, &request);
}

static gboolean
write_variant (gpointer data, const MgJob *job, GError **error)
{
  Request *request = data;
  g_autoptr (MgProsody) prosody =
      mg_resynthesis_make_prosody (request->source->state, request->variant);

  return mg_resynthesis_write (request->source, prosody, MG_FORMAT_TEXTGRID | MG_FORMAT_PITCHTIER,
                               request->path, request->mode, &request->warning, job, error);
}

static void start_export (MgSession *session, const char *path, MgWriteMode mode);

static void
replace_files (MgSession *session, gpointer path)
{
  start_export (session, path, MG_WRITE_REPLACE);
}

static void
announce_export (gpointer session, gpointer data, const GError *error)
{
  if (MG_SESSION (session)->window == NULL)
    return;
  if (g_error_matches (error, MG_ERROR, MG_ERROR_EXISTS))
    mg_dialog_confirm (session, _ ("Replace Files?"), error->message, _ ("_Replace"),
                       (MgCallback){ replace_files, g_strdup (((Request *) data)->path), g_free });
  else if (report (session, data, error))
    mg_notices_toast (MG_SESSION (session)->notices, _ ("Exported"));
}

static void
start_export (MgSession *session, const char *path, MgWriteMode mode)
{
  static const MgTaskKind kind = { write_variant, announce_export, free_request };
  const MgVariant *tried = mg_melodies_get_tune (session->melodies);

  if (tried != NULL)
    mg_tasks_start_export (
        session->tasks, &kind, session,
        make_request (session, path,
                      (Request){ .mode = mode, .variant = mg_variant_copy (tried) }));
}

static void
export_variant (MG_ACTION_PARAMETERS)
{
  start_export (session, g_variant_get_string (parameter, NULL), MG_WRITE_NEW);
}

static void
ask_export (MG_ACTION_PARAMETERS)
{
  g_autofree char *suggestion =
      mg_resynthesis_name_path (mg_document_file_get_path (MG_SESSION (session)->file),
                                mg_melodies_get_tune (MG_SESSION (session)->melodies));

  mg_dialog_choose_for (
      session,
      (MgFileRequest){ _ ("Export the Variant"), GTK_FILE_CHOOSER_ACTION_SAVE, suggestion },
      "win.export-variant");
}

static void
update (MgSession *session)
{
  gboolean editable = mg_session_can_edit (session);
  gboolean has_variant = editable && mg_melodies_get_variant (session->melodies) >= 0;

  mg_actions_enable (session,
                     "ask-stretch stretch ask-durations open-durations ask-transplant transplant",
                     editable);
  mg_actions_enable (session, "ask-export-variant export-variant", has_variant);
  mg_actions_enable (session, "reset-rhythm",
                     has_variant && mg_melodies_get_tune (session->melodies)->rhythm != NULL);
}

void
mg_variant_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-stretch", .activate = ask_stretch },
    { .name = "stretch", .activate = stretch, .parameter_type = "s" },
    { .name = "reset-rhythm", .activate = reset_rhythm },
    { .name = "ask-durations", .activate = ask_durations },
    { .name = "open-durations", .activate = open_durations, .parameter_type = "s" },
    { .name = "ask-transplant", .activate = ask_transplant, .parameter_type = "s" },
    { .name = "transplant", .activate = transplant, .parameter_type = "(ss)" },
    { .name = "ask-export-variant", .activate = ask_export },
    { .name = "export-variant", .activate = export_variant, .parameter_type = "s" },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
  mg_listen (session->melodies, "changed", update, session);
  mg_actions_follow (session, update);
}
