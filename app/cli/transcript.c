#include "cli/transcript.h"

#include "align/languages.h"
#include "base/names.h"
#include "base/path.h"
#include "cli/terminal.h"
#include "formats/textgrid.h"

static gboolean
parse_role (const char *choice, MgRoles *roles)
{
  g_auto (GStrv) parts = g_strsplit (choice, "=", 2);
  int role = g_strv_length (parts) == 2 ? mg_name_find (mg_role_names, parts[0]) : -1;

  if (role >= 0)
    roles->names[role] = g_intern_string (parts[1]);
  return role >= 0;
}

MgExit
mg_transcript_options_load (MgTranscriptOptions *options, const MgCall *call)
{
  g_autoptr (GError) error = NULL;

  for (char **choice = options->role_choices; choice != NULL && *choice != NULL; choice++)
    if (!parse_role (*choice, &options->transcript.roles))
      return mg_call_refuse (
          call,
          _ ("--role takes words, syllables, phones, tunes or tones, then = and a tier’s name."));
  if (options->text_path != NULL && options->language == NULL)
    return mg_call_refuse (call, _ ("Give the language of the text, with --language."));
  if (options->language != NULL && mg_espeak_is_present ())
    g_free (mg_language_find (options->language, &error));
  if (error != NULL)
    return mg_call_refuse (call, "%s", error->message);
  if (options->text_path != NULL)
    options->text = mg_input_read_text (options->text_path, &error);
  options->transcript.text = options->text;
  options->transcript.language = options->language;
  return error != NULL ? mg_terminal_fail (error) : MG_EXIT_OK;
}

gboolean
mg_transcript_options_check (const MgTranscriptOptions *options, const MgSource *source,
                             GError **error)
{
  const MgRoles *roles = &options->transcript.roles;

  for (MgRole role = 0; role < MG_N_ROLES; role++)
    {
      const MgTier *tier = mg_roles_find (roles, source->state->tiers, role);

      if (roles->names[role] != NULL
          && (tier == NULL || !g_str_equal (tier->name, roles->names[role])))
        return mg_fail (
            error, MG_ERROR_INVALID, source->path, 0,
            role == MG_ROLE_TONES
                ? _ ("there is no point tier “%s” in its document or in a TextGrid beside it.")
                : _ ("there is no interval tier “%s” in its document or in a TextGrid beside it."),
            roles->names[role]);
    }
  return TRUE;
}

void
mg_transcript_options_clear (MgTranscriptOptions *options)
{
  g_free (options->text_path);
  g_free (options->language);
  g_free (options->model_path);
  g_strfreev (options->role_choices);
  g_free (options->text);
}

MgExit
mg_textgrid_output_check (const MgOutputOptions *output, const MgCall *call)
{
  g_autoptr (GError) error = NULL;

  if (!mg_output_options_require (output, call))
    return MG_EXIT_USAGE;
  if (!mg_path_has_suffix (output->path, ".TextGrid"))
    return mg_call_refuse (call, _ ("The name of the output must end in .TextGrid."));
  return mg_output_check (output->path, mg_output_options_mode (output), &error)
             ? MG_EXIT_OK
             : mg_terminal_fail (error);
}

MgExit
mg_textgrid_output_write (const MgOutputOptions *output, const MgCall *call, const MgTiers *tiers,
                          const char *warning)
{
  g_autofree char *text = mg_textgrid_format (tiers);
  g_autoptr (GError) error = NULL;

  if (warning != NULL)
    mg_terminal_say ("%s: %s", call->files[0], warning);
  return mg_output_write_text (output->path, text, mg_output_options_mode (output), &error)
             ? MG_EXIT_OK
             : mg_terminal_fail (error);
}
