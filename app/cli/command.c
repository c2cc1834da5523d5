#include "cli/command.h"

#include "base/encoding.h"
#include "base/helper.h"
#include "base/names.h"
#include "base/number.h"
#include "cli/terminal.h"
#include "document/analysis.h"
#include "storage/recording.h"

#include <errno.h>
#include <unistd.h>

void
mg_call_clear (MgCall *call)
{
  g_strfreev (call->arguments);
  g_strfreev (call->files);
}

MgExit
mg_call_refuse (const MgCall *call, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  mg_terminal_say (_ ("%s\nSee “melograph-cli %s --help”."), message, call->command->name);
  return MG_EXIT_USAGE;
}

MgExit
mg_call_refuse_name (const MgCall *call, const char *flag, const char *given,
                     const char *const *names)
{
  g_autofree char *known = g_strjoinv (", ", (GStrv) names);

  return mg_call_refuse (call, _ ("%s cannot be “%s”. The names are: %s."), flag, given, known);
}

static double
read_value (const MgSetting *setting, const char *text)
{
  double value = 0;

  if (setting->kind == MG_SETTING_CHOICE)
    return mg_name_find (setting->choices, text);
  if (setting->kind == MG_SETTING_CHANNEL
      && (g_str_equal (text, "auto") || g_str_equal (text, "mix")))
    return g_str_equal (text, "auto") ? MG_CHANNEL_AUTO : MG_CHANNEL_MIX;
  if (!mg_number_parse (text, &value) || (setting->kind == MG_SETTING_CHANNEL && value < 1))
    return NAN;
  return value / setting->scale;
}

static char *
describe_values (const MgSetting *setting)
{
  if (setting->kind == MG_SETTING_CHOICE)
    return g_strjoinv (", ", (char **) setting->choices);
  if (setting->kind == MG_SETTING_CHANNEL)
    return g_strdup (_ ("a number from 1, “mix” or “auto”"));
  return g_strdup_printf (_ ("a number from %g to %g"), setting->least * setting->scale,
                          setting->most * setting->scale);
}

static gboolean
refuse_value (const char *flag, const char *text, const char *allowed, GError **error)
{
  g_set_error (error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
               _ ("%s cannot be “%s”. It takes %s."), flag, text, allowed);
  return FALSE;
}

static gboolean
parse_setting (const char *flag, const char *text, gpointer data, GError **error)
{
  const MgSetting *setting = mg_setting_find (flag + strlen ("--"));
  g_autofree char *allowed = describe_values (setting);
  MgCall *call = data;

  if (!mg_overrides_set (&call->overrides, setting, read_value (setting, text)))
    return refuse_value (flag, text, allowed, error);
  return TRUE;
}

/* --no-NAME turns off what a document has on. */
static gboolean
parse_switch (const char *flag, G_GNUC_UNUSED const char *text, gpointer call,
              G_GNUC_UNUSED GError **error)
{
  MgOverrides *overrides = &((MgCall *) call)->overrides;
  gboolean off = g_str_has_prefix (flag, "--no-");

  if (g_str_equal (flag, "--refine"))
    mg_overrides_set_fit (overrides, MG_FIT_REFINED);
  return mg_overrides_set (overrides, mg_setting_find (flag + strlen (off ? "--no-" : "--")), !off);
}

static gboolean
parse_fit (const char *flag, const char *text, gpointer call, GError **error)
{
  g_autofree char *allowed = g_strjoinv (", ", (char **) mg_fit_names);
  int fit = mg_name_find (mg_fit_names, text);

  if (fit < 0)
    return refuse_value (flag, text, allowed, error);
  mg_overrides_set_fit (&((MgCall *) call)->overrides, (MgFit) fit);
  return TRUE;
}

static void
add_setting_entries (GOptionGroup *group, MgStage until)
{
  static const GOptionEntry fit[] = {
    { "fit", 0, 0, G_OPTION_ARG_CALLBACK, (gpointer) parse_fit,
      N_ ("How the targets are found (classic)"), "classic|refined|optimal" },
    G_OPTION_ENTRY_NULL,
  };

  if (until >= MG_STAGE_REFINEMENT && until != MG_STAGE_NONE)
    g_option_group_add_entries (group, fit);
  for (const MgSetting *setting = mg_setting_table; setting->name != NULL && until != MG_STAGE_NONE;
       setting++)
    {
      g_autofree char *negation = g_strconcat ("no-", setting->name, NULL);
      const GOptionEntry value[] = {
        { setting->name, 0, 0, G_OPTION_ARG_CALLBACK, (gpointer) parse_setting, setting->help,
          setting->operand },
        G_OPTION_ENTRY_NULL,
      };
      const GOptionEntry on_and_off[] = {
        { setting->name, 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, (gpointer) parse_switch,
          setting->help, NULL },
        { g_intern_string (negation), 0, G_OPTION_FLAG_NO_ARG | G_OPTION_FLAG_HIDDEN,
          G_OPTION_ARG_CALLBACK, (gpointer) parse_switch, NULL, NULL },
        G_OPTION_ENTRY_NULL,
      };

      if (setting->stage <= until && setting->help != NULL)
        g_option_group_add_entries (group, setting->kind == MG_SETTING_SWITCH ? on_and_off : value);
    }
}

static gboolean
parse_encoding (const char *flag, const char *name, G_GNUC_UNUSED gpointer call, GError **error)
{
  if (!mg_encoding_is_known (name))
    return refuse_value (flag, name, _ ("a name such as cp1250, koi8-r or gbk"), error);
  mg_encoding_set_default (name, NULL);
  return TRUE;
}

