/* What the timeline shows. All of it is remembered. */
#include "base/names.h"
#include "commands/actions.h"
#include "session/preferences.h"

static int
get_choice (MgSession *session, const char *action, const char *const *names)
{
  g_autofree char *name = mg_preferences_dup_choice (session, action);

  return MAX (0, mg_name_find (names, name));
}

static MgLayers
get_layers (MgSession *session)
{
  MgLayers layers = MG_LAYER_F0 | MG_LAYER_MOMEL;

  if (mg_preferences_is_on (session, "show-intsint"))
    layers |= MG_LAYER_INTSINT;
  if (mg_preferences_is_on (session, "show-ghosts"))
    layers |= MG_LAYER_GHOSTS;
  if (mg_preferences_is_on (session, "show-candidates"))
    layers |= MG_LAYER_CANDIDATES;
  return layers;
}

static double
get_number (MgSession *session, const char *action, double least, double most)
{
  g_autoptr (GVariant) state =
      g_action_group_get_action_state (G_ACTION_GROUP (session->window), action);

  return state != NULL ? mg_clamp (g_variant_get_double (state), least, most) : least;
}

static gboolean
shows_melody (MgSession *session)
{
  return !session->view->on_tier || !mg_preferences_is_on (session, "praat-layout");
}

static void
apply (MgSession *session)
{
  MgBandwidth band = (MgBandwidth) get_choice (
      session, "sound-view", (const char *[]){ "waveform", "wide", "narrow", NULL });
  gboolean melody = shows_melody (session);

  if (!melody && band == MG_BAND_NONE)
    band = MG_BAND_WIDE;
  mg_view_set_options (
      session->view,
      (MgViewOptions){
          .layers = get_layers (session),
          .unit = (MgUnit) get_choice (session, "unit", mg_unit_names),
          .spectrogram = { band, get_number (session, "spectrogram-top", 500, 20000),
                           get_number (session, "spectrogram-range", 10, 120) },
          .waveform = band == MG_BAND_NONE || mg_preferences_is_on (session, "show-waveform"),
          .melody = melody,
          .f0_on_spectrogram = !melody || mg_preferences_is_on (session, "f0-on-spectrogram"),
          .intensity = mg_preferences_is_on (session, "show-intensity"),
          .workings = mg_preferences_is_on (session, "show-workings"),
          .microprosody = melody && mg_preferences_is_on (session, "show-microprosody"),
      });
}

static void
follow_focus (MgSession *session)
{
  if (session->view->options.melody != shows_melody (session))
    apply (session);
}

/* Who has chosen that layout comes to annotate. */
static void
start_on_tier (MgSession *session)
{
  if (mg_preferences_is_on (session, "praat-layout") && !session->view->on_tier
      && mg_tiers_count (session->view->tiers) > 0)
    {
      mg_view_choose_item (session->view, MAX (session->view->tier, 0), -1);
      mg_view_focus_tier (session->view, TRUE);
      mg_view_mark (session->view, session->view->span.start, session->view->span.end);
    }
  follow_focus (session);
}

void
mg_display_actions_add (MgSession *session)
{
  static const char *const options[][2] = {
    { "unit", "'hz'" },
    { "sound-view", "'waveform'" },
    { "show-intsint", "true" },
    { "show-ghosts", "false" },
    { "show-candidates", "false" },
    { "show-intensity", "false" },
    { "show-workings", "false" },
    { "show-microprosody", "false" },
    { "show-waveform", "true" },
    { "f0-on-spectrogram", "false" },
    { "spectrogram-top", "5000.0" },
    { "spectrogram-range", "55.0" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    mg_preferences_add_action (session, options[i][0], options[i][1], apply);
  mg_preferences_add_action (session, "praat-layout", "false", start_on_tier);
  mg_listen (session, "opened", start_on_tier, session);
  mg_listen (session->view, "selection-changed", follow_focus, session);
}
