#include "widgets/notices.h"

#include "base/signals.h"

#include <glib/gi18n.h>

struct _MgNotices
{
  GtkBox parent;
};

G_DEFINE_FINAL_TYPE (MgNotices, mg_notices, GTK_TYPE_BOX)

static const struct
{
  const char *icon;
  const char *style;
} kinds[] = {
  [MG_NOTICE_INFO] = { "dialog-information-symbolic", "notice-info" },
  [MG_NOTICE_WARNING] = { "dialog-warning-symbolic", "notice-warning" },
  [MG_NOTICE_ERROR] = { "dialog-error-symbolic", "notice-error" },
};

/* The notice goes first, since the action may put another in its place. */
static void
answer (GtkWidget *button, const char *detailed_action)
{
  GtkWidget *row = gtk_widget_get_parent (gtk_widget_get_parent (button));
  GtkWidget *self = gtk_widget_get_parent (row);
  g_autoptr (GVariant) target = NULL;
  g_autofree char *action = NULL;

  if (detailed_action != NULL)
    g_action_parse_detailed_name (detailed_action, &action, &target, NULL);
  gtk_box_remove (GTK_BOX (self), row);
  if (action != NULL)
    gtk_widget_activate_action_variant (self, action, target);
  else
    g_signal_emit_by_name (self, "closed");
}

static void
free_string (gpointer string, G_GNUC_UNUSED GClosure *closure)
{
  g_free (string);
}

static void
add_button (GtkWidget *box, GtkWidget *button, const char *detailed_action)
{
  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  gtk_widget_set_focus_on_click (button, FALSE);
  g_signal_connect_data (button, "clicked", G_CALLBACK (answer), g_strdup (detailed_action),
                         free_string, 0);
  gtk_box_append (GTK_BOX (box), button);
}

void
mg_notices_show (MgNotices *self, const char *id, MgNoticeKind kind, const char *text, ...)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "spacing", 10, "name", id, "accessible-role",
                                 GTK_ACCESSIBLE_ROLE_ALERT, NULL);
  GtkWidget *close = g_object_new (GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic",
                                   "has-frame", FALSE, "tooltip-text", _ ("Close"), NULL);
  /* In the row itself, their baselines would make GTK 4.8 measure it in two ways, and warn. */
  GtkWidget *answers = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  const char *label = NULL;
  va_list buttons;

  gtk_widget_add_css_class (row, "notice");
  gtk_widget_add_css_class (row, kinds[kind].style);
  gtk_box_append (GTK_BOX (row), gtk_image_new_from_icon_name (kinds[kind].icon));
  gtk_box_append (GTK_BOX (row),
                  g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "hexpand", TRUE, NULL));

  va_start (buttons, text);
  while ((label = va_arg (buttons, const char *)) != NULL)
    add_button (answers, gtk_button_new_with_mnemonic (label), va_arg (buttons, const char *));
  va_end (buttons);
  add_button (answers, close, NULL);
  gtk_box_append (GTK_BOX (row), answers);

  mg_notices_withdraw (self, id);
  gtk_box_append (GTK_BOX (self), row);
}

static GtkWidget *
find_row (MgNotices *self, const char *id)
{
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self));

  while (row != NULL && !g_str_equal (gtk_widget_get_name (row), id))
    row = gtk_widget_get_next_sibling (row);
  return row;
}

gboolean
mg_notices_is_shown (MgNotices *self, const char *id)
{
  return find_row (self, id) != NULL;
}

void
mg_notices_withdraw (MgNotices *self, const char *id)
{
  if (mg_notices_is_shown (self, id))
    gtk_box_remove (GTK_BOX (self), find_row (self, id));
}

void
mg_notices_clear (MgNotices *self)
{
  while (gtk_widget_get_first_child (GTK_WIDGET (self)) != NULL)
    gtk_box_remove (GTK_BOX (self), gtk_widget_get_first_child (GTK_WIDGET (self)));
}

GtkWidget *
mg_notices_new_toast_area (GtkWindow *window)
{
  const int height = 64;
  GtkWidget *area =
      g_object_new (ADW_TYPE_TOAST_OVERLAY, "valign", GTK_ALIGN_START, "height-request", height,
                    "can-target", FALSE, "can-focus", FALSE, NULL);

  gtk_widget_add_css_class (area, "toasts");
  g_object_set_data_full (G_OBJECT (window), "toast-area", g_object_ref (area), g_object_unref);
  return area;
}

static void
forget_toast (GObject *area)
{
  g_object_set_data (area, "toast", NULL);
}

/* It takes the place of the one before, so that what shows is always about the last thing done. */
void
mg_notices_toast (gpointer widget, const char *text)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GObject *area = root != NULL ? g_object_get_data (G_OBJECT (root), "toast-area") : NULL;
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = NULL;

  if (area == NULL)
    area = G_OBJECT (gtk_widget_get_ancestor (widget, ADW_TYPE_TOAST_OVERLAY));
  if (area == NULL)
    return;

  /* Adding it again restarts its time. Dismissing it instead can crash libadwaita 1.2's animation.
   */
  toast = g_object_get_data (area, "toast");
  if (toast != NULL)
    {
      adw_toast_set_title (toast, markup);
      adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (area), g_object_ref (toast));
      return;
    }
  toast = g_object_new (ADW_TYPE_TOAST, "title", markup, "timeout", 4, NULL);
  g_object_set_data (area, "toast", toast);
  mg_listen (toast, "dismissed", forget_toast, area);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (area), toast);
}

static void
mg_notices_class_init (MgNoticesClass *class)
{
  mg_signal_new (class, "closed", G_TYPE_NONE);
}

static void
mg_notices_init (MgNotices *self)
{
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
}
