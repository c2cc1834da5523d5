#include "commands/keys.h"

#include "timeline/timeline.h"
#include "widgets/tone-chooser.h"

/* Each scope lies within the one before. */
typedef enum
{
  ALWAYS,
  NOT_TYPING,
  TIMELINE,
} Scope;

#define CTRL GDK_CONTROL_MASK
#define SHIFT GDK_SHIFT_MASK
#define ALT GDK_ALT_MASK

static const struct
{
  guint key;
  GdkModifierType modifiers;
  Scope scope;
  const char *action;
} bindings[] = {
  { GDK_KEY_o, CTRL, ALWAYS, "win.open" },
  { GDK_KEY_s, CTRL, ALWAYS, "win.save" },
  { GDK_KEY_s, CTRL | SHIFT, ALWAYS, "win.save-as" },
  { GDK_KEY_o, CTRL | SHIFT, ALWAYS, "win.open-folder" },
  { GDK_KEY_e, CTRL, ALWAYS, "win.export" },
  { GDK_KEY_d, CTRL, ALWAYS, "win.done" },
  { GDK_KEY_Page_Up, CTRL, ALWAYS, "win.step-recording(-1)" },
  { GDK_KEY_Page_Down, CTRL, ALWAYS, "win.step-recording(1)" },
  { GDK_KEY_F8, 0, ALWAYS, "win.sidebar" },
  { GDK_KEY_n, CTRL, ALWAYS, "app.new-window" },
  { GDK_KEY_w, CTRL, ALWAYS, "window.close" },
  { GDK_KEY_q, CTRL, ALWAYS, "app.quit" },
  { GDK_KEY_F1, 0, ALWAYS, "win.show-help-overlay" },
  { GDK_KEY_F5, 0, ALWAYS, "win.present" },
  { GDK_KEY_F6, 0, ALWAYS, "win.exercise" },
  { GDK_KEY_r, CTRL | SHIFT, ALWAYS, "win.record" },
  { GDK_KEY_i, CTRL, ALWAYS, "win.imitate" },
  { GDK_KEY_a, CTRL | SHIFT, NOT_TYPING, "win.ask-text" },
  { GDK_KEY_y, CTRL | SHIFT, NOT_TYPING, "win.stylise" },
  { GDK_KEY_k, CTRL | SHIFT, NOT_TYPING, "win.suggest-accents" },
  { GDK_KEY_F9, 0, ALWAYS, "win.inspector" },
  { GDK_KEY_plus, CTRL, ALWAYS, "win.zoom-in" },
  { GDK_KEY_equal, CTRL, ALWAYS, "win.zoom-in" },
  { GDK_KEY_minus, CTRL, ALWAYS, "win.zoom-out" },
  { GDK_KEY_0, CTRL, ALWAYS, "win.zoom-all" },
  { GDK_KEY_z, CTRL, NOT_TYPING, "win.undo" },
  { GDK_KEY_z, CTRL | SHIFT, NOT_TYPING, "win.redo" },
  { GDK_KEY_y, CTRL, NOT_TYPING, "win.redo" },
  { GDK_KEY_a, CTRL, NOT_TYPING, "win.select-all" },
  { GDK_KEY_f, CTRL, ALWAYS, "win.find" },
  { GDK_KEY_g, CTRL, ALWAYS, "win.find-next(1)" },
  { GDK_KEY_g, CTRL | SHIFT, ALWAYS, "win.find-next(-1)" },
  { GDK_KEY_c, CTRL, NOT_TYPING, "win.copy" },
  { GDK_KEY_v, CTRL, NOT_TYPING, "win.paste" },
  { GDK_KEY_r, CTRL, NOT_TYPING, "win.reset" },
  { GDK_KEY_l, CTRL, NOT_TYPING, "win.linear" },
  { GDK_KEY_t, CTRL, NOT_TYPING, "win.ask-interval-tier" },
  { GDK_KEY_t, CTRL | SHIFT, NOT_TYPING, "win.ask-point-tier" },
  { GDK_KEY_n, 0, NOT_TYPING, "win.next-doubt" },
  { GDK_KEY_n, SHIFT, NOT_TYPING, "win.previous-doubt" },
  { GDK_KEY_x, 0, NOT_TYPING, "win.dismiss-doubt" },
  { GDK_KEY_p, 0, NOT_TYPING, "win.play-around" },
  { GDK_KEY_w, 0, NOT_TYPING, "win.hum" },
  { GDK_KEY_q, 0, NOT_TYPING, "win.slow" },
  { GDK_KEY_y, 0, NOT_TYPING, "win.ask-tune" },
  { GDK_KEY_y, SHIFT, NOT_TYPING, "win.next-variant" },
  { GDK_KEY_g, 0, NOT_TYPING, "win.snap" },
  { GDK_KEY_v, 0, NOT_TYPING, "win.multiply-f0(0.0)" },
  { GDK_KEY_o, 0, NOT_TYPING, "win.multiply-f0(2.0)" },
  { GDK_KEY_o, SHIFT, NOT_TYPING, "win.multiply-f0(0.5)" },
  { GDK_KEY_i, 0, NOT_TYPING, "win.take-runners-up" },
  { GDK_KEY_i, SHIFT, NOT_TYPING, "win.ask-f0-range" },
  { GDK_KEY_v, SHIFT, NOT_TYPING, "win.restore-f0" },
  { GDK_KEY_j, 0, NOT_TYPING, "win.select-item(-1)" },
  { GDK_KEY_k, 0, NOT_TYPING, "win.select-item(1)" },
  { GDK_KEY_j, SHIFT, NOT_TYPING, "win.shift-boundary(-0.005)" },
  { GDK_KEY_k, SHIFT, NOT_TYPING, "win.shift-boundary(0.005)" },
  { GDK_KEY_F2, 0, NOT_TYPING, "win.ask-label" },
  { GDK_KEY_F2, SHIFT, NOT_TYPING, "win.ask-tier-name" },
  { GDK_KEY_z, 0, NOT_TYPING, "win.zoom-selection" },
  { GDK_KEY_0, 0, NOT_TYPING, "win.play::recording" },
  { GDK_KEY_1, 0, NOT_TYPING, "win.play::original" },
  { GDK_KEY_2, 0, NOT_TYPING, "win.play::momel" },
  { GDK_KEY_3, 0, NOT_TYPING, "win.play::intsint" },
  { GDK_KEY_4, 0, NOT_TYPING, "win.play::syllables" },
  { GDK_KEY_e, 0, NOT_TYPING, "win.top-down" },
  { GDK_KEY_f, 0, NOT_TYPING, "win.refine" },
  { GDK_KEY_c, 0, NOT_TYPING, "win.compare" },
  { GDK_KEY_r, 0, NOT_TYPING, "win.loop" },
  { GDK_KEY_Escape, 0, NOT_TYPING, "win.stop" },
  { GDK_KEY_t, 0, NOT_TYPING, "win.set-tone::T" },
  { GDK_KEY_m, 0, NOT_TYPING, "win.set-tone::M" },
  { GDK_KEY_b, 0, NOT_TYPING, "win.set-tone::B" },
  { GDK_KEY_h, 0, NOT_TYPING, "win.set-tone::H" },
  { GDK_KEY_l, 0, NOT_TYPING, "win.set-tone::L" },
  { GDK_KEY_s, 0, NOT_TYPING, "win.set-tone::S" },
  { GDK_KEY_u, 0, NOT_TYPING, "win.set-tone::U" },
  { GDK_KEY_d, 0, NOT_TYPING, "win.set-tone::D" },
  { GDK_KEY_a, 0, NOT_TYPING, "win.set-tone::A" },
  { GDK_KEY_Insert, 0, NOT_TYPING, "win.add-target" },
  { GDK_KEY_Delete, 0, NOT_TYPING, "win.delete-targets" },
  { GDK_KEY_BackSpace, 0, TIMELINE, "win.delete-targets" },
  { GDK_KEY_BackSpace, ALT, TIMELINE, "win.remove-boundary" },
  { GDK_KEY_Return, 0, TIMELINE, "win.add-boundary" },
  { GDK_KEY_Up, ALT, TIMELINE, "win.select-tier(-1)" },
  { GDK_KEY_Down, ALT, TIMELINE, "win.select-tier(1)" },
  { GDK_KEY_Up, CTRL, TIMELINE, "win.scale(1.1)" },
  { GDK_KEY_Down, CTRL, TIMELINE, "win.scale(0.90909090909090906)" },
  { GDK_KEY_Left, CTRL, TIMELINE, "win.move-cursor(-1)" },
  { GDK_KEY_Right, CTRL, TIMELINE, "win.move-cursor(1)" },
  { GDK_KEY_Left, CTRL | SHIFT, TIMELINE, "win.extend-span(-1)" },
  { GDK_KEY_Right, CTRL | SHIFT, TIMELINE, "win.extend-span(1)" },
  { GDK_KEY_Menu, 0, TIMELINE, "win.edit-menu" },
  { GDK_KEY_F10, SHIFT, TIMELINE, "win.edit-menu" },
  { GDK_KEY_space, 0, TIMELINE, "win.play-or-stop" },
  { GDK_KEY_Tab, 0, TIMELINE, "win.play-or-stop" },
  { GDK_KEY_Home, 0, TIMELINE, "win.go-start" },
  { GDK_KEY_End, 0, TIMELINE, "win.go-end" },
  { GDK_KEY_Page_Up, 0, TIMELINE, "win.turn-page(-1)" },
  { GDK_KEY_Page_Down, 0, TIMELINE, "win.turn-page(1)" },
  { GDK_KEY_Left, 0, TIMELINE, "win.select-target(-1)" },
  { GDK_KEY_Right, 0, TIMELINE, "win.select-target(1)" },
  { GDK_KEY_Left, SHIFT, TIMELINE, "win.extend-selection(-1)" },
  { GDK_KEY_Right, SHIFT, TIMELINE, "win.extend-selection(1)" },
  { GDK_KEY_Left, ALT, TIMELINE, "win.shift(-0.01)" },
  { GDK_KEY_Right, ALT, TIMELINE, "win.shift(0.01)" },
  { GDK_KEY_Up, 0, TIMELINE, "win.transpose(0.5)" },
  { GDK_KEY_Down, 0, TIMELINE, "win.transpose(-0.5)" },
  { GDK_KEY_Up, SHIFT, TIMELINE, "win.transpose(0.1)" },
  { GDK_KEY_Down, SHIFT, TIMELINE, "win.transpose(-0.1)" },
};

