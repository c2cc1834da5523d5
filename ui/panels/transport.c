#include "panels/transport.h"

#include "draw/contours.h"
#include "session/preferences.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

/* What gives way to the versions' names in a narrow window, in this order. */
typedef enum
{
  OPTIONAL_SWATCHES,
  OPTIONAL_DISTANCES,
  OPTIONAL_ZOOM,
  N_OPTIONAL,
} OptionalWidget;

/* In points, for the time and the margins. */
#define MARGIN_WIDTH 96

G_DECLARE_FINAL_TYPE (MgTransport, mg_transport, MG, TRANSPORT, AdwBin)

struct _MgTransport
{
  AdwBin parent;

  GtkButton *play_button;
  GtkLabel *time_label;
  GtkWidget *middle;
  GtkBox *version_box;
  GtkWidget *hum_button;
  GtkWidget *slow_button;
  GtkWidget *zoom_box;

  MgSession *session;
  GtkWidget *buttons[MG_N_VERSIONS];
  GtkLabel *names[MG_N_VERSIONS];
  GtkLabel *distances[MG_N_VERSIONS];
  GSList *optional_widgets[N_OPTIONAL]; /* of widgets */
};

G_DEFINE_FINAL_TYPE (MgTransport, mg_transport, ADW_TYPE_BIN)

static void
show_distances (MgTransport *self)
{
  for (MgVersion version = MG_VERSION_MOMEL; version <= MG_VERSION_INTSINT; version++)
    {
      double distance = mg_statistics_get (self->session->statistics)->distances[version];
      /* Translators: semitones. */
      g_autofree char *text = isnan (distance) ? NULL : g_strdup_printf (_ ("%.2f st"), distance);

      gtk_label_set_text (self->distances[version], text);
    }
}

static int
measure_width (GtkWidget *widget)
{
  int natural = 0;

  gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural, NULL, NULL);
  return natural;
}

static void
hide_optional (MgTransport *self, OptionalWidget count)
{
  for (OptionalWidget optional = 0; optional < N_OPTIONAL; optional++)
    for (GSList *link = self->optional_widgets[optional]; link != NULL; link = link->next)
      gtk_widget_set_visible (link->data, optional >= count);
}

static void
make_room (MgTransport *self)
{
  GtkNative *window = gtk_widget_get_native (GTK_WIDGET (self));
  GdkSurface *surface = window != NULL ? gtk_native_get_surface (window) : NULL;
  double shadow = 0;
  double top = 0;

  if (surface == NULL)
    return;
  gtk_native_get_surface_transform (window, &shadow, &top);
  for (OptionalWidget count = 0; count <= N_OPTIONAL; count++)
    {
      hide_optional (self, count);
      if (MARGIN_WIDTH + measure_width (self->middle) + measure_width (self->zoom_box)
          <= gdk_surface_get_width (surface) - 2 * shadow)
        break;
    }
}

static void
add_optional (MgTransport *self, OptionalWidget optional, gpointer widget)
{
  self->optional_widgets[optional] = g_slist_prepend (self->optional_widgets[optional], widget);
}

static void
follow_width (MgTransport *self)
{
  mg_listen (gtk_native_get_surface (GTK_NATIVE (self->session->window)), "notify::width",
             make_room, self);
  make_room (self);
}

static void
show_coding (MgTransport *self)
{
  gtk_label_set_text (self->names[MG_VERSION_INTSINT],
                      mg_coding_title (self->session->recoding.coding));
  gtk_widget_set_visible (self->buttons[MG_VERSION_SYLLABLES], self->session->stylised != NULL);
  gtk_label_set_text (self->names[MG_VERSION_SYLLABLES],
                      mg_preferences_is_on (self->session, "top-down") ? _ ("Top-down")
                                                                       : _ ("Bottom-up"));
}

static void
show_playing (MgTransport *self)
{
  gboolean playing = mg_player_is_playing (self->session->player);

  gtk_button_set_icon_name (self->play_button, playing ? "media-playback-stop-symbolic"
                                                       : "media-playback-start-symbolic");
  for (MgVersion version = 0; version < MG_VERSION_TUNE; version++)
    mg_theme_set_class (self->buttons[version], "playing",
                        mg_player_is_in (self->session->player, self->session->sound)
                            && mg_player_get_place (self->session->player).version == version);
}

static void
show_marks (MgTransport *self)
{
  MgSpan span = self->session->view->span;
  g_autofree char *text = mg_span_is_empty (span)
                              ? g_strdup_printf (_ ("%.3f s"), span.start)
                              : g_strdup_printf (_ ("%.3f – %.3f s"), span.start, span.end);

  gtk_label_set_text (self->time_label, text);
}

