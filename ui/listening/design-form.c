#include "listening/design-form.h"

#include "base/signals.h"
#include "listening/fields.h"
#include "listening/tasks.h"

#include <glib/gi18n.h>

struct _MgDesignForm
{
  GObject parent;

  AdwComboRow *task;
  GPtrArray *rows; /* one for each of mg_fields */
  GPtrArray *controls;
};

G_DEFINE_FINAL_TYPE (MgDesignForm, mg_design_form, G_TYPE_OBJECT)

static const MgListeningTask *
get_task (MgDesignForm *self)
{
  return mg_listening_tasks[adw_combo_row_get_selected (self->task)];
}

static void
follow_task (MgDesignForm *self)
{
  for (guint i = 0; i < self->rows->len; i++)
    gtk_widget_set_visible (self->rows->pdata[i],
                            mg_field_matters (&mg_fields[i], get_task (self)));
}

/* What has the property "text". */
static gpointer
get_text_holder (GtkWidget *control)
{
  return GTK_IS_TEXT_VIEW (control) ? (gpointer) gtk_text_view_get_buffer (GTK_TEXT_VIEW (control))
                                    : control;
}

void
mg_design_form_show (MgDesignForm *self, const MgDesign *design)
{
  for (guint i = 0; mg_listening_tasks[i] != NULL; i++)
    if (mg_listening_tasks[i] == design->task)
      adw_combo_row_set_selected (self->task, i);
  for (guint i = 0; i < self->controls->len; i++)
    {
      const MgField *field = &mg_fields[i];
      g_autofree char *text = mg_field_has_text (field) ? mg_field_get_text (field, design) : NULL;

      if (field->kind == MG_FIELD_NUMBER)
        gtk_spin_button_set_value (self->controls->pdata[i], MG_FIELD (int, design, field));
      else if (field->kind == MG_FIELD_FLAG)
        gtk_switch_set_active (self->controls->pdata[i], MG_FIELD (bool, design, field));
      else
        g_object_set (get_text_holder (self->controls->pdata[i]), "text", text, NULL);
    }
}

void
mg_design_form_read (MgDesignForm *self, MgDesign *design)
{
  design->task = get_task (self);
  for (guint i = 0; i < self->controls->len; i++)
    {
      const MgField *field = &mg_fields[i];
      g_autofree char *text = NULL;

      if (field->kind == MG_FIELD_NUMBER)
        {
          gtk_spin_button_update (self->controls->pdata[i]);
          MG_FIELD (int, design, field) =
              gtk_spin_button_get_value_as_int (self->controls->pdata[i]);
        }
      else if (field->kind == MG_FIELD_FLAG)
        MG_FIELD (bool, design, field) = gtk_switch_get_active (self->controls->pdata[i]);
      else
        {
          g_object_get (get_text_holder (self->controls->pdata[i]), "text", &text, NULL);
          mg_field_set_text (field, design, text);
        }
    }
}

static GtkWidget *
create_control (const MgField *field)
{
  switch (field->kind)
    {
    case MG_FIELD_NUMBER:
      return gtk_spin_button_new_with_range (field->least, field->most, 1);
    case MG_FIELD_FLAG:
      return gtk_switch_new ();
    case MG_FIELD_LINE:
      return g_object_new (GTK_TYPE_ENTRY, "width-request", 320, NULL);
    default:
      return g_object_new (GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab",
                           FALSE, "left-margin", 8, "top-margin", 6, NULL);
    }
}

static GtkWidget *
frame (GtkWidget *control, const MgField *field)
{
  if (!GTK_IS_TEXT_VIEW (control))
    return control;
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", control, "has-frame", TRUE,
                       "hscrollbar-policy", GTK_POLICY_NEVER, "width-request", 320,
                       "height-request", field->kind == MG_FIELD_TEXT ? 110 : 76, "margin-top", 6,
                       "margin-bottom", 6, NULL);
}

static void
add_field (MgDesignForm *self, AdwPreferencesGroup *group, const MgField *field)
{
  GtkWidget *control = create_control (field);
  GtkWidget *suffix = frame (control, field);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", _ (field->title), "subtitle",
                                 field->help != NULL ? _ (field->help) : "", NULL);

  gtk_widget_set_valign (suffix, GTK_ALIGN_CENTER);
  gtk_widget_set_hexpand (suffix, FALSE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ (field->title), -1);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), suffix);
  adw_preferences_group_add (group, row);
  g_ptr_array_add (self->rows, row);
  g_ptr_array_add (self->controls, control);
}

static void
add_task (MgDesignForm *self, AdwPreferencesGroup *group)
{
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);

  for (guint i = 0; mg_listening_tasks[i] != NULL; i++)
    gtk_string_list_append (titles, _ (mg_listening_tasks[i]->title));
  self->task = g_object_new (ADW_TYPE_COMBO_ROW, "title", _ ("_Task"), "use-underline", TRUE,
                             "model", titles, NULL);
  adw_preferences_group_add (group, GTK_WIDGET (self->task));
  mg_listen (self->task, "notify::selected", follow_task, self);
}

static void
finalize (GObject *object)
{
  g_ptr_array_unref (MG_DESIGN_FORM (object)->rows);
  g_ptr_array_unref (MG_DESIGN_FORM (object)->controls);
  G_OBJECT_CLASS (mg_design_form_parent_class)->finalize (object);
}

static void
mg_design_form_class_init (MgDesignFormClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
}

static void
mg_design_form_init (MgDesignForm *self)
{
  self->rows = g_ptr_array_new ();
  self->controls = g_ptr_array_new ();
}

MgDesignForm *
mg_design_form_new (AdwPreferencesPage *page)
{
  MgDesignForm *self = g_object_new (MG_TYPE_DESIGN_FORM, NULL);
  AdwPreferencesGroup *group = NULL;

  for (const MgField *field = mg_fields; field->member != NULL; field++)
    {
      if (field->group != NULL)
        {
          group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", _ (field->group), NULL);
          adw_preferences_page_add (page, group);
        }
      if (self->task == NULL)
        add_task (self, group);
      add_field (self, group, field);
    }
  follow_task (self);
  return self;
}
