#include "widgets/ipa-palette.h"

#include "base/signals.h"
#include "tiers/symbols.h"

#define DOTTED_CIRCLE "◌"

/* What a keyboard lacks: consonants, vowels, prosody and diacritics. */
static const char *const rows[] = {
  "ʈɖɟɢʔɱɳɲŋɴʙʀⱱɾɽɸβθð",
  "ʃʒʂʐɕʑçʝɣχʁħʕɦɬɮʋɹɻ",
  "ɰɭʎʟɫʍɥɓɗʄɠʛʘǀǃǂǁʼ",
  "ɨʉɯɪʏʊøɘɵɤəɚɛœɜɞʌɔæ",
  "ɐɶɑɒˈˌːˑ‖↗↘ꜛꜜ˥˦˧˨˩‿",
  "ʰʷʲˠˤ˞\u0303\u0325\u032c\u0324\u0330\u032a\u0329\u032f\u0306\u0301\u0300\u031a\u0361",
};

G_DECLARE_FINAL_TYPE (MgIpaPalette, mg_ipa_palette, MG, IPA_PALETTE, GtkPopover)

struct _MgIpaPalette
{
  GtkPopover parent;
};

G_DEFINE_FINAL_TYPE (MgIpaPalette, mg_ipa_palette, GTK_TYPE_POPOVER)

static void
pick (MgIpaPalette *self, GtkWidget *button)
{
  g_signal_emit_by_name (self, "picked", gtk_widget_get_name (button));
}

/* Its tooltip is Praat's code for it. */
static GtkWidget *
make_button (MgIpaPalette *self, gunichar letter)
{
  const char *code = mg_symbols_find_code (letter);
  g_autofree char *symbol = g_ucs4_to_utf8 (&letter, 1, NULL, NULL, NULL);
  g_autofree char *label =
      g_strconcat (g_unichar_ismark (letter) ? DOTTED_CIRCLE : "", symbol, NULL);
  g_autofree char *tooltip = code != NULL ? g_strdup_printf ("\\%.2s", code) : NULL;
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "name", symbol, "has-frame",
                                    FALSE, "focus-on-click", FALSE, "tooltip-text", tooltip, NULL);

  mg_listen (button, "clicked", pick, self);
  return button;
}

/* Not before it is wanted, since finding fonts for the symbols takes a while. */
static void
show (GtkWidget *widget)
{
  if (gtk_popover_get_child (GTK_POPOVER (widget)) == NULL)
    {
      GtkWidget *grid = gtk_grid_new ();

      for (int row = 0; row < (int) G_N_ELEMENTS (rows); row++)
        for (const char *at = rows[row]; *at != '\0'; at = g_utf8_next_char (at))
          gtk_grid_attach (GTK_GRID (grid),
                           make_button (MG_IPA_PALETTE (widget), g_utf8_get_char (at)),
                           (int) g_utf8_pointer_to_offset (rows[row], at), row, 1, 1);
      gtk_popover_set_child (GTK_POPOVER (widget), grid);
    }
  GTK_WIDGET_CLASS (mg_ipa_palette_parent_class)->show (widget);
}

static void
mg_ipa_palette_class_init (MgIpaPaletteClass *class)
{
  GTK_WIDGET_CLASS (class)->show = show;
  mg_signal_new (class, "picked", G_TYPE_STRING);
}

static void
mg_ipa_palette_init (MgIpaPalette *self)
{
  /* It takes no keys, so that letters can be typed between its symbols. */
  gtk_popover_set_autohide (GTK_POPOVER (self), FALSE);
  gtk_widget_add_css_class (GTK_WIDGET (self), "ipa-palette");
}

GtkWidget *
mg_ipa_palette_new (void)
{
  return g_object_new (mg_ipa_palette_get_type (), NULL);
}
