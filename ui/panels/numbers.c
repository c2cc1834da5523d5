/* It draws its own text, since labels that change with every move of the pointer would have the
 * window laid out again each time. */
#include "panels/numbers.h"

#include "document/readings.h"
#include "tiers/symbols.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

/* Between two readings, in points. */
#define GAP 16

typedef struct
{
  MgSound *sound;
  MgBandwidth band;
  MgPointed where;
  double decibels;
} Level;

G_DECLARE_FINAL_TYPE (MgNumbers, mg_numbers, MG, NUMBERS, GtkWidget)

struct _MgNumbers
{
  GtkWidget parent;

  MgSession *session;
  GArray *ends; /* of double: where each reading of the selection was last drawn to */
  MgTask *measuring;
  double decibels; /* under the pointer; NaN until they are known */
};

G_DEFINE_FINAL_TYPE (MgNumbers, mg_numbers, GTK_TYPE_WIDGET)

static GArray *
read_selection (MgNumbers *self)
{
  MgView *view = self->session->view;
  const MgState *state = mg_session_get_state (self->session);
  MgChoice choice = mg_view_get_choice (view);
  GArray *readings = g_array_new (FALSE, FALSE, sizeof (MgReading));

  if (!mg_span_is_empty (view->span))
    mg_readings_add_span (readings, state, view->span);
  if (choice.len >= 2)
    mg_readings_add_movement (readings, &view->targets->at[choice.at[0]],
                              &view->targets->at[choice.at[choice.len - 1]]);
  if (readings->len == 0)
    {
      g_array_append_vals (readings,
                           &((MgReading){ _ ("Cursor"), mg_view_get_point (view), 3, _ ("s") }), 1);
      mg_readings_add_at (readings, state, mg_view_get_point (view));
    }
  return readings;
}

static GArray *
read_pointer (MgNumbers *self)
{
  MgPointed pointed = self->session->view->pointed;
  const MgReading where[] = { { _ ("Pointer"), pointed.time, 3, _ ("s") } };
  const MgReading spectrum[] = { { _ ("Frequency"), pointed.frequency, 0, _ ("Hz") },
                                 { _ ("Level"), self->decibels, 1, _ ("dB") } };
  GArray *readings = g_array_new (FALSE, FALSE, sizeof (MgReading));

  if (!(pointed.time >= 0 && pointed.time <= mg_session_get_state (self->session)->duration))
    return readings;
  g_array_append_vals (readings, where, G_N_ELEMENTS (where));
  if (pointed.frequency <= 0 || self->session->view->options.f0_on_spectrogram)
    mg_readings_add_at (readings, mg_session_get_state (self->session), pointed.time);
  if (pointed.frequency > 0)
    {
      g_array_set_size (readings, MIN (readings->len, 2)); /* the curve is not in that lane */
      g_array_append_vals (readings, spectrum, G_N_ELEMENTS (spectrum));
    }
  return readings;
}

/* As the user's spreadsheet reads it; empty if there is none. */
static char *
format_value (const MgReading *reading)
{
  return isnan (reading->value) ? g_strdup ("")
                                : g_strdup_printf ("%.*f", reading->digits, reading->value);
}

static PangoLayout *
lay_out (MgNumbers *self, const MgReading *reading)
{
  g_autofree char *value = format_value (reading);
  g_autofree char *markup =
      g_markup_printf_escaped ("<span alpha='65%%'>%s</span> %s %s", reading->name,
                               *value != '\0' ? value : "–", *value != '\0' ? reading->unit : "");
  PangoLayout *layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);

  pango_layout_set_markup (layout, markup, -1);
  return layout;
}

/* Returns where the next text can start. */
static double
show_text (GtkSnapshot *snapshot, PangoLayout *layout, double x)
{
  GdkRGBA ink = mg_theme_rgba (mg_theme_get_palette ()->ink);
  int width = 0;

  pango_layout_get_pixel_size (layout, &width, NULL);
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) round (x), 0));
  gtk_snapshot_append_layout (snapshot, layout, &ink);
  gtk_snapshot_restore (snapshot);
  return x + width + GAP;
}

/* @ends may be NULL. */
static double
show_readings (MgNumbers *self, GtkSnapshot *snapshot, const GArray *readings, double x,
               GArray *ends)
{
  for (guint i = 0; i < readings->len; i++)
    {
      g_autoptr (PangoLayout) layout = lay_out (self, &g_array_index (readings, MgReading, i));

      x = show_text (snapshot, layout, x);
      if (ends != NULL)
        g_array_append_val (ends, x);
    }
  return x;
}

/* The whole of the name and the label under the pointer, which may have had no room in the lane. */
static PangoLayout *
lay_out_label (MgNumbers *self)
{
  const MgView *view = self->session->view;
  const MgTier *tier = mg_tiers_get (view->tiers, (guint) view->pointed.tier);
  int item = mg_tier_find (tier, view->pointed.time, mg_span_length (view->visible) / 80);
  g_autofree char *label =
      mg_symbols_to_letters (item >= 0 && view->pointed.time >= view->visible.start
                                 ? mg_tier_item (tier, (guint) item)->label
                                 : "");
  g_autofree char *markup =
      g_markup_printf_escaped ("<span alpha='65%%'>%s</span> %s", tier->name, label);
  PangoLayout *layout = gtk_widget_create_pango_layout (GTK_WIDGET (self), NULL);

  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_markup (layout, markup, -1);
  return layout;
}