/* The Latin letter that shares a key with a Cyrillic one, or 0. */
static guint
from_cyrillic (guint key)
{
  static const char cyrillic[] = "фисвуапршолдьтщзйкыегмцчня";
  gunichar letter = gdk_keyval_to_unicode (key);
  const char *found = letter != 0 ? g_utf8_strchr (cyrillic, -1, letter) : NULL;

  return found != NULL ? GDK_KEY_a + (guint) g_utf8_pointer_to_offset (cyrillic, found) : 0;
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
  found = find_on_key (display, keycode, GDK_KEY_0, GDK_KEY_9);
  if (found == 0 && character > 0x7f)
    found = find_on_key (display, keycode, GDK_KEY_a, GDK_KEY_z);
  if (found == 0)
    found = from_cyrillic (key);
  return found != 0 && !g_ascii_isalpha ((char) MIN (character, 0x7f)) ? found : key;
}

static Scope
find_scope (GtkWindow *window, guint key)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  GtkWidget *popover = focus != NULL ? gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) : NULL;

  if (popover != NULL && gtk_widget_get_visible (popover))
    return MG_IS_TONE_CHOOSER (popover) && key != GDK_KEY_Escape ? NOT_TYPING : ALWAYS;
  if (focus == NULL || MG_IS_TIMELINE (focus))
    return TIMELINE;
  return GTK_IS_EDITABLE (focus) || GTK_IS_TEXT_VIEW (focus) ? ALWAYS : NOT_TYPING;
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
on_key (GtkWindow *window, guint symbol, guint keycode, GdkModifierType modifiers)
{
  guint key = mg_keys_normalise (gtk_widget_get_display (GTK_WIDGET (window)), symbol, keycode);
  Scope scope = find_scope (window, key);

  /* Command is macOS's Control; and some layouts need Shift to type a digit or a sign. */
  modifiers = (modifiers & (CTRL | SHIFT | ALT))
              | (modifiers & GDK_META_MASK && !(modifiers & ALT) ? CTRL : 0);
  if (key > GDK_KEY_space && key < GDK_KEY_A)
    modifiers &= ~SHIFT;

  for (gsize i = 0; i < G_N_ELEMENTS (bindings); i++)
    if (bindings[i].key == key && bindings[i].modifiers == modifiers && bindings[i].scope <= scope)
      return activate (GTK_WIDGET (window), bindings[i].action);
  return GDK_EVENT_PROPAGATE;
}

/* Escape that nothing else wanted, as in a field, goes back to the timeline. */
static gboolean
leave_field (GtkWidget *window, G_GNUC_UNUSED GVariant *arguments, G_GNUC_UNUSED gpointer data)
{
  return gtk_widget_activate_action (window, "win.focus-timeline", NULL);
}

void
mg_keys_install (GtkWindow *window)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *leftovers = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  mg_listen (keys, "key-pressed", on_key, window);
  gtk_widget_add_controller (GTK_WIDGET (window), keys);

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (leftovers),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                        gtk_callback_action_new (leave_field, NULL, NULL)));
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
