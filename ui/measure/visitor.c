#include "measure/visitor.h"

#include "base/path.h"

/* In seconds: what is shown on each side of the place. */
#define CONTEXT 1.0

struct _MgVisitor
{
  MgController parent;

  MgCorpus *corpus;

  /* Where to go once it is open. */
  char *stem; /* as in MgCorpusItem; NULL if nowhere */
  MgSpan span;
  bool play;
};

G_DEFINE_FINAL_TYPE (MgVisitor, mg_visitor, MG_TYPE_CONTROLLER)

MgCorpus *
mg_visitor_get_corpus (MgVisitor *self)
{
  return self->corpus;
}

static gboolean
is_open (MgSession *session, const char *stem)
{
  const MgLinks *links = &mg_session_get_state (session)->links;
  g_autofree char *document = NULL;
  g_autofree char *sound = NULL;

  if (session->sound == NULL)
    return FALSE;
  document = mg_path_with_suffix (mg_document_file_get_path (session->file), "");
  sound = mg_path_with_suffix (links->sound_path, "");
  return g_str_equal (stem, document) || (links->speaker == NULL && g_str_equal (stem, sound));
}

/* An empty span is a target. */
static void
arrive (MgVisitor *self)
{
  MgSession *session = self->parent.session;
  const MgTargets *targets = mg_session_get_state (session)->targets;
  g_autofree char *stem = g_steal_pointer (&self->stem);
  int target = -1;

  if (stem == NULL || !is_open (session, stem) || mg_document_in_gesture (session->document))
    return;
  if (mg_span_is_empty (self->span) && targets != NULL)
    target = mg_targets_nearest (targets, self->span.start, MG_TARGET_GAP);
  mg_view_show (session->view, (MgSpan){ self->span.start - CONTEXT, self->span.end + CONTEXT });
  mg_view_mark (session->view, self->span.start, self->span.end);
  mg_view_choose (session->view, target, target);
  mg_player_stop (session->player);
  if (self->play)
    mg_session_play (session, &mg_version_recording, self->span);
}

void
mg_visitor_go (MgVisitor *self, const MgRowTable *table, const MgRow *row, gboolean play)
{
  MgSession *session = self->parent.session;
  g_autofree char *path = mg_path_absolute (mg_row_table_get_entry (table, row)->path);

  g_free (self->stem);
  self->stem = mg_path_with_suffix (path, "");
  self->span = row->span;
  self->play = play;
  if (is_open (session, self->stem))
    {
      mg_tasks_cancel (session->tasks, MG_ACTIVITY_OPENING);
      arrive (self);
    }
  else
    mg_opener_open (self->corpus->opener, path, MG_UNSAVED_SAVE);
}

static void
finalize (GObject *object)
{
  g_free (MG_VISITOR (object)->stem);
  G_OBJECT_CLASS (mg_visitor_parent_class)->finalize (object);
}

static void
mg_visitor_class_init (MgVisitorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_visitor_init (G_GNUC_UNUSED MgVisitor *self)
{
}

MgVisitor *
mg_visitor_new (MgCorpus *corpus)
{
  MgVisitor *self = mg_controller_new (mg_visitor_get_type (), corpus->parent.session, NULL, 0);

  self->corpus = corpus;
  g_signal_connect_object (corpus->parent.session, "opened", G_CALLBACK (arrive), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return self;
}
