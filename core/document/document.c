#include "document/document.h"

#include "document/analysis.h"
#include "document/step.h"

typedef struct
{
  MgStep *step;
  const char *name;
  guint revision; /* that the step leads to */
} Entry;

struct _MgDocument
{
  GObject parent;

  MgState *state;
  MgState *gesture_base; /* NULL outside a gesture */
  const char *gesture_name;
  GArray *undo; /* of Entry, the next to take last */
  GArray *redo;
  guint revision;
  guint saved_revision;
  guint n_revisions;
};

G_DEFINE_FINAL_TYPE (MgDocument, mg_document, G_TYPE_OBJECT)

static guint changed_signal;

static void
emit_changed (MgDocument *self, MgSpan span)
{
  g_signal_emit (self, changed_signal, 0, &span);
}

/* Takes the reference to @state. */
static void
become (MgDocument *self, MgState *state)
{
  g_autoptr (MgState) old = self->state;
  MgSpan span;

  self->state = state;
  mg_step_measure (old, state, &span);
  emit_changed (self, span);
}

void
mg_document_reset (MgDocument *self, const MgState *state)
{
  MgState *old = self->state;

  g_clear_pointer (&self->gesture_base, mg_state_unref);
  g_array_set_size (self->undo, 0);
  g_array_set_size (self->redo, 0);
  self->revision = self->saved_revision = ++self->n_revisions;
  self->state = mg_state_ref (state);
  emit_changed (self, MG_SPAN_ALL);
  mg_state_unref (old);
}

const MgState *
mg_document_get_state (MgDocument *self)
{
  return self->state;
}

const MgState *
mg_document_get_base (MgDocument *self)
{
  return self->gesture_base != NULL ? self->gesture_base : self->state;
}

static gboolean
record (MgDocument *self, const MgState *before, const MgState *after, const char *name)
{
  Entry entry = { NULL, name, self->revision };
  MgSpan span;

  if (!mg_step_measure (before, after, &span))
    return FALSE;
  entry.step = mg_step_new (after, before);
  g_array_append_val (self->undo, entry);
  g_array_set_size (self->redo, 0);
  self->revision = ++self->n_revisions;
  return TRUE;
}

gboolean
mg_document_apply (MgDocument *self, const MgState *state, const char *name)
{
  self->gesture_name = name;
  if (!mg_document_in_gesture (self) && !record (self, self->state, state, name))
    return FALSE;
  become (self, mg_state_ref (state));
  return TRUE;
}

gboolean
mg_document_amend (MgDocument *self, const MgState *state, const char *name)
{
  g_autoptr (MgState) before = NULL;
  const Entry *last = NULL;
  gboolean made_step = FALSE;

  g_return_val_if_fail (self->undo->len > 0 && !mg_document_in_gesture (self), FALSE);

  last = &g_array_index (self->undo, Entry, self->undo->len - 1);
  before = mg_step_take (last->step, self->state);
  self->revision = last->revision;
  g_array_set_size (self->undo, self->undo->len - 1);
  made_step = record (self, before, state, name);
  become (self, mg_state_ref (state));
  return made_step;
}

static void
rebase_stack (GArray *stack, const MgState *current, const MgState *rebased,
              const MgState *analysed)
{
  g_autoptr (MgState) old = mg_state_ref (current);
  g_autoptr (MgState) new = mg_state_ref (rebased);

  for (guint i = stack->len; i > 0; i--)
    {
      Entry *entry = &g_array_index (stack, Entry, i - 1);
      MgState *next_old = mg_step_take (entry->step, old);
      MgState *next_new = mg_analysis_adopt (next_old, analysed);

      mg_step_free (entry->step);
      entry->step = mg_step_new (new, next_new);
      mg_state_unref (old);
      mg_state_unref (new);
      old = next_old;
      new = next_new;
    }
}

void
mg_document_rebase (MgDocument *self, const MgState *analysed)
{
  MgState *rebased = mg_analysis_adopt (self->state, analysed);

  rebase_stack (self->undo, self->state, rebased, analysed);
  rebase_stack (self->redo, self->state, rebased, analysed);

  become (self, rebased);
}

