#include "export/figure-page.h"

#include "export/exporter.h"

#define PREVIEW_PIXELS 900

struct _MgFigurePage
{
  GtkBox parent;

  GtkCheckButton *lanes[MG_N_FIGURE_LANES];
  AdwComboRow *figure_span;
  AdwComboRow *figure_format;
  AdwComboRow *colours;
  GtkSpinButton *width;
  GtkSpinButton *height;
  GtkSpinButton *bottom;
  GtkSpinButton *top;
  GtkWidget *tier_group;
  GtkFlowBox *tier_choice; /* a check button for each tier */
  GtkPicture *preview;
  GtkLabel *warning;

  MgSession *session;
  MgTask *drawing;
};

G_DEFINE_FINAL_TYPE (MgFigurePage, mg_figure_page, GTK_TYPE_BOX)

/* With the layers, the unit and the spectrogram that the window has. */
static MgFigure
get_figure (MgFigurePage *self)
{
  const MgViewOptions *options = &self->session->view->options;
  MgFigure figure = {
    .span = mg_exporter_get_span (self->session, adw_combo_row_get_selected (self->figure_span)),
    .layers = options->layers,
    .unit = options->unit,
    .range = { gtk_spin_button_get_value (self->bottom), gtk_spin_button_get_value (self->top) },
    .spectrogram = options->spectrogram,
    .width = gtk_spin_button_get_value (self->width),
    .height = gtk_spin_button_get_value (self->height),
    .grey = adw_combo_row_get_selected (self->colours) == 1,
  };

  figure.spectrogram.band = MAX (figure.spectrogram.band, MG_BAND_WIDE);
  for (int i = 0; i < MG_N_FIGURE_LANES; i++)
    figure.lanes |= gtk_check_button_get_active (self->lanes[i]) ? 1 << i : 0;
  return figure;
}

/* With only the chosen tiers. */
static MgState *
copy_state (MgFigurePage *self)
{
  MgState *state = mg_state_copy (mg_melodies_get_state (self->session->melodies));
  MgTiers *chosen = state->tiers != NULL ? mg_tiers_copy (state->tiers) : NULL;

  for (int i = (int) mg_tiers_count (chosen) - 1; i >= 0; i--)
    {
      GtkFlowBoxChild *child = gtk_flow_box_get_child_at_index (self->tier_choice, i);

      if (child != NULL
          && !gtk_check_button_get_active (GTK_CHECK_BUTTON (gtk_flow_box_child_get_child (child))))
        g_ptr_array_remove_index (chosen->list, (guint) i);
    }
  mg_state_take_tiers (state, chosen);
  return state;
}

typedef struct
{
  MgFigure figure;
  MgState *state;
  MgSound *sound;
  cairo_surface_t *image;
  char *warning;
} Preview;

static gboolean
draw (gpointer data, G_GNUC_UNUSED const MgJob *job, GError **error)
{
  Preview *preview = data;

  preview->image = mg_figure_preview (&preview->figure, preview->state, preview->sound,
                                      PREVIEW_PIXELS, &preview->warning, error);
  return preview->image != NULL;
}

static GdkTexture *
make_texture (cairo_surface_t *image)
{
  int height = cairo_image_surface_get_height (image);
  gsize stride = (gsize) cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) pixels =
      g_bytes_new (cairo_image_surface_get_data (image), stride * (gsize) height);

  return gdk_memory_texture_new (cairo_image_surface_get_width (image), height, GDK_MEMORY_DEFAULT,
                                 pixels, stride);
}

static void
show_preview (gpointer owner, gpointer data, const GError *error)
{
  MgFigurePage *self = owner;
  const Preview *preview = data;
  g_autoptr (GdkTexture) texture = error == NULL ? make_texture (preview->image) : NULL;

  gtk_picture_set_paintable (self->preview, GDK_PAINTABLE (texture));
  gtk_label_set_text (self->warning, error != NULL ? error->message : preview->warning);
}

static void
free_preview (gpointer data)
{
  Preview *preview = data;

  mg_state_unref (preview->state);
  mg_sound_unref (preview->sound);
  g_clear_pointer (&preview->image, cairo_surface_destroy);
  g_free (preview->warning);
  g_free (preview);
}

static void
redraw (MgFigurePage *self)
{
  static const MgTaskKind kind = { draw, show_preview, free_preview };

  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    mg_task_start (&self->drawing, &kind, self,
                   g_memdup2 (&(Preview){ get_figure (self), copy_state (self),
                                          mg_sound_ref (self->session->sound) },
                              sizeof (Preview)));
}

