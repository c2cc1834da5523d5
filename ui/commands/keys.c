#include "commands/keys.h"

#include "commands/table.h"
#include "timeline/label-bar.h"
#include "timeline/timeline.h"
#include "timeline/tone-chooser.h"

#define CTRL GDK_CONTROL_MASK
#define SHIFT GDK_SHIFT_MASK
#define ALT GDK_ALT_MASK

/* The Latin letter that shares a key with a Cyrillic one, or 0. */
static guint
from_cyrillic (guint key)
{
  static const char cyrillic[] = "фисвуапршолдьтщзйкыегмцчня";
  gunichar letter = gdk_keyval_to_unicode (key);
  const char *found = g_utf8_strchr (cyrillic, -1, letter);

  if (letter == 0 || found == NULL)
    return 0;
  return GDK_KEY_a + (guint) g_utf8_pointer_to_offset (cyrillic, found);
}

/* The first symbol from @first to @last that the key has in any layout or level, or 0. */
static guint
find_on_key (GdkDisplay *display, guint keycode, guint first, guint last)
{
  g_autofree guint *symbols = NULL;
  int n_symbols = 0;

  gdk_display_map_keycode (display, keycode, NULL, &symbols, &n_symbols);
  for (int i = 0; i < n_symbols; i++)
    if (symbols[i] >= first && symbols[i] <= last)
      return symbols[i];
  return 0;
}

guint
mg_keys_normalise (GdkDisplay *display, guint key, guint keycode)
{
  gunichar character = gdk_keyval_to_unicode (key);
  guint found = 0;

  if (key == GDK_KEY_KP_Add || key == GDK_KEY_KP_Subtract || g_unichar_isdigit (character))
    return gdk_unicode_to_keyval (character);
  if (!g_unichar_isgraph (character) || key == GDK_KEY_plus || key == GDK_KEY_minus
      || key == GDK_KEY_equal)
    return key;

  key = gdk_keyval_to_lower (key);
  if (character <= 0x7f && g_ascii_isalpha ((char) character))
    return key;
  found = find_on_key (display, keycode, GDK_KEY_0, GDK_KEY_9);
  if (found == 0 && character > 0x7f)
    found = find_on_key (display, keycode, GDK_KEY_a, GDK_KEY_z);
  if (found == 0)
    found = from_cyrillic (key);
  return found != 0 ? found : key;
}

static MgKeyScope
find_scope (MgSession *session, guint key)
{
  GtkWidget *focus = gtk_window_get_focus (session->window);
  GtkWidget *popover = NULL;

  if (focus == NULL)
    return MG_KEY_MELODY;
  popover = gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER);
  if (popover != NULL && gtk_widget_get_visible (popover))
    {
      if (MG_IS_TONE_CHOOSER (popover) && key != GDK_KEY_Escape)
        return MG_KEY_CONTROL;
      return MG_KEY_FIELD;
    }
  if (MG_IS_TIMELINE (focus))
    return MG_KEY_MELODY;
  if (mg_label_bar_is_typed_in (focus))
    return MG_KEY_TIER;

  /* Letters that were meant as text must not edit the melody, wherever Tab has led. */
  if (GTK_IS_EDITABLE (focus) || GTK_IS_TEXT_VIEW (focus) || session->view->on_tier
      || gtk_widget_get_ancestor (focus, GTK_TYPE_SEARCH_BAR) != NULL)
    return MG_KEY_FIELD;
  return MG_KEY_CONTROL;
}

static gboolean
has_key (const MgEditorCommand *command, guint key, GdkModifierType modifiers)
{
  guint its_key = 0;
  GdkModifierType its_modifiers = 0;

  return command->key != NULL && gtk_accelerator_parse (command->key, &its_key, &its_modifiers)
         && its_key == key && its_modifiers == modifiers;
}

static gboolean
activate (GtkWidget *window, const char *detailed_action)
{
  g_autoptr (GVariant) target = NULL;
  g_autofree char *name = NULL;

  g_action_parse_detailed_name (detailed_action, &name, &target, NULL);
  gtk_widget_activate_action_variant (window, name, target);
  return GDK_EVENT_STOP;
}

static gboolean
on_key (MgSession *session, guint symbol, guint keycode, GdkModifierType modifiers)
{
  GtkWindow *window = session->window;
  guint key = mg_keys_normalise (gtk_widget_get_display (GTK_WIDGET (window)), symbol, keycode);
  MgKeyScope scope = find_scope (session, key);
  const MgEditorCommand *found = NULL;

  /* Command is macOS's Control. */
  if ((modifiers & GDK_META_MASK) && !(modifiers & ALT))
    modifiers |= CTRL;
  modifiers &= CTRL | SHIFT | ALT;

  /* Some layouts need Shift to type a digit or a sign. */
  if (key > GDK_KEY_space && key < GDK_KEY_A)
    modifiers &= ~SHIFT;

  for (gsize i = 0; i < mg_n_editor_commands; i++)
    {
      const MgEditorCommand *command = &mg_editor_commands[i];

      if (command->action != NULL && (command->scope & scope) && has_key (command, key, modifiers)
          && (found == NULL || command->scope == scope))
        found = command;
    }
  return found != NULL ? activate (GTK_WIDGET (window), found->action) : GDK_EVENT_PROPAGATE;
}

void
mg_keys_install (MgSession *session)
{
  GtkWindow *window = session->window;
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *leftovers = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  mg_listen (keys, "key-pressed", on_key, session);
  gtk_widget_add_controller (GTK_WIDGET (window), keys);

  /* Escape that nothing else wanted, as in a field, goes back to the timeline. */
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (leftovers),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                        gtk_named_action_new ("win.focus-timeline")));
  gtk_widget_add_controller (GTK_WIDGET (window), leftovers);
}

static gboolean
on_plain_key (GtkEventController *controller, guint symbol, guint keycode,
              GdkModifierType modifiers, const MgKey *keys)
{
  GtkWidget *window = gtk_event_controller_get_widget (controller);
  guint key = mg_keys_normalise (gtk_widget_get_display (window), symbol, keycode);

  for (; keys->key != 0 && !(modifiers & (CTRL | ALT)); keys++)
    if (keys->key == key)
      return activate (window, keys->action);
  return GDK_EVENT_PROPAGATE;
}

void
mg_keys_install_plain (GtkWindow *window, const MgKey *keys)
{
  GtkEventController *controller = gtk_event_controller_key_new ();

  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  g_signal_connect (controller, "key-pressed", G_CALLBACK (on_plain_key), (gpointer) keys);
  gtk_widget_add_controller (GTK_WIDGET (window), controller);
}
