#include "files/copies.h"

#include "files/merger.h"

struct _MgCopies
{
  MgController parent;

  MgAutosave *autosave;
  GPtrArray *offers; /* of MgOffer; the last is shown */
};

G_DEFINE_FINAL_TYPE (MgCopies, mg_copies, MG_TYPE_CONTROLLER)

static const MgOffer *
get_shown (MgCopies *self)
{
  return self->offers->len > 0 ? self->offers->pdata[self->offers->len - 1] : NULL;
}

static char *
describe (const MgOffer *offer)
{
  g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (offer->modified / G_USEC_PER_SEC);
  g_autofree char *when = time != NULL ? g_date_time_format (time, "%F %R") : g_strdup ("?");

  if (offer->uncertain)
    return g_strdup_printf (
        _ ("Corrections were kept on %s for a recording that has moved or changed. It may be this one."),
        when);
  return g_strdup_printf (
      _ ("Some corrections are not in this version of the document. A copy of them was kept on %s."),
      when);
}

static void
show (MgCopies *self)
{
  MgNotices *notices = self->parent.session->notices;
  g_autofree char *text = get_shown (self) != NULL ? describe (get_shown (self)) : NULL;

  if (text == NULL)
    mg_notices_withdraw (notices, "copy");
  else
    mg_notices_show (notices, "copy", MG_NOTICE_WARNING, text, _ ("_Bring Them Back"),
                     "win.restore-copy", _ ("De_lete the Copy"), "win.delete-copy", NULL);
}

void
mg_copies_offer (MgCopies *self, GPtrArray *offers)
{
  g_ptr_array_unref (self->offers);
  self->offers = g_ptr_array_ref (offers);
  show (self);
}

void
mg_copies_offer_another (MgCopies *self, MgOffer *offer)
{
  g_ptr_array_add (self->offers, offer);
  show (self);
}

static void
remove_offer (MgCopies *self, const char *path)
{
  mg_autosave_supersede (self->autosave, path);
  if (get_shown (self) != NULL && g_str_equal (get_shown (self)->path, path))
    g_ptr_array_remove_index (self->offers, self->offers->len - 1);
  show (self);
}

typedef struct
{
  MgCopies *copies;
  char *path;
} Restoring;

static void
finish_restoring (G_GNUC_UNUSED MgSession *session, gpointer data)
{
  const Restoring *restoring = data;

  remove_offer (restoring->copies, restoring->path);
}

static void
free_restoring (gpointer restoring)
{
  g_free (((Restoring *) restoring)->path);
  g_free (restoring);
}

static void
restore (MG_ACTION_PARAMETERS_OF (data))
{
  const MgOffer *offer = get_shown (data);
  Restoring *restoring = NULL;

  if (offer == NULL)
    return;
  restoring = g_new (Restoring, 1);
  *restoring = (Restoring){ data, g_strdup (offer->path) };
  mg_merger_start (MG_COPIES (data)->parent.session,
                   &(MgMergeRequest){ NULL, offer->state, true, _ ("Bring Back Corrections") },
                   (MgCallback){ finish_restoring, restoring, free_restoring });
}

static void
delete_shown (MG_ACTION_PARAMETERS_OF (data))
{
  const MgOffer *offer = get_shown (data);

  if (offer != NULL)
    remove_offer (data, offer->path);
}

static void
finalize (GObject *object)
{
  g_ptr_array_unref (MG_COPIES (object)->offers);
  G_OBJECT_CLASS (mg_copies_parent_class)->finalize (object);
}

static void
mg_copies_class_init (MgCopiesClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_copies_init (MgCopies *self)
{
  self->offers = g_ptr_array_new_with_free_func ((GDestroyNotify) mg_offer_free);
}

MgCopies *
mg_copies_new (MgSession *session, MgAutosave *autosave)
{
  static const GActionEntry entries[] = {
    { .name = "restore-copy", .activate = restore },
    { .name = "delete-copy", .activate = delete_shown },
  };
  MgCopies *self =
      mg_controller_new (mg_copies_get_type (), session, entries, G_N_ELEMENTS (entries));

  self->autosave = autosave;
  return self;
}
