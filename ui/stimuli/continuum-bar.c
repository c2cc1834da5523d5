/* Setting up a continuum, whose steps are drawn on the pitch lane and can be played. */
#include "base/error.h"
#include "base/path.h"
#include "commands/actions.h"
#include "document/variants.h"
#include "playback/continuum-files.h"
#include "session/dialogs.h"
#include "stimuli/stimuli.h"

G_DECLARE_FINAL_TYPE (MgContinuumBar, mg_continuum_bar, MG, CONTINUUM_BAR, AdwBin)

struct _MgContinuumBar
{
  AdwBin parent;

  GtkDropDown *kind; /* between two melodies, or a grid */
  GtkWidget *between;
  GtkWidget *grid;
  GtkDropDown *from; /* Momel's, and then each variant */
  GtkDropDown *to;
  GtkStringList *names;
  GtkSpinButton *n_steps;
  GtkSpinButton *n_heights;
  GtkSpinButton *semitones;
  GtkSpinButton *n_times;
  GtkSpinButton *milliseconds;
  GtkLabel *fault;
  GtkBox *steps;

  MgSession *session;
  MgContinuum *continuum; /* NULL while it is hidden, or has a fault */
  char *variant;          /* whose target a grid moves; NULL for the recording's own */
  int target;
  bool filling;
};

G_DEFINE_FINAL_TYPE (MgContinuumBar, mg_continuum_bar, ADW_TYPE_BIN)

/* @index is that of a variant, or -1 for the recording's own melody. Unref @targets. */
static MgContinuumEnd
make_end (const MgState *state, int index, MgTargets **targets)
{
  const MgVariant *variant = index >= 0 && index < (int) mg_variants_count (state)
                                 ? mg_variants_get (state, (guint) index)
                                 : NULL;

  *targets = variant != NULL ? mg_variants_apply (state, variant) : mg_targets_ref (state->targets);
  if (variant == NULL)
    return (MgContinuumEnd){ mg_version_momel.id, *targets, NULL, state->linear };
  return (MgContinuumEnd){ variant->name, *targets, variant->rhythm, state->linear };
}

static MgContinuum *
make_between (MgContinuumBar *self, const MgState *state, GError **error)
{
  g_autoptr (MgTargets) first = NULL;
  g_autoptr (MgTargets) last = NULL;
  MgContinuumEnd from = make_end (state, (int) gtk_drop_down_get_selected (self->from) - 1, &first);
  MgContinuumEnd to = make_end (state, (int) gtk_drop_down_get_selected (self->to) - 1, &last);

  return mg_continuum_new (&from, &to, (guint) gtk_spin_button_get_value_as_int (self->n_steps),
                           error);
}

/* Evenly on both sides of 0. */
static GArray *
list_moves (GtkSpinButton *count, double step)
{
  GArray *moves = g_array_new (FALSE, FALSE, sizeof (double));
  int n = gtk_spin_button_get_value_as_int (count);

  for (int i = 0; i < n; i++)
    g_array_append_vals (moves, &(double){ step * (i - (n - 1) / 2.0) }, 1);
  return moves;
}

static MgContinuum *
make_grid (MgContinuumBar *self, const MgState *state, GError **error)
{
  g_autoptr (GArray) semitones =
      list_moves (self->n_heights, gtk_spin_button_get_value (self->semitones));
  g_autoptr (GArray) seconds =
      list_moves (self->n_times, gtk_spin_button_get_value (self->milliseconds) / 1000);
  int variant = self->variant != NULL ? mg_variants_find (state, self->variant) : -1;
  g_autoptr (MgTargets) targets = NULL;
  MgContinuumEnd from = make_end (state, variant, &targets);
  guint target = (guint) self->target;

  if (variant >= 0)
    target += mg_targets_search (targets, mg_variants_get (state, (guint) variant)->span.start);
  if (self->target >= 0 && target < targets->len && (variant >= 0) == (self->variant != NULL))
    return mg_continuum_new_grid (&from, target, semitones, seconds, error);
  g_set_error_literal (error, MG_ERROR, MG_ERROR_INVALID, _ ("Select the target that is to move."));
  return NULL;
}

