#include "storage/export.h"

#include "base/error.h"
#include "base/path.h"
#include "formats/melody-tiers.h"
#include "formats/plugin.h"
#include "formats/praat-pitch.h"
#include "formats/target-table.h"
#include "formats/textgrid.h"
#include "formats/tier-file.h"
#include "melody/reconcile.h"
#include "storage/file.h"
#include "storage/import.h"
#include "storage/methods.h"

#include <string.h>

const char *const mg_format_names[] = { "plugin", "textgrid", "pitchtier", "csv",
                                        "eaf",    "methods",  NULL };

typedef struct
{
  char *path;
  GBytes *content;
  int companion; /* -1 unless the path is that of one of the recording's */
  bool is_there; /* with this content */
} File;

static void
clear_file (gpointer data)
{
  g_free (((File *) data)->path);
  g_bytes_unref (((File *) data)->content);
}

static GArray *
new_files (void)
{
  GArray *files = g_array_new (FALSE, FALSE, sizeof (File));

  g_array_set_clear_func (files, clear_file);
  return files;
}

static GBytes *
from_text (char *text)
{
  return g_bytes_new_take (text, strlen (text));
}

/* F0 that came from Praat goes back as it came, with the candidates that we do not keep. */
static GBytes *
make_pitch (const MgState *state)
{
  g_autofree char *path = mg_companion_locate (&state->links, MG_COMPANION_PITCH);
  g_autoptr (MgTrack) theirs = state->lattice == NULL ? mg_pitch_read (path, NULL, NULL) : NULL;
  const MgTrack *ours = state->track;
  GBytes *content = NULL;

  if (theirs != NULL && mg_track_equal (theirs, ours))
    content = mg_input_read (path, NULL);
  return content != NULL
             ? content
             : from_text (mg_pitch_format (ours, state->duration, state->range.ceiling));
}

static GBytes *
make_companion (const MgState *state, MgCompanion companion, const MgTiers *tiers)
{
  MgPitchRange range =
      state->range.ceiling > 0 ? state->range : mg_range_of_first_pass (MG_RANGE_PLUGIN);

  switch (companion)
    {
    case MG_COMPANION_PITCH:
      return make_pitch (state);
    case MG_COMPANION_HZ:
      return from_text (mg_hz_format (state->track, state->duration));
    case MG_COMPANION_MIN_F0:
      return from_text (mg_value_format (floor (range.floor)));
    case MG_COMPANION_MAX_F0:
      return from_text (mg_value_format (ceil (range.ceiling)));
    case MG_COMPANION_PITCH_STEP:
      return from_text (mg_value_format (state->track->step));
    case MG_COMPANION_MOMEL_AUTO:
      return from_text (mg_momel_format (state->automatic));
    case MG_COMPANION_MOMEL:
      return from_text (mg_momel_format (state->targets));
    case MG_COMPANION_PITCHTIER:
      return from_text (mg_pitchtier_format (state->targets, state->duration));
    case MG_COMPANION_INTSINT:
      return from_text (mg_intsint_format (state->targets, state->voice, state->links.sound_path));
    default:
      return from_text (mg_textgrid_format (tiers));
    }
}

static GBytes *
make_table (const MgState *state)
{
  g_autoptr (MgTargetTable) table = mg_target_table_new (NULL);
  g_autofree char *own = mg_links_name_files (&state->links, state->links.sound_path);
  g_autofree char *document = mg_path_with_suffix (own, MG_DOCUMENT_SUFFIX);
  g_autofree char *name = g_path_get_basename (state->links.speaker != NULL ? document : own);

  mg_target_table_add (table, name, state->targets, state->track, state->tiers, NULL);
  return from_text (mg_target_table_format (table));
}

static void
add_file (GArray *files, char *path, GBytes *content, int companion)
{
  gsize size = 0;
  gconstpointer data = g_bytes_get_data (content, &size);
  File file = { path, content, companion,
                mg_fingerprint_file (path) == mg_fingerprint_data (data, size) };

  g_array_append_val (files, file);
}

static MgCompanionSet
list_companions (MgFormats formats)
{
  MgCompanionSet companions = 0;

  if (formats & MG_FORMAT_PLUGIN)
    companions |= MG_ALL_COMPANIONS;
  if (formats & MG_FORMAT_TEXTGRID)
    companions |= MG_COMPANION_BIT (MG_COMPANION_TEXTGRID);
  if (formats & MG_FORMAT_PITCHTIER)
    companions |= MG_COMPANION_BIT (MG_COMPANION_PITCHTIER);
  return companions;
}

