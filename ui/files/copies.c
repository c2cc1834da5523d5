#include "files/copies.h"

#include "files/autosave.h"
#include "files/merger.h"
#include "session/controller.h"

G_DECLARE_FINAL_TYPE (MgCopies, mg_copies, MG, COPIES, MgController)

struct _MgCopies
{
  MgController parent;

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

static MgCopies *
find (MgSession *session)
{
  return mg_controller_find (session, mg_copies_get_type ());
}

void
mg_copies_offer (MgSession *session, GPtrArray *offers)
{
  MgCopies *self = find (session);

  g_ptr_array_unref (self->offers);
  self->offers = g_ptr_array_ref (offers);
  show (self);
}

void
mg_copies_offer_another (MgSession *session, MgOffer *offer)
{
  g_ptr_array_add (find (session)->offers, offer);
  show (find (session));
}

static void
remove_offer (MgSession *session, gpointer path)
{
  MgCopies *self = find (session);

  mg_autosave_supersede (session, path);
  if (get_shown (self) != NULL && g_str_equal (get_shown (self)->path, path))
    g_ptr_array_remove_index (self->offers, self->offers->len - 1);
  show (self);
}

static void
restore (MG_ACTION_PARAMETERS_OF (data))
{
  const MgOffer *offer = get_shown (data);

  if (offer != NULL)
    mg_merger_start (MG_COPIES (data)->parent.session,
                     &(MgMergeRequest){ NULL, offer->state, true, _ ("Bring Back Corrections") },
                     (MgCallback){ remove_offer, g_strdup (offer->path), g_free });
}

static void
delete_shown (MG_ACTION_PARAMETERS_OF (data))
{
  const MgOffer *offer = get_shown (data);

  if (offer != NULL)
    remove_offer (MG_COPIES (data)->parent.session, offer->path);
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

void
mg_copies_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "restore-copy", .activate = restore },
    { .name = "delete-copy", .activate = delete_shown },
  };

  mg_controller_new (mg_copies_get_type (), session, entries, G_N_ELEMENTS (entries));
}