static void
show_steps (MgContinuumBar *self)
{
  while (gtk_widget_get_first_child (GTK_WIDGET (self->steps)) != NULL)
    gtk_box_remove (self->steps, gtk_widget_get_first_child (GTK_WIDGET (self->steps)));
  for (guint i = 0; self->continuum != NULL && i < self->continuum->steps->len; i++)
    gtk_box_append (self->steps,
                    g_object_new (GTK_TYPE_BUTTON, "label",
                                  mg_continuum_step (self->continuum, i)->name, "tooltip-text",
                                  _ ("Hear this step"), "focus-on-click", FALSE, "action-name",
                                  "win.play-step", "action-target",
                                  g_variant_new_int32 ((gint32) i + 1), NULL));
}

static void
remake (MgContinuumBar *self)
{
  const MgState *state = NULL;
  gboolean is_grid = FALSE;
  g_autoptr (GError) error = NULL;
  const char *fault = NULL;

  if (self->session == NULL || self->filling)
    return;
  state = mg_session_get_state (self->session);
  is_grid = gtk_drop_down_get_selected (self->kind) == 1;
  gtk_widget_set_visible (self->between, !is_grid);
  gtk_widget_set_visible (self->grid, is_grid);
  g_clear_pointer (&self->continuum, mg_continuum_unref);
  if (gtk_widget_get_visible (GTK_WIDGET (self)) && state->targets != NULL)
    self->continuum =
        is_grid ? make_grid (self, state, &error) : make_between (self, state, &error);
  if (self->continuum != NULL)
    fault = self->continuum->warning;
  else if (error != NULL)
    fault = error->message;
  gtk_label_set_text (self->fault, fault);
  gtk_widget_set_visible (GTK_WIDGET (self->fault), fault != NULL);
  show_steps (self);
  mg_actions_enable (self->session, "play-step ask-export-continuum export-continuum",
                     self->continuum != NULL);
  mg_melodies_take_continuum (self->session->melodies,
                              self->continuum != NULL ? mg_continuum_ref (self->continuum) : NULL);
}

/* New variants are most likely the ends that are wanted. */
static void
list_melodies (MgContinuumBar *self)
{
  const MgState *state = mg_session_get_state (self->session);
  guint count = mg_variants_count (state);
  guint n_listed = g_list_model_get_n_items (G_LIST_MODEL (self->names));
  gboolean same = n_listed == count + 1;

  for (guint i = 0; same && i < count; i++)
    same = g_str_equal (gtk_string_list_get_string (self->names, i + 1),
                        mg_variants_get (state, i)->name);
  if (same)
    return;
  self->filling = true;
  gtk_string_list_splice (self->names, 0, n_listed,
                          (const char *[]){ mg_version_name (&mg_version_momel), NULL });
  for (guint i = 0; i < count; i++)
    gtk_string_list_append (self->names, mg_variants_get (state, i)->name);
  gtk_drop_down_set_selected (self->from, MAX (count, 1) - 1);
  gtk_drop_down_set_selected (self->to, count);
  self->filling = false;
}

static void
follow_document (MgContinuumBar *self)
{
  mg_actions_enable (self->session, "continuum", mg_session_can_edit (self->session));
  if (!gtk_widget_get_visible (GTK_WIDGET (self))
      || mg_document_in_gesture (self->session->document))
    return;
  list_melodies (self);
  remake (self);
}

/* The grid stays with its target when nothing is selected any more. */
static void
follow_selection (MgContinuumBar *self)
{
  MgMelodies *melodies = self->session->melodies;
  int handle = mg_melodies_get_chosen (melodies);
  const char *variant = handle >= 0 ? mg_melodies_get_tune (melodies)->name : NULL;
  int target = handle >= 0 ? handle : self->session->view->focus;

  if (target < 0 || (target == self->target && g_strcmp0 (variant, self->variant) == 0))
    return;
  self->target = target;
  g_free (self->variant);
  self->variant = g_strdup (variant);
  if (gtk_widget_get_visible (self->grid))
    follow_document (self);
}