void
mg_document_set_links (MgDocument *self, const MgLinks *links)
{
  MgState *state = NULL;

  mg_document_end_gesture (self);
  state = mg_state_copy (self->state);
  mg_state_set_links (state, links);
  self->revision = ++self->n_revisions;
  become (self, state);
}

void
mg_document_begin_gesture (MgDocument *self)
{
  g_return_if_fail (!mg_document_in_gesture (self));

  self->gesture_base = mg_state_ref (self->state);
}

void
mg_document_end_gesture (MgDocument *self)
{
  g_autoptr (MgState) base = g_steal_pointer (&self->gesture_base);

  if (base != NULL)
    {
      MgSpan span;

      mg_step_measure (base, self->state, &span);
      record (self, base, self->state, self->gesture_name);
      emit_changed (self, span);
    }
}

void
mg_document_cancel_gesture (MgDocument *self)
{
  if (mg_document_in_gesture (self))
    become (self, g_steal_pointer (&self->gesture_base));
}

gboolean
mg_document_in_gesture (MgDocument *self)
{
  return self->gesture_base != NULL;
}

static Entry *
peek (MgDocument *self, GArray *stack)
{
  return stack->len > 0 && !mg_document_in_gesture (self)
             ? &g_array_index (stack, Entry, stack->len - 1)
             : NULL;
}

const char *
mg_document_get_undo_name (MgDocument *self)
{
  return peek (self, self->undo) != NULL ? peek (self, self->undo)->name : NULL;
}

const char *
mg_document_get_redo_name (MgDocument *self)
{
  return peek (self, self->redo) != NULL ? peek (self, self->redo)->name : NULL;
}

/* Takes the top step of one stack, and puts the way back on the other. */
static void
travel (MgDocument *self, GArray *from, GArray *to)
{
  const Entry *entry = peek (self, from);
  MgState *state = NULL;
  Entry back;

  if (entry == NULL)
    return;
  state = mg_step_take (entry->step, self->state);
  back = (Entry){ mg_step_new (state, self->state), entry->name, self->revision };
  self->revision = entry->revision;
  g_array_append_val (to, back);
  g_array_set_size (from, from->len - 1);
  become (self, state);
}

void
mg_document_undo (MgDocument *self)
{
  travel (self, self->undo, self->redo);
}

void
mg_document_redo (MgDocument *self)
{
  travel (self, self->redo, self->undo);
}

guint
mg_document_get_revision (MgDocument *self)
{
  return self->revision;
}

void
mg_document_mark_saved (MgDocument *self, guint revision)
{
  self->saved_revision = revision;
}

void
mg_document_mark_unsaved (MgDocument *self)
{
  self->saved_revision = ++self->n_revisions;
}

gboolean
mg_document_is_modified (MgDocument *self)
{
  return self->revision != self->saved_revision;
}

static void
finalize (GObject *object)
{
  MgDocument *self = MG_DOCUMENT (object);

  g_clear_pointer (&self->gesture_base, mg_state_unref);
  mg_state_unref (self->state);
  g_array_unref (self->undo);
  g_array_unref (self->redo);
  G_OBJECT_CLASS (mg_document_parent_class)->finalize (object);
}

static void
mg_document_class_init (MgDocumentClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  changed_signal = g_signal_new ("changed", MG_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
clear_entry (gpointer entry)
{
  mg_step_free (((Entry *) entry)->step);
}

static GArray *
new_stack (void)
{
  GArray *stack = g_array_new (FALSE, FALSE, sizeof (Entry));

  g_array_set_clear_func (stack, clear_entry);
  return stack;
}

static void
mg_document_init (MgDocument *self)
{
  self->state = mg_state_new ();
  self->undo = new_stack ();
  self->redo = new_stack ();
}

MgDocument *
mg_document_new (void)
{
  return g_object_new (MG_TYPE_DOCUMENT, NULL);
}