static void
snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  MgNumbers *self = MG_NUMBERS (widget);
  const MgView *view = self->session->view;
  g_autoptr (GArray) selection = read_selection (self);
  g_autoptr (GArray) pointer = read_pointer (self);
  g_autoptr (PangoLayout) label = NULL;
  double x = 0;

  g_array_set_size (self->ends, 0);
  x = MAX (show_readings (self, snapshot, selection, 0, self->ends) + GAP,
           0.45 * gtk_widget_get_width (widget));
  if (view->pointed.tier < 0 || view->pointed.tier >= (int) mg_tiers_count (view->tiers))
    {
      show_readings (self, snapshot, pointer, x, NULL);
      return;
    }
  label = lay_out_label (self);
  show_text (snapshot, label, x);
}

static void
copy_text (MgNumbers *self, const char *text, const char *shown)
{
  g_autofree char *message = g_strdup_printf (_ ("Copied: %s"), shown);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
  mg_notices_toast (self, message);
}

static void
copy_clicked (MgNumbers *self, G_GNUC_UNUSED int n_presses, double x)
{
  g_autoptr (GArray) readings = read_selection (self);
  guint index = mg_search_times (self->ends->data, self->ends->len, sizeof (double), x);
  g_autofree char *value =
      index < readings->len ? format_value (&g_array_index (readings, MgReading, index)) : NULL;

  if (value != NULL && *value != '\0')
    copy_text (self, value, value);
}

/* A line each: name, value and unit, with tabs between. */
static void
copy_all (MG_ACTION_PARAMETERS_OF (self))
{
  g_autoptr (GArray) readings = read_selection (self);
  g_autoptr (GArray) pointer = read_pointer (self);
  g_autoptr (GString) table = g_string_new (NULL);
  g_autoptr (GString) names = g_string_new (NULL);

  g_array_append_vals (readings, pointer->data, pointer->len);
  for (guint i = 0; i < readings->len; i++)
    {
      const MgReading *reading = &g_array_index (readings, MgReading, i);
      g_autofree char *value = format_value (reading);

      g_string_append_printf (table, "%s\t%s\t%s\n", reading->name, value, reading->unit);
      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", reading->name);
    }
  copy_text (self, table->str, names->str);
}

static gboolean
measure_level (gpointer data, G_GNUC_UNUSED const MgJob *job, G_GNUC_UNUSED GError **error)
{
  Level *level = data;

  level->decibels =
      mg_spectrogram_measure (level->sound, level->band, level->where.time, level->where.frequency);
  return TRUE;
}

static void
take_level (gpointer self, gpointer data, G_GNUC_UNUSED const GError *error)
{
  MG_NUMBERS (self)->decibels = ((Level *) data)->decibels;
  gtk_widget_queue_draw (self);
}

static void
free_level (gpointer data)
{
  mg_sound_unref (((Level *) data)->sound);
  g_free (data);
}

static void
follow_pointer (MgNumbers *self, MgView *view)
{
  static const MgTaskKind kind = { measure_level, take_level, free_level };

  if (view->pointed.frequency > 0 && view->options.spectrogram.band != MG_BAND_NONE)
    mg_task_start (&self->measuring, &kind, self,
                   g_memdup2 (&(Level){ mg_sound_ref (self->session->sound),
                                        view->options.spectrogram.band, view->pointed, NAN },
                              sizeof (Level)));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
measure (GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED int for_size, int *least,
         int *natural, G_GNUC_UNUSED int *least_baseline, G_GNUC_UNUSED int *natural_baseline)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, "0");

  if (orientation == GTK_ORIENTATION_VERTICAL)
    pango_layout_get_pixel_size (layout, NULL, least);
  *natural = *least;
}

static void
dispose (GObject *object)
{
  mg_task_cancel (&MG_NUMBERS (object)->measuring);
  g_clear_pointer (&MG_NUMBERS (object)->ends, g_array_unref);
  G_OBJECT_CLASS (mg_numbers_parent_class)->dispose (object);
}

static void
mg_numbers_class_init (MgNumbersClass *class)
{
  G_OBJECT_CLASS (class)->dispose = dispose;
  GTK_WIDGET_CLASS (class)->snapshot = snapshot;
  GTK_WIDGET_CLASS (class)->measure = measure;
}

static void
mg_numbers_init (MgNumbers *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  self->ends = g_array_new (FALSE, FALSE, sizeof (double));
  self->decibels = NAN;
  mg_listen (click, "released", copy_clicked, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_css_class (GTK_WIDGET (self), "numbers");
}

GtkWidget *
mg_numbers_new (MgSession *session)
{
  static const GActionEntry entries[] = { { .name = "copy-numbers", .activate = copy_all } };
  MgNumbers *self =
      g_object_new (mg_numbers_get_type (), "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, "overflow",
                    GTK_OVERFLOW_HIDDEN, "tooltip-text",
                    _ ("Click a number to copy it. Ctrl+Shift+C copies them all."), NULL);

  self->session = session;
  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), self);
  mg_listen (session->document, "changed", gtk_widget_queue_draw, self);
  mg_listen (session->view, "span-changed", gtk_widget_queue_draw, self);
  mg_listen (session->view, "selection-changed", gtk_widget_queue_draw, self);
  mg_listen (session->view, "pointed", follow_pointer, self);
  return GTK_WIDGET (self);
}
