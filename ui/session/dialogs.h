/* File choosers and questions. Each calls back on the main thread, unless its window has closed. */
#pragma once

#include "session/session.h"

/* What to do once the user has answered. Whether or not it runs, @free_data gets @data. */
typedef struct
{
  void (*run) (MgSession *session, gpointer data);
  gpointer data;
  GDestroyNotify free_data;
} MgCallback;

/* Runs it, or drops it if @go is FALSE, and leaves it empty. */
void mg_callback_finish (MgCallback *callback, MgSession *session, gboolean go);

typedef void (*MgPathFunc) (MgSession *session, const char *path, gpointer data);

typedef struct
{
  const char *title;
  GtkFileChooserAction action;
  const char *suggestion; /* a path; may be NULL */
  GtkFileFilter *filter;  /* may be NULL */
  MgPathFunc chosen;      /* gets NULL if the user cancels */
  gpointer data;
  GtkWindow *parent; /* NULL: the session's window */
} MgFileRequest;

void mg_dialog_choose_file (MgSession *session, const MgFileRequest *request);

/* The same, to activate @action, a static string, with the path. */
void mg_dialog_choose_for (MgSession *session, MgFileRequest request, const char *action);

/* Sounds and documents. */
GtkFileFilter *mg_dialog_filter_recordings (void);

/* An empty one, whose window is named after its heading. The texts are plain; @body may be NULL. */
AdwMessageDialog *mg_dialog_new (GtkWindow *parent, const char *heading, const char *body);

/* Something to read and close. The texts are plain. */
void mg_dialog_tell (MgSession *session, const char *heading, const char *body);

/* Shows a result with its tab-separated @table, and runs @callback if the user wants to keep it. */
void mg_dialog_offer (MgSession *session, const char *heading, const char *body, const char *table,
                      const char *verb, MgCallback callback);

/* Runs @callback if the user agrees to something that cannot be undone. The texts are plain. */
void mg_dialog_confirm (MgSession *session, const char *heading, const char *body, const char *verb,
                        MgCallback callback);