static void
copy_lanes_from_view (MgFigurePage *self)
{
  const MgViewOptions *options = &self->session->view->options;
  const gboolean shown[MG_N_FIGURE_LANES] = {
    options->waveform,
    options->spectrogram.band != MG_BAND_NONE,
    options->intensity,
    TRUE,
    options->microprosody,
    TRUE,
    TRUE,
  };

  for (int i = 0; i < MG_N_FIGURE_LANES; i++)
    gtk_check_button_set_active (self->lanes[i], shown[i]);
}

/* Those that the window shows are chosen. */
static void
list_tiers (MgFigurePage *self)
{
  const MgTiers *tiers = mg_session_get_state (self->session)->tiers;

  while (gtk_flow_box_get_child_at_index (self->tier_choice, 0) != NULL)
    gtk_flow_box_remove (self->tier_choice,
                         GTK_WIDGET (gtk_flow_box_get_child_at_index (self->tier_choice, 0)));
  for (guint i = 0; i < mg_tiers_count (tiers); i++)
    {
      const MgTier *tier = mg_tiers_get (tiers, i);
      GtkWidget *name =
          g_object_new (GTK_TYPE_LABEL, "label", tier->name, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                        "max-width-chars", 20, "xalign", 0.0, NULL);
      GtkWidget *check =
          g_object_new (GTK_TYPE_CHECK_BUTTON, "child", name, "active",
                        mg_tier_heights_get (self->session->tier_heights, tier) > 0, NULL);

      mg_listen (check, "toggled", redraw, self);
      gtk_flow_box_append (self->tier_choice, check);
    }
  gtk_widget_set_visible (self->tier_group, mg_tiers_count (tiers) > 0);
}

void
mg_figure_page_prepare (MgFigurePage *self, MgSession *session)
{
  gboolean is_first = self->session == NULL;

  self->session = session;
  if (is_first)
    copy_lanes_from_view (self);
  if (session->view->axis_mode == MG_AXIS_FIXED)
    {
      gtk_spin_button_set_value (self->bottom, session->view->pitch_range.floor);
      gtk_spin_button_set_value (self->top, session->view->pitch_range.ceiling);
    }
  adw_combo_row_set_selected (self->figure_span, mg_span_is_empty (session->view->span)
                                                     ? MG_EXPORT_VISIBLE
                                                     : MG_EXPORT_SELECTION);
  list_tiers (self);
}

const char *
mg_figure_page_get_suffix (MgFigurePage *self)
{
  static const char *const suffixes[] = { ".pdf", ".svg", ".png" };

  return suffixes[adw_combo_row_get_selected (self->figure_format)];
}

void
mg_figure_page_write (MgFigurePage *self, const char *path)
{
  g_autoptr (MgState) state = copy_state (self);
  MgFigure figure = get_figure (self);

  mg_exporter_write_figure (self->session, &figure, state, path);
}

static void
dispose (GObject *object)
{
  mg_task_cancel (&MG_FIGURE_PAGE (object)->drawing);
  G_OBJECT_CLASS (mg_figure_page_parent_class)->dispose (object);
}

static void
mg_figure_page_class_init (MgFigurePageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/figure-page.ui");
  for (int i = 0; i < MG_N_FIGURE_LANES; i++)
    gtk_widget_class_bind_template_child_full (widget_class, mg_figure_lane_names[i], FALSE,
                                               G_STRUCT_OFFSET (MgFigurePage, lanes)
                                                   + i * (gssize) sizeof (gpointer));
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, figure_span);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, figure_format);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, colours);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, width);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, height);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, bottom);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, top);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, tier_group);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, tier_choice);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, preview);
  gtk_widget_class_bind_template_child (widget_class, MgFigurePage, warning);
}

static void
mg_figure_page_init (MgFigurePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (int i = 0; i < MG_N_FIGURE_LANES; i++)
    mg_listen (self->lanes[i], "toggled", redraw, self);
  mg_listen (self->figure_span, "notify::selected", redraw, self);
  mg_listen (self->colours, "notify::selected", redraw, self);
  mg_listen (self->width, "value-changed", redraw, self);
  mg_listen (self->height, "value-changed", redraw, self);
  mg_listen (self->bottom, "value-changed", redraw, self);
  mg_listen (self->top, "value-changed", redraw, self);
  g_signal_connect_after (self, "map", G_CALLBACK (redraw), NULL);
}