static void
open_bar (MG_ACTION_PARAMETERS_OF (self))
{
  gtk_widget_show (self);
  follow_document (self);
}

static void
close_bar (MgContinuumBar *self)
{
  const MgVariant *tried = mg_melodies_get_tune (self->session->melodies);

  gtk_widget_hide (GTK_WIDGET (self));
  if (tried != NULL && *tried->name == '\0' && tried->tones == NULL)
    mg_melodies_take_tune (self->session->melodies, NULL);
  self->target = -1;
  remake (self);
}

/* @span and the phrases of the variants that the steps come from, so that a word that is still
 * selected does not cut them short. */
static MgSpan
widen_to_variants (MgContinuumBar *self, MgSpan span)
{
  const MgState *state = mg_session_get_state (self->session);
  int ends[] = { (int) gtk_drop_down_get_selected (self->from) - 1,
                 (int) gtk_drop_down_get_selected (self->to) - 1 };

  if (gtk_widget_get_visible (self->grid))
    ends[0] = ends[1] = self->variant != NULL ? mg_variants_find (state, self->variant) : -1;
  for (gsize i = 0; i < G_N_ELEMENTS (ends); i++)
    if (ends[i] >= 0 && ends[i] < (int) mg_variants_count (state))
      span = mg_span_union (span, mg_variants_get (state, (guint) ends[i])->span);
  return span;
}

static void
play_step (MG_ACTION_PARAMETERS_OF (bar))
{
  MgContinuumBar *self = bar;
  guint index = (guint) g_variant_get_int32 (parameter) - 1;
  MgVariant *step = NULL;

  if (index >= self->continuum->steps->len)
    return;
  step = mg_variant_new ("", NULL, MG_SPAN_ALL);
  step->targets = mg_targets_ref (mg_continuum_step (self->continuum, index)->targets);
  step->rhythm = mg_rhythm_ref (mg_continuum_step (self->continuum, index)->rhythm);
  mg_player_stop (self->session->player);
  mg_melodies_take_tune (self->session->melodies, step);
  mg_session_play (self->session, &mg_version_tune,
                   widen_to_variants (self, mg_view_get_playable (self->session->view)));
}

typedef struct
{
  MgContinuum *continuum;
  MgSource *source;
  MgSpan span;
  char *folder;
  MgWriteMode mode;
  char *warning;
} Export;

static void
free_export (gpointer data)
{
  Export *export = data;

  mg_continuum_unref (export->continuum);
  mg_source_free (export->source);
  g_free (export->folder);
  g_free (export->warning);
  g_free (export);
}

static gboolean
write_steps (gpointer data, const MgJob *job, GError **error)
{
  Export *export = data;

  return mg_continuum_write (export->continuum, export->source, export->span, export->folder,
                             export->mode, &export->warning, job, error);
}

static void start_export (MgSession *session, gpointer data);

static void
tell_of_span (MgSession *session, const Export *export)
{
  MgSpan span = mg_span_intersect (export->span, (MgSpan){ 0, export->source->state->duration });
  g_autofree char *text =
      g_strdup_printf (_ ("The steps were exported, from %.2f to %.2f s."), span.start, span.end);

  mg_notices_toast (session->notices, text);
}

