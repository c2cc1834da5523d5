#include "corpus/speakers.h"

#include "base/path.h"
#include "session/preferences.h"
#include "timeline/timeline.h"

static char *
name_preference (const char *path)
{
  g_autofree char *absolute = mg_path_absolute (path);

  return g_strdup_printf ("speakers-%016" G_GINT64_MODIFIER "x",
                          mg_fingerprint_data (absolute, strlen (absolute)));
}

void
mg_corpus_speakers_recall (const char *path, char **pattern, GStrv *metadata_paths)
{
  g_autofree char *name = name_preference (path);
  g_autoptr (GVariant) choice = mg_preferences_get (name, "('', @as [])");

  g_variant_get (choice, "(s^as)", pattern, metadata_paths);
}

static void
choose (MgCorpus *corpus, const char *pattern, const char *const *metadata_paths)
{
  g_autofree char *name = name_preference (corpus->paths[0]);

  mg_preferences_set (name, g_variant_new ("(s^as)", pattern, metadata_paths));
  mg_corpus_reopen (corpus);
}

static void
set_pattern (MG_ACTION_PARAMETERS_OF (corpus))
{
  choose (corpus, g_variant_get_string (parameter, NULL),
          (const char *const *) MG_CORPUS (corpus)->metadata_paths);
}

/* It comes after the others, so its cells win. */
static void
add_metadata (MG_ACTION_PARAMETERS_OF (corpus))
{
  const char *added = g_variant_get_string (parameter, NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (char **path = MG_CORPUS (corpus)->metadata_paths; *path != NULL; path++)
    if (!g_str_equal (*path, added))
      g_ptr_array_add (paths, *path);
  g_ptr_array_add (paths, (gpointer) added);
  choose (corpus, MG_CORPUS (corpus)->speaker_pattern, (const char *const *) paths->pdata);
}

static void
use_folders (MG_ACTION_PARAMETERS_OF (corpus))
{
  choose (corpus, "", (const char *[]){ NULL });
}

static void
ask_pattern (MG_ACTION_PARAMETERS_OF (data))
{
  MgCorpus *corpus = data;

  if (corpus->parent.session->sound != NULL)
    mg_timeline_prompt (
        MG_TIMELINE (corpus->parent.session->timeline),
        _ ("The speaker’s part of a name, such as ^([^_]+) for all before the first _"),
        corpus->speaker_pattern, "win.speaker-pattern");
}

static void
ask_metadata (MG_ACTION_PARAMETERS_OF (data))
{
  MgCorpus *corpus = data;
  MgSession *session = corpus->parent.session;

  mg_dialog_choose_for (session,
                        (MgFileRequest){ _ ("Open a CSV of Metadata"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                         mg_document_file_get_path (session->file) },
                        "win.metadata");
}

static const GActionEntry entries[] = {
  { .name = "ask-speaker-pattern", .activate = ask_pattern },
  { .name = "speaker-pattern", .activate = set_pattern, .parameter_type = "s" },
  { .name = "ask-metadata", .activate = ask_metadata },
  { .name = "metadata", .activate = add_metadata, .parameter_type = "s" },
  { .name = "speakers-by-folder", .activate = use_folders },
};

static void
update (MgCorpus *corpus)
{
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    mg_session_enable_action (corpus->parent.session, entries[i].name, corpus->paths != NULL);
}

void
mg_corpus_speakers_add_actions (MgCorpus *corpus)
{
  mg_session_add_actions (corpus->parent.session, entries, G_N_ELEMENTS (entries), corpus);
  mg_listen (corpus, "notify::title", update, corpus);
  update (corpus);
}
