/* Trying a tune on a phrase, and keeping it as a variant. The targets are never changed. */
#include "annotate/speech.h"
#include "commands/actions.h"
#include "commands/menus.h"
#include "document/variants.h"
#include "melody/word-tones.h"
#include "teaching/teaching.h"
#include "widgets/form.h"

/* In the menu of words. */
#define MOST_WORDS 30

G_DECLARE_FINAL_TYPE (MgTuneBar, mg_tune_bar, MG, TUNE_BAR, AdwBin)

struct _MgTuneBar
{
  AdwBin parent;
  GtkEditable *tones;
  GtkEditable *name;
  GtkMenuButton *words;
  GtkMenuButton *more;
  GtkLabel *fault;
  GtkWidget *shelf;
  GtkBox *variants;
  MgSession *session;
  GPtrArray *listed; /* the variants that have buttons */
  bool filling;
};

G_DEFINE_FINAL_TYPE (MgTuneBar, mg_tune_bar, ADW_TYPE_BIN)

static gboolean
is_plain_tune (const MgVariant *variant)
{
  return variant->tones != NULL && variant->rhythm == NULL;
}

static void
show_fault (MgTuneBar *self, const char *text)
{
  gtk_label_set_text (self->fault, text);
  gtk_widget_set_visible (GTK_WIDGET (self->fault), text != NULL);
}

static void
open_bar (MgTuneBar *self)
{
  gtk_widget_show (GTK_WIDGET (self));
  mg_melodies_show_variants (self->session->melodies, TRUE);
}

static void
fill (MgTuneBar *self, const char *tones, const char *name)
{
  self->filling = true;
  gtk_editable_set_text (self->tones, tones);
  gtk_editable_set_text (self->name, name);
  self->filling = false;
  show_fault (self, NULL);
}

static void
close_bar (MgTuneBar *self)
{
  mg_melodies_take_tune (self->session->melodies, NULL);
  mg_melodies_show_variants (self->session->melodies, FALSE);
  fill (self, "", "");
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus-timeline", NULL);
  gtk_widget_hide (GTK_WIDGET (self));
}

static GArray *
list_words (MgTuneBar *self)
{
  return mg_speech_list_words (mg_session_get_state (self->session), &self->session->view->roles,
                               mg_view_get_playable (self->session->view));
}

static void
try_typed (MgTuneBar *self)
{
  const MgState *state = mg_session_get_state (self->session);
  const char *typed = gtk_editable_get_text (self->tones);
  g_autoptr (GArray) words = list_words (self);
  const MgPhrase phrase = { mg_view_get_playable (self->session->view), words, state->targets,
                            state->track, state->voice };
  g_autoptr (GError) error = NULL;

  if (self->filling || state->targets == NULL)
    return;
  mg_melodies_take_tune (self->session->melodies, mg_word_tones_parse (typed, &phrase, &error));
  show_fault (self, error != NULL && *typed != '\0' ? error->message : NULL);
}

static GMenuModel *
create_tones_menu (const char *word)
{
  GMenu *menu = g_menu_new ();

  for (MgTone tone = 0; tone < MG_N_TONES; tone++)
    {
      g_autofree char *label = g_strjoin ("  ", mg_tone_letter (tone), mg_tone_name (tone), NULL);
      g_autofree char *action =
          g_strdup_printf ("win.add-to-tune::%s:%s", word, mg_tone_letter (tone));

      g_menu_append (menu, label, action);
    }
  return G_MENU_MODEL (menu);
}

static void
offer_words (GtkMenuButton *button, gpointer self)
{
  g_autoptr (GArray) words = list_words (self);
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < MIN (words->len, MOST_WORDS); i++)
    {
      g_autofree char *word = mg_word_tones_name (words, i);
      g_autoptr (GMenuModel) tones = create_tones_menu (word);

      g_menu_append_submenu (menu, word, tones);
    }
  if (words->len == 0)
    g_menu_append (menu, _ ("The phrase has no words yet"), "win.none");
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
  mg_listen (gtk_menu_button_get_popover (button), "closed", mg_form_return_focus, button);
}

/* A tune that has not been kept goes with the selection. */
static void
follow_selection (MgTuneBar *self)
{
  const MgVariant *tried = mg_melodies_get_tune (self->session->melodies);

  if (tried != NULL && *tried->name == '\0' && *gtk_editable_get_text (self->tones) != '\0')
    try_typed (self);
}

static void
hear (MgTuneBar *self)
{
  MgSession *session = self->session;
  const MgVariant *tried = mg_melodies_get_tune (session->melodies);

  if (mg_melodies_get_source (session->melodies).tune != NULL)
    mg_session_play (session, &mg_version_tune, tried->span);
}

