/* What one window is working on. It lasts as long as the window, while recordings come and go, so
 * widgets connect to its parts once.
 *
 * Signal "opened": it holds another recording.
 * Signal "saved": the document's path or its need of saving has changed.
 * Signal "discarded": the user has chosen to discard what is unsaved.
 * Signal "finish-typing": see mg_session_finish_typing().
 * Property "sound": another recording's, or another channel of the same. */
#pragma once

#include "audio/player.h"
#include "base/signals.h"
#include "session/document-file.h"
#include "session/melodies.h"
#include "session/statistics.h"
#include "session/tasks.h"
#include "session/tier-heights.h"
#include "session/view.h"
#include "session/waveform.h"
#include "storage/recording.h"
#include "widgets/notices.h"

#define MG_TYPE_SESSION (mg_session_get_type ())
G_DECLARE_FINAL_TYPE (MgSession, mg_session, MG, SESSION, GObject)

/* Others may read the fields. */
struct _MgSession
{
  GObject parent;

  GtkWindow *window;   /* NULL once it has closed */
  GtkWidget *timeline; /* the window sets these two */
  GtkWidget *label_bar;
  MgNotices *notices;
  MgDocument *document;
  MgDocumentFile *file;
  MgView *view;
  MgTierHeights *tier_heights;
  MgPlayer *player;
  MgStatistics *statistics;
  MgMelodies *melodies;
  MgWaveform *waveform;
  MgTasks *tasks;

  MgSound *sound;      /* NULL until a recording is open */
  int channel_setting; /* that the sound follows */
};

MgSession *mg_session_new (GtkWindow *window, MgNotices *notices);

/* Drops whatever was open, saved or not. */
void mg_session_show (MgSession *self, const MgRecording *recording);

/* A value that is still being typed in a field takes effect. */
void mg_session_finish_typing (MgSession *self);

const MgState *mg_session_get_state (MgSession *self);

void mg_session_play (MgSession *self, const MgVersion *version, MgSpan span);

/* The view's version or, if that cannot be played now, Momel's. */
const MgVersion *mg_session_get_version (MgSession *self);

/* The open recording as it is now, for another thread. */
MgSource *mg_session_copy_source (MgSession *self);

/* Whether there are targets, and no drag is under way. */
gboolean mg_session_can_edit (MgSession *self);

/* They are called "win.NAME". Their handlers get @data. */
void mg_session_add_actions (MgSession *self, const GActionEntry *entries, gsize n_entries,
                             gpointer data);
void mg_session_enable_action (MgSession *self, const char *name, gboolean enabled);

void mg_session_set_action_state (MgSession *self, const char *name, GVariant *state);

/* The parameters of a handler of such an action, whose data is most often the session. */
#define MG_ACTION_PARAMETERS MG_ACTION_PARAMETERS_OF (session)
#define MG_ACTION_PARAMETERS_OF(data)                                                              \
  G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,                          \
      G_GNUC_UNUSED gpointer data
