/* How the corrected targets compare with the automatic ones, and whether the work is done. */
#include "panels/sections.h"

enum
{
  PRECISION,
  RECALL,
  F_MEASURE,
  DISTANCE,
  KAPPA,
  N_FIGURES
};

G_DECLARE_FINAL_TYPE (MgCorrectionsSection, mg_corrections_section, MG, CORRECTIONS_SECTION,
                      GtkGrid)

struct _MgCorrectionsSection
{
  GtkGrid parent;

  MgSession *session;
  GtkLabel *status;
  GtkWidget *doubts;
  GtkWidget *figures[N_FIGURES];
};

G_DEFINE_FINAL_TYPE (MgCorrectionsSection, mg_corrections_section, GTK_TYPE_GRID)

static void
show_figure (GtkWidget *label, const char *format, double value)
{
  g_autofree char *text = isnan (value) ? g_strdup ("–") : g_strdup_printf (format, value);

  gtk_label_set_text (GTK_LABEL (label), text);
}

static guint
count_handwork (const MgTargets *targets)
{
  guint count = 0;

  for (guint i = 0; targets != NULL && i < targets->len; i++)
    count += targets->at[i].placed || targets->at[i].pinned;
  return count;
}

static void
update (MgCorrectionsSection *self)
{
  const MgAgreement *agreement = &mg_statistics_get (self->session->statistics)->agreement;
  guint count = count_handwork (mg_session_get_state (self->session)->targets);
  g_autofree char *status =
      g_strdup_printf (ngettext ("%u target by hand", "%u targets by hand", count), count);
  const GArray *doubts = mg_statistics_get (self->session->statistics)->doubts;
  guint n_doubts = doubts != NULL ? doubts->len : 0;
  g_autofree char *invitation = g_strdup_printf (
      ngettext ("Review %u Doubtful Place", "Review %u Doubtful Places", n_doubts), n_doubts);

  gtk_button_set_label (GTK_BUTTON (self->doubts),
                        n_doubts > 0 ? invitation : _ ("No Doubtful Places Found"));
  gtk_label_set_text (self->status, status);
  show_figure (self->figures[PRECISION], _ ("%.1f%%"), 100 * mg_agreement_precision (agreement));
  show_figure (self->figures[RECALL], _ ("%.1f%%"), 100 * mg_agreement_recall (agreement));
  show_figure (self->figures[F_MEASURE], _ ("%.1f%%"), 100 * mg_agreement_f_measure (agreement));
  show_figure (self->figures[DISTANCE], _ ("%.2f st"), mg_agreement_distance (agreement));
  show_figure (self->figures[KAPPA], "%.2f", mg_agreement_kappa (agreement));
}

static void
mg_corrections_section_class_init (G_GNUC_UNUSED MgCorrectionsSectionClass *class)
{
}

static void
mg_corrections_section_init (MgCorrectionsSection *self)
{
  const char *const names[N_FIGURES] = { _ ("Precision"), _ ("Recall"), _ ("F-measure"),
                                         _ ("Distance"), _ ("Tones, κ") };
  GtkGrid *details = NULL;

  self->status = mg_form_begin (GTK_GRID (self), _ ("Corrections"));
  self->doubts = mg_form_add_wide (
      GTK_GRID (self),
      g_object_new (GTK_TYPE_BUTTON, "label", "", "action-name", "win.next-doubt", "focus-on-click",
                    FALSE, "tooltip-text", _ ("Go to the next place that needs a look (N)"), NULL));
  mg_form_add_wide (GTK_GRID (self),
                    g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ ("This recording is done"),
                                  "action-name", "win.done", "focus-on-click", FALSE,
                                  "tooltip-text", _ ("Mark as done (Ctrl+D)"), NULL));
  details = mg_form_add_fold (GTK_GRID (self), _ ("Agreement with automatic"));
  gtk_widget_set_tooltip_text (
      GTK_WIDGET (details),
      _ ("An automatic target counts as kept if a corrected one is within 50 ms and a semitone of it."));
  for (int i = 0; i < N_FIGURES; i++)
    self->figures[i] = mg_form_add (
        details, names[i], g_object_new (GTK_TYPE_LABEL, "xalign", 1.0, "width-chars", 8, NULL));
}

GtkWidget *
mg_corrections_section_new (MgSession *session)
{
  MgCorrectionsSection *self = g_object_new (mg_corrections_section_get_type (), NULL);

  self->session = session;
  mg_listen (session->statistics, "changed", update, self);
  return GTK_WIDGET (self);
}