static void
hear_typed (MgTuneBar *self)
{
  if (*gtk_editable_get_text (self->tones) != '\0'
      || mg_melodies_get_variant (self->session->melodies) < 0)
    try_typed (self);
  mg_player_stop (self->session->player);
  hear (self);
}

/* With no tones typed, it is a copy: of the variant that is being tried, or of the Momel curve. */
static void
keep_typed (MgTuneBar *self)
{
  MgSession *session = self->session;
  const MgVariant *tried = mg_melodies_get_tune (session->melodies);
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->name)));
  const char *typed = gtk_editable_get_text (self->tones);
  const char *spelling = tried != NULL && tried->tones != NULL ? tried->tones : typed;
  g_autoptr (MgVariant) kept = NULL;
  int index = -1;

  if (!mg_session_can_edit (session) || (*name == '\0' && (tried == NULL || *typed == '\0')))
    {
      show_fault (self, _ ("Type some tones, or a name for a copy of the melody."));
      return;
    }
  kept = tried != NULL ? mg_variant_copy (tried)
                       : mg_variant_new ("", NULL, mg_view_get_playable (session->view));
  g_free (kept->name);
  kept->name = g_strdup (*name != '\0' ? name : spelling);
  index = mg_document_keep_variant (session->document, kept);
  show_fault (self, index >= 0 ? NULL : _ ("There is no room for more variants."));
  if (index >= 0)
    mg_melodies_take_tune (session->melodies, mg_variant_copy (mg_variants_get (
                                                  mg_session_get_state (session), (guint) index)));
  gtk_editable_set_text (self->name, "");
  gtk_widget_grab_focus (GTK_WIDGET (self->tones));
}

/* The field has the tones of a variant only while they are all that it is. */
static void
follow_variant (MgTuneBar *self)
{
  MgMelodies *melodies = self->session->melodies;
  const MgVariant *tried = mg_melodies_get_tune (melodies);

  if (mg_melodies_get_variant (melodies) < 0)
    return;
  if (!mg_melodies_shows_variants (melodies))
    open_bar (self);
  if (!is_plain_tune (tried) && *gtk_editable_get_text (self->tones) != '\0')
    fill (self, "", "");
}

/* Another variant of the same phrase takes over at the same place. */
static void
choose (MgTuneBar *self, int index)
{
  MgSession *session = self->session;
  const MgVariant *tried = mg_melodies_get_tune (session->melodies);
  const MgVariant *tune =
      index >= 0 ? mg_variants_get (mg_session_get_state (session), (guint) index) : NULL;

  if (tune == NULL)
    return;
  if (tried == NULL || tried->span.start != tune->span.start || tried->span.end != tune->span.end)
    mg_player_stop (session->player);
  open_bar (self);
  fill (self, is_plain_tune (tune) ? tune->tones : "", "");
  mg_view_mark (session->view, tune->span.start, tune->span.end);
  mg_view_reveal (session->view, tune->span.start);
  mg_melodies_take_tune (session->melodies, mg_variant_copy (tune));
  hear (self);
}

static int
find_named (MgTuneBar *self, GVariant *name)
{
  return mg_variants_find (mg_session_get_state (self->session), g_variant_get_string (name, NULL));
}

static void
play_variant (MG_ACTION_PARAMETERS_OF (self))
{
  choose (self, find_named (self, parameter));
}

static void
next_variant (MG_ACTION_PARAMETERS_OF (self))
{
  MgSession *session = MG_TUNE_BAR (self)->session;
  const MgVariant *tried = mg_melodies_get_tune (session->melodies);
  const MgState *state = mg_session_get_state (session);
  int next = tried != NULL ? mg_variants_find (state, tried->name) + 1 : 0;

  choose (self, next < (int) mg_variants_count (state) ? next : 0);
}

static void
remove_variant (MG_ACTION_PARAMETERS_OF (self))
{
  if (find_named (self, parameter) >= 0)
    mg_document_remove_variant (MG_TUNE_BAR (self)->session->document,
                                (guint) find_named (self, parameter));
}

static void
ask_tune (MG_ACTION_PARAMETERS_OF (self))
{
  open_bar (self);
  gtk_widget_grab_focus (GTK_WIDGET (MG_TUNE_BAR (self)->tones));
}

static void
try_tune (MG_ACTION_PARAMETERS_OF (self))
{
  open_bar (self);
  fill (self, g_variant_get_string (parameter, NULL), "");
  hear_typed (self);
}

static void
add_to_tune (MG_ACTION_PARAMETERS_OF (self))
{
  g_autofree char *tones = g_strjoin (" ", gtk_editable_get_text (MG_TUNE_BAR (self)->tones),
                                      g_variant_get_string (parameter, NULL), NULL);

  open_bar (self);
  fill (self, g_strchug (tones), "");
  hear_typed (self);
}