/* Whether the files named as @path are the recording's own companions. */
static gboolean
is_beside (const MgState *state, const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *sound_folder = g_path_get_dirname (state->links.sound_path);
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *as_if_beside = g_build_filename (sound_folder, name, NULL);
  g_autofree char *stem = mg_path_with_suffix (as_if_beside, "");
  g_autofree char *own = mg_links_name_files (&state->links, state->links.sound_path);
  g_autofree char *sound_stem = mg_path_with_suffix (own, "");

  return mg_path_same_file (folder, sound_folder) && g_str_equal (stem, sound_stem);
}

/* Whether a TextGrid is an export like any other: ELAN's file has more in it than we keep, and a
 * dialogue's TextGrid belongs to all its speakers. */
static gboolean
is_read_only (const MgState *state, MgCompanion companion)
{
  return companion == MG_COMPANION_TEXTGRID
         && (mg_tier_file_is_elan (state->links.textgrid_path) || state->links.speaker != NULL);
}

static char *
locate (const MgState *state, const char *path, MgCompanion companion)
{
  if (companion == MG_COMPANION_TEXTGRID && state->links.textgrid_path != NULL
      && !is_read_only (state, companion) && is_beside (state, path))
    return mg_companion_locate (&state->links, companion);
  return mg_companion_path (path, companion);
}

static GArray *
make_files (const MgState *state, MgFormats formats, const char *path, const MgTiers *tiers)
{
  MgCompanionSet wanted = list_companions (formats);
  g_autofree char *folder = g_path_get_dirname (path);
  gboolean beside = is_beside (state, path);
  GArray *files = new_files ();

  for (int i = 0; i < MG_N_COMPANIONS; i++)
    if (wanted & MG_COMPANION_BIT (i))
      add_file (files, locate (state, path, (MgCompanion) i),
                make_companion (state, (MgCompanion) i, tiers),
                beside && !is_read_only (state, (MgCompanion) i) ? i : -1);
  if (formats & MG_FORMAT_CSV)
    add_file (files, mg_path_with_suffix (path, ".csv"), make_table (state), -1);
  if (formats & MG_FORMAT_METHODS)
    add_file (files, mg_path_with_suffix (path, ".methods.txt"),
              from_text (mg_methods_describe_export (state)), -1);
  if (formats & MG_FORMAT_EAF)
    {
      char *elan = mg_path_find_with_suffix (path, MG_ELAN_SUFFIX);
      gboolean is_linked = mg_tier_file_is_elan (state->links.textgrid_path)
                           && mg_path_same_file (elan, state->links.textgrid_path);

      add_file (files, elan, from_text (mg_elan_format (tiers, state->links.sound_path, folder)),
                is_linked ? MG_COMPANION_TEXTGRID : -1);
    }
  return files;
}

/* The graver objection is looked for first, so that agreeing to the lesser hides nothing. */
static gboolean
check_files (const GArray *files, const MgLinks *links, MgReplace replace, GError **error)
{
  MgCompanionSet changed =
      replace != MG_REPLACE_EVERYTHING ? mg_companions_find_changed (links) : 0;
  const File *end = (const File *) files->data + files->len;

  for (const File *file = (const File *) files->data; file < end; file++)
    if (!file->is_there && file->companion >= 0 && (changed & MG_COMPANION_BIT (file->companion)))
      return mg_fail (error, MG_ERROR_CONFLICT, file->path, 0,
                      _ ("another program has changed it, and that change has not been imported."));
  for (const File *file = (const File *) files->data; file < end; file++)
    if (!file->is_there
        && !mg_output_check (
            file->path, replace == MG_REPLACE_NOTHING ? MG_WRITE_NEW : MG_WRITE_REPLACE, error))
      return FALSE;
  return TRUE;
}

static gboolean
write_file (const File *file, MgReplace replace, GError **error)
{
  return file->is_there
         || mg_output_write (
             file->path, g_bytes_get_data (file->content, NULL), g_bytes_get_size (file->content),
             replace == MG_REPLACE_NOTHING ? MG_WRITE_NEW : MG_WRITE_REPLACE, error);
}