static GOptionContext *
create_context (MgCall *call, const GOptionEntry *entries)
{
  const MgCommand *command = call->command;
  g_autofree char *summary =
      g_strdup_printf ("%s\n\n%s", _ (command->summary), _ (command->details));
  g_autofree char *example = g_strdup_printf ("%s\n  melograph-cli %s %s\n", _ ("Example:"),
                                              command->name, command->example);
  GOptionContext *context = g_option_context_new (NULL);
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, call, NULL);
  const GOptionEntry common[] = {
    { "encoding", 0, 0, G_OPTION_ARG_CALLBACK, (gpointer) parse_encoding,
      N_ ("Of text files that are not Unicode (guessed)"), "NAME" },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &call->files, NULL,
      command->operands },
    G_OPTION_ENTRY_NULL,
  };

  g_option_group_set_translation_domain (group, textdomain (NULL));
  if (entries != NULL)
    g_option_group_add_entries (group, entries);
  add_setting_entries (group, command->settings_until);
  g_option_group_add_entries (group, common);
  g_option_context_set_main_group (context, group);
  g_option_context_set_summary (context, summary);
  g_option_context_set_description (context, example);
  return context;
}

gboolean
mg_call_parse (MgCall *call, const GOptionEntry *entries)
{
  g_autoptr (GOptionContext) context = create_context (call, entries);
  g_autoptr (GError) error = NULL;

  mg_encoding_set_default (NULL, mg_terminal_tell_of_encoding);
  if (!g_option_context_parse_strv (context, &call->arguments, &error))
    {
      mg_call_refuse (call, "%s", error->message);
      return FALSE;
    }
  call->n_files = call->files != NULL ? g_strv_length (call->files) : 0;

  if (call->n_files < call->command->least_files || call->n_files > call->command->most_files)
    mg_call_refuse (call, _ ("%s takes %s."), call->command->name, call->command->operands);
  else if (!mg_settings_are_ordered (&call->overrides.values))
    mg_call_refuse (call, _ ("The lowest pitch must be below the highest."));
  else
    return TRUE;
  return FALSE;
}

static void
tell_of_sound (const MgSource *source, const char *path)
{
  g_autofree char *hum = mg_analysis_describe_hum (source->state);

  if (source->sound != NULL && source->sound->warning != NULL)
    mg_terminal_say ("%s", source->sound->warning);
  if (hum != NULL)
    mg_terminal_say ("%s: %s", path, hum);
}

MgSource *
mg_call_open (const MgCall *call, const char *path, MgStage last, GError **error)
{
  g_autoptr (MgSource) source = mg_source_open (path, error);
  MgSettings settings;

  if (source == NULL || !mg_source_override (source, &call->overrides, &settings, error)
      || !mg_source_complete (source, &settings, last, &mg_terminal_job, error))
    return NULL;
  mg_terminal_clear_progress ();
  tell_of_sound (source, path);
  if (last >= MG_STAGE_TARGETS && source->state->targets->len == 0)
    mg_terminal_say (source->state->track != NULL
                         ? _ ("%s: no targets, since there is too little voiced sound.")
                         : _ ("%s: the file holds no targets."),
                     path);
  return g_steal_pointer (&source);
}

MgSource *
mg_call_open_recording (const MgCall *call, const char *path, GError **error)
{
  g_autoptr (MgRecording) recording =
      mg_recording_open (path, &(MgOpenOptions){ .with_sound = true }, &mg_terminal_job, error);
  MgSettings settings;

  if (recording == NULL
      || !mg_source_override (recording->source, &call->overrides, &settings, error)
      || !mg_source_complete (recording->source, &settings, MG_STAGE_TONES, &mg_terminal_job,
                              error))
    return NULL;
  mg_terminal_clear_progress ();
  tell_of_sound (recording->source, path);
  return mg_source_copy (recording->source);
}

gboolean
mg_output_options_require (const MgOutputOptions *options, const MgCall *call)
{
  if (options->path == NULL)
    mg_call_refuse (call, _ ("Give the file to write, with -o."));
  return options->path != NULL;
}

MgWriteMode
mg_output_options_mode (const MgOutputOptions *options)
{
  return options->force ? MG_WRITE_REPLACE : MG_WRITE_NEW;
}

gboolean
mg_output_options_write_sound (const MgOutputOptions *options, MgSound *sound,
                               const MgProsody *prosody, GError **error)
{
  g_autoptr (MgRenderer) renderer = mg_renderer_new (sound, prosody);
  g_autofree char *warning = NULL;

  if (!mg_renderer_write (renderer, MG_SPAN_ALL, options->path, mg_output_options_mode (options),
                          &warning, &mg_terminal_job, error))
    return FALSE;
  if (warning != NULL)
    mg_terminal_say ("%s: %s", options->path, warning);
  return TRUE;
}

void
mg_output_options_clear (MgOutputOptions *options)
{
  g_free (options->path);
}

MgExit
mg_run_helper (const char *name, const char *const *arguments)
{
  g_autofree char *program = mg_helper_find (name);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) line = NULL;

  g_strv_builder_add (builder, program);
  g_strv_builder_addv (builder, (const char **) arguments);
  line = g_strv_builder_end (builder);
#ifdef G_OS_WIN32
  int status = 0;

  if (g_spawn_sync (NULL, line, NULL, G_SPAWN_CHILD_INHERITS_STDIN, NULL, NULL, NULL, NULL, &status,
                    NULL))
    return (MgExit) status;
#else
  execv (program, line);
#endif
  mg_terminal_say (_ ("%s could not be started (%s)."), program, g_strerror (errno));
  return MG_EXIT_FAILED;
}
