/* The choice of what the third version plays, with the classes of that coding. */
#include "panels/sections.h"

G_DECLARE_FINAL_TYPE (MgCodingFold, mg_coding_fold, MG, CODING_FOLD, GtkGrid)

struct _MgCodingFold
{
  GtkGrid parent;

  MgSession *session;
  GtkDropDown *coding;
  GtkLabel *classes;
};

G_DEFINE_FINAL_TYPE (MgCodingFold, mg_coding_fold, GTK_TYPE_GRID)

static void
update (MgCodingFold *self)
{
  MgRecoding recoding = mg_melodies_get_recoding (self->session->melodies);
  const MgTargets *targets = mg_melodies_get_state (self->session->melodies)->targets;
  gboolean shown = targets != NULL && recoding.coding != MG_CODING_2007;
  g_autoptr (GString) text = g_string_new (_ ("Count, mean ± SD in Hz"));

  for (MgTone tone = 0; shown && tone < MG_N_TONES; tone++)
    {
      MgToneClass class = mg_coding_describe (targets, recoding.coding, tone);

      if (class.count > 0)
        g_string_append_printf (text, "\n%s\t%u\t%.0f ± %.1f %s", mg_tone_letter (tone),
                                class.count, class.mean, class.deviation,
                                class.of_asymptotes ? _ ("(asymptote)") : "");
    }
  if (mg_coding_is_random (recoding.coding))
    g_string_append_printf (g_string_append_c (text, '\n'), _ ("Seed %u"), recoding.seed);
  gtk_drop_down_set_selected (self->coding, recoding.coding);
  gtk_label_set_text (self->classes, text->str);
  gtk_widget_set_visible (GTK_WIDGET (self->classes), shown);
}

static void
apply (MgCodingFold *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.coding", "s",
                              mg_coding_names[gtk_drop_down_get_selected (self->coding)]);
  mg_form_return_focus (GTK_WIDGET (self));
}

static void
mg_coding_fold_class_init (G_GNUC_UNUSED MgCodingFoldClass *class)
{
}

static void
mg_coding_fold_init (MgCodingFold *self)
{
  GtkGrid *grid = mg_form_add_fold (GTK_GRID (self), _ ("Earlier codings"));
  const char *titles[MG_N_CODINGS + 1] = { NULL };

  for (MgCoding coding = 0; coding < MG_N_CODINGS; coding++)
    titles[coding] = mg_coding_title (coding);
  self->coding =
      GTK_DROP_DOWN (mg_form_add (grid, _ ("3 plays"), gtk_drop_down_new_from_strings (titles)));
  self->classes = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "visible", FALSE, "css-classes",
                                (const char *[]){ "caption", "numeric", NULL }, NULL);
  mg_form_add_wide (grid, GTK_WIDGET (self->classes));
  mg_form_add_buttons (
      grid, _ ("Draw Again"), "win.draw-again",
      _ ("Draw other random values. Intonation units come from a tier named “units”, or else end at pauses."),
      NULL);
  mg_form_add_wide (grid, g_object_new (GTK_TYPE_CHECK_BUTTON, "label",
                                        _ ("Play the microprosody too"), "action-name",
                                        "win.microprosody", "focus-on-click", FALSE, NULL));
  mg_listen (self->coding, "notify::selected", apply, self);
}

GtkWidget *
mg_coding_fold_new (MgSession *session)
{
  MgCodingFold *self = g_object_new (mg_coding_fold_get_type (), NULL);

  self->session = session;
  mg_listen (session->melodies, "changed", update, self);
  return GTK_WIDGET (self);
}
