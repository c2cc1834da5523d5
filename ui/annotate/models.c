/* Which models are in use. */
#include "annotate/annotate.h"
#include "base/names.h"
#include "commands/actions.h"
#include "session/dialogs.h"
#include "session/preferences.h"

static const char *const kinds[] = { "tunes", "accents", NULL };

char *
mg_model_dup_path (const char *kind)
{
  g_autofree char *preference = g_strconcat ("model-of-", kind, NULL);
  g_autoptr (GVariant) path = mg_preferences_get (preference, "b''");

  return *g_variant_get_bytestring (path) != '\0' ? g_variant_dup_bytestring (path, NULL) : NULL;
}

void
mg_model_use (const char *kind, const char *path)
{
  g_autofree char *preference = g_strconcat ("model-of-", kind, NULL);

  mg_preferences_set (preference, g_variant_new_bytestring (path != NULL ? path : ""));
}

static void
take_choice (G_GNUC_UNUSED MgSession *session, const char *path, gpointer kind)
{
  if (path != NULL)
    mg_model_use (kind, path);
}

static void
ask_model (MG_ACTION_PARAMETERS)
{
  int index = mg_name_find (kinds, g_variant_get_string (parameter, NULL));
  g_autofree char *path = index >= 0 ? mg_model_dup_path (kinds[index]) : NULL;

  if (index >= 0)
    mg_dialog_choose_file (session,
                           &(MgFileRequest){ _ ("Choose a Model"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                             path, NULL, take_choice, (gpointer) kinds[index] });
}

static void
reset_models (MG_ACTION_PARAMETERS)
{
  for (const char *const *kind = kinds; *kind != NULL; kind++)
    mg_model_use (*kind, NULL);
  mg_notices_withdraw (MG_SESSION (session)->notices, "label");
  mg_notices_toast (MG_SESSION (session)->notices, _ ("The starting models are in use."));
}

void
mg_model_actions_add (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-model", .activate = ask_model, .parameter_type = "s" },
    { .name = "reset-models", .activate = reset_models },
  };

  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), session);
}
