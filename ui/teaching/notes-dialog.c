#include "teaching/notes-dialog.h"

#include <glib/gi18n.h>

/* A row of the dialog, and the text of the lesson that it stands for. */
typedef struct
{
  GtkEditable *row;
  char **text;
} Field;

typedef struct
{
  MgSession *session;
  MgLesson *lesson;
  MgCallback saved;
  GArray *fields;
} Notes;

static void
free_notes (gpointer data, G_GNUC_UNUSED GClosure *closure)
{
  Notes *notes = data;

  mg_callback_finish (&notes->saved, notes->session, FALSE);
  g_array_unref (notes->fields);
  g_free (notes);
}

static void
save (Notes *notes)
{
  for (guint i = 0; i < notes->fields->len; i++)
    {
      const Field *field = &g_array_index (notes->fields, Field, i);

      g_free (*field->text);
      *field->text = g_strstrip (g_strdup (gtk_editable_get_text (field->row)));
    }
  mg_callback_finish (&notes->saved, notes->session, TRUE);
}

static void
add_field (Notes *notes, AdwPreferencesGroup *group, const char *title, char **text)
{
  Field field = { g_object_new (ADW_TYPE_ENTRY_ROW, "title", title, "text", *text, NULL), text };

  adw_preferences_group_add (group, GTK_WIDGET (field.row));
  g_array_append_val (notes->fields, field);
}

static void
add_group (Notes *notes, GtkBox *box, const char *name, char **title, char **note)
{
  g_autofree char *markup = g_markup_escape_text (name, -1);
  AdwPreferencesGroup *group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", markup, NULL);

  add_field (notes, group, _ ("Title"), title);
  add_field (notes, group, _ ("Note"), note);
  gtk_box_append (box, GTK_WIDGET (group));
}

static GtkWidget *
create_form (Notes *notes)
{
  MgLesson *lesson = notes->lesson;
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12,
                              "margin-start", 3, "margin-end", 3, "margin-bottom", 3, NULL);

  add_group (notes, box, _ ("Lesson"), &lesson->title, &lesson->intro);
  for (guint i = 0; i < lesson->sentences->len; i++)
    {
      MgLessonSentence *sentence = lesson->sentences->pdata[i];
      g_autofree char *name = g_strjoin ("  ", sentence->file, sentence->words, NULL);

      add_group (notes, box, name, &sentence->title, &sentence->note);
    }
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", box, "hscrollbar-policy",
                       GTK_POLICY_NEVER, "min-content-height", 340, "width-request", 520, NULL);
}

void
mg_notes_dialog_open (MgSession *session, MgLesson *lesson, MgCallback saved)
{
  AdwMessageDialog *dialog = mg_dialog_new (session->window, _ ("Titles and Notes"), NULL);
  Notes *notes = g_new (Notes, 1);

  *notes = (Notes){ session, lesson, saved, g_array_new (FALSE, FALSE, sizeof (Field)) };
  adw_message_dialog_set_extra_child (dialog, create_form (notes));
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "save", _ ("_Save"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  g_signal_connect_data (dialog, "response::save", G_CALLBACK (save), notes, free_notes,
                         G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}
