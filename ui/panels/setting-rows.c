#include "panels/setting-rows.h"

#include "base/signals.h"
#include "widgets/form.h"

GtkStringList *
mg_setting_list_choices (const MgSetting *setting)
{
  GtkStringList *list = gtk_string_list_new (NULL);

  for (const char *const *title = setting->choice_titles; *title != NULL; title++)
    gtk_string_list_append (list, _ (*title));
  return list;
}

/* @signal receives the name of the one that tells of a change. */
static GtkWidget *
add_control (GtkGrid *grid, const MgSetting *setting, const char **signal)
{
  const char *label = _ (setting->label);
  double least = setting->may_be_zero ? 0 : setting->least;

  switch (setting->kind)
    {
    case MG_SETTING_SWITCH:
      *signal = "toggled";
      return mg_form_add_wide (grid, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label,
                                                   "focus-on-click", FALSE, NULL));
    case MG_SETTING_CHOICE:
      *signal = "notify::selected";
      return mg_form_add (
          grid, label, gtk_drop_down_new (G_LIST_MODEL (mg_setting_list_choices (setting)), NULL));
    default:
      *signal = "value-changed";
      return GTK_WIDGET (mg_form_add_number (grid, label, setting->scale * least,
                                             setting->scale * setting->most, setting->step,
                                             setting->step <= 1));
    }
}

const GPtrArray *
mg_setting_rows_add (GtkGrid *grid, MgStage first, MgStage last, GCallback changed,
                     gpointer listener)
{
  GPtrArray *rows = g_ptr_array_new ();

  for (const MgSetting *setting = mg_setting_table; setting->name != NULL; setting++)
    if (setting->label != NULL && !setting->has_own_row && setting->stage >= first
        && setting->stage <= last)
      {
        const char *signal = NULL;
        GtkWidget *control = add_control (grid, setting, &signal);

        gtk_widget_set_name (control, setting->name);
        if (setting->tooltip != NULL)
          gtk_widget_set_tooltip_text (control, _ (setting->tooltip));
        mg_listen (control, signal, changed, listener);
        g_ptr_array_add (rows, control);
      }
  g_object_set_data_full (G_OBJECT (grid), "setting-rows", rows,
                          (GDestroyNotify) g_ptr_array_unref);
  return rows;
}

void
mg_setting_rows_show (const GPtrArray *rows, const MgSettings *settings, gpointer listener)
{
  for (guint i = 0; i < rows->len; i++)
    {
      gpointer control = rows->pdata[i];
      const MgSetting *setting = mg_setting_find (gtk_widget_get_name (control));
      double value = mg_setting_get (setting, settings);

      if (setting->kind == MG_SETTING_SWITCH)
        gtk_check_button_set_active (control, value != 0);
      else if (setting->kind == MG_SETTING_CHOICE)
        gtk_drop_down_set_selected (control, (guint) value);
      else
        mg_form_show_number (control, setting->scale * value, listener);
    }
}

static double
read_control (const MgSetting *setting, gpointer control)
{
  double value = 0;

  if (setting->kind == MG_SETTING_SWITCH)
    return gtk_check_button_get_active (control);
  if (setting->kind == MG_SETTING_CHOICE)
    return gtk_drop_down_get_selected (control);
  value = gtk_spin_button_get_value (control) / setting->scale;
  return value == 0 ? 0 : MAX (value, setting->least);
}

void
mg_setting_rows_read (const GPtrArray *rows, MgSettings *settings)
{
  for (guint i = 0; i < rows->len; i++)
    {
      const MgSetting *setting = mg_setting_find (gtk_widget_get_name (rows->pdata[i]));

      mg_setting_set (setting, settings, read_control (setting, rows->pdata[i]));
    }
}