static void
draw_swatch (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
             gpointer version)
{
  MgCanvas canvas = mg_theme_canvas (GTK_WIDGET (area), cr, MG_SPAN_ALL);

  mg_draw_swatch (&canvas, (MgVersion) GPOINTER_TO_INT (version));
}

static GtkWidget *
add_label (GtkWidget *box, const char *text, const char *style)
{
  GtkWidget *label = gtk_label_new (text);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (box), label);
  return label;
}

static void
add_version (MgTransport *self, MgVersion version, const char *tooltip)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 7);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child", box, "focus-on-click", FALSE, "tooltip-text", tooltip,
                    "action-name", "win.play", "action-target",
                    g_variant_new_string (mg_version_id (version)), NULL);

  gtk_widget_add_css_class (button, "version");
  gtk_widget_add_css_class (button, mg_version_id (version));
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  mg_version_name (version), -1);
  gtk_widget_set_valign (add_label (box, (char[]){ (char) ('0' + version), '\0' }, "key"),
                         GTK_ALIGN_CENTER);
  self->names[version] = GTK_LABEL (add_label (box, mg_version_name (version), "name"));
  gtk_label_set_ellipsize (self->names[version], PANGO_ELLIPSIZE_END);
  if (version == MG_VERSION_RECORDING)
    add_optional (self, OPTIONAL_SWATCHES, self->names[version]);
  else if (version != MG_VERSION_SYLLABLES)
    {
      GtkWidget *swatch = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 17, NULL);

      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (swatch), draw_swatch,
                                      GINT_TO_POINTER (version),
                                      NULL); /* NOLINT(performance-no-int-to-ptr) */
      gtk_box_append (GTK_BOX (box), swatch);
      add_optional (self, OPTIONAL_SWATCHES, swatch);
    }
  if (version == MG_VERSION_MOMEL || version == MG_VERSION_INTSINT)
    {
      self->distances[version] = GTK_LABEL (add_label (box, NULL, "distance"));
      gtk_label_set_width_chars (self->distances[version], 7);
      add_optional (self, OPTIONAL_DISTANCES, self->distances[version]);
    }
  self->buttons[version] = button;
  gtk_box_append (self->version_box, button);
}

static void
finalize (GObject *object)
{
  for (OptionalWidget optional = 0; optional < N_OPTIONAL; optional++)
    g_slist_free (MG_TRANSPORT (object)->optional_widgets[optional]);
  G_OBJECT_CLASS (mg_transport_parent_class)->finalize (object);
}

static void
mg_transport_class_init (MgTransportClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/transport.ui");
  gtk_widget_class_bind_template_child (widget_class, MgTransport, play_button);
  gtk_widget_class_bind_template_child (widget_class, MgTransport, time_label);
  gtk_widget_class_bind_template_child (widget_class, MgTransport, middle);
  gtk_widget_class_bind_template_child (widget_class, MgTransport, version_box);
  gtk_widget_class_bind_template_child (widget_class, MgTransport, hum_button);
  gtk_widget_class_bind_template_child (widget_class, MgTransport, slow_button);
  gtk_widget_class_bind_template_child (widget_class, MgTransport, zoom_box);
}

static void
mg_transport_init (MgTransport *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  add_optional (self, OPTIONAL_ZOOM, self->zoom_box);
  add_version (self, MG_VERSION_RECORDING, _ ("Play the untouched recording"));
  add_version (self, MG_VERSION_ORIGINAL, _ ("Play a resynthesis along the measured F0"));
  add_version (
      self, MG_VERSION_MOMEL,
      _ ("Play the Momel curve. The figure is its mean distance from the F0, in semitones."));
  add_version (
      self, MG_VERSION_INTSINT,
      _ ("Play the INTSINT curve. The figure is its mean distance from the F0, in semitones."));
  add_version (self, MG_VERSION_SYLLABLES,
               _ ("Play the syllables’ segments. E turns the top-down rules on and off."));
  gtk_widget_hide (self->buttons[MG_VERSION_SYLLABLES]);
}

GtkWidget *
mg_transport_new (MgSession *session)
{
  MgTransport *self = g_object_new (mg_transport_get_type (), NULL);

  self->session = session;
  mg_listen (session->statistics, "changed", show_distances, self);
  mg_listen (session->player, "changed", show_playing, self);
  mg_listen (session->view, "span-changed", show_marks, self);
  mg_listen (session, "heard-changed", show_coding, self);
  mg_listen (self->names[MG_VERSION_INTSINT], "notify::label", make_room, self);
  mg_listen (self->names[MG_VERSION_SYLLABLES], "notify::label", make_room, self);
  mg_listen (self->buttons[MG_VERSION_SYLLABLES], "notify::visible", make_room, self);
  mg_listen (self->hum_button, "notify::visible", make_room, self);
  mg_listen (self->slow_button, "notify::visible", make_room, self);
  mg_listen (self, "realize", follow_width, self);
  return GTK_WIDGET (self);
}