static void
keep_variant (MG_ACTION_PARAMETERS_OF (self))
{
  gtk_editable_set_text (MG_TUNE_BAR (self)->name, g_variant_get_string (parameter, NULL));
  keep_typed (self);
}

static GtkWidget *
create_buttons (const MgVariant *tune)
{
  GtkWidget *pair = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_widget_add_css_class (pair, "linked");
  gtk_box_append (GTK_BOX (pair),
                  g_object_new (GTK_TYPE_BUTTON, "label", tune->name, "tooltip-text",
                                _ ("Hear this variant (Shift+Y goes through them)"),
                                "focus-on-click", FALSE, "action-name", "win.play-variant",
                                "action-target", g_variant_new_string (tune->name), NULL));
  gtk_box_append (GTK_BOX (pair),
                  g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "tooltip-text",
                                _ ("Remove Variant"), "focus-on-click", FALSE, "action-name",
                                "win.remove-variant", "action-target",
                                g_variant_new_string (tune->name), NULL));
  return pair;
}

static void
update (MgTuneBar *self)
{
  const MgState *state = mg_session_get_state (self->session);
  gboolean editable = mg_session_can_edit (self->session);

  mg_actions_enable (self->session, "ask-tune try-tune add-to-tune keep-variant", editable);
  mg_actions_enable (self->session, "play-variant next-variant remove-variant",
                     editable && mg_variants_count (state) > 0);
  if (state->variants == self->listed)
    return;
  g_clear_pointer (&self->listed, g_ptr_array_unref);
  self->listed = state->variants != NULL ? g_ptr_array_ref (state->variants) : NULL;
  while (gtk_widget_get_first_child (GTK_WIDGET (self->variants)) != NULL)
    gtk_box_remove (self->variants, gtk_widget_get_first_child (GTK_WIDGET (self->variants)));
  for (guint i = 0; i < mg_variants_count (state); i++)
    gtk_box_append (self->variants, create_buttons (mg_variants_get (state, i)));
  gtk_widget_set_visible (self->shelf, mg_variants_count (state) > 0);
}

static void
start_over (MgTuneBar *self)
{
  close_bar (self);
  if (mg_variants_count (mg_session_get_state (self->session)) > 0)
    open_bar (self);
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&MG_TUNE_BAR (object)->listed, g_ptr_array_unref);
  G_OBJECT_CLASS (mg_tune_bar_parent_class)->finalize (object);
}

static void
mg_tune_bar_class_init (MgTuneBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/tune-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, MgTuneBar, tones);
  gtk_widget_class_bind_template_child (widget_class, MgTuneBar, name);
  gtk_widget_class_bind_template_child (widget_class, MgTuneBar, words);
  gtk_widget_class_bind_template_child (widget_class, MgTuneBar, more);
  gtk_widget_class_bind_template_child (widget_class, MgTuneBar, fault);
  gtk_widget_class_bind_template_child (widget_class, MgTuneBar, shelf);
  gtk_widget_class_bind_template_child (widget_class, MgTuneBar, variants);
  gtk_widget_class_bind_template_callback (widget_class, try_typed);
  gtk_widget_class_bind_template_callback (widget_class, hear_typed);
  gtk_widget_class_bind_template_callback (widget_class, keep_typed);
  gtk_widget_class_bind_template_callback (widget_class, close_bar);
}

static void
mg_tune_bar_init (MgTuneBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
mg_tune_bar_new (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "ask-tune", .activate = ask_tune },
    { .name = "try-tune", .activate = try_tune, .parameter_type = "s" },
    { .name = "add-to-tune", .activate = add_to_tune, .parameter_type = "s" },
    { .name = "keep-variant", .activate = keep_variant, .parameter_type = "s" },
    { .name = "play-variant", .activate = play_variant, .parameter_type = "s" },
    { .name = "next-variant", .activate = next_variant },
    { .name = "remove-variant", .activate = remove_variant, .parameter_type = "s" },
  };
  g_autoptr (GMenuModel) menu = mg_menus_load ("variant");
  MgTuneBar *self = g_object_new (mg_tune_bar_get_type (), NULL);

  self->session = session;
  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), self);
  mg_listen (session->document, "changed", update, self);
  mg_listen (session->view, "span-changed", follow_selection, self);
  mg_listen (session->melodies, "changed", follow_variant, self);
  gtk_menu_button_set_menu_model (self->more, menu);
  gtk_menu_button_set_create_popup_func (self->words, offer_words, self, NULL);
  mg_listen (session, "opened", start_over, self);
  update (self);
  return GTK_WIDGET (self);
}
