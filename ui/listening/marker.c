#include "listening/marker.h"

#include "listening/stretches.h"
#include "widgets/theme.h"

#include <glib/gi18n.h>

#define LETTERS_PER_LINE 64

struct _MgMarker
{
  GtkBox parent;

  GStrv stretches;
  GPtrArray *buttons;
  double length; /* of the stimulus, in stretches; 0 for words */
};

G_DEFINE_FINAL_TYPE (MgMarker, mg_marker, GTK_TYPE_BOX)

static GtkWidget *
add_line (MgMarker *self)
{
  GtkWidget *line = g_object_new (GTK_TYPE_BOX, "spacing", 2, "halign", GTK_ALIGN_CENTER,
                                  "homogeneous", self->length > 0, NULL);

  gtk_box_append (GTK_BOX (self), line);
  return line;
}

static void
add_words (MgMarker *self)
{
  GtkWidget *line = NULL;
  long n_letters = 0;

  for (char **word = self->stretches; *word != NULL; word++)
    {
      GtkWidget *button = gtk_toggle_button_new_with_label (*word);

      n_letters += g_utf8_strlen (*word, -1) + 1;
      if (line == NULL || n_letters > LETTERS_PER_LINE)
        {
          line = add_line (self);
          n_letters = g_utf8_strlen (*word, -1);
        }
      gtk_widget_set_css_classes (button, (const char *[]){ "word", "flat", NULL });
      gtk_box_append (GTK_BOX (line), button);
      g_ptr_array_add (self->buttons, button);
    }
}

static void
add_times (MgMarker *self, double step)
{
  GtkWidget *line = add_line (self);

  for (guint i = 0; self->stretches[i] != NULL; i++)
    {
      g_autofree char *label = g_strdup_printf (_ ("%g s"), i * step);
      GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", i % 2 == 0 ? label : "",
                                        "tooltip-text", self->stretches[i], "width-request",
                                        (int) MIN (96, 900 / self->length), NULL);

      gtk_widget_set_css_classes (button, (const char *[]){ "stretch", NULL });
      gtk_box_append (GTK_BOX (line), button);
      g_ptr_array_add (self->buttons, button);
    }
}

void
mg_marker_show_place (MgMarker *self, double fraction)
{
  for (guint i = 0; self->length > 0 && i < self->buttons->len; i++)
    mg_theme_set_class (self->buttons->pdata[i], "sounding", floor (fraction * self->length) == i);
}

char *
mg_marker_format (MgMarker *self)
{
  g_autofree bool *flags = g_new (bool, self->buttons->len);

  for (guint i = 0; i < self->buttons->len; i++)
    flags[i] = gtk_toggle_button_get_active (self->buttons->pdata[i]);
  return mg_stretches_format ((const char *const *) self->stretches, flags);
}

static void
finalize (GObject *object)
{
  g_strfreev (MG_MARKER (object)->stretches);
  g_ptr_array_unref (MG_MARKER (object)->buttons);
  G_OBJECT_CLASS (mg_marker_parent_class)->finalize (object);
}

static void
mg_marker_class_init (MgMarkerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_marker_init (MgMarker *self)
{
  self->buttons = g_ptr_array_new ();
}

GtkWidget *
mg_marker_new (const MgStimulus *stimulus, double duration)
{
  MgMarker *self = g_object_new (MG_TYPE_MARKER, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  double step = 0;

  self->stretches = mg_stretches_list (stimulus, duration, &step);
  self->length = step > 0 ? duration / step : 0;
  if (step > 0)
    add_times (self, step);
  else
    add_words (self);
  return GTK_WIDGET (self);
}