/* By reading the file back, so that what is remembered is rounded just as the file is. */
static gboolean
remember (MgState *state, const File *file)
{
  if (file->companion < 0
      || state->links.companions[file->companion] == mg_fingerprint_file (file->path))
    return FALSE;
  mg_import_note (state, (MgCompanion) file->companion);
  state->links.channel = state->channel;
  return TRUE;
}

static guint
count_named (const MgTiers *tiers, guint end, const char *name)
{
  guint count = 0;

  for (guint i = 0; i < end; i++)
    count += g_str_equal (mg_tiers_get (tiers, i)->name, name);
  return count;
}

char *
mg_export_describe_removed_tiers (const MgState *state, MgFormats formats, const char *path)
{
  g_autofree char *textgrid = locate (state, path, MG_COMPANION_TEXTGRID);
  g_autofree char *file_name = g_filename_display_basename (textgrid);
  g_autoptr (GString) names = g_string_new (NULL);
  g_autoptr (MgTiers) all = NULL;
  g_autoptr (MgTiers) old = NULL;

  if ((formats & (MG_FORMAT_PLUGIN | MG_FORMAT_TEXTGRID)) && state->links.speaker == NULL)
    all = mg_textgrid_read (textgrid, NULL);
  if (all == NULL)
    return NULL;
  old = mg_melody_tiers_remove (all);
  for (guint i = 0; i < mg_tiers_count (old); i++)
    {
      const char *name = mg_tiers_get (old, i)->name;

      if (count_named (old, i + 1, name)
          > count_named (state->tiers, mg_tiers_count (state->tiers), name))
        g_string_append_printf (names, "%s“%s”", names->len > 0 ? ", " : "", name);
    }
  if (names->len == 0)
    return NULL;
  return g_strdup_printf (_ ("The export removes these tiers from %s: %s."), file_name, names->str);
}

static gboolean
write_files (MgState *state, const GArray *files, MgReplace replace, bool *relinked, GError **error)
{
  if (!check_files (files, &state->links, replace, error))
    return FALSE;
  for (guint i = 0; i < files->len; i++)
    {
      if (!write_file (&g_array_index (files, File, i), replace, error))
        return FALSE;
      *relinked |= remember (state, &g_array_index (files, File, i));
    }
  return TRUE;
}

gboolean
mg_export (MgState *state, MgFormats formats, const char *path, MgReplace replace, bool *relinked,
           GError **error)
{
  const MgSpeaker *speaker = state->links.speaker;
  g_autoptr (MgTiers) tiers = mg_melody_tiers_add (state->tiers, state->targets, state->duration,
                                                   speaker != NULL ? speaker->name : NULL);
  g_autoptr (GArray) files = make_files (state, formats, path, tiers);

  return write_files (state, files, replace, relinked, error);
}

/* NULL unless the TextGrid holds targets, and those are of the state's channel. */
static const MgTargets *
get_own_targets (const MgState *state)
{
  if (state->links.channel != MG_CHANNEL_AUTO && state->links.channel != state->channel)
    return NULL;
  return state->links.seen[MG_COMPANION_TEXTGRID];
}

gboolean
mg_export_textgrid_is_behind (const MgState *state)
{
  const MgTargets *written = get_own_targets (state);

  if (state->targets == NULL || state->provisional
      || mg_tier_file_is_elan (state->links.textgrid_path))
    return FALSE;
  if (written != NULL && !mg_reconcile_look_alike (state->targets, written))
    return TRUE;
  return mg_state_has_edited_tiers (state)
         && (mg_tiers_count (state->tiers) > 0 || written != NULL);
}

gboolean
mg_export_update_textgrid (MgState *state, GError **error)
{
  const MgTargets *targets =
      get_own_targets (state) != NULL ? state->targets : state->links.seen[MG_COMPANION_TEXTGRID];
  g_autoptr (MgTiers) tiers =
      targets != NULL ? mg_melody_tiers_add (state->tiers, targets, state->duration, NULL)
                      : mg_tiers_ref (state->tiers);
  g_autoptr (GArray) files = new_files ();
  int channel = state->links.channel;
  gboolean written = FALSE;

  add_file (files, mg_companion_locate (&state->links, MG_COMPANION_TEXTGRID),
            from_text (mg_textgrid_format (tiers)), MG_COMPANION_TEXTGRID);
  written = write_files (state, files, MG_REPLACE_KNOWN, &(bool){ false }, error);
  state->links.channel = channel;
  return written;
}
