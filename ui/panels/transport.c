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

  /* In the order of mg_versions; NULL for a version that has none. */
  GtkWidget *buttons[MG_MAX_VERSIONS];
  GtkLabel *names[MG_MAX_VERSIONS];
  GtkLabel *distances[MG_MAX_VERSIONS];

  GSList *optional_widgets[N_OPTIONAL]; /* of widgets */
};

G_DEFINE_FINAL_TYPE (MgTransport, mg_transport, ADW_TYPE_BIN)

static void
show_distances (MgTransport *self)
{
  for (guint i = 0; mg_versions[i] != NULL; i++)
    {
      double distance = mg_statistics_get (self->session->statistics)->distances[i];
      /* Translators: semitones. */
      g_autofree char *text = isnan (distance) ? NULL : g_strdup_printf (_ ("%.2f st"), distance);

      if (self->distances[i] != NULL)
        gtk_label_set_text (self->distances[i], text);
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

/* Two versions are named after the way in which they are made just now. */
static const char *
name_version (MgTransport *self, const MgVersion *version)
{
  if (version == &mg_version_intsint)
    return mg_coding_title (mg_melodies_get_recoding (self->session->melodies).coding);
  if (version == &mg_version_syllables)
    return mg_preferences_is_on (self->session, "top-down") ? _ ("Top-down") : _ ("Bottom-up");
  return mg_version_name (version);
}

static void
show_coding (MgTransport *self)
{
  MgVersionSource source = mg_melodies_get_source (self->session->melodies);

  for (guint i = 0; mg_versions[i] != NULL; i++)
    if (self->buttons[i] != NULL)
      {
        const MgVersion *version = mg_versions[i];

        gtk_label_set_text (self->names[i], name_version (self, version));
        gtk_widget_set_visible (self->buttons[i],
                                version->remedy == NULL
                                    || mg_version_is_available (version, &source));
      }
}

static void
show_playing (MgTransport *self)
{
  MgPlayer *player = self->session->player;
  gboolean playing = mg_player_is_playing (player);
  gboolean playing_here = mg_player_is_in (player, self->session->sound);

  gtk_button_set_icon_name (self->play_button, playing ? "media-playback-stop-symbolic"
                                                       : "media-playback-start-symbolic");
  for (guint i = 0; mg_versions[i] != NULL; i++)
    if (self->buttons[i] != NULL)
      {
        mg_theme_set_class (self->buttons[i], "playing",
                            playing_here && mg_player_get_version (player) == mg_versions[i]);
        mg_theme_set_class (self->buttons[i], "chosen",
                            mg_session_get_version (self->session) == mg_versions[i]);
      }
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

  mg_draw_swatch (&canvas, version);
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
add_version (MgTransport *self, guint index)
{
  const MgVersion *version = mg_versions[index];
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 7);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child", box, "focus-on-click", FALSE, "tooltip-text",
                    _ (version->tooltip), "action-name", "win.play", "action-target",
                    g_variant_new_string (version->id), "visible", version->remedy == NULL, NULL);

  gtk_widget_add_css_class (button, "version");
  gtk_widget_add_css_class (button, version->id);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  mg_version_name (version), -1);
  gtk_widget_set_valign (add_label (box, version->key, "key"), GTK_ALIGN_CENTER);
  self->names[index] = GTK_LABEL (add_label (box, mg_version_name (version), "name"));
  gtk_label_set_ellipsize (self->names[index], PANGO_ELLIPSIZE_END);
  if (version->flags & MG_VERSION_UNTOUCHED)
    add_optional (self, OPTIONAL_SWATCHES, self->names[index]);
  if (version->flags & MG_VERSION_COMPARED)
    {
      GtkWidget *swatch = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", 17, NULL);

      gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (swatch), draw_swatch, (gpointer) version,
                                      NULL);
      gtk_box_append (GTK_BOX (box), swatch);
      add_optional (self, OPTIONAL_SWATCHES, swatch);
    }
  if (version->flags & MG_VERSION_MEASURED)
    {
      self->distances[index] = GTK_LABEL (add_label (box, NULL, "distance"));
      gtk_label_set_width_chars (self->distances[index], 7);
      add_optional (self, OPTIONAL_DISTANCES, self->distances[index]);
    }
  self->buttons[index] = button;
  gtk_box_append (self->version_box, button);
  mg_listen (self->names[index], "notify::label", make_room, self);
  mg_listen (button, "notify::visible", make_room, self);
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
  for (guint i = 0; mg_versions[i] != NULL; i++)
    if (mg_versions[i]->key != NULL)
      add_version (self, i);
}

GtkWidget *
mg_transport_new (MgSession *session)
{
  MgTransport *self = g_object_new (mg_transport_get_type (), NULL);

  self->session = session;
  mg_listen (session->statistics, "changed", show_distances, self);
  mg_listen (session->player, "notify::sound", show_playing, self);
  mg_listen (session->player, "notify::version", show_playing, self);
  mg_listen (session->view, "selection-changed", show_playing, self);
  mg_listen (session->view, "span-changed", show_marks, self);
  mg_listen (session->melodies, "changed", show_coding, self);
  mg_listen (self->hum_button, "notify::visible", make_room, self);
  mg_listen (self->slow_button, "notify::visible", make_room, self);
  mg_listen (self, "realize", follow_width, self);
  return GTK_WIDGET (self);
}