static void
announce_export (gpointer owner, gpointer data, const GError *error)
{
  MgSession *session = owner;
  const Export *export = data;

  if (session->window == NULL)
    return;
  if (g_error_matches (error, MG_ERROR, MG_ERROR_EXISTS) && export->mode == MG_WRITE_NEW)
    {
      Export again = { mg_continuum_ref (export->continuum), mg_source_copy (export->source),
                       export->span, g_strdup (export->folder), MG_WRITE_REPLACE };

      mg_dialog_confirm (
          session, _ ("Replace Files?"), error->message, _ ("_Replace"),
          (MgCallback){ start_export, g_memdup2 (&again, sizeof again), free_export });
    }
  else if (error != NULL)
    mg_notices_show (session->notices, "continuum", MG_NOTICE_ERROR, error->message, NULL);
  else if (export->warning != NULL)
    mg_notices_show (session->notices, "continuum", MG_NOTICE_WARNING, export->warning, NULL);
  else
    tell_of_span (session, export);
}

/* Copies @data. */
static void
start_export (MgSession *session, gpointer data)
{
  static const MgTaskKind kind = { write_steps, announce_export, free_export };
  const Export *given = data;
  Export copy = { mg_continuum_ref (given->continuum), mg_source_copy (given->source), given->span,
                  g_strdup (given->folder), given->mode };

  mg_tasks_start_export (session->tasks, &kind, session, g_memdup2 (&copy, sizeof copy));
}

static void
export_steps (MG_ACTION_PARAMETERS_OF (bar))
{
  MgContinuumBar *self = bar;
  g_autoptr (MgSource) source = mg_session_copy_source (self->session);
  MgSpan span =
      mg_span_is_empty (self->session->view->span) ? MG_SPAN_ALL : self->session->view->span;

  start_export (self->session,
                &(Export){ self->continuum, source, widen_to_variants (self, span),
                           (char *) g_variant_get_string (parameter, NULL), MG_WRITE_NEW });
}

static void
ask_export (MG_ACTION_PARAMETERS_OF (bar))
{
  MgSession *session = MG_CONTINUUM_BAR (bar)->session;
  g_autofree char *suggestion =
      mg_path_with_suffix (mg_document_file_get_path (session->file), "-steps");

  mg_dialog_choose_for (session,
                        (MgFileRequest){ _ ("Name a Folder for the Steps"),
                                         GTK_FILE_CHOOSER_ACTION_SAVE, suggestion },
                        "win.export-continuum");
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&MG_CONTINUUM_BAR (object)->continuum, mg_continuum_unref);
  g_free (MG_CONTINUUM_BAR (object)->variant);
  G_OBJECT_CLASS (mg_continuum_bar_parent_class)->finalize (object);
}

static void
dispose (GObject *object)
{
  MG_CONTINUUM_BAR (object)->session = NULL;
  G_OBJECT_CLASS (mg_continuum_bar_parent_class)->dispose (object);
}

static void
mg_continuum_bar_class_init (MgContinuumBarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = dispose;
  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/melograph/Melograph/continuum-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, kind);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, between);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, grid);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, from);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, to);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, names);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, n_steps);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, n_heights);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, semitones);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, n_times);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, milliseconds);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, fault);
  gtk_widget_class_bind_template_child (widget_class, MgContinuumBar, steps);
  gtk_widget_class_bind_template_callback (widget_class, remake);
  gtk_widget_class_bind_template_callback (widget_class, close_bar);
}

static void
mg_continuum_bar_init (MgContinuumBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->target = -1;
}

GtkWidget *
mg_continuum_bar_new (MgSession *session)
{
  static const GActionEntry entries[] = {
    { .name = "continuum", .activate = open_bar },
    { .name = "play-step", .activate = play_step, .parameter_type = "i" },
    { .name = "ask-export-continuum", .activate = ask_export },
    { .name = "export-continuum", .activate = export_steps, .parameter_type = "s" },
  };
  MgContinuumBar *self = g_object_new (mg_continuum_bar_get_type (), NULL);

  self->session = session;
  mg_session_add_actions (session, entries, G_N_ELEMENTS (entries), self);
  mg_listen (session->document, "changed", follow_document, self);
  mg_listen (session->view, "selection-changed", follow_selection, self);
  mg_listen (session->melodies, "changed", follow_selection, self);
  mg_listen (session, "opened", close_bar, self);
  follow_document (self);
  remake (self);
  return GTK_WIDGET (self);
}
